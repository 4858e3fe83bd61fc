package worktree

import (
	"fmt"
	"path/filepath"
	"testing"
)

func TestLikeNamedHeadersCostInProportion(t *testing.T) {
	steps := func(folders int) int {
		files := make([]string, folders)
		for i := range files {
			files[i] = filepath.FromSlash(fmt.Sprintf("/w/t%d/inc/c.h", i))
		}
		table := newHeaderTable(files)
		for i, want := range files {
			q := headerQuery{dir: filepath.Dir(filepath.Dir(want))}
			for _, suffix := range []string{"/c.h", "/INC/C.H", fmt.Sprintf("/t%d/inc/c.h", i)} {
				if got := table.nearest(suffix, q); got != want {
					t.Fatalf("%s from %s: got %q, want %q", suffix, q.dir, got, want)
				}
			}
		}
		return table.steps
	}
	if few, many := steps(400), steps(4000); many > 10*few {
		t.Errorf("400 folders take %d steps, and 4,000 take %d", few, many)
	}
}
