package interp

import (
	"iter"
	"maps"
	"slices"

	"seqpoint/analysis/internal/source"
)

const (
	pageShift = 5
	pageSize  = 1 << pageShift
)

// byteSet has a bit for each byte of a page.
type byteSet uint32

func bytesAt(first, count int64) byteSet { return byteSet((uint64(1)<<count - 1) << first) }

type pageKey uint64

func keyOf(id ObjectID, offset int64) pageKey {
	return pageKey(id)<<32 | pageKey(uint32(offset>>pageShift))
}

func (k pageKey) object() ObjectID { return ObjectID(k >> 32) }
func (k pageKey) offset() int64    { return int64(int32(k)) << pageShift }

// page is some bytes of an object, as they are in one layer.
type page struct {
	data [pageSize]byte
	tags [pageSize]Tag
	// unknown are the bytes that are still to be made up, or are copies of such. The Object of their tags is an index in
	// Machine.views.
	unknown byteSet
	// read are the bytes that this layer has read before it wrote them, and stepped those that it has only added to.
	read, written, stepped byteSet
	// theirs are the bytes that the other operand has changed, and theirSteps those that it has only added to.
	theirs, theirSteps byteSet

	key  pageKey
	next *page // of the same automatic object
}

// view says which bytes some unknown ones are copies of: those of an object, at offsets larger by a distance.
type view struct {
	of       ObjectID
	distance int64
}

// pagePool keeps pages from one Reset to the next.
type pagePool struct {
	all, free []*page
}

func (p *pagePool) reset() { p.free = append(p.free[:0], p.all...) }

func (m *Machine) newPage() *page {
	pool := &m.pool
	if last := len(pool.free) - 1; last >= 0 {
		p := pool.free[last]
		pool.free = pool.free[:last]
		return p
	}
	if len(pool.all)*pageSize >= m.Memory {
		m.stop(Exhausted, "too much memory")
	}
	pool.all = append(pool.all, new(page))
	return pool.all[len(pool.all)-1]
}

// State is a layer of memory, with a record of what was done in it.
type State struct {
	parent *State
	pages  map[pageKey]*page
	freed  map[ObjectID]bool
	// identity tells the operands apart, and counts has how often this one has asked for each kind of key.
	identity source.Hash
	counts   map[source.Hash]uint64
	// follows is set if the parent is the layer of the other operand.
	follows bool
	writers map[pageKey][]writer
	unseen  []source.Hash // the calls of functions that are not in sight, with their first arguments

	// Placed is set if the operand has put something at a position, or given something a number, that the other's counting
	// has decided.
	Placed bool
	// Appended holds the first few values that its calls have stored at addresses which the other operand has decided.
	// Redirected is set if the expression itself has stored at such an address.
	Appended   []Appended
	Redirected bool
	// Reallocates is set if it has called realloc, which might have moved something.
	Reallocates bool
	// Blind is set if a function that is not in sight might have made the order matter.
	Blind bool
	// Prints is set if it has written to a stream. Output is what it has written to stdout.
	Prints bool
	Output []byte
}

// Appended is a value that was stored where the other operand left off.
type Appended struct {
	Value
	// IsElement says that it is no string, and has become the next element of an array.
	IsElement bool
}

// Write says who has written what.
type Write struct {
	Function source.Name
	// Name is that of the member, or else of the variable. For what a pointer points to, it is that of the pointer.
	Name   source.Name
	Record source.Name // of the member
}

// writer is a write of some bytes of a page.
type writer struct {
	Write
	bytes byteSet
}

// Fork returns a new layer on a state.
func (s *State) Fork() *State {
	return &State{parent: s, pages: map[pageKey]*page{}, identity: s.identity.Mix(0)}
}

// Begin returns a new layer for the operand that is run first. Its identity must be the same in both orders.
func (s *State) Begin(identity uint64) *State {
	next := s.Fork()
	next.identity, next.writers = source.Hash(1).Mix(identity), map[pageKey][]writer{}
	return next
}

// Then returns a new layer for the operand that is run second.
func (s *State) Then(identity uint64) *State {
	next := s.Begin(identity)
	next.follows = true
	return next
}

func (s *State) nextKey(kind source.Hash) source.Hash {
	if s.counts == nil {
		s.counts = map[source.Hash]uint64{}
	}
	s.counts[kind]++
	return s.identity.MixHash(kind).Mix(s.counts[kind])
}

// find returns the uppermost version of a page, or nil.
func (s *State) find(key pageKey) *page {
	for ; s != nil; s = s.parent {
		if p := s.pages[key]; p != nil {
			return p
		}
	}
	return nil
}

