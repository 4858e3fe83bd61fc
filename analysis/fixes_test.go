package analysis_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"seqpoint/analysis"
	"seqpoint/internal/testenv"
)

var updateFixes = flag.Bool("update", false, "write testdata/fixes/fixed.golden again")

const (
	fixesDir   = "testdata/fixes"
	beforeBody = "#include \"prelude.h\"\nvoid test(void) {\n"
	afterBody  = "}\n"
	pastTheEnd = 1 << 20
)

// fixer applies fixes to a buffer beside prelude.h.
type fixer struct {
	*testing.T
	workspace *analysis.Workspace
	path      string
	prelude   string // the header that the bodies use
}

func newFixer(t *testing.T, flags ...string) fixer {
	path, err := filepath.Abs(filepath.Join(fixesDir, "case.c"))
	if err != nil {
		t.Fatal(err)
	}
	workspace, err := analysis.NewWorkspace(analysis.Options{Flags: flags, Columns: analysis.Bytes})
	if err != nil {
		t.Fatal(err)
	}
	return fixer{t, workspace, path, "prelude.h"}
}

func (f fixer) open(text string) *analysis.Snapshot {
	f.workspace.Open(f.path, text)
	snapshot, err := f.workspace.Snapshot(f.path)
	if err != nil {
		f.Fatal(err)
	}
	return snapshot
}

func (f fixer) fixes(text string) []analysis.Fix {
	fixes, _ := f.fixesAndReasons(text)
	return fixes
}

func (f fixer) fixesAndReasons(text string) ([]analysis.Fix, []analysis.Unfixed) {
	everything := analysis.Range{Start: analysis.Position{Line: 1, Column: 1}, End: analysis.Position{Line: pastTheEnd}}
	fixes, unfixed, err := f.open(text).FixesAndReasons(f.Context(), everything)
	if err != nil {
		f.Fatal(err)
	}
	return fixes, unfixed
}

// left counts the findings in a text that are like one, and the code that is skipped.
func (f fixer) left(text string, like analysis.Finding) (findings, skipped int) {
	report, err := f.open(text).Report(f.Context())
	if err != nil {
		f.Fatal(err)
	}
	for _, finding := range report.Findings {
		if finding.Object == like.Object && finding.Code == like.Code {
			findings++
		}
	}
	return findings, report.Stats.Skipped
}

// apply returns a text after a fix, and checks that the fix's finding is gone and that no more is skipped.
func (f fixer) apply(text string, fix analysis.Fix) string {
	f.Helper()
	findings, skipped := f.left(text, fix.Finding)
	lines := strings.SplitAfter(text, "\n")
	offset := func(p analysis.Position) int { return len(strings.Join(lines[:p.Line-1], "")) + p.Column - 1 }
	for _, edit := range slices.Backward(fix.Edits) {
		text = text[:offset(edit.Start)] + edit.Text + text[offset(edit.End):]
	}
	if nowFindings, nowSkipped := f.left(text, fix.Finding); nowFindings >= findings || nowSkipped > skipped {
		f.Errorf("%s does not mend %s: %v", fix.Title, fix.Finding.SourceLine, fix.Edits)
	}
	return text
}

func (f fixer) applyToBody(body string, fix analysis.Fix) string {
	f.Helper()
	return strings.TrimSuffix(strings.TrimPrefix(f.apply(f.before()+body+afterBody, fix), f.before()), afterBody)
}

func (f fixer) before() string { return strings.Replace(beforeBody, "prelude.h", f.prelude, 1) }

// run compiles function bodies with gcc and its sanitizers, and returns what each prints.
func (f fixer) run(bodies []string, flags ...string) []string {
	program, calls := fmt.Sprintf("#include %q\n", f.prelude), ""
	for i, body := range bodies {
		program += fmt.Sprintf("static void test%d(void) {\n%s}\n", i, body)
		calls += fmt.Sprintf("reset(); test%d(); puts(\"\");\n", i)
	}
	executable := filepath.Join(f.TempDir(), "fixed.exe")
	gcc := exec.Command(testenv.Tool(f, "gcc"), append(flags, "-Werror", "-Wall", "-Wno-unused-function", "-Wno-unused-value",
		"-Wconversion", "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
		"-I", fixesDir, "-o", executable, "-x", "c", "-")...)
	gcc.Stdin = strings.NewReader(program + "int main(void) {\n" + calls + "return 0;\n}\n")
	if output, err := gcc.CombinedOutput(); err != nil {
		f.Fatalf("gcc: %v\n%s", err, output)
	}
	var complaints strings.Builder
	command := exec.Command(executable)
	command.Env, command.Stderr = []string{"ASAN_OPTIONS=detect_leaks=0"}, &complaints // leak checks need ptrace
	output, err := command.Output()
	if err != nil {
		f.Fatalf("%v\n%s", err, &complaints)
	}
	return strings.Split(strings.ReplaceAll(string(output), "\r", ""), "\n")
}

