package example

import (
	"fmt"
	"slices"
	"strings"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
)

// name is an lvalue. It is the zero value if there is none.
type name struct {
	text string
	// An element has the text of its array or pointer.
	isElement, isPointed bool
	index                int64
	layout               *ir.Layout
}

func (n name) String() string {
	if n.isElement {
		return fmt.Sprintf("%s[%d]", n.text, n.index)
	}
	return n.text
}

// isWords reports whether the name is no C, but a description of something in the library.
func (n name) isWords() bool { return strings.HasPrefix(n.text, "the ") }

func (n name) element(index int64, of *ir.Layout) name {
	return name{text: n.String(), isElement: true, index: index, layout: of}
}

func (n name) member(part ir.Part) name {
	switch {
	case part.Name == 0:
		n.layout = part.Layout
		return n
	case n.isPointed && n.index == 0:
		return name{text: n.text + "->" + part.Name.String(), layout: part.Layout}
	}
	return name{text: n.String() + "." + part.Name.String(), layout: part.Layout}
}

// holder is a pointer by which an object without a name is reached.
type holder struct {
	cell
	offset int64 // at which it points into the object
	// isStale says that some run has changed it, and isFresh that a run has given it this value.
	isStale, isFresh bool
}

// holderName is old(p) if p no longer points where it did at the start.
func (tr *trace) holderName(h holder, hops int) name {
	_, isChanged := tr.changed[h.place]
	if tr.namesStart || h.isFresh || !h.isStale && !isChanged {
		return tr.nameWithin(h.cell, hops)
	}
	start := *tr
	start.namesStart = true
	found := start.nameWithin(h.cell, hops)
	if found.text == "" {
		return found
	}
	return name{text: "old(" + found.String() + ")", layout: found.layout}
}

// maxHops bounds the pointers in one name.
const maxHops = 8

var byteLayout = &ir.Layout{Type: byteType}

// name calls a cell by its variable, or else by the pointers that lead to it. It returns that of the cell or, if its type has no size, that of the outermost thing at its place.
func (tr *trace) name(c cell) name { return tr.nameWithin(c, maxHops) }

func (tr *trace) nameWithin(c cell, hops int) name {
	switch d := tr.machine.Describe(c.object); {
	case d.Role != interp.NoRole:
		return tr.libraryName(c, d.Role)
	case d.Name != 0 && d.Layout != nil && d.Owner != 0 && d.Owner != tr.host:
		return descend(name{text: d.Owner.String() + "'s " + d.Name.String(), layout: d.Layout}, c.offset, c)
	case d.Name != 0 && d.Layout != nil:
		return descend(name{text: d.Name.String(), layout: d.Layout}, c.offset, c)
	}
	h, ok := tr.holders[c.object]
	if !ok || hops == 0 {
		return name{}
	}
	pointer := tr.holderName(h, hops-1)
	if pointer.text == "" {
		return name{}
	}
	for _, layout := range tr.pointees(c.object, h, pointer) {
		distance, size := c.offset-h.offset, layout.Type.Size
		index := floorDivide(distance, size)
		element := pointer.element(index, layout)
		element.isPointed = true
		if index > 0 && isOpenEnded(layout) {
			element.index = 0
		}
		if found := descend(element, distance-element.index*size, c); found.text != "" {
			return found
		}
	}
	return cast(pointer, c.offset-h.offset, c)
}

// cast names an integer that lies before what a pointer points to, as the length of a growing array may, or that is no member of
// the structure there.
func cast(pointer name, distance int64, c cell) name {
	if distance >= 0 && pointer.layout.Pointee != nil || !c.t.IsInteger() || c.field != nil || distance%c.t.Size != 0 {
		return name{}
	}
	sign := map[bool]string{false: "u"}[c.t.Class == ir.Signed]
	array := name{text: fmt.Sprintf("((%sint%d_t *)%s)", sign, 8*c.t.Size, pointer)}
	return array.element(distance/c.t.Size, &ir.Layout{Type: c.t})
}

