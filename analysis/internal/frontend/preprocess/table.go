package preprocess

import (
	"math"
	"slices"
	"sync"

	"seqpoint/analysis/internal/source"
)

const pageBits = 9

// table is the macro table of one run. It records what the stretch under way reads and writes.
//
// It is an array indexed by name, since replaying a stretch is little else than looking names up. Slots carry
// stamps, so that a table is used again without being cleared.
type table struct {
	pages   []*[1 << pageBits]slot // see pageOf
	clock   uint32                 // gives out the stamps
	run     uint32
	stretch uint32
	// A name that this run has not written means what it meant in past, if that is set, at time now.
	past *history
	now  int32

	absent   []source.Name
	present  []binding
	writes   []write
	replaced []*macro // what each of writes replaced
}

type slot struct {
	macro     *macro
	run       uint32 // the run for which macro holds
	stretch   uint32 // the last stretch to read or write the name
	expanding bool
}

// binding is a name with the hash of its meaning.
type binding struct {
	name source.Name
	hash source.Hash
}

// write gives a name a meaning, or none. Its place is that of the name in a #define, or empty.
type write struct {
	name  source.Name
	at    localRange
	macro *macro
}

// reads are the meanings that a stretch depends on.
type reads struct {
	absent  []source.Name
	present []binding
}

var tables = sync.Pool{New: func() any { return new(table) }}

func acquireTable(past *history, now int32) *table {
	t := tables.Get().(*table)
	t.clock++
	t.run, t.past, t.now = t.clock, past, now
	return t
}

// release must not follow a panic, which may have left macros marked as expanding.
func (t *table) release() {
	if t.past = nil; t.clock < math.MaxUint32/2 {
		tables.Put(t)
	}
}

// pageOf moves the bits of a name's aspect to the lowest places.
func pageOf(name source.Name) int { return int(name%(1<<aspectShift)>>pageBits<<2 | name>>aspectShift) }

func (t *table) slot(name source.Name) *slot {
	if page := pageOf(name); page < len(t.pages) && t.pages[page] != nil {
		if s := &t.pages[page][name%(1<<pageBits)]; s.run == t.run {
			return s
		}
	}
	return t.fill(name)
}

func (t *table) fill(name source.Name) *slot {
	page := pageOf(name)
	if page >= len(t.pages) {
		t.pages = append(t.pages, make([]*[1 << pageBits]slot, page+1-len(t.pages))...)
	}
	if t.pages[page] == nil {
		t.pages[page] = new([1 << pageBits]slot)
	}
	s := &t.pages[page][name%(1<<pageBits)]
	s.run, s.macro = t.run, nil
	if t.past != nil {
		s.macro = t.past.meaning(name, t.now)
	}
	return s
}

func (t *table) beginStretch() {
	t.clock++
	t.stretch = t.clock
	t.absent, t.present, t.writes, t.replaced = t.absent[:0], t.present[:0], t.writes[:0], t.replaced[:0]
}

// read returns the slot of a name, and makes the stretch depend on it unless the stretch wrote it itself.
func (t *table) read(name source.Name) *slot {
	s := t.slot(name)
	if s.stretch != t.stretch {
		s.stretch = t.stretch
		if s.macro == nil {
			t.absent = append(t.absent, name)
		} else {
			t.present = append(t.present, binding{name, s.macro.hash})
		}
	}
	return s
}

func (t *table) lookup(name source.Name) *macro { return t.read(name).macro }

func (t *table) write(w write) {
	s := t.slot(w.name)
	t.writes, t.replaced = append(t.writes, w), append(t.replaced, s.macro)
	s.macro, s.stretch = w.macro, t.stretch
}

// undo takes back the stretch's writes, and keeps its reads.
func (t *table) undo() {
	for i, w := range slices.Backward(t.writes) {
		s := t.slot(w.name)
		s.macro, s.stretch = t.replaced[i], 0
	}
	t.writes, t.replaced = t.writes[:0], t.replaced[:0]
}

func (t *table) reads() reads { return reads{detached(t.absent), detached(t.present)} }

// detached returns a copy that does not keep the original's array alive, as an empty clone may.
func detached[T any](s []T) []T { return append([]T(nil), s...) }

func (t *table) agrees(r *reads) bool {
	for _, name := range r.absent {
		if t.slot(name).macro != nil {
			return false
		}
	}
	for _, b := range r.present {
		if t.slot(b.name).macro.digest() != b.hash {
			return false
		}
	}
	return true
}

func (t *table) apply(writes []write) {
	for i := range writes {
		t.slot(writes[i].name).macro = writes[i].macro
	}
}
