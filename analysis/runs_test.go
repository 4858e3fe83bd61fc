package analysis

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// peeking is a program whose verdicts only runs can give. They clear the line with peek, which puts the position back, and
// raise the one with word, whose results are new objects.
var peeking = map[string]string{
	"text.h": `#include <string.h>
struct text { const char *at; };
enum { SKIPPED = 0 };
extern const int starts[2];
int peek(struct text *t, int n), extra(void);
char *word(struct text *t);
void pair(long, long), both(void *, void *);
static inline int margin(void) { int n = 0; while (n * n < 0) n++; return n; }
`,
	"text.c": `#include "text.h"
int peek(struct text *t, int n) {
    t->at += n;
    int c = *t->at;
    for (int i = 0 + SKIPPED + starts[1] + margin() + extra(); i < n; i++) t->at--;
    return c;
}
char *word(struct text *t) { return strndup(t->at++, 1); }
int unrelated(int k) { return k + 5; }
`,
	"table.c": `const int starts[2] = {7, 0};
#ifdef EXTRA
int extra(void) { int n = 0; while (n * n < 0) n++; return n; }
#endif
`,
	"a.c": `#include "text.h"
void f(struct text *t, int k) {
    k = 3;
    pair(peek(t, 1), peek(t, 2));
    both(word(t), word(t));
}
int g(int k) { return k + 5; }
`,
}

const cleared, raised = "a.c:4 call-order", "a.c:5 call-order"

// editingPeeking has read all the files, and has made a report on a.c with the given text.
func editingPeeking(t *testing.T, text string) (*Workspace, string) {
	t.Helper()
	w, dir := folder(t, peeking)
	index(t, w)
	w.Open("a.c", text)
	wantFindings(t, reportOf(t, w, "a.c"), raised)
	return w, dir
}

func estimateOf(t *testing.T, w *Workspace) (report *Report, isWhole bool) {
	t.Helper()
	report, isWhole, err := snapshot(t, w, "a.c").ReportWithoutRuns(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return report, isWhole
}

// runsIn returns how many runs some work makes.
func runsIn(w *Workspace, work func()) int {
	before := w.engine.Runs()
	work()
	return w.engine.Runs() - before
}

func TestRunsGiveTheSameFindingsHoweverTheyAreAskedFor(t *testing.T) {
	files := maps.Clone(peeking)
	want := []string{raised}
	for i := range 8 {
		name := fmt.Sprintf("b%d.c", i)
		files[name] = strings.NewReplacer("void f(", "static void f(", "int g(", "static int g(").Replace(files["a.c"])
		want = append(want, name+":5 call-order")
	}
	files["inline.h"] = "#include \"text.h\"\nstatic inline void h(struct text *t) { both(word(t), word(t)); pair(peek(t, 1), peek(t, 2)); }\n"
	files["variant.c"] = "#include \"inline.h\"\n#ifdef EXTRA\nvoid v(struct text *t) { both(word(t), word(t)); pair(peek(t, 1), peek(t, 2)); }\n#endif\n"
	w, dir := folder(t, files)
	first := check(t, w, dir)
	wantFindings(t, first, append(want, "inline.h:2 call-order", "variant.c:3 call-order")...)

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 4} {
		runtime.GOMAXPROCS(cores)
		cache := t.TempDir()
		for _, step := range [][2]string{{"no", ""}, {"a cold", cache}, {"a warm", cache}} {
			same := func(where string, want, got []Finding) {
				t.Helper()
				if diff := cmp.Diff(want, got); diff != "" {
					t.Errorf("%s, with %d cores and %s cache:\n%s", where, cores, step[0], diff)
				}
			}
			w := workspace(t, Options{Dir: dir, Roots: []string{dir}, Cache: step[1]})
			same("a check", first.Findings, check(t, w, dir).Findings)
			if parsed := w.engine.Counts().Parsed; (parsed == 0) != (step[0] == "a warm") {
				t.Errorf("a check with %s cache parsed %d items", step[0], parsed)
			}
			w = indexed(t, dir, step[1])
			w.Open("a.c", files["a.c"])
			same("the editor", first.Findings[:1], reportOf(t, w, "a.c").Findings)
			surveyEqualsCheck(t, surveying(t, dir, step[1]), dir, nil)
		}
	}
}

