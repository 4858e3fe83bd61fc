package analysis

import (
	"context"
	"path/filepath"
	"testing"
)

// The server publishes reports only of stale files, so a question that comes first must leave a file stale.
func TestOnlyAReportEndsStaleness(t *testing.T) {
	hover := func(ctx context.Context, s *Snapshot) error {
		_, err := s.Hover(ctx, Position{Line: 3, Column: 12})
		return err
	}
	read := func(ctx context.Context, s *Snapshot) error { return s.Read(ctx) }
	for change, c := range map[string]struct{ file, content string }{
		"header":   {"m.h", goodSquare},
		"excluded": {".seqpoint.toml", "exclude = [\"a.c\"]\n"},
		"not C":    {"compile_commands.json", `[{"directory": ".", "file": "a.c", "command": "cc -x c++ a.c"}]`},
	} {
		for question, ask := range map[string]func(context.Context, *Snapshot) error{"read": read, "hover": hover} {
			t.Run(change+"/"+question, func(t *testing.T) {
				w, dir := folder(t, map[string]string{"m.h": badSquare})
				w.Open("a.c", usesSquare+"int n; // seqpoint: ignore\n")
				wantFindings(t, reportOf(t, w, "a.c"), "a.c:2 unsequenced")
				write(t, filepath.Join(dir, c.file), c.content)
				w.Refresh(c.file)
				if err := ask(t.Context(), snapshot(t, w, "a.c")); err != nil {
					t.Fatal(err)
				}
				wantStale(t, w, "a.c")
				wantFindings(t, reportOf(t, w, "a.c"))
				wantStale(t, w)
			})
		}
	}
}
