package summary

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Bounds on a summary.
const (
	// MaxEffects is the bound on Summary.Effects. Past it, Summary.Cut is set; evictionRank says what is kept.
	MaxEffects = 96
	// MaxGuards is the most Guards behind which an access is followed, unless it has one of the farReaching roles.
	MaxGuards        = 2
	maxIndirectCalls = 6
	maxTargets       = 4
	maxPlaceDepth    = 14 // four members and pointers in a row, as in p->a->b->c->d
)

// Summary is what a whole call does, in terms of its parameters and of its unit's view of static objects.
type Summary struct {
	Parameters []source.Name
	Effects    []Effect
	// Indirect holds the calls through pointers. Only the outermost caller may know their targets, so they are left to
	// it, and a summary depends on nothing but the functions that it calls by name.
	Indirect []IndirectCall
	Hazards  []Hazard
	Rewrites []Rewrite

	Result  *symbolic.Value   // nil if it is unknown
	Depends Dependences       // what the result depends on
	Targets []*symbolic.Value // pointers that the result may be, or be an offset from
	// Optional is set if the result is a buffer among the Targets only when this argument is a null pointer.
	Optional *symbolic.Value
	// Original is set if the result may be the new address of an object that has moved. It is the old address.
	Original *symbolic.Value

	Protection Protection
	Names      Names

	Noreturn  bool
	ReturnsIf *symbolic.Value // the precondition without which it does not return
	Variadic  bool
	Returns   flow.ReturnType
	Recursive bool // it calls itself by name
	Scrambles bool // as in flow.Code
	Cut       bool // effects were left out, here or in a callee

	// Reports is set if the function is an error report, and Prints if it may print something on a path that is not cold.
	Reports, Prints bool
	// OnlyAllocates is set if the result is a new object, or null for lack of memory.
	OnlyAllocates bool
	// NamesCodes is set if the result is a constant text, but for an argument that the function does not know.
	NamesCodes bool

	Hash source.Hash // of all but the origins
}

// Effect is an access that a call makes, and the circumstances. A read is always upward-exposed.
type Effect struct {
	flow.Access
	Precondition *symbolic.Value
	Rarity       Rarity
	Guards       uint8 // how many functions on the way to it go on only under a condition
	Always       bool  // every path that returns makes it
	Origin       *Origin
	Depth        uint8       // the length of the chain of origins, up to 255
	Site         source.Name // the function at the end of that chain

	// The rest is for writes.

	Depends Dependences // what the stored value depends on
	// Latch is set for work on first use. It is the place whose test decides that the work is done, and which the
	// work changes so that it is not done again: ready, in if (!ready) { fill(table); ready = 1; }
	Latch *symbolic.Place
	Roles Roles
}

// Roles is a set of facts about what a write is for.
type Roles uint8

// The roles.
const (
	// Consumes: the result is taken from the place, or from where it points, and this write advances it:
	// return buf[pos++];
	Consumes Roles = 1 << iota
	// Appends: the write advances a cursor at which the call has put data: buf[len++] = c;
	Appends
	// Moves: the place is a pointer whose old target is freed: items = realloc(items, n);
	Moves
	// ReadBack: the call itself reads what it wrote, as from a scratch buffer.
	ReadBack
	// Draws: the place is the state of a generator of random numbers.
	Draws
	// Addressed: the write is made only for a few addresses, as by one of many devices on an emulator's bus.
	Addressed
	// Relocates: the place is a pointer that leads to the same object as before, perhaps at a new address.
	Relocates
	// TellsFailure: the write is cold, and is how callers learn of the failure: errno = ERANGE; return -1;
	TellsFailure
)

// farReaching are the roles of writes that are evidence behind any number of guards.
const farReaching = Appends | Moves

// IsOnlyListed reports whether an effect is cold, or behind too many conditions. No dependence on it is followed.
func (e *Effect) IsOnlyListed() bool {
	return e.Rarity == Cold || e.Guards > MaxGuards && !e.Has(farReaching)
}

// Has reports whether the write has one of some roles.
func (e *Effect) Has(roles Roles) bool { return e.Roles&roles != 0 }

// Changes reports whether the effect can leave its place other than it found it.
func (e *Effect) Changes() bool { return e.Op != flow.Read && e.Op != flow.Restore }

// Collects reports whether a write that Moves is like a collector's: it frees now and then, and moves nothing to a
// larger place.
func (e *Effect) Collects() bool {
	return (e.Rarity >= Seldom || e.Guards > MaxGuards) && !e.Has(Relocates)
}