func TestAVerdictFollowsAllThatItsRunHasRead(t *testing.T) {
	for name, edit := range map[string]struct{ file, old, with string }{
		"a constant":             {"text.c", "i = 0", "i = 1"},
		"an operator":            {"text.c", "i < n", "i <= n"},
		"a table":                {"table.c", "{7, 0}", "{7, 1}"},
		"an inactive function":   {"table.c", "< 0", "< 1"},
		"a function in a header": {"text.h", "< 0", "< 1"},
		"an enumeration":         {"text.h", "= 0", "= 1"},
	} {
		for _, isOpen := range []bool{true, false} {
			t.Run(fmt.Sprintf("%s/open=%v", name, isOpen), func(t *testing.T) {
				_, dir := folder(t, peeking)
				w := surveying(t, dir, "")
				w.Open("a.c", peeking["a.c"])
				set := func(text string) {
					if isOpen {
						w.Open(edit.file, text)
						reportOf(t, w, edit.file)
					} else {
						write(t, filepath.Join(dir, edit.file), text)
						w.Refresh(edit.file)
					}
					index(t, w)
					surveyOf(t, w) // only this brings an unsaved header to its closed includers
				}
				follows := func(text string, want ...string) {
					t.Helper()
					set(text)
					if !slices.Contains(w.Stale(), filepath.Join(dir, "a.c")) {
						t.Error("the caller is not stale")
					}
					wantFindings(t, reportOf(t, w, "a.c"), want...)
				}
				text := peeking[edit.file]
				set(text)
				wantFindings(t, reportOf(t, w, "a.c"), raised)
				follows(strings.Replace(text, edit.old, edit.with, 1), cleared, raised)
				follows(text, raised)
			})
		}
	}
}

func TestAnEditOfAnUnrelatedFunctionMakesNoRun(t *testing.T) {
	w, _ := editingPeeking(t, peeking["a.c"])
	for _, path := range []string{"text.c", "table.c"} {
		w.Open(path, peeking[path])
		reportOf(t, w, path)
	}
	want := reportOf(t, w, "a.c").Findings
	for _, edit := range [][3]string{
		{"text.c", "k + 5", "k - 6"}, {"a.c", "k + 5", "k - 6"}, {"text.c", "int unrelated", "int more;\nint unrelated"},
		{"table.c", "#endif", "#endif\nstatic int other(void) { return 1; }"},
	} {
		runs := runsIn(w, func() {
			retype(t, w, edit[0], edit[1], edit[2])
			reportOf(t, w, edit[0])
			got, isWhole := estimateOf(t, w)
			if diff := cmp.Diff(want, got.Findings); diff != "" || !isWhole {
				t.Errorf("%q: whole %v\n%s", edit, isWhole, diff)
			}
		})
		if runs != 0 {
			t.Errorf("%q made %d runs", edit, runs)
		}
	}
}

func TestAVerdictFollowsAFileThatGoesAndComesBack(t *testing.T) {
	w, dir := editingPeeking(t, peeking["a.c"])
	path := filepath.Join(dir, "table.c")
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	index(t, w)
	wantStale(t, w, "a.c")
	if diff := cmp.Diff(check(t, w, dir).Findings, reportOf(t, w, "a.c").Findings); diff != "" {
		t.Error(diff)
	}
	write(t, path, strings.Replace(peeking["table.c"], "{7, 0}", "{7, 1}", 1))
	index(t, w)
	wantStale(t, w, "a.c")
	wantFindings(t, reportOf(t, w, "a.c"), cleared, raised)
}