func TestFixes(t *testing.T) {
	cases, err := txtar.ParseFile(filepath.Join(fixesDir, "cases.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	f := newFixer(t)
	var headings, bodies []string
	heading := ""
	for _, c := range cases.Files {
		heading += fmt.Sprintf("=== %s\n", c.Name)
		fixes, unfixed := f.fixesAndReasons(beforeBody + string(c.Data) + afterBody)
		for _, u := range unfixed {
			heading += fmt.Sprintf("no fix, because %s\n", u.Reason)
		}
		if !slices.ContainsFunc(fixes, func(fix analysis.Fix) bool { return fix.Suppresses }) {
			t.Errorf("%s: there is nothing to suppress", c.Name)
		}
		for _, fix := range fixes {
			if body := f.applyToBody(string(c.Data), fix); !fix.Suppresses {
				headings, bodies, heading = append(headings, heading+"--- "+fix.Title), append(bodies, body), ""
			}
		}
	}
	var got strings.Builder
	for i, printed := range f.run(bodies)[:len(bodies)] {
		fmt.Fprintf(&got, "%s\n%sprints%s\n", headings[i], bodies[i], printed)
	}
	compareWithGolden(t, filepath.Join(fixesDir, "fixed.golden"), got.String()+heading)
}

func compareWithGolden(t *testing.T, path, got string) {
	if *updateFixes {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Errorf("the fixes differ from %s (-want +got):\n%s", path, diff)
	}
}

func TestFixesMendTheMarkerCases(t *testing.T) {
	paths, err := filepath.Glob("testdata/cases/*/*.c")
	if err != nil {
		t.Fatal(err)
	}
	applied := 0
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		f := newFixer(t)
		for _, fix := range f.fixes(string(text)) {
			f.apply(string(text), fix)
			applied++
		}
	}
	if applied < 100 {
		t.Errorf("only %d fixes were offered", applied)
	}
}

func TestFixesInC89(t *testing.T) {
	const body = "    n = 0;\n    show(pop(), pop());\n"
	f := newFixer(t, "-std=c89")
	var bodies []string
	for _, fix := range f.fixes(beforeBody + body + afterBody) {
		bodies = append(bodies, f.applyToBody(body, fix))
	}
	if len(bodies) != 3 || f.run(bodies, "-std=c89", "-pedantic")[0] != " 10 20" {
		t.Errorf("got %q", bodies)
	}
}

func TestNoFixSavesAPointerThatAnUnseenFunctionMayFree(t *testing.T) {
	const text = "void *resize(void *); int *table;\nint grow(void) { table = resize(table); return 1; }\n" +
		"void f(void) { table[0] = grow(); }\n"
	fixes := newFixer(t).fixes(text)
	if len(fixes) != 2 || fixes[0].Title != "Evaluate `grow()` first, into a temporary" {
		t.Errorf("got %v", fixes)
	}
}

func TestFixesKeepLineEndings(t *testing.T) {
	const text = "int a[4], i;\r\nvoid f(void) {\r\n\tif (i)\r\n\t\ta[i] = i++;\r\n}\r\n"
	f := newFixer(t)
	fixes := f.fixes(text)
	if len(fixes) == 0 {
		t.Fatal("no fixes")
	}
	for _, fix := range fixes {
		if fixed := f.apply(text, fix); strings.Count(fixed, "\n") != strings.Count(fixed, "\r\n") {
			t.Errorf("%s gives %q", fix.Title, fixed)
		}
	}
}

func TestSuppressionFix(t *testing.T) {
	for before, want := range map[string]string{
		"  i = i++;\n": "  // seqpoint: ignore[unsequenced]\n  i = i++;\n",
		"  /* seqpoint: ignore[call-order] */\n  i = i++;\n": "  /* seqpoint: ignore[call-order, unsequenced] */\n" +
			"  i = i++;\n",
		"/* a\n b */ n = i++ + i;\n": "/* a\n b */ n = /* seqpoint: ignore[unsequenced] */ i++ + i;\n",
		"n = \\\n i++ + i;\n":        "n = \\\n /* seqpoint: ignore[unsequenced] */ i++ + i;\n",
	} {
		f := newFixer(t)
		fixes := f.fixes(beforeBody + before + afterBody)
		if len(fixes) == 0 {
			t.Fatalf("no fixes for %q", before)
		}
		if got := f.applyToBody(before, fixes[len(fixes)-1]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
