package types

import (
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/source"
)

// layout is the size and alignment of a type, in bits.
type layout struct {
	size, align int64
	// guessed says that the size depends on something unknown. A guess still keeps members and elements apart,
	// which is all that places need, but sizeof and offsetof do not fold.
	guessed bool
}

const (
	guessedLength = 1 << 12
	maxSize       = 1 << 56 // keeps sums of sizes and offsets from overflowing
)

// guessedLayout is one byte, since no more is sure to belong to an object of unknown type.
var guessedLayout = layout{size: 8, align: 8, guessed: true}

func alignUp(n, to int64) int64 { return (n + to - 1) / to * to }

// Size returns the size of a type in bits. If it is not exact, it is a guess that is the same for equal types.
func (in *Info) Size(t *Type) (bits int64, exact bool) {
	l := in.layout(t)
	return l.size, !l.guessed
}

func (in *Info) layout(t *Type) layout {
	l := guessedLayout
	switch t.Kind {
	case Unknown:
	case Function:
		l = layout{size: 8, align: 8}
	case Array:
		l = in.layout(t.Elem)
		length := t.Length
		if length < 0 {
			length, l.guessed = guessedLength, true
		}
		if l.size > 0 && length > maxSize/l.size {
			length, l.guessed = maxSize/l.size, true
		}
		l.size *= length
	case Struct, Union:
		if tag := in.definition(t); tag != nil {
			l = tag.layout
		}
	default:
		l = layout{size: t.bits, align: 8}
	}
	if t.align > 0 {
		l.align = t.align
	}
	return l
}

// packer places the members of one struct or union as the System V or the Microsoft ABI does.
type packer struct {
	*Tag
	microsoft bool
	next      int64 // the first free bit
	// unitBits and unitEnd describe the Microsoft storage unit that the previous bit-field lies in, if any.
	unitBits, unitEnd int64
}

func (c *checker) layOut(kind Kind, name source.Name, members syntax.ID, notes annotations) *Tag {
	p := packer{Tag: &Tag{Name: name, Kind: kind, layout: layout{align: 8}}, microsoft: c.MicrosoftBitFields}
	for _, id := range c.tree.Children(members) {
		switch c.tree.Kind(id) {
		case syntax.Declaration:
			c.memberDeclaration(&p, id, notes.packed)
		case syntax.Skipped:
			p.guessed = true
		}
	}
	p.align = max(p.align, notes.align)
	p.size, p.complete = alignUp(p.size, p.align), true
	c.seal(p.Tag, c.recordName)
	return p.Tag
}

func (c *checker) memberDeclaration(p *packer, id syntax.ID, packed bool) {
	children := c.tree.Children(id)
	spec := c.specifiers(children[0])
	spec.packed = spec.packed || packed
	if len(children) == 1 && spec.typ.IsRecord() && (spec.typ.Name == 0 || spec.typ.Alias != 0 || p.microsoft) {
		p.add(Member{Type: spec.typ}, c.layout(spec.typ), spec.annotations)
	}
	for _, d := range children[1:] {
		t, notes := c.declarator(spec, d)
		m, l := Member{Name: c.tree.Name(d), Type: t}, c.layout(t)
		if t.Kind == Array && t.Length == OpenLength {
			l = c.layout(t.Elem)
			l.size = 0
		}
		if width := c.tree.Child(d, 1); width != syntax.None {
			m.BitField, m.Bits = true, l.size
			if w := c.expression(width); w.is(known) && w.value >= 0 && w.value <= l.size {
				m.Bits = w.value
			} else {
				l.guessed = true
			}
		}
		p.add(m, l, notes)
	}
}

func (p *packer) add(m Member, l layout, notes annotations) {
	align := l.align
	if notes.packed {
		align = 8
	}
	align = max(align, notes.align)
	if p.Kind == Union {
		p.next = 0
	}
	switch {
	case !m.BitField:
		m.Offset, m.Bits = alignUp(max(p.next, p.unitEnd), align), l.size
		p.unitBits = 0
	case p.microsoft && p.Kind == Struct:
		m.Offset = p.microsoftBitField(m.Bits, l, align)
	default:
		m.Offset = p.bitField(m.Bits, l, notes)
	}
	if !m.BitField || m.Name != 0 || p.microsoft && m.Bits > 0 {
		p.align = max(p.align, align)
	}
	p.next = min(m.Offset+m.Bits, maxSize)
	p.size, p.guessed = max(p.size, p.next, p.unitEnd), p.guessed || l.guessed || p.next == maxSize
	if m.BitField && p.Kind == Union {
		m.Bits = alignUp(m.Bits, 8) // N908 S.3.2.6 designates single bits only in a struct
	}
	if m.Name != 0 || !m.BitField {
		p.Fields = append(p.Fields, m)
	}
}

// bitField returns the offset of a bit-field, which may not span more units of alignment than its type does.
func (p *packer) bitField(width int64, l layout, notes annotations) int64 {
	offset := alignUp(p.next, max(notes.align, 1))
	if width == 0 || !notes.packed && offset%l.align+width > l.size {
		return alignUp(offset, l.align)
	}
	return offset
}

func (p *packer) microsoftBitField(width int64, l layout, align int64) int64 {
	switch {
	case width == 0 && p.unitBits == 0:
		return p.next
	case width == 0:
		p.unitBits, p.align = 0, max(p.align, l.align)
		return alignUp(p.unitEnd, align)
	case l.size == p.unitBits && p.next+width <= p.unitEnd:
		return p.next
	}
	offset := alignUp(max(p.next, p.unitEnd), align)
	p.unitBits, p.unitEnd = l.size, offset+l.size
	return offset
}
