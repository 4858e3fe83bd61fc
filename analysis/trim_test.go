package analysis

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var largeFile = "static void fill(int i) {\n" + strings.Repeat("((((((((i))))))));\n", 2500) + "}\n"

// workElsewhere makes all other open files idle.
func workElsewhere(t *testing.T, w *Workspace) {
	t.Helper()
	for i := range 4 {
		path := fmt.Sprintf("elsewhere/%d.c", i)
		w.Open(path, largeFile)
		reportOf(t, w, path)
	}
}

func TestAnIdleFileFollowsItsCalleesWithoutBeingParsedAgain(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("pop.c", "int depth;\nint pop(void) { return depth; }\n")
	w.Open("a.c", "int pop(void);\nint f(void) { return pop() - pop(); }\n")
	reportOf(t, w, "pop.c")
	wantFindings(t, reportOf(t, w, "a.c"))
	workElsewhere(t, w)

	retype(t, w, "pop.c", "return depth", "return depth--")
	reportOf(t, w, "pop.c")
	work, report := workFor(t, w, "a.c", func() {})
	if wantFindings(t, report, "a.c:2 call-order"); work.Parsed != 0 {
		t.Errorf("%d items of the idle file were parsed", work.Parsed)
	}

	// That it was trimmed shows in the work for a hover, after which it is whole.
	for _, want := range []int64{2, 0} {
		before := w.engine.Counts().Parsed
		hover, err := snapshot(t, w, "a.c").Hover(t.Context(), Position{2, 22})
		if parsed := w.engine.Counts().Parsed - before; hover == nil || parsed != want {
			t.Errorf("hover %v, %v after %d parses, want %d", hover, err, parsed, want)
		}
	}
}

func TestIdleFilesEqualAFreshAnalysis(t *testing.T) {
	texts := maps.Clone(program)
	options := Options{Dir: t.TempDir()}
	e := randomEditor{Rand: rand.New(rand.NewPCG(5, 0)), w: workspace(t, options), texts: texts}
	openAll(e.w, texts)
	for range 80 {
		if e.IntN(2) == 0 {
			workElsewhere(t, e.w)
		}
		if e.edit(t); e.IntN(2) == 0 {
			workElsewhere(t, e.w)
		}
		fresh := workspace(t, options)
		openAll(fresh, texts)
		got := settle(t, e.w, texts)
		maps.DeleteFunc(got, func(path string, _ *Report) bool { return strings.Contains(path, "elsewhere") })
		if diff := cmp.Diff(settle(t, fresh, texts), got); diff != "" {
			t.Fatalf("%s\n%v", diff, texts)
		}
	}
}
