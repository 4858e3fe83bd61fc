package derive

import (
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

var storages = [...]symbolic.Storage{
	types.External: symbolic.External, types.Internal: symbolic.Internal, types.StaticLocal: symbolic.StaticLocal,
	types.Automatic: symbolic.Local, types.Parameter: symbolic.Parameter,
}

func (l *lowering) object(s *types.Symbol) symbolic.Object {
	o := symbolic.Object{
		Name: s.Name, Storage: storages[s.Storage], Restrict: s.Type.Quals&types.Restrict != 0,
		Scope: source.Hash(s.Index),
	}
	switch {
	case s.Class == types.Func:
		o.Storage = symbolic.Function
		if s.Storage == types.Internal {
			o.Scope = InternalLinkage
		}
	case s.Storage == types.StaticLocal:
		o.Scope, o.Owner = o.Scope.MixName(l.owner), l.owner
	}
	return o
}

func (l *lowering) shape(t *types.Type) symbolic.Shape {
	bits, exact := l.info.Size(t)
	s := symbolic.Shape{Bits: bits, Volatile: t.Quals&types.Volatile != 0, Atomic: t.Quals&types.Atomic != 0}
	s.Table = t.Kind == types.Array && holdsFunctions(t)
	switch {
	case t.Kind == types.Function || t.Kind == types.Void || !exact && l.isOpenEnded(t):
		s.Bits = 0
	case t.IsCharacter():
	case t.IsInteger():
		s.Class = uint16(bits)<<8 | uint16(types.Integer)
	case t.Kind == types.Float:
		s.Class = uint16(bits)<<8 | uint16(types.Float)
	case t.Kind == types.Pointer:
		s.Class, s.Callable = uint16(bits)<<8|symbolic.PointerClass, holdsFunctions(t)
	case t.IsRecord():
		s.Union = l.info.MayOverlay(t)
	}
	return s
}

// holdsFunctions reports whether a type is a pointer to a function, or an array of such.
func holdsFunctions(t *types.Type) bool {
	for t.Kind == types.Array {
		t = t.Elem
	}
	return t.Kind == types.Pointer && t.Elem.Kind == types.Function
}

// isOpenEnded reports whether an object may be larger than the guess at its size: an array without a length, or a
// structure that is not defined.
func (l *lowering) isOpenEnded(t *types.Type) bool {
	return t.Kind == types.Array && t.Length < 0 || t.Kind != types.Array && !l.info.IsDefined(t)
}

func (l *lowering) field(m types.Member) symbolic.Field {
	f := symbolic.Field{Name: m.Name, Record: m.Record, Offset: m.Offset, Shape: l.shape(m.Type)}
	f.Bits, f.Register = m.Bits, m.Register
	return f
}

// step returns the size in bytes of what a value of type t points to, or zero if it is no pointer.
func (l *lowering) step(t *types.Type) int64 {
	if t.Pointee() == nil {
		return 0
	}
	bits, _ := l.info.Size(t.Pointee())
	return max(bits/8, 1)
}

func (l *lowering) name(id syntax.ID) order.Ref {
	s := l.info.Symbol(id)
	if s.Class == types.Enumerator || s.Class == types.Typedef {
		return l.opaque(id)
	}
	return l.Object(l.at(id), l.object(s), l.shape(s.Type))
}

// array[index], or index[array]
func (l *lowering) index(id, array, index syntax.ID) order.Ref {
	if l.info.Type(index).Pointee() != nil || l.info.Type(array).IsInteger() {
		array, index = index, array
	}
	var pointer order.Ref
	if l.info.Type(array).Kind == types.Vector {
		pointer = l.Decay(l.operand(array))
	} else {
		pointer = l.value(array)
	}
	at, element := l.at(id), l.info.Type(id)
	at.Text = token.Plus.Name()
	bits, _ := l.info.Size(element)
	return l.Deref(at, l.Offset(at, pointer, l.value(index), bits/8), l.shapeThrough(array, element))
}

// whole.member, or pointer->member
func (l *lowering) member(id, operand syntax.ID) order.Ref {
	at, t := l.at(id), l.info.Type(operand).Pointee()
	at.At--
	var whole order.Ref
	switch {
	case l.tree.Node(id).Op == token.Dot:
		whole = l.operand(operand)
	case t == nil:
		whole = l.Deref(at, l.value(operand), symbolic.Shape{})
	default:
		whole = l.Deref(at, l.value(operand), l.shape(t))
	}
	if m, known := l.info.Member(id); known {
		return l.Member(at, whole, l.field(m))
	}
	return l.Member(at, whole, symbolic.Field{Name: l.tree.Name(id), Offset: symbolic.UnknownOffset})
}

// __real__ operand, or __imag__ operand
func (l *lowering) complexPart(id, operand syntax.ID) order.Ref {
	part := symbolic.Field{Name: l.tree.Name(id), Shape: l.shape(l.info.Type(id))}
	switch {
	case l.info.Type(operand).Kind == types.Unknown:
		part.Offset = symbolic.UnknownOffset
	case l.tree.Keyword(id) == token.Imag:
		part.Offset = part.Bits
	}
	return l.Member(l.at(id), l.operand(operand), part)
}
