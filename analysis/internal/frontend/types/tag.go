package types

import (
	"math"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Tag is the definition of a struct, union or enum. It is immutable once its item has been checked.
type Tag struct {
	Name   source.Name
	Kind   Kind
	Fields []Member // in order, with anonymous structs and unions but without unnamed bit-fields
	Hash   source.Hash

	layout
	complete   bool
	nesting    int                      // of anonymous members
	underlying *Type                    // of an enum
	byName     map[source.Name]selector // only where there are many fields, or anonymous ones
}

// Member is a member of a struct or union. Offset and Bits count bits.
type Member struct {
	Name     source.Name // zero for an anonymous struct or union
	BitField bool
	// Register says that it is volatile, as at least half of its struct is: a device's register, not a shared flag.
	Register bool
	// Record names its struct or union: as syntax.Tree.RecordName does, or else by the first member.
	Record source.Name
	Type   *Type
	Offset int64
	Bits   int64
}

// IsDefined reports whether t is a struct or union whose members are known.
func (in *Info) IsDefined(t *Type) bool { return in.definition(t) != nil }

// MayOverlay reports whether two members of a struct or union may share storage: it is a union, or has anonymous
// members.
func (in *Info) MayOverlay(t *Type) bool {
	tag := in.definition(t)
	return tag != nil && (tag.Kind == Union || tag.nesting > 0)
}

// definition returns the complete struct or union that t is, or nil.
func (in *Info) definition(t *Type) *Tag {
	if !t.IsRecord() {
		return nil
	}
	tag := t.tag
	if tag == nil {
		tag = in.fileTag(t.Name)
	}
	if tag == nil || !tag.complete || tag.Kind != t.Kind {
		return nil
	}
	return tag
}

func (in *Info) fileTag(name source.Name) *Tag {
	tag, asked := in.fileTags[name]
	if !asked && in.scope != nil {
		tag = in.scope.Tag(name)
		in.rememberTag(name, tag)
	}
	return tag
}

func (in *Info) rememberTag(name source.Name, tag *Tag) {
	if in.fileTags == nil {
		in.fileTags = map[source.Name]*Tag{}
	}
	in.fileTags[name] = tag
}

func (c *checker) recordKind(id syntax.ID) Kind {
	if c.tree.Tokens[c.tree.Node(id).Span.Start].Keyword() == token.Union {
		return Union
	}
	return Struct
}

// forwardDeclaration handles "struct s;" in a block, which hides any outer struct s.
func (c *checker) forwardDeclaration(specifiers syntax.ID) {
	id := c.tree.Child(specifiers, 0)
	if c.level > 0 && c.tree.Kind(id) == syntax.Record && c.tree.Name(id) != 0 {
		c.localTagged(c.recordKind(id), c.tree.Name(id))
	}
}

// localTagged returns the incomplete type that a tag names in the innermost block, declaring it if need be.
func (c *checker) localTagged(kind Kind, name source.Name) *Type {
	if b := c.tags.find(name); b != nil && b.level == c.level && b.meaning.Kind == kind && !b.meaning.tag.complete {
		return b.meaning
	}
	t := Type{Kind: kind, Name: name, tag: &Tag{Name: name, Kind: kind}, identity: source.Hash(c.level)}.sealed()
	c.tags.bind(name, c.level, t)
	return t
}

func (c *checker) record(id syntax.ID) *Type {
	kind, name, members := c.recordKind(id), c.tree.Name(id), c.tree.Child(id, 0)
	if members == syntax.None {
		if local := c.tags.find(name); local != nil {
			return local.meaning
		}
		return Type{Kind: kind, Name: name}.sealed()
	}
	var local *Type
	if name != 0 && c.level > 0 {
		local = c.localTagged(kind, name)
	}
	outer := c.recordName
	c.recordName = c.tree.RecordName(id, outer)
	tag := c.layOut(kind, name, members, c.annotationsAmong(annotations{}, c.tree.Children(id)))
	c.recordName = outer
	switch {
	case name == 0:
		return Type{Kind: kind, tag: tag, identity: tag.Hash}.sealed()
	case local != nil:
		*local.tag = *tag
		return local
	default:
		c.export(tag)
		return Type{Kind: kind, Name: name}.sealed()
	}
}

func (c *checker) export(tag *Tag) {
	if c.rememberTag(tag.Name, tag); c.headsOnly() {
		c.exports.addTag(tag)
	}
}

func (c *checker) enum(id syntax.ID) *Type {
	name, list := c.tree.Name(id), c.tree.Child(id, 0)
	var fixed *Type
	if specifiers := c.tree.Child(id, 1); specifiers != syntax.None {
		if t := c.specifiers(specifiers).typ; t.IsInteger() {
			fixed = t
		}
	}
	if list == syntax.None && fixed == nil {
		return c.namedEnum(name)
	}
	tag := &Tag{Name: name, Kind: Enum, complete: true, underlying: fixed}
	least, most, names := c.enumerators(list, fixed)
	if fixed == nil {
		tag.underlying = c.fitting(least, most, c.annotationsAmong(annotations{}, c.tree.Children(id)).packed)
	}
	tag.Hash = tag.underlying.Hash.MixName(name)
	if name == 0 {
		return enumType(tag, names)
	}
	if c.level == 0 {
		c.export(tag)
		return enumType(tag, 0)
	}
	t := enumType(tag, source.Hash(c.level))
	c.tags.bind(name, c.level, t)
	return t
}

func (c *checker) namedEnum(name source.Name) *Type {
	if local := c.tags.find(name); local != nil {
		return local.meaning
	}
	tag := c.fileTag(name)
	if tag == nil || tag.Kind != Enum {
		tag = &Tag{Name: name, Kind: Enum, underlying: c.unsigned[intRank]}
	}
	return enumType(tag, 0)
}

func enumType(tag *Tag, identity source.Hash) *Type {
	u := tag.underlying
	return Type{
		Kind: Enum, Name: tag.Name, Unsigned: u.Unsigned, rank: u.rank, bits: u.bits, align: u.align, tag: tag,
		identity: identity,
	}.sealed()
}

// enumerators declares the enumerators, and returns the range of their values and a digest of the first name.
func (c *checker) enumerators(list syntax.ID, fixed *Type) (least, most int64, first source.Hash) {
	next := fact{typ: c.int, flags: folded}
	for _, id := range c.tree.Children(list) {
		if c.tree.Kind(id) != syntax.Enumerator {
			continue
		}
		if value := c.tree.Child(id, 0); value != syntax.None {
			next = c.expression(value)
		}
		s := Symbol{Name: c.tree.Name(id), Class: Enumerator, Type: fixed}
		if next.is(known) {
			s.HasValue, s.Value = true, next.value
		}
		bound := s.Value
		if bound < 0 && next.typ.Unsigned {
			bound = math.MaxInt64 // the value is above it, and kept as its bits
		}
		least, most = min(least, bound), max(most, bound)
		if fixed == nil {
			if s.Type = c.int; wrap(bound, c.int) != bound {
				s.Type = c.fitting(bound, bound, false)
			}
		}
		if c.declare(s); first == 0 {
			first = first.MixName(s.Name)
		}
		next.value++
	}
	return least, most, first
}

// fitting returns the type that gcc chooses for an enum with a range of values.
func (c *checker) fitting(least, most int64, packed bool) *Type {
	t := c.ranked(intRank, least >= 0)
	if packed {
		t = c.ranked(charRank, least >= 0)
	}
	for wrap(least, t) != least || wrap(most, t) != most {
		wider := c.integer(2*t.bits, t.Unsigned)
		if wider == t {
			break
		}
		t = wider
	}
	return t
}
