package derive

import (
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// This file recognises what firmware is made of: registers, ports and interrupt handlers.

// shapeThrough returns the shape of an lvalue that is reached through a pointer. A volatile one is taken for a
// register, unless the pointer is the address of some other lvalue: *(volatile int *)&x is how programs spell a
// relaxed atomic access.
func (l *lowering) shapeThrough(pointer syntax.ID, t *types.Type) symbolic.Shape {
	shape := l.shape(t)
	if !shape.Volatile || t.IsRecord() || l.info.Type(pointer).Kind == types.Array {
		return shape
	}
	for pointer = l.tree.Unparen(pointer); l.tree.Kind(pointer) == syntax.Cast; {
		pointer = l.tree.Unparen(l.tree.Child(pointer, 1))
	}
	shape.Register = l.tree.Kind(pointer) != syntax.Unary || l.tree.Node(pointer).Op != token.Amp
	return shape
}

var (
	ports           = symbolic.State("the port")
	portInstruction = regexp.MustCompile(`^"\s*in[bwl]?[\s{]`)
)

// portRead lowers the value that an asm statement's output gets from an instruction such as "inb %1, %0". It reports
// false for any other statement.
func (l *lowering) portRead(output syntax.ID, at order.Syntax) (order.Ref, bool) {
	span := l.tree.Node(l.asm).Span
	tokens := l.tree.Tokens[span.Start:span.End]
	template := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Kind == token.String })
	operands := l.tree.Children(l.asm)
	input := slices.IndexFunc(operands, l.isPassedByValue)
	if template < 0 || input < 0 || operands[0] != output || !portInstruction.MatchString(tokens[template].Text.String()) {
		return 0, false
	}
	number, shape := l.tree.Unparen(l.tree.Child(operands[input], 0)), symbolic.Shape{Bits: 8, Volatile: true, Register: true}
	for l.tree.Kind(number) == syntax.Cast {
		number = l.tree.Unparen(l.tree.Child(number, 1))
	}
	if l.tree.Kind(number) != syntax.Name && !l.info.IsConstant(number) {
		return 0, false // it might have side effects, which the statement's inputs have lowered already
	}
	at.Text = token.Plus.Name()
	return l.Deref(at, l.Offset(at, l.Leaf(at, symbolic.Decay(ports)), l.value(number), 1), shape), true
}

var (
	// vectorMacros define a handler in avr-libc. Without that header, ISR(TIMER0_OVF_vect) reads as a function ISR.
	vectorMacros = []source.Name{source.Intern("ISR"), source.Intern("SIGNAL")}
	// CMSIS has no attribute for a handler: the start-up code finds it by name.
	handlerName  = regexp.MustCompile(`_(IRQ)?Handler$`)
	notInterrupt = regexp.MustCompile(`^(Reset|Default|_?Error)_Handler$`)
)

// asHandler returns a function's symbol, changed if its name shows it to be an interrupt handler.
func (l *lowering) asHandler(s *types.Symbol, declarator syntax.ID) *types.Symbol {
	handler := *s
	handler.Attributes |= types.Interrupt
	after := l.tree.Tokens[l.tree.Node(declarator).Token+1:]
	switch name := s.Name.String(); {
	case slices.Contains(vectorMacros, s.Name) && len(after) > 2 && after[1].Kind == token.Identifier &&
		(after[2].Kind == token.RParen || after[2].Kind == token.Comma):
		handler.Name = after[1].Text
	case !strings.HasSuffix(name, "Handler") || !handlerName.MatchString(name) || notInterrupt.MatchString(name) ||
		s.Storage != types.External || len(s.Type.Params) > 0 || s.Type.Elem == nil || s.Type.Elem.Kind != types.Void:
		return s
	case s.Attributes&types.Interrupt == 0 && !strings.HasSuffix(name, "IRQHandler"):
		handler.Attributes |= types.NamedHandler
	}
	return &handler
}
