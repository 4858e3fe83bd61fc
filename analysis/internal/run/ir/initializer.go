package ir

import (
	"cmp"
	"encoding/binary"
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// define fills in an object of static storage.
func (l *lowerer) define(o *Object, name source.Name, t *types.Type, initializer syntax.ID) *Object {
	function := l.function
	*o = Object{Name: name, Constant: t.Quals&types.Const != 0, IsArray: t.Kind == types.Array, Size: l.typeOf(t).Size}
	if function != nil {
		o.Owner = function.Name
	}
	l.function = nil // a compound literal in it is static too
	o.Elements, l.function = l.elements(t, initializer), function
	var isExact bool
	if o.Elements, isExact = lastOfEach(o.Elements); !isExact {
		o.Elements = l.unknownContents(t, initializer, "an initializer whose parts overlap")
	}
	if last := len(o.Elements) - 1; last >= 0 { // a flexible array member may have elements
		o.Size = max(o.Size, o.Elements[last].Offset+o.Elements[last].Size())
	}
	if o.Constant {
		o.Elements = packed(o.Elements)
	}
	return o
}

// packed turns the integers among some sorted elements into runs of bytes, which take a hundredth of the memory.
func packed(elements []Element) (all []Element) {
	const maxGap = 64
	for _, e := range elements {
		if e.Value == nil || e.Value.Op != Constant || !e.Value.Type.IsInteger() || e.Field != nil {
			all = append(all, e)
			continue
		}
		if last := len(all) - 1; last < 0 || all[last].Value != nil || e.Offset > all[last].Offset+all[last].Size()+maxGap {
			all = append(all, Element{Offset: e.Offset})
		}
		run := &all[len(all)-1]
		run.Text = append(run.Text, make([]byte, e.Offset-run.Offset-run.Size())...)
		run.Text = binary.LittleEndian.AppendUint64(run.Text, uint64(e.Value.Value))[:e.Offset-run.Offset+e.Size()]
	}
	return all
}

// extent returns the bits of its object that an element fills.
func (e *Element) extent() (start, end int64) {
	if e.Field != nil {
		return 8*e.Offset + e.Field.Shift, 8*e.Offset + e.Field.Shift + e.Field.Bits
	}
	return 8 * e.Offset, 8 * (e.Offset + e.Size())
}

// lastOfEach sorts some elements, and keeps the last for each place. It fails if two overlap in part.
func lastOfEach(elements []Element) (kept []Element, ok bool) {
	slices.SortStableFunc(elements, func(a, b Element) int {
		x, _ := a.extent()
		y, _ := b.extent()
		return cmp.Compare(x, y)
	})
	kept = elements[:0]
	var lastStart, lastEnd int64
	for _, e := range elements {
		start, end := e.extent()
		switch {
		case start >= lastEnd:
			kept = append(kept, e)
		case start == lastStart && end == lastEnd:
			kept[len(kept)-1] = e
		default:
			return nil, false
		}
		lastStart, lastEnd = start, end
	}
	return kept, true
}

func (l *lowerer) unknownContents(t *types.Type, initializer syntax.ID, why string) []Element {
	n := l.unsupported(initializer, why)
	n.Type = l.typeOf(t)
	return []Element{{Value: n}}
}

// elements lowers an initializer for an object of type t.
func (l *lowerer) elements(t *types.Type, initializer syntax.ID) (elements []Element) {
	if initializer == syntax.None {
		return nil
	}
	repeats, ok := l.ranges(t, initializer)
	if !ok {
		return l.unknownContents(t, initializer, "a range in an initializer")
	}
	for e := range l.info.Elements(t, initializer) {
		if e.Type == nil {
			return l.unknownContents(t, initializer, "an initializer for an unknown type")
		}
		element := Element{Offset: e.Offset / 8}
		if text, ok := l.info.Text(e.Value); ok && e.Type.Kind == types.Array {
			if element.Text = text; e.Type.Length >= 0 {
				element.Text = text[:min(int64(len(text)), l.typeOf(e.Type).Size)]
			}
		} else {
			element.Value = l.passed(e.Value, l.typeOf(e.Type))
		}
		if e.BitField {
			element.Field = fieldOf(e.Member)
		}
		for back := repeats[e.Value]; back > 0; back-- {
			elements = append(elements, Element{Offset: element.Offset - back*element.Size(), Value: element.Value})
		}
		elements = append(elements, element)
	}
	return elements
}

// maxRepeats bounds the elements that the ranges of one initializer stand for.
const maxRepeats = 1 << 12

// ranges returns, for each value that has a range, how many elements before the last it also fills. It understands only a static
// array of scalars, or an automatic one with constants, since the value must be evaluated once:
//
//	static const void *handlers[256] = {[0 ... 255] = &&invalid, [ADD] = &&add};
func (l *lowerer) ranges(t *types.Type, initializer syntax.ID) (repeats map[syntax.ID]int64, ok bool) {
	if !l.hasRange(initializer) {
		return nil, true
	}
	if t.Kind != types.Array || l.typeOf(t.Elem).Class == Aggregate {
		return nil, false
	}
	repeats = map[syntax.ID]int64{}
	total := uint64(0)
	for _, child := range l.tree.Children(initializer) {
		if !l.hasRange(child) {
			continue
		}
		value, designator := l.tree.Child(child, 0), l.tree.Child(child, 1)
		first, hasFirst := l.info.Value(l.tree.Child(designator, 0))
		last, hasLast := l.info.Value(l.tree.Child(designator, 1))
		if !hasFirst || !hasLast || first < 0 || uint64(last-first) > maxRepeats-total || !l.tree.Kind(value).IsExpression() ||
			l.function != nil && !l.info.IsConstant(value) {
			return nil, false
		}
		repeats[value], total = last-first, total+uint64(last-first)
	}
	return repeats, true
}

// hasRange reports whether an initializer has a designator such as [0 ... 9].
func (l *lowerer) hasRange(id syntax.ID) bool {
	switch l.tree.Kind(id) {
	case syntax.IndexDesignator:
		return l.tree.Child(id, 1) != syntax.None
	case syntax.InitList, syntax.Designated:
		return slices.ContainsFunc(l.tree.Children(id), l.hasRange)
	}
	return false
}
