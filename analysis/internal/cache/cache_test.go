package cache

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"

	"seqpoint/analysis/internal/source"
)

type node struct {
	name     source.Name
	hash     source.Hash
	small    [2]int16
	index    int32
	size     int64
	set      bool
	text     string
	raw      []byte
	next     *node
	children []*node
	none     []int
	empty    []int
	byName   map[source.Name][]node
}

func sample() *node {
	shared := &node{name: source.Intern("shared"), index: -1, size: -2}
	return &node{
		name: source.Intern("root"), hash: 1 << 63, small: [2]int16{-1, 300}, set: true, text: "é", raw: []byte{0, 200},
		next: shared, children: []*node{nil, shared, {next: shared}}, none: nil, empty: []int{},
		byName: map[source.Name][]node{source.Intern("key"): {{next: shared}}},
	}
}

func TestAGraphComesBackWithItsSharing(t *testing.T) {
	got := Decode[node](Encode(sample()))
	if !reflect.DeepEqual(got, sample()) {
		t.Fatalf("got %+v", got)
	}
	if got.next != got.children[1] || got.next != got.children[2].next {
		t.Error("a shared value was copied")
	}
}

func TestDamagedBytesNeverPanic(t *testing.T) {
	data, random := Encode(sample()), rand.New(rand.NewPCG(1, 1))
	for size := range data {
		if Decode[node](data[:size]) != nil {
			t.Errorf("the first %d bytes were taken for a value", size)
		}
	}
	for range 5000 {
		damaged := bytes.Clone(data)
		damaged[random.IntN(len(data))] = byte(random.Uint32())
		Decode[node](damaged)
	}
}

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
