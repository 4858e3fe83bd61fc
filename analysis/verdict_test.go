package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// verdictAt returns the status of the expression on a line, or notKnown.
func verdictAt(t *testing.T, w *Workspace, path string, line int) string {
	t.Helper()
	e, err := snapshot(t, w, path).Explain(t.Context(), Position{Line: line})
	if err != nil {
		t.Fatalf("%s:%d: %v", path, line, err)
	}
	if e.Unknown != "" {
		return notKnown
	}
	return string(e.Status)
}

func TestAFaultThatSummariesLoseIsNotCalledWellDefined(t *testing.T) {
	faults := 0
	for _, folder := range []string{"lost", "numbering"} {
		paths, _ := filepath.Glob(filepath.Join("testdata/cases", folder, "*.c"))
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			w := workspace(t, Options{Dir: t.TempDir()})
			w.Open("a.c", string(text))
			for i, line := range strings.Split(string(text), "\n") {
				if strings.Contains(line, "// expect:") {
					faults++
					if verdictAt(t, w, "a.c", i+1) == string(WellDefined) {
						t.Errorf("%s:%d is called well-defined", path, i+1)
					}
				}
			}
		}
	}
	if faults == 0 {
		t.Error("there is no fault to try")
	}
}

func TestTheLastOfManyTargetsCounts(t *testing.T) {
	var functions, table string
	for i := range 300 {
		functions += fmt.Sprintf("static int a%03d(void) { return %d; }\n", i, i)
		table += fmt.Sprintf("a%03d, ", i)
	}
	w := workspace(t, Options{Dir: t.TempDir(), Strict: true})
	w.Open("a.c", "int n, (*table[])(void);\nint f(int i) { return table[i]() - n; }\n"+
		functions+"static int z(void) { return n++; }\nint (*table[])(void) = {"+table+"z};\n")
	wantFindings(t, reportOf(t, w, "a.c"), "a.c:2 call-order")
}

func TestACallThatReachesTooMuchIsNotKnown(t *testing.T) {
	for functions, want := range map[int]string{200: string(WellDefined), 3000: notKnown} {
		var text strings.Builder
		text.WriteString("int n, cells[9], c0(void);\nint f(void) { return c0() - n; }\n")
		fmt.Fprintf(&text, "int c%d(void) { return 0; }\n", functions)
		for i := functions - 1; i >= 0; i-- {
			fmt.Fprintf(&text, "int c%d(void) { cells[%d]++; return c%d(); }\n", i, i%9, i+1)
		}
		w := workspace(t, Options{Dir: t.TempDir()})
		w.Open("a.c", text.String())
		if got := verdictAt(t, w, "a.c", 2); got != want {
			t.Errorf("a chain of %d calls is %s, want %s", functions, got, want)
		}
	}
}

// The summary of far leaves out a path so long, and so is the same before and after the edit.
func TestAStrictVerdictFollowsAnEditThatNoSummaryShows(t *testing.T) {
	const head = "struct s { struct s *in; int n, other; };\n"
	w := workspace(t, Options{Dir: t.TempDir(), Strict: true})
	w.Open("far.c", head+"int far(struct s *s) { s->in->in->in->in->in->other = 1; return 0; }\n")
	w.Open("a.c", head+"int far(struct s *);\nint f(struct s *s) { return far(s) + s->in->in->in->in->in->n; }\n")
	reportOf(t, w, "far.c")
	wantFindings(t, reportOf(t, w, "a.c"))

	retype(t, w, "far.c", "->other = 1", "->n = 1")
	reportOf(t, w, "far.c")
	if stale := w.Stale(); len(stale) != 1 {
		t.Errorf("the stale files are %v, want a.c", stale)
	}
	wantFindings(t, reportOf(t, w, "a.c"), "a.c:3 call-order")
}

func TestWhatFlowDoesNotShowIsNotTakenForAbsent(t *testing.T) {
	for _, text := range []string{
		"int f(unsigned char k) { if (k == 0) g++; return 0; }\nint use(void) { return f(256) - g; }",
		"int f(unsigned k) { if (k > 5) g++; return 0; }\nint use(void) { return f(-1) - g; }",
		"int f(unsigned k) { if (k - 1 > 5) g++; return 0; }\nint use(void) { return f(0) - g; }",
		"int f(_Bool k) { if (k == 1) g++; return 0; }\nint use(void) { return f(2) - g; }",
		"void end(int *p) { g++; } int f(void) { int x __attribute__((cleanup(end))) = 0; return x; }\nint use(void) { return f() - g; }",
		"int f(int k) { int x, *p = &x; while (k--) { *p = 1; p = &g; } return 0; }\nint use(void) { return f(2) - g; }",
	} {
		w := workspace(t, Options{Dir: t.TempDir()})
		w.Open("a.c", "int g;\n"+text)
		if verdictAt(t, w, "a.c", 3) == string(WellDefined) {
			t.Errorf("called well-defined:\n%s", text)
		}
	}
}
