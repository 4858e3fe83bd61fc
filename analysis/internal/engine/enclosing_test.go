package engine

import (
	"log/slog"
	"path/filepath"
	"testing"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/options"
)

func TestACallThatEnclosesAllOthersNeedsNoSummary(t *testing.T) {
	const head = "int depth, total, cells[9];\nint pop(void) { return cells[--depth]; }\n" +
		"int add(int a, int b) { depth++; return a - b; }\nint both(int *a, int *b, int n) { return (*a)++ + (*b)++ + n; }\n"
	for statement, want := range map[string]struct{ summaries, faults int }{
		"total = add(pop(), pop());":              {1, 1},
		"return add(1, add(pop(), pop())) < 0;":   {1, 1},
		"add(add(pop(), pop()), depth);":          {2, 1},
		"cells[depth] = add(pop(), total);":       {2, 1},
		"add(pop(), total) && add(total, pop());": {2, 0},
		"both(p, &total, pop());":                 {1, 0},
		"both(p, q, pop() + total);":              {2, 1},
	} {
		e, err := New(options.Options{Dir: t.TempDir(), Logger: slog.New(slog.DiscardHandler)})
		if err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(t.TempDir(), "a.c")
		e.Editor.SetText(path, source.NewText(head+"int f(void) { int n = 0, *p = &n, *q = &n; "+statement+" }\n"))
		r, _, err := e.Editor.Snapshot(path).Report(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if got := e.program.Compositions(); got > want.summaries || len(r.Faulty) != want.faults {
			t.Errorf("%s took %d summaries and has %d faults, want %+v", statement, got, len(r.Faulty), want)
		}
	}
}
