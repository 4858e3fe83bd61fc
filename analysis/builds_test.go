package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// needsStep is faulty only if STEP is ++.
const needsStep = "#ifndef STEP\n#define STEP\n#endif\nvoid f(int i) { i = i STEP; }\n"

func databaseWith(directory, flags string) string {
	return fmt.Sprintf(`[{"directory": %q, "file": "%s/a.c", "command": "cc %s -c a.c"}]`, directory, ".", flags)
}

func TestFlagsOfOtherBuildsAreFound(t *testing.T) {
	const header = "#define STEP ++\n"
	for name, files := range map[string]map[string]string{
		"builddir":      {"builddir/compile_commands.json": databaseWith("..", "-DSTEP=++")},
		"cmake-build-*": {"cmake-build-debug/compile_commands.json": databaseWith("..", "-DSTEP=++")},
		"build/*":       {"build/release/compile_commands.json": databaseWith("../..", "-DSTEP=++")},
		"--imacros=":    {"compile_commands.json": databaseWith(".", "--imacros=step.h"), "step.h": header},
		"--preinclude":  {"compile_commands.json": databaseWith(".", "--preinclude step.h"), "step.h": header},
		"--define=":     {"compile_commands.json": databaseWith(".", "--define=STEP=++")},
		"-I= before --sysroot": {
			"compile_commands.json": databaseWith(".", "-I=/inc --sysroot=sdk -include step.h"),
			"sdk/inc/step.h":        header, "other/step.h": "",
		},
		".clangd names the database": {
			".clangd": "CompileFlags:\n  CompilationDatabase: out/x\n", "out/x/compile_commands.json": databaseWith("../..", "-DSTEP=++"),
		},
		".clangd adds": {
			".clangd": "CompileFlags: {Add: -DSTEP=++, Compiler: /bin/false}\n---\nIf: {PathMatch: b.*}\nCompileFlags: {Add: [-USTEP]}\n",
		},
		".clangd removes": {
			".clangd": "CompileFlags:\n  Remove: [-U, -xc*]\n", "compile_commands.json": databaseWith(".", "-DSTEP=++ -U STEP -xc++"),
		},
	} {
		t.Run(name, func(t *testing.T) {
			files["a.c"] = needsStep
			w, _ := folder(t, files)
			wantFindings(t, check(t, w, "a.c"), "a.c:4 unsequenced")
		})
	}
}

func TestAForcedIncludeIsNotSoughtInTheCurrentFolder(t *testing.T) {
	w, dir := folder(t, map[string]string{
		"a.c": needsStep, "right/cfg.h": "", "wrong/cfg.h": "#define STEP ++\n",
		"compile_commands.json": databaseWith(".", "-Iright -include cfg.h"),
	})
	t.Chdir(filepath.Join(dir, "wrong"))
	report := check(t, w, "a.c")
	wantFindings(t, report)
	if diff := cmp.Diff([]string{filepath.Join(dir, "compile_commands.json")}, report.Databases); diff != "" {
		t.Error(diff)
	}
}

func TestAnOvertakenSnapshotChangesNothingForOtherFiles(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("take.c", "int depth;\nint take(void) { return depth--; }\n")
	w.Open("pop.c", "int take(void);\nint pop(void) { return take(); }\nint g(void) { return pop() - pop(); }\n")
	w.Open("use.c", popsTwice)
	reportOf(t, w, "take.c")
	old, before := snapshot(t, w, "pop.c"), reportOf(t, w, "pop.c")
	wantFindings(t, before, "pop.c:3 call-order")
	retype(t, w, "pop.c", "return take()", "return 1")
	wantFindings(t, reportOf(t, w, "pop.c"))
	wantFindings(t, reportOf(t, w, "use.c"))
	reportOf(t, w, "take.c")

	if hover, err := old.Hover(t.Context(), before.Findings[0].Start); hover == nil {
		t.Error("the old snapshot has lost its finding: ", err)
	}
	wantStale(t, w)
	wantFindings(t, reportOf(t, w, "use.c"))
}

func TestCheckAndTheEditorAgreeBesideAFileThatIncludesAllOthers(t *testing.T) {
	w, dir := folder(t, map[string]string{
		"pop.c": "int depth;\nint pop(void) { return depth--; }\n", "use.c": popsTwice,
		"one.c": "#include \"pop.c\"\n#include \"use.c\"\nint main(void) { return f() + pop(); }\n",
	})
	checked := slices.DeleteFunc(check(t, w, ".").Findings, func(f Finding) bool { return filepath.Base(f.File) != "use.c" })
	editor := indexed(t, dir, "")
	editor.Open("use.c", popsTwice)
	report := reportOf(t, editor, "use.c")
	wantKnownCallee(t, report)
	if diff := cmp.Diff(checked, report.Findings); diff != "" {
		t.Error(diff)
	}
}

func TestOfALargeDatabaseACheckReadsOnlyWhatIsCalled(t *testing.T) {
	files := library(1100)
	files["a.c"] = popsTwice
	var entries []string
	for name := range files {
		entries = append(entries, fmt.Sprintf(`{"directory": ".", "file": %q, "command": "cc"}`, name))
	}
	files["compile_commands.json"] = "[" + strings.Join(entries, ",") + "]"
	w, _ := folder(t, files)
	report := check(t, w, "a.c")
	wantKnownCallee(t, report)
	if parsed := w.engine.Counts().Parsed; parsed > 20 || len(noticesOf(report, NoticeAssumption)) != 1 {
		t.Errorf("%d items were parsed, with the notices %v", parsed, report.Notices)
	}
}
