package derive

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
)

func (l *lowering) unary(id, operand syntax.ID) order.Ref {
	switch at := l.at(id); l.tree.Node(id).Op {
	case token.Star:
		return l.Deref(at, l.value(operand), l.shapeThrough(operand, l.info.Type(id)))
	case token.Amp:
		return l.Address(at, l.operand(operand))
	case token.Increment, token.Decrement:
		l.writes++
		t := l.info.Type(operand)
		return l.raising(id, t.IsFloating(), l.Increment(at, l.operand(operand), l.step(t)))
	default:
		return l.Unary(at, l.value(operand))
	}
}

// chain lowers a Binary without recursion on its left operand, where a long sum nests.
func (l *lowering) chain(id syntax.ID) order.Ref {
	spine := make([]syntax.ID, 0, 8)
	for ; l.tree.Kind(id) == syntax.Binary && !l.info.IsConstant(id); id = l.tree.Child(id, 0) {
		spine = append(spine, id)
	}
	left := l.value(id)
	for _, parent := range slices.Backward(spine) {
		left = l.binary(parent, left)
	}
	return left
}

func (l *lowering) binary(id syntax.ID, left order.Ref) order.Ref {
	at, op, first, second := l.at(id), l.tree.Node(id).Op, l.tree.Child(id, 0), l.tree.Child(id, 1)
	switch op {
	case token.Comma:
		return l.Comma(at, left, l.value(second))
	case token.AndAnd:
		return l.And(at, left, l.arm(first, true, second))
	case token.OrOr:
		return l.Or(at, left, l.arm(first, false, second))
	}
	x, y, right := l.info.Type(first), l.info.Type(second), l.value(second)
	leftPoints, rightPoints := x.Pointee() != nil, y.Pointee() != nil
	switch {
	case leftPoints && !rightPoints && (op == token.Plus || op == token.Minus):
		return l.Offset(at, left, right, l.step(x))
	case rightPoints && !leftPoints && op == token.Plus:
		return l.Offset(at, right, left, l.step(y))
	case leftPoints && op == token.Minus && l.step(x) > 1:
		// The difference of the addresses counts bytes, not elements.
		return l.Cast(l.spanning(id, l.typeText(l.info.Type(id))), l.Binary(at, left, right), false)
	}
	return l.raising(id, x.IsFloating() || y.IsFloating(), l.Binary(at, left, right))
}

// arm lowers an operand that is evaluated only if a condition has a given truth.
func (l *lowering) arm(condition syntax.ID, truth bool, id syntax.ID) order.Ref {
	holds, known := l.info.Truth(condition)
	switch {
	case !known:
		l.conditions++
		defer func() { l.conditions-- }()
	case holds != truth:
		return l.unevaluated(id)
	}
	return l.value(id)
}

func (l *lowering) conditional(id, condition, then, otherwise syntax.ID) order.Ref {
	at, test := l.at(id), l.value(condition)
	if then == syntax.None {
		at.Text = elvisText
		return l.Or(at, test, l.arm(condition, false, otherwise))
	}
	return l.Conditional(at, test, l.arm(condition, true, then), l.arm(condition, false, otherwise))
}

func (l *lowering) assignment(id, target, value syntax.ID) order.Ref {
	l.writes++
	at, to, from := l.at(id), l.info.Type(target), l.info.Type(value)
	if l.tree.Node(id).Op == token.Assign {
		return l.Assign(at, l.operand(target), l.raising(value, l.rounds(from, to), l.value(value)))
	}
	compound := l.Compound(at, l.operand(target), l.value(value), l.step(to))
	return l.raising(id, to.IsFloating() || from.IsFloating(), compound)
}

func (l *lowering) cast(id, typeName, operand syntax.ID) order.Ref {
	to, from := l.info.Type(typeName), l.info.Type(operand)
	sizes := l.lengths(typeName)
	cast := l.Cast(l.spanning(id, l.typeText(to)), l.value(operand), l.preserves(from, to), sizes...)
	return l.raising(id, l.rounds(from, to), cast)
}

// preserves reports whether a conversion leaves an address or an index unchanged, as (long)i does and (char)i may not.
func (l *lowering) preserves(from, to *types.Type) bool {
	switch {
	case to.Kind == types.Bool || to.IsFloating() || from.IsFloating():
		return from.Kind == to.Kind && !l.narrows(from, to)
	case to.IsInteger():
		return from.Kind != types.Array && !l.narrows(from, to)
	default:
		return true
	}
}

func (l *lowering) narrows(from, to *types.Type) bool {
	before, exact := l.info.Size(from)
	after, _ := l.info.Size(to)
	return exact && after < before
}

// rounds reports whether a conversion may set a floating-point flag.
func (l *lowering) rounds(from, to *types.Type) bool {
	return from.IsFloating() && (to.IsInteger() && to.Kind != types.Bool || to.IsFloating() && l.narrows(from, to))
}

// raising adds to a floating operation such as x * y its write of the exception flags (N908 S.4.3), if it stands under
// FENV_ACCESS ON.
func (l *lowering) raising(id syntax.ID, floating bool, operation order.Ref) order.Ref {
	if floating && l.underFenvAccess(l.tree.Node(id).Span.Start) {
		return l.Raise(operation)
	}
	return operation
}

func (l *lowering) underFenvAccess(at int32) bool {
	return l.tree.Tokens[at].Flags&token.FenvAccess != 0
}
