package effects

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// Bounds on a summary. Past them the effects that lie deepest in the chain of calls are left out.
const (
	maxEffects       = 96
	maxIndirectCalls = 6
	maxPlaceDepth    = 14 // four members and pointers in a row, as in p->a->b->c->d
)

// summary is what a whole call does, in terms of its parameters and of its unit's view of static objects.
type summary struct {
	parameters []source.Name
	effects    []effect
	// indirect holds the calls through pointers, which wait for the Oracle: only the outermost caller may know their
	// targets. So a summary depends on nothing but the functions that it calls by name.
	indirect []indirectCall
	result   *symbolic.Value // nil if it is unknown
	noreturn bool
	variadic bool
	hash     source.Hash // of all but the origins
}

// manner says how an access changes its place.
type manner uint8

const (
	reads      manner = iota // only the bits of the operand, if there is one
	modifies                 // in some way that may depend on the old value
	overwrites               // with the operand, if that is known, and regardless of the old value
	restores                 // to the value that it had on entry
	adds                     // the operand, if that is known
	setsBits                 // those of the operand, if that is known
	clearsBits               // likewise
)

// accumulates reports whether two changes of this manner give the same result in either order.
func (m manner) accumulates() bool { return m >= adds }

func (m manner) masks() bool { return m == reads || m == setsBits || m == clearsBits }

// access is a read or a write. A change that accumulates is not also a read unless its result is used.
type access struct {
	place   *symbolic.Place
	operand *symbolic.Value
	// bytes is nil for an access to exactly the place. Otherwise the access only starts there, and goes on for so
	// many bytes, which may be Unknown.
	bytes  *symbolic.Value
	manner manner
}

func (a access) writes() bool { return a.manner != reads }

// key is equal for accesses in one direction to one place.
func (a access) key() source.Hash { return a.place.Hash().MixBool(a.writes()) }

func (a access) translated(t *translation) access {
	a.place, a.operand, a.bytes = t.place(a.place), t.value(a.operand), t.value(a.bytes)
	return a
}

func (a access) hash() source.Hash {
	return a.place.Hash().MixHash(spelling(symbolic.AddressOf(a.place))).Mix(uint64(a.place.Class)).
		MixHash(hashOf(a.operand)).MixHash(hashOf(a.bytes)).Mix(uint64(a.manner))
}

// effect is an access that a call makes, and the circumstances.
type effect struct {
	access
	guard      *symbolic.Value
	origin     *origin
	depth      uint8 // the length of the chain of origins, up to 255
	doubt      uint8 // how many of its links their function can succeed without, likewise
	always     bool  // every path that returns makes it
	positions  bool  // it sets the place from an argument, as a seek does, whatever it adds to it afterwards
	latch      bool  // the place records that incidental work has been done
	tells      bool  // it stores a message or, on the way to a failure, a code
	incidental bool  // it serves a cache (see markFirstUse), an allocator or a complaint, not the call's purpose
}

// origin is a link in the chain from a call down to an access. The chain ends early at a library function.
type origin struct {
	function *symbol
	step     int32           // in its definition
	place    *symbolic.Place // in its terms; nil for a call through a pointer
	next     *origin
}

type indirectCall struct {
	function  *symbolic.Value
	arguments []*symbolic.Value
	guard     *symbolic.Value
	origin    *origin
	always    bool
}

func (c *indirectCall) hash() source.Hash {
	return callHash(c.function, c.arguments).MixHash(hashOf(c.guard)).MixBool(c.always)
}

// merge makes e stand for another effect of the same direction on the same place too.
func (e *effect) merge(other *effect) {
	switch {
	case e.manner != other.manner:
		e.manner, e.operand = modifies, nil
	case e.manner.masks() && e.operand != nil && other.operand != nil && !same(e.operand, other.operand):
		e.operand = bounded(binary(bitOr, e.operand, other.operand))
	case e.manner == adds, !same(e.operand, other.operand):
		e.operand = nil
	}
	if e.bytes == nil {
		e.bytes = other.bytes
	}
	// The best witness is the least doubtful, and then the nearest.
	if cmp.Or(cmp.Compare(other.doubt, e.doubt), cmp.Compare(other.depth, e.depth)) < 0 {
		e.origin, e.depth, e.doubt = other.origin, other.depth, other.doubt
	}
	e.positions = e.positions || other.positions
	e.guard = either(e.guard, other.guard)
	e.tells = e.tells && (other.tells || other.incidental) || e.incidental && other.tells
	e.always, e.incidental, e.latch = e.always || other.always, e.incidental && other.incidental, e.latch && other.latch
}

// seal cuts the summary down to its bounds and gives it its hash.
func (s *summary) seal() *summary {
	if len(s.effects) > maxEffects {
		slices.SortStableFunc(s.effects, func(a, b effect) int { return cmp.Compare(a.remoteness(), b.remoteness()) })
		s.effects = slices.Clone(s.effects[:maxEffects])
	}
	h := hashOf(s.result).MixBool(s.noreturn).MixBool(s.variadic)
	for _, name := range s.parameters {
		h = h.MixName(name)
	}
	for i := range s.effects {
		e := &s.effects[i]
		h = h.MixHash(e.hash()).MixHash(hashOf(e.guard)).MixBool(e.always).Mix(uint64(e.depth))
		h = h.Mix(uint64(e.doubt)).MixBool(e.incidental).MixBool(e.tells).MixBool(e.positions).MixBool(e.latch)
	}
	for i := range s.indirect {
		h = h.MixHash(s.indirect[i].hash())
	}
	s.hash = h
	return s
}

// remoteness ranks effects by how little they are missed.
func (e *effect) remoteness() int {
	if isLog(e.place) {
		return 0 // it tells what kind of function this is
	}
	rank := 2*int(e.depth) + 4*int(e.doubt)
	if !e.writes() {
		rank++
	}
	return rank
}
