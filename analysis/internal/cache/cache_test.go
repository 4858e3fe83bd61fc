package cache

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"
)

func TestADamagedEntryIsMissing(t *testing.T) {
	s := Open(t.TempDir())
	s.Put("key", []byte("content"))
	if got := string(s.Get("key")); got != "content" || s.Get("other") != nil {
		t.Fatalf("got %q", got)
	}
	path, _ := s.locate("key")
	whole, _ := os.ReadFile(path)
	for i := range whole {
		flipped := bytes.Clone(whole)
		flipped[i] ^= 1
		for _, damaged := range [][]byte{flipped, whole[:i]} {
			if err := os.WriteFile(path, damaged, 0o600); err != nil || s.Get("key") != nil {
				t.Fatalf("damage at byte %d went unnoticed: %v", i, err)
			}
		}
	}
}

func TestWritersAtOnceLeaveAWholeEntry(t *testing.T) {
	dir := t.TempDir()
	var all sync.WaitGroup
	for writer := range byte(4) {
		all.Go(func() {
			s := Open(dir)
			for range 50 {
				s.Put("key", bytes.Repeat([]byte{writer}, 10_000))
				if got := s.Get("key"); len(got) != 10_000 || bytes.Count(got, got[:1]) != len(got) {
					t.Errorf("got an entry of %d bytes, or a mixed one", len(got))
				}
			}
		})
	}
	all.Wait()
}

func TestTheSizeIsBoundedAndOtherFilesStay(t *testing.T) {
	s := Open(t.TempDir())
	s.maxSize = 100_000
	s.Put("first", nil)
	other := filepath.Join(s.dir, "notes.txt")
	if err := os.WriteFile(other, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for i := range 300 {
		s.Put(fmt.Sprint(i), make([]byte, 2000))
	}
	entries, _ := os.ReadDir(s.dir)
	if _, err := os.Stat(other); err != nil || len(entries) > 50 || len(entries) < 20 {
		t.Errorf("%d files are left: %v", len(entries), err)
	}
}
