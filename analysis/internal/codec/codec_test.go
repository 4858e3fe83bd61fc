package codec

import (
	"bytes"
	"math/rand/v2"
	"reflect"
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
	for _, got := range []*node{Decode[node](Encode(sample())), DecodeApart[node](Encode(sample()))} {
		if !reflect.DeepEqual(got, sample()) {
			t.Fatalf("got %+v", got)
		}
		if got.next != got.children[1] || got.next != got.children[2].next {
			t.Error("a shared value was copied")
		}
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
		DecodeApart[node](damaged)
	}
}

func TestATaggedFieldIsLeftOut(t *testing.T) {
	type value struct {
		kept    int
		skipped func() `codec:"-"`
	}
	if got := Decode[value](Encode(&value{1, func() {}})); got.kept != 1 || got.skipped != nil {
		t.Errorf("got %+v", got)
	}
}