// Owner is a function that has a summary.
type Owner interface {
	Definition() *flow.Definition // nil if it has none any more
	Path() string                 // of its translation unit
}

// Origin is a link in the chain from a call down to an access. The chain ends early at a library function.
type Origin struct {
	Function Owner
	Step     int32           // in its definition
	Place    *symbolic.Place // in its terms; nil for a call through a pointer
	Next     *Origin
}

// Passes reports whether a chain goes through a definition, or a copy of it.
func (o *Origin) Passes(d *flow.Definition) bool {
	for ; o != nil; o = o.Next {
		if at := o.Function.Definition(); at != nil && at.Function == d.Function {
			return true
		}
	}
	return false
}

// HasOrigins reports whether a chain of origins can lead into the summary.
func (s *Summary) HasOrigins() bool {
	return len(s.Effects)+len(s.Hazards)+len(s.Indirect)+len(s.Rewrites) > 0
}

// TakeOrigins overwrites the origins with those of an equal summary of a newer body. The chains of the callers lead
// through them, and so stay right.
func (s *Summary) TakeOrigins(from *Summary) {
	for i := range from.Effects {
		*s.Effects[i].Origin = *from.Effects[i].Origin
	}
	for i := range from.Hazards {
		*s.Hazards[i].Origin = *from.Hazards[i].Origin
	}
	for i := range from.Rewrites {
		*s.Rewrites[i].Origin = *from.Rewrites[i].Origin
	}
	for i := range from.Indirect {
		*s.Indirect[i].Origin = *from.Indirect[i].Origin
	}
}

// IndirectCall is a call through a pointer.
type IndirectCall struct {
	Function     *symbolic.Value
	Arguments    []*symbolic.Value
	Precondition *symbolic.Value
	Rarity       Rarity
	Guards       uint8
	Always       bool
	Addressed    bool // an address has chosen it from a table of devices; see the role
	Origin       *Origin
	// NullGuard is set if the call is made only when a place holds zero, and loads that place. A target that fills it
	// does work on first use: if (!o->text) o->type->make_text(o);
	NullGuard *symbolic.Value
}

// Translated returns the call in other terms.
func (c IndirectCall) Translated(t *symbolic.Translation) IndirectCall {
	c.Function, c.Precondition, c.Arguments = t.Value(c.Function), t.Value(c.Precondition), slices.Clone(c.Arguments)
	c.NullGuard = t.Value(c.NullGuard)
	for i, argument := range c.Arguments {
		c.Arguments[i] = t.Value(argument)
	}
	return c
}

// Identity is equal for calls of one function with equal arguments.
func (c *IndirectCall) Identity() source.Hash {
	h := c.Function.Hash()
	for _, argument := range c.Arguments {
		h = h.MixHash(argument.Hash())
	}
	return h
}

// merge makes e stand for another effect on the same place too. Both are reads, or both writes.
func (e *Effect) merge(other *Effect) {
	switch {
	case other.Op == flow.Restore:
	case e.Op == flow.Restore:
		e.Op, e.Operand = other.Op, other.Operand
	case e.Op != other.Op && e.Op.Masks() && other.Op.Masks():
		e.Op, e.Operand = flow.ChangeBits, symbolic.Constant(e.Mask()|other.Mask())
	case e.Op != other.Op:
		e.Op, e.Operand = flow.Modify, nil
	case e.Op.Masks() && e.Operand != nil && other.Operand != nil && !symbolic.Same(e.Operand, other.Operand):
		e.Operand = symbolic.FoldBinary(symbolic.BitOr, e.Operand, other.Operand).OrUnknown()
	case e.Op == flow.Add, !symbolic.Same(e.Operand, other.Operand):
		e.Operand = nil
	}
	if e.Bytes == nil {
		e.Bytes = other.Bytes
	}
	if other.isBetterWitness(e) {
		e.Origin, e.Depth, e.Site, e.Latch = other.Origin, other.Depth, other.Site, other.Latch
		e.Rarity, e.Guards = other.Rarity, other.Guards
	}
	e.Precondition, e.Always = symbolic.Either(e.Precondition, other.Precondition), e.Always || other.Always
	e.Roles = (e.Roles|other.Roles)&^Addressed | e.Roles&other.Roles
}

// isBetterWitness reports whether an effect is better to show than another on the same place: it is likelier, or as
// likely and fewer calls away.
func (e *Effect) isBetterWitness(other *Effect) bool {
	return cmp.Or(cmp.Compare(e.Rarity, other.Rarity), cmp.Compare(e.Guards, other.Guards), cmp.Compare(e.Depth, other.Depth)) < 0
}

