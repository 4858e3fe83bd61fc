package ir

import (
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
)

// Layout says what the parts of an object are called.
type Layout struct {
	Type Type
	// Element is set for an array, whose Type has the size zero if its length is not known.
	Element *Layout
	Parts   []Part
	// Pointee is set for a pointer, unless that is to a structure or union.
	Pointee *Layout
}

// Part is a member of a structure or union. An anonymous one has no name.
type Part struct {
	*Field
	Offset int64 // in bytes
	Layout *Layout
}

// LowerWithLayouts is Lower for a run whose values are to be shown. Other runs need no layouts, and do not pay for them.
func LowerWithLayouts(tree *syntax.Tree, info *types.Info) *Item {
	return lower(tree, info, map[*types.Type]*Layout{})
}

// layoutOf returns nil unless layouts are wanted.
func (l *lowerer) layoutOf(t *types.Type) *Layout {
	if layout := l.layouts[t]; layout != nil || l.layouts == nil {
		return layout
	}
	layout := &Layout{Type: l.typeOf(t)}
	if t.Kind == types.Array {
		if layout.Element = l.layoutOf(t.Elem); t.Length < 0 {
			layout.Type.Size = 0
		}
	}
	if t.Kind == types.Pointer && !t.Elem.IsRecord() {
		layout.Pointee = l.layoutOf(t.Elem)
	}
	// In broken code a structure may hold itself. The inner one then has no parts.
	l.layouts[t] = &Layout{Type: layout.Type}
	if t.IsRecord() {
		for _, m := range l.info.Members(t) {
			layout.Parts = append(layout.Parts, Part{fieldOf(m), m.Offset / 8, l.layoutOf(m.Type)})
		}
	}
	l.layouts[t] = layout
	return layout
}

// recordOf returns the layout of the structure or union that an expression is, or points to. It is nil for any other.
func (l *lowerer) recordOf(id syntax.ID) *Layout {
	if l.layouts == nil {
		return nil
	}
	t := l.info.Type(id)
	if pointee := t.Pointee(); pointee != nil {
		t = pointee
	}
	if !t.IsRecord() {
		return nil
	}
	return l.layoutOf(t)
}
