package worktree

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestWalkStopsAtItsLimit(t *testing.T) {
	root := t.TempDir()
	if err := os.CopyFS(root, fstest.MapFS{"a.h": {}, "b/b.h": {}, "b/c/c.h": {}}); err != nil {
		t.Fatal(err)
	}
	w := headerWalk()
	w.limit = 3
	w.run(root)
	want := []string{filepath.Join(root, "a.h"), filepath.Join(root, "b", "b.h")}
	if !slices.Equal(w.files, want) || len(w.notices) != 1 || !strings.Contains(w.notices[0].Message, "limit of 3") {
		t.Errorf("got %q, %v", w.files, w.notices)
	}
}

func TestHeaderFinderSaysWhereItGaveUp(t *testing.T) {
	root := t.TempDir()
	if err := os.CopyFS(root, fstest.MapFS{"a.h": {}, "b/b.h": {}, "b/c/c.h": {}}); err != nil {
		t.Fatal(err)
	}
	for limit, want := range map[int][2]string{3: {"", root}, 0: {filepath.Join(root, "b", "c", "c.h"), ""}} {
		h := HeaderFinder{Roots: []string{root}, limit: limit}
		if got := [2]string{h.Find("c.h", filepath.Join(root, "a.h"), root), h.GaveUp(root)}; got != want {
			t.Errorf("with the limit %d: got %q, want %q", limit, got, want)
		}
	}
}