// page returns the version of a page in a layer, which it makes if need be.
func (m *Machine) page(s *State, key pageKey) *page {
	if p := s.pages[key]; p != nil {
		return p
	}
	below, p := m.visible(s.parent, key), m.newPage()
	*p = page{data: below.data, tags: below.tags, unknown: below.unknown, key: key}
	if below.written != 0 {
		for i := range p.tags {
			p.tags[i].Marks &^= Affected
		}
		if s.follows && s.parent.pages[key] == below {
			p.theirs, p.theirSteps = m.changed(s.parent, key), below.stepped
		}
	}
	if o := m.object(key.object()); o.kind == automatic {
		p.next, o.pages = o.pages, p
	}
	s.pages[key] = p
	return p
}

var zeroPage, unknownPage = new(page), &page{unknown: ^byteSet(0)}

// visible returns a page as a state sees it. It must not be changed.
func (m *Machine) visible(s *State, key pageKey) *page {
	if p := s.find(key); p != nil {
		return p
	}
	switch o := m.object(key.object()); {
	case o.kind == table && (o.definition.Constant || !m.world.ChangesTables()) || o.kind == variable && o.definition != nil && m.world.AtStart:
		return m.image(key)
	case o.kind == madeUp || o.kind == variable || o.kind == table:
		return unknownPage
	}
	return zeroPage
}

// changed returns the bytes of a page that a layer has left other than it found them.
func (m *Machine) changed(s *State, key pageKey) (bytes byteSet) {
	p := s.pages[key]
	for i := range int64(pageSize) {
		if bit := bytesAt(i, 1); p.written&bit != 0 {
			id, offset := key.object(), key.offset()+i
			if m.peekByte(s, id, offset).Bits != m.peekByte(s.parent, id, offset).Bits {
				bytes |= bit
			}
		}
	}
	return bytes
}

func (s *State) noteWriter(key pageKey, w Write, bytes byteSet) {
	writers := s.writers[key]
	for i := range writers {
		if writers[i].Write == w {
			writers[i].bytes |= bytes
			return
		}
	}
	s.writers[key] = append(writers, writer{w, bytes})
}

// Conflicts yields, with repeats and in no order, each write of a layer to what another has read or written, and whether it
// has read it.
func (s *State) Conflicts(other *State) iter.Seq2[Write, bool] {
	return func(yield func(Write, bool) bool) {
		for key, writers := range s.writers {
			p := other.pages[key]
			for _, w := range writers {
				if p != nil && w.bytes&(p.read|p.written) != 0 && !yield(w.Write, w.bytes&p.read != 0) {
					return
				}
			}
		}
	}
}

// Store is a byte that a layer has written.
type Store struct {
	Address Value
	// IsBlind says that the layer had not read it before.
	IsBlind bool
	// IsStep says that it has only added to the value that the byte is a part of.
	IsStep bool
}

// Stores yields the bytes that a layer has written in some range after a pointer, in order.
func (m *Machine) Stores(s *State, from Value, length int64) iter.Seq[Store] {
	return func(yield func(Store) bool) {
		start := m.Offset(from)
		for offset := start; offset < start+length; offset++ {
			p, bit := s.pages[keyOf(from.Object, offset)], bytesAt(offset&(pageSize-1), 1)
			if p == nil {
				offset |= pageSize - 1
			} else if p.written&bit != 0 && !yield(Store{from.Plus(offset - start), p.read&bit == 0, p.stepped&bit != 0}) {
				return
			}
		}
	}
}

// HasWritten reports whether a layer has written the byte at an address.
func (m *Machine) HasWritten(s *State, address Value) bool {
	offset := m.Offset(address)
	p := s.pages[keyOf(address.Object, offset)]
	return p != nil && p.written&bytesAt(offset&(pageSize-1), 1) != 0
}

// HasRead reports whether a layer has read the byte at an address before it wrote it.
func (m *Machine) HasRead(s *State, address Value) bool {
	offset := m.Offset(address)
	p := s.pages[keyOf(address.Object, offset)]
	return p != nil && p.read&bytesAt(offset&(pageSize-1), 1) != 0
}

// SharedStores yields the bytes that a layer has written in objects that were there before the run.
func (m *Machine) SharedStores(s *State) iter.Seq[Store] {
	return func(yield func(Store) bool) {
		for _, key := range slices.Sorted(maps.Keys(s.writers)) {
			if !key.object().IsLasting() {
				return
			}
			for store := range m.Stores(s, m.Address(key.object()).Plus(key.offset()), pageSize) {
				if !yield(store) {
					return
				}
			}
		}
	}
}
