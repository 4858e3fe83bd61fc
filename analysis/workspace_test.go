package analysis

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func wantStale(t *testing.T, w *Workspace, want ...string) {
	t.Helper()
	var got []string
	for _, path := range w.Stale() {
		got = append(got, filepath.Base(path))
	}
	if !slices.Equal(got, want) {
		t.Fatalf("stale are %q, want %q", got, want)
	}
}

func index(t *testing.T, w *Workspace) (read int) {
	t.Helper()
	if err := w.Index(t.Context(), func(int, int) { read++ }); err != nil {
		t.Fatal(err)
	}
	return read
}

const (
	usesSquare = "#include \"m.h\"\nint f(int i) { return SQUARE(i++); }\n"
	badSquare  = "#define SQUARE(x) ((x) * (x))\n"
	goodSquare = "int SQUARE(int);\n"
)

func TestHeaderBufferOverridesTheDisk(t *testing.T) {
	w, _ := folder(t, map[string]string{"m.h": goodSquare})
	w.Open("a.c", usesSquare)
	wantFindings(t, reportOf(t, w, "a.c"))
	w.Open("m.h", badSquare)
	wantStale(t, w, "a.c")
	report := reportOf(t, w, "a.c")
	wantFindings(t, report, "a.c:2 unsequenced")
	if related := report.Findings[0].Related; filepath.Base(related[len(related)-1].File) != "m.h" {
		t.Errorf("the macro's definition is not among %v", related)
	}
	w.Close("m.h")
	wantStale(t, w, "a.c")
	wantFindings(t, reportOf(t, w, "a.c"))
}

func TestRefreshSeesTheDisk(t *testing.T) {
	w, dir := folder(t, nil)
	w.Open("a.c", usesSquare)
	if missing := noticesOf(reportOf(t, w, "a.c"), NoticeMissingInclude); len(missing) != 1 || missing[0].Start.Line != 1 {
		t.Fatalf("missing headers: %v", missing)
	}
	w.Refresh()
	wantStale(t, w)
	for _, step := range []struct {
		file, content string
		want          []string
	}{
		{"m.h", badSquare, []string{"a.c:2 unsequenced"}},
		{"m.h", "#ifdef BAD\n#define BY *\n#else\n#define BY &&\n#endif\n#define SQUARE(x) ((x) BY (x))\n", nil},
		{"compile_commands.json", `[{"directory": ".", "file": "a.c", "command": "cc -DBAD a.c"}]`, []string{"a.c:2 unsequenced"}},
		{".seqpoint.toml", "exclude = [\"a.c\"]\n", nil},
	} {
		write(t, filepath.Join(dir, step.file), step.content)
		w.Refresh()
		wantStale(t, w, "a.c")
		wantFindings(t, reportOf(t, w, "a.c"), step.want...)
	}
}

func TestHeaderOpenedAloneBorrowsItsContext(t *testing.T) {
	header := "static int f(int i) { return SQUARE(i++); }\n"
	w, _ := folder(t, map[string]string{
		"include/inner.h": header,
		"include/outer.h": "#include \"inner.h\"\n",
		"src/a.c":         badSquare + "#include \"outer.h\"\n",
	})
	w.Open("include/inner.h", header)
	report := reportOf(t, w, "include/inner.h")
	wantFindings(t, report, "inner.h:1 unsequenced")
	if said := noticesOf(report, NoticeAssumption); len(said) != 1 || !strings.Contains(said[0].Message, "a.c") {
		t.Errorf("the report does not say whose context it borrows: %v", said)
	}
	wantFindings(t, check(t, w, "include/inner.h"), "inner.h:1 unsequenced")
}

func TestCheckReportsAProjectHeaderOnceAndNoSystemHeader(t *testing.T) {
	const includes = "#include \"own.h\"\n#include <system.h>\n"
	w, _ := folder(t, map[string]string{
		"compile_flags.txt": "-isystem\nsys\n",
		"sys/system.h":      "static int s(int i) { return i++ + i; }\n",
		"src/own.h":         "static int o(int i) { return i++ + i; }\n",
		"src/orphan.h":      "static int p(int i) { return i++ + i; }\n",
		"src/other.h":       "namespace n {\nint p(int i) { return i++ + i; }\nint q(int i) { return i++ + i; }\n}\n",
		"src/a.c":           includes,
		"src/b.c":           includes,
	})
	wantFindings(t, check(t, w, "src/a.c", "src/b.c"), "own.h:1 unsequenced")
	wantFindings(t, check(t, w, "src"), "orphan.h:1 unsequenced", "own.h:1 unsequenced")
}