// pointees returns what a holder may be taken to point to, the likeliest first.
func (tr *trace) pointees(id interp.ObjectID, h holder, pointer name) (layouts []*ir.Layout) {
	declared := pointer.layout.Pointee
	if declared != nil && declared.Type.Class != ir.Void && declared.Type.Size > 0 {
		return []*ir.Layout{declared}
	}
	for _, r := range tr.records[id] {
		if size := r.layout.Type.Size; size > 0 && (r.offset-h.offset)%size == 0 {
			layouts = append(layouts, r.layout)
		}
	}
	slices.SortStableFunc(layouts, func(a, b *ir.Layout) int { return int(b.Type.Size - a.Type.Size) })
	if declared != nil && len(layouts) == 0 {
		return []*ir.Layout{byteLayout}
	}
	return layouts
}

func floorDivide(a, b int64) int64 { return (a - (a%b+b)%b) / b }

// isOpenEnded reports whether a structure ends in a flexible array member.
func isOpenEnded(l *ir.Layout) bool {
	if len(l.Parts) == 0 {
		return l.Element != nil && l.Type.Size == 0
	}
	return isOpenEnded(l.Parts[len(l.Parts)-1].Layout)
}

// descend returns the part of something that a cell is, given how far into it that lies.
func descend(whole name, offset int64, c cell) name {
	l := whole.layout
	switch {
	case offset < 0 || offset > l.Type.Size && !isOpenEnded(l):
	case l.Element != nil:
		if size := l.Element.Type.Size; size > 0 && (offset < l.Type.Size || l.Type.Size == 0 || c.t.Size == 0) {
			return descend(whole.element(offset/size, l.Element), offset%size, c)
		}
	case offset == 0 && (c.t.Size == 0 || c.field == nil && isAlike(l.Type, c.t)):
		return whole
	}
	for _, part := range l.Parts {
		switch {
		case part.Bits > 0:
			if c.field != nil && part.Offset == offset && part.Name == c.field.Name {
				return whole.member(part)
			}
		case offset >= part.Offset && (offset < part.Offset+part.Layout.Type.Size || isOpenEnded(part.Layout)):
			if found := descend(whole.member(part), offset-part.Offset, c); found.text != "" {
				return found
			}
		}
	}
	return name{}
}

func isAlike(a, b ir.Type) bool {
	return a.Size == b.Size && (a.Class == b.Class || a.IsInteger() && b.IsInteger())
}

// libraryName names the state of the C library in words, and files as arrays.
func (tr *trace) libraryName(c cell, role interp.Role) name {
	whole := &ir.Layout{Type: c.t}
	switch role {
	case interp.Errno:
		return name{text: "errno", layout: whole}
	case interp.SavedToken:
		whole.Pointee = &ir.Layout{Type: ir.Type{Class: ir.Signed, Size: 1, IsChar: true}}
		return name{text: "strtok's position", layout: whole}
	case interp.FilePosition:
		return name{text: "the position in the file", layout: whole}
	case interp.FileContents, interp.RandomNumbers:
		if c.t.Size == 1 && tr.readBy[c.object] != "" {
			text := map[interp.Role]string{interp.FileContents: "the input of ", interp.RandomNumbers: "the values of "}[role]
			return name{text: text + tr.readBy[c.object]}.element(c.offset, whole)
		}
	}
	return name{}
}

// named returns the cells with names that a cell consists of: itself with the type that it is declared with, or else its
// bytes. It returns nil if there are none.
func (tr *trace) named(c cell) (cells []cell) {
	if found := tr.name(c); found.text != "" {
		c.t = found.layout.Type
		return []cell{c}
	}
	if c.field != nil || c.t.Class == ir.Pointer || c.t.Size > maxText {
		return nil
	}
	for i := range c.t.Size {
		part := cell{place: c.plus(i), t: byteType}
		found := tr.name(part)
		if found.text == "" {
			return nil
		}
		part.t = found.layout.Type
		cells = append(cells, part)
	}
	return cells
}

// pointer returns an expression for an address, or "".
func (tr *trace) pointer(to place) string {
	if d := tr.machine.Describe(to.object); d.IsFunction {
		return d.Name.String()
	}
	if h, ok := tr.holders[to.object]; ok && h.offset == to.offset {
		return tr.holderName(h, maxHops).String()
	}
	if found := tr.name(cell{place: to}); found.text != "" {
		return "&" + found.String()
	}
	return ""
}