func TestARunThatLacksABodyIsMadeAgain(t *testing.T) {
	const includer = "#include \"body.h\"\nvoid *uses[] = {peek, word};\n"
	w, dir := folder(t, map[string]string{
		"text.h": peeking["text.h"], "table.c": peeking["table.c"],
		"text.c": includer, "body.h": peeking["text.c"],
	})
	index(t, w)
	// The index has yet to learn that the bodies are gone. Those of a header come back with the same definitions.
	write(t, filepath.Join(dir, "text.c"), "")
	w.Open("a.c", peeking["a.c"])
	wantFindings(t, reportOf(t, w, "a.c"), cleared)
	wantStale(t, w)
	write(t, filepath.Join(dir, "text.c"), includer+"\n")
	index(t, w)
	wantStale(t, w, "a.c")
	wantFindings(t, reportOf(t, w, "a.c"), raised)
}

func TestARunFindsTheBodiesThatAnUnsavedHeaderHasMoved(t *testing.T) {
	w, _ := folder(t, peeking)
	index(t, w)
	w.Open("text.h", "int typed(void);\n"+peeking["text.h"])
	w.Open("a.c", peeking["a.c"])
	wantFindings(t, reportOf(t, w, "a.c"), raised)
}

func TestACheckRunsTheTextsThatItHasRead(t *testing.T) {
	w, dir := folder(t, peeking)
	report, err := w.Check(t.Context(), []string{dir}, func(done, total int) {
		for _, name := range []string{"a.c", "text.c", "table.c"} {
			if done == total {
				_ = os.Remove(filepath.Join(dir, name))
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(dir, "text.c")); err == nil {
		t.Fatal("the file is still there")
	}
	wantFindings(t, report, raised)
}

func TestAReportMakesTheRunsThatAnEstimateLeftOut(t *testing.T) {
	w, _ := folder(t, peeking)
	index(t, w)
	w.Open("a.c", peeking["a.c"])
	for range 2 {
		estimate, isWhole := estimateOf(t, w)
		if isWhole || w.engine.Runs() != 0 || slices.ContainsFunc(estimate.Findings, func(f Finding) bool { return f.Start.Line == 5 }) {
			t.Fatalf("whole %v after %d runs, with %v", isWhole, w.engine.Runs(), estimate.Findings)
		}
		wantStale(t, w, "a.c")
	}
	wantFindings(t, reportOf(t, w, "a.c"), raised)
	wantStale(t, w)
	estimate, isWhole := estimateOf(t, w)
	if wantFindings(t, estimate, raised); !isWhole {
		t.Error("some runs are still left out")
	}
}

// endingAfter is a context that ends once an engine has made so many runs.
type endingAfter struct {
	context.Context
	w    *Workspace
	runs int
}

func (c endingAfter) Err() error {
	if c.w.engine.Runs() >= c.runs {
		return context.Canceled
	}
	return nil
}

func TestFindingsThatRestOnRunsStayWhileTheUserTypes(t *testing.T) {
	padding := strings.Repeat("    k = 1;\n", 500) // enough for drafts
	w, _ := editingPeeking(t, strings.Replace(peeking["a.c"], "\n}\n", "\n"+padding+"}\n", 1))
	for i, edit := range [][2]string{
		{"k = 3", "k = 3 + k"}, {"    pair(", "    k++; pair("}, {"    both(", "    k--; both("}, {"word(t));", "word(t)); k++;"},
		{"peek(t, 2));", "peek(t, 2)); /* two */"}, {"k = 1", "k = 2"}, {"k = 1", "k = 2"}, {"k = 1", "k = 2"},
	} {
		runs := runsIn(w, func() {
			retype(t, w, "a.c", edit[0], edit[1])
			draft := draftOf(t, w)
			if draft == nil {
				t.Fatalf("%q got no draft", edit)
			}
			wantFindings(t, draft, raised)
			estimate, _ := estimateOf(t, w)
			wantFindings(t, estimate, raised)
		})
		if runs != 0 {
			t.Errorf("the first answers to %q made %d runs", edit, runs)
		}
		if i < 5 {
			wantFindings(t, reportOf(t, w, "a.c"), raised)
		} else if _, err := snapshot(t, w, "a.c").Report(endingAfter{t.Context(), w, w.engine.Runs() + 2}); err == nil {
			t.Fatal("the report was not cancelled")
		}
	}
	wantFindings(t, reportOf(t, w, "a.c"), raised)
	wantStale(t, w)
}