func TestIndexFollowsCalleesOnDisk(t *testing.T) {
	const callee = "#include \"stack.h\"\nstatic int depth;\nint shift(void) { return depth--; }\n"
	w, dir := folder(t, map[string]string{"stack.h": "int shift(void);\n", "stack.c": callee})
	w.Open("use.c", "#include \"stack.h\"\nint f(void) { return 2 * shift() - shift(); }\n")
	wantFindings(t, reportOf(t, w, "use.c"))
	if first, second := index(t, w), index(t, w); first != 1 || second != 0 {
		t.Errorf("indexing read %d files and then %d, want 1 and 0", first, second)
	}
	wantStale(t, w, "use.c")
	report := reportOf(t, w, "use.c")
	wantFindings(t, report, "use.c:2 call-order")
	if !slices.ContainsFunc(report.Findings[0].Related, func(r Related) bool {
		return filepath.Base(r.File) == "stack.c" && r.Start.Line == 3
	}) {
		t.Errorf("the access in the callee is not among %v", report.Findings[0].Related)
	}

	w.Open("stack.c", strings.Replace(callee, "depth--", "depth", 1))
	reportOf(t, w, "stack.c")
	wantFindings(t, reportOf(t, w, "use.c"))
	w.Close("stack.c")
	index(t, w)
	wantFindings(t, reportOf(t, w, "use.c"), "use.c:2 call-order")

	if err := os.Remove(filepath.Join(dir, "stack.c")); err != nil {
		t.Fatal(err)
	}
	index(t, w)
	wantFindings(t, reportOf(t, w, "use.c"))
}

func TestSnapshotKeepsItsText(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("a.c", "int f(int i) { return i++ + i; }\n")
	old := snapshot(t, w, "a.c")
	retype(t, w, "a.c", "i++", "i")
	wantFindings(t, reportOf(t, w, "a.c"))
	report, err := old.Report(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	wantFindings(t, report, "a.c:1 unsequenced")
	wantFindings(t, reportOf(t, w, "a.c"))
}

func TestCancelledAnalysisLosesNothing(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("a.c", "int f(int i) { return i++ + i; }\n")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := snapshot(t, w, "a.c").Report(cancelled); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want cancellation", err)
	}
	wantFindings(t, reportOf(t, w, "a.c"), "a.c:1 unsequenced")
}

func TestUnreadableFilesAreNoticed(t *testing.T) {
	w, _ := folder(t, map[string]string{"binary.c": "\x7fELF\x00\x00\x00\x01\x02", "a.c": "int f(int i) { return i++ + i; }"})
	report := check(t, w, "absent.c", "binary.c", "a.c")
	wantFindings(t, report, "a.c:1 unsequenced")
	if unreadable := noticesOf(report, NoticeUnreadable); len(unreadable) != 2 || report.Stats.Files != 1 {
		t.Errorf("got %v and %+v, want two unreadable files and one checked", unreadable, report.Stats)
	}
}

func TestAPanicCostsOnlyItsStep(t *testing.T) {
	var log strings.Builder
	w := workspace(t, Options{Logger: slog.New(slog.NewTextHandler(&log, nil))})
	err := w.engine.Contain("a.c", func() { panic("a bug") })
	if err == nil || !strings.Contains(log.String(), "a bug") {
		t.Errorf("got %v and the log %q", err, log.String())
	}
}

func TestTheFixOfACheckKnowsWhatTheOutermostCallWrites(t *testing.T) {
	text := "int i;\nvoid reset(int a, int b) { i = a + b; }\nvoid f(void)\n{\n    reset(++i + i, 0);\n}\n"
	w, dir := folder(t, map[string]string{"a.c": text})
	w.Open("a.c", text)
	offered, err := snapshot(t, w, "a.c").Fixes(t.Context(), Range{Position{5, 1}, Position{6, 1}})
	if err != nil || len(offered) == 0 {
		t.Fatalf("got %v, %v", offered, err)
	}
	made := check(t, workspace(t, Options{Dir: dir, Fixes: true}), "a.c").Fixes
	if len(made) != 1 || !slices.Equal(made[0].Edits, offered[0].Edits) {
		t.Errorf("a check makes %+v, and an editor is offered %+v", made, offered[0])
	}
}