// Seal cuts a new summary down to its bounds and gives it its hash.
func (s *Summary) Seal() *Summary {
	if len(s.Effects) > MaxEffects {
		s.evict()
	}
	h := s.Result.Spelling().MixHash(symbolic.HashOf(s.ReturnsIf)).MixHash(s.Depends.hash())
	h = h.MixHash(symbolic.HashOf(s.Optional)).MixHash(s.Original.Spelling())
	h = h.MixBool(s.Noreturn).Mix(uint64(s.Returns)).MixBool(s.Variadic).MixBool(s.Recursive).MixBool(s.Scrambles).MixBool(s.Cut)
	h = h.MixHash(s.Names.hash())
	h = h.MixHash(s.Protection.hash()).MixBool(s.Reports).MixBool(s.Prints).MixBool(s.OnlyAllocates).MixBool(s.NamesCodes)
	for _, name := range s.Parameters {
		h = h.MixName(name)
	}
	for _, target := range s.Targets {
		h = h.MixHash(target.Spelling())
	}
	for i := range s.Effects {
		e := &s.Effects[i]
		h = h.MixHash(e.Hash()).MixHash(symbolic.HashOf(e.Precondition)).MixBool(e.Always).MixHash(e.Depends.hash())
		h = h.Mix(uint64(e.Guards)<<24 | uint64(e.Depth)<<16 | uint64(e.Rarity)<<8 | uint64(e.Roles)).MixName(e.Site)
		if e.Latch != nil {
			h = h.MixHash(e.Latch.Hash())
		}
	}
	for i := range s.Indirect {
		c := &s.Indirect[i]
		h = h.MixHash(c.Identity()).MixHash(c.Function.Spelling()).MixHash(symbolic.HashOf(c.Precondition))
		h = h.MixBool(c.Always).MixBool(c.Addressed).Mix(uint64(c.Guards)<<8 | uint64(c.Rarity)).MixHash(symbolic.HashOf(c.NullGuard))
	}
	for _, hazard := range s.Hazards {
		h = h.MixHash(hazard.Write.Spelling()).MixHash(hazard.Other.Hash()).MixHash(symbolic.HashOf(hazard.Precondition))
	}
	for i := range s.Rewrites {
		h = h.MixHash(s.Rewrites[i].hash())
	}
	s.Hash = h
	return s
}

// evict keeps the effects with the lowest evictionRank.
func (s *Summary) evict() {
	ranks, order := make([]int, len(s.Effects)), make([]int32, len(s.Effects))
	for i := range s.Effects {
		ranks[i], order[i] = s.Effects[i].evictionRank(), int32(i)
	}
	// There are at most maxDependences reads that the result depends on. They stay, and so do the writes to their places.
	for _, from := range s.Depends {
		if from.From != FromRead {
			continue
		}
		ranks[from.Index] = 1
		for i := 0; from.Is(Changed) && i < len(s.Effects); i++ {
			if e := &s.Effects[i]; e.Place.Hash() == s.Effects[from.Index].Place.Hash() && !e.IsOnlyListed() {
				ranks[i] = min(ranks[i], 1)
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(ranks[a], ranks[b]) })
	order = order[:MaxEffects]
	slices.Sort(order)
	position, kept := slices.Repeat([]int32{-1}, len(s.Effects)), make([]Effect, MaxEffects)
	for to, from := range order {
		position[from], kept[to] = int32(to), s.Effects[from]
	}
	s.Effects, s.Cut = kept, true
	s.renumber(FromRead, position)
}

// renumber changes the indexes of one kind of source, and drops those whose new position is -1.
func (s *Summary) renumber(kind SourceKind, position []int32) {
	s.Depends = s.Depends.renumbered(kind, position)
	for i := range s.Effects {
		s.Effects[i].Depends = s.Effects[i].Depends.renumbered(kind, position)
	}
}

// evictionRank orders effects for truncation: the highest is dropped first. Reads go before writes.
func (e *Effect) evictionRank() int {
	rank := 2 + [...]int{Seldom: 16, Cold: 32}[e.Rarity] + 6*int(e.Guards) + int(e.Depth)
	switch {
	case !e.Writes():
		return 1<<16 + rank
	case e.Has(Consumes), flow.IsErrno(e.Place):
		return 0
	case e.Has(Moves) && e.Rarity != Cold:
		return 2 + e.Place.Depth() + int(e.Depth)/4 + 3*int(e.Guards) // growth is always rare
	case e.Has(TellsFailure):
		return 10 + int(e.Depth)
	}
	return rank
}
