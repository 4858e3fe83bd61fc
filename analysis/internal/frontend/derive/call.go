package derive

import (
	"math"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
)

func (l *lowering) call(id syntax.ID) order.Ref {
	at, callee, arguments := l.at(id), l.tree.Child(id, 0), l.tree.Children(id)[1:]
	first, second := l.tree.Child(id, 1), l.tree.Child(id, 2)
	switch l.info.Builtin(id) {
	case types.ChooseExpr:
		return l.selection(id)
	case types.Unevaluated:
		return l.unevaluated(id)
	case types.Identity:
		return l.hint(id, callee, arguments)
	case types.VaArg:
		l.writes++
		at.Text = vaArgText
		return l.Modify(at, l.operand(first))
	case types.VaStart:
		at.Text = assignText
		return l.Assign(at, l.operand(first), l.unevaluated(second))
	case types.VaCopy:
		at.Text = assignText
		// The copy is a list of its own, so its value must not be tied to the original's.
		return l.Assign(at, l.operand(first), l.Unordered(l.spanning(second, elidedText), l.value(second)))
	}
	return l.Declare(l.Call(at, l.callee(callee), l.values(arguments)...), signatureOf(l.info.Type(callee)))
}

// signatureOf describes a function, or what a pointer to one points to.
func signatureOf(t *types.Type) order.Signature {
	if t.Kind == types.Pointer {
		t = t.Elem
	}
	if t.Kind != types.Function || t.Params == nil {
		return order.Signature{}
	}
	s := order.Signature{
		Declared: true, Variadic: t.Variadic, Void: t.Elem.Kind == types.Void, Pointer: t.Elem.Kind == types.Pointer,
		Parameters: uint8(min(len(t.Params), math.MaxUint8)),
	}
	for i, p := range t.Params[:min(len(t.Params), 16)] {
		// A type from a missing header may be a pointer too.
		if target := p.Pointee(); target != nil || p.Kind == types.Unknown || p.Kind == types.VaList {
			if s.Pointers |= 1 << i; p.Kind == types.Unknown {
				s.Unknown |= 1 << i
			}
			if target != nil && target.Quals&types.Const == 0 && target.Kind != types.Function {
				s.Mutable |= 1 << i
			}
			if target != nil && target.Kind == types.Void {
				s.Untyped |= 1 << i
			}
		}
	}
	return s
}

// callee takes an undeclared name for an external function, as C89 does.
func (l *lowering) callee(id syntax.ID) order.Ref {
	name := l.tree.Unparen(id)
	if s := l.info.Symbol(name); s != nil && s.Attributes&types.Undeclared != 0 {
		return l.Object(l.at(name), symbolic.Object{Name: s.Name, Storage: symbolic.Function}, symbolic.Shape{})
	}
	return l.value(id)
}

// hint lowers __builtin_expect and its kin. As a call it would hide its value and add a sequence point. That point
// matters only if an operand writes, so otherwise the hint is lowered as its first operand:
//
//	__builtin_expect(p != 0, 1) // p != 0
func (l *lowering) hint(id, callee syntax.ID, arguments []syntax.ID) order.Ref {
	before := l.writes
	operands := l.values(arguments)
	switch {
	case l.writes != before || len(operands) == 0:
		return l.Call(l.at(id), l.callee(callee), operands...)
	case len(operands) == 2 && l.info.IsConstant(arguments[1]):
		return operands[0]
	default:
		return l.Cast(l.spanning(id, l.tree.Name(callee)), operands[0], true, operands[1:]...)
	}
}
