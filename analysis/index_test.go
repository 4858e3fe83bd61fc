package analysis

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const popsTwice = "int pop(void);\nint f(void) { return pop() - pop(); }\n"

// library returns many files, of which the last two by name give pop its effect.
func library(files int) map[string]string {
	texts := map[string]string{
		"y.c": "int depth;\nint\ntake(void)\n{\n    return depth--;\n}\n",
		"z.c": "int take(void);\nint pop(void) { return take(); }\n",
	}
	for i := range files {
		texts[fmt.Sprintf("f%d.c", i)] = fmt.Sprintf("int n%d;\nint f%[1]d(void) { return n%[1]d++; }\n", i)
	}
	return texts
}

func indexed(t *testing.T, dir, cache string) *Workspace {
	w := workspace(t, Options{Dir: dir, Roots: []string{dir}, Cache: cache})
	if err := w.Index(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	return w
}

func wantKnownCallee(t *testing.T, report *Report) {
	t.Helper()
	if len(report.Findings) != 1 || strings.Contains(report.Findings[0].Message, "assuming") {
		t.Errorf("got %v", report.Findings)
	}
}

func TestIndexingReadsFirstWhatOpenFilesCall(t *testing.T) {
	_, dir := folder(t, library(50))
	w := workspace(t, Options{Dir: dir, Roots: []string{dir}})
	w.Open("a.c", popsTwice)
	reportOf(t, w, "a.c")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_ = w.Index(ctx, func(done, _ int) {
		if done == 25 { // with many cores, some others are under way meanwhile
			cancel()
		}
	})
	wantKnownCallee(t, reportOf(t, w, "a.c"))
}

func TestTheIndexHasNoBoundOnFiles(t *testing.T) {
	_, dir := folder(t, library(5100))
	w := indexed(t, dir, "")
	w.Open("a.c", popsTwice)
	wantKnownCallee(t, reportOf(t, w, "a.c"))
}

func TestAfterARestartTheIndexComesFromTheCache(t *testing.T) {
	_, dir := folder(t, library(5))
	cache := t.TempDir()
	cold, warm := indexed(t, dir, cache), indexed(t, dir, cache)
	if before, after := cold.engine.Counts().Parsed, warm.engine.Counts().Parsed; before == 0 || after != 0 {
		t.Errorf("%d items were parsed, and then %d", before, after)
	}
	cold.Open("a.c", popsTwice)
	warm.Open("a.c", popsTwice)
	wantKnownCallee(t, reportOf(t, warm, "a.c"))
	if diff := cmp.Diff(reportOf(t, cold, "a.c"), reportOf(t, warm, "a.c")); diff != "" {
		t.Error(diff)
	}
}

func TestALookLeavesOutOnlyWhatReachesFar(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("a.c", "int depth, k;\nint pop(void) { return depth--; }\n"+
		"int far(void) {\n"+strings.Repeat("k = 1; ", 5000)+"\nreturn depth--; }\n"+
		"int f(int i) { return pop() - pop(); }\nint g(int i) { return far() - far(); }\nint h(int i) { return far() + i++ + i; }\n")
	look := func() *Report {
		report, err := snapshot(t, w, "a.c").Look(t.Context())
		if report == nil {
			t.Fatal("no look: ", err)
		}
		return report
	}
	wantFindings(t, look(), "a.c:6 call-order", "a.c:8 unsequenced")
	report := reportOf(t, w, "a.c")
	wantFindings(t, report, "a.c:6 call-order", "a.c:7 call-order", "a.c:8 unsequenced")
	if diff := cmp.Diff(report.Findings, look().Findings); diff != "" {
		t.Error(diff)
	}
}
