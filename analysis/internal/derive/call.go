package derive

import (
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/syntax"
	"seqpoint/analysis/internal/types"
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
		return l.Assign(at, l.operand(first), l.value(second))
	}
	return l.Call(at, l.callee(callee), l.values(arguments)...)
}

// callee takes an undeclared name for an external function, as C89 does.
func (l *lowering) callee(id syntax.ID) order.Ref {
	name := l.tree.Unparen(id)
	if s := l.info.Symbol(name); s != nil && s.Attributes&types.Undeclared != 0 {
		return l.Object(l.at(name), symbolic.Object{Name: s.Name, Storage: symbolic.Function}, symbolic.Shape{})
	}
	return l.value(id)
}

// hint lowers __builtin_expect and its kin. Compilers give them the sequence point of a call, but that matters only
// to a write in an operand; otherwise it is better to keep the value in sight.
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
