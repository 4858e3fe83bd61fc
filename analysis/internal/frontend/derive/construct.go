package derive

import (
	"iter"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// construct is a piece of syntax that becomes one FullExpr.
type construct struct {
	role role
	node syntax.ID
}

type role uint8

const (
	expression  role = iota
	initializer      // of a Declarator
	lengths          // of the variable-length arrays in a Declarator or in Specifiers
	asmInputs        // the operands of an Asm that are passed by value
	asmOperand       // any other operand: the instruction, not C, orders its access to it
)

// constructs yields the constructs of a statement that holds no other, or of an expression that stands as one.
func (l *lowering) constructs(id syntax.ID) iter.Seq[construct] {
	return func(yield func(construct) bool) {
		switch kind, operand := l.tree.Kind(id), l.tree.Child(id, 0); {
		case kind.IsExpression():
			yield(construct{expression, id})
		case kind == syntax.Declaration:
			l.declarationConstructs(id, yield)
		case kind == syntax.Asm:
			l.asmConstructs(id, yield)
		case operand != syntax.None && (kind == syntax.ExprStmt || kind == syntax.Return || kind == syntax.Goto):
			yield(construct{expression, operand})
		}
	}
}

func (l *lowering) declarationConstructs(id syntax.ID, yield func(construct) bool) {
	for _, part := range l.tree.Children(id) {
		if l.hasLengths(part) && !yield(construct{lengths, part}) {
			return
		}
		s := l.info.Symbol(part)
		if s != nil && s.Storage == types.Automatic && l.tree.Child(part, 0) != syntax.None &&
			!yield(construct{initializer, part}) {
			return
		}
	}
}

func (l *lowering) asmConstructs(id syntax.ID, yield func(construct) bool) {
	l.asm = id
	operands := l.tree.Children(id)
	if slices.ContainsFunc(operands, l.isPassedByValue) && !yield(construct{asmInputs, id}) {
		return
	}
	for _, kind := range [...]syntax.Kind{syntax.AsmInput, syntax.AsmOutput} {
		for _, operand := range operands {
			separate := l.tree.Kind(operand) == kind && !l.isPassedByValue(operand) && !l.isMachineRegister(operand)
			if separate && !yield(construct{asmOperand, operand}) {
				return
			}
		}
	}
}

func (l *lowering) isPassedByValue(operand syntax.ID) bool {
	return l.tree.Kind(operand) == syntax.AsmInput && !strings.ContainsAny(l.tree.Name(operand).String(), "moQ")
}

// isMachineRegister reports whether an operand is a global register variable. Programs name the stack pointer so
// to pin an instruction in place, not to change it.
func (l *lowering) isMachineRegister(operand syntax.ID) bool {
	s := l.info.Symbol(l.tree.Unparen(l.tree.Child(operand, 0)))
	return s != nil && s.Attributes&types.Register != 0
}

func (l *lowering) span(u construct) source.Span {
	span := l.tree.Node(u.node).Span
	if u.role == initializer {
		span.End = max(span.End, l.tree.Node(l.tree.Child(u.node, 0)).Span.End)
	}
	return span
}

func (l *lowering) construct(u construct) order.Ref {
	switch u.role {
	case initializer:
		return l.initializer(u.node)
	case lengths:
		return l.Unordered(l.spanning(u.node, bracketsText), l.lengths(u.node)...)
	case asmInputs:
		var inputs []order.Ref
		for _, operand := range l.tree.Children(u.node) {
			if l.isPassedByValue(operand) {
				inputs = append(inputs, l.value(l.tree.Child(operand, 0)))
			}
		}
		return l.Unordered(l.spanning(u.node, asmText), inputs...)
	case asmOperand:
		return l.asmOperand(u.node)
	default:
		return l.value(u.node)
	}
}

func (l *lowering) asmOperand(id syntax.ID) order.Ref {
	at, operand := l.spanning(id, asmText), l.tree.Child(id, 0)
	switch {
	case l.tree.Kind(id) == syntax.AsmInput:
		return l.value(operand)
	case strings.Contains(l.tree.Name(id).String(), "+"):
		return l.Modify(at, l.operand(operand))
	}
	value, isPort := l.portRead(id, at)
	if !isPort {
		value = l.Leaf(at, nil)
	}
	return l.Assign(at, l.operand(operand), value)
}
