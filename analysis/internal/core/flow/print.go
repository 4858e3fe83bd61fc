package flow

// This file prints a function's code, for tests and for debugging. For int next(struct in *s) { return s->at++; } it gives:
//
//	next(s)
//	b0:
//	  next b1
//	b1:
//	  0: read s->at <- address {s}
//	  1: add s->at, 1 <- address {s} <- value {#0}
//	  return s->at <- {#0}
//
// A step has its index, and #0 is what step 0 gives. A set in braces is a Def, as the parameters, steps and addresses
// that it leads back to.

import (
	"fmt"
	"slices"
	"strings"
)

var opNames = [...]string{
	Read: "read", Store: "store", Add: "add", SetBits: "set-bits", ClearBits: "clear-bits", ChangeBits: "change-bits",
	Restore: "restore", Free: "free", Modify: "modify",
}

func (op Op) String() string { return opNames[op] }

// Text describes the access, as in "add s->at, 1". It is not String, which the types that embed an Access would inherit.
func (a Access) Text() string {
	text := a.Op.String() + " " + a.Place.String()
	if a.Operand != nil {
		text += ", " + a.Operand.String()
	}
	if a.Bytes != nil {
		text += " for " + a.Bytes.String() + " bytes"
	}
	return text
}

// String returns the function's blocks, steps and exits, one on a line.
func (f *Function) String() string {
	p := printer{Code: f.Unpack(), function: f}
	p.line("%s(%s)", f.Name, commaSeparated(f.Parameters))
	for i := range p.Blocks {
		p.block(int32(i))
	}
	for _, h := range p.Hazards {
		p.line("hazard: step %d is unsequenced with %s", h.Step, h.Other.Text())
	}
	return p.text.String()
}

type printer struct {
	*Code
	function *Function
	text     strings.Builder
}

func (p *printer) line(format string, args ...any) { fmt.Fprintf(&p.text, format+"\n", args...) }

func (p *printer) block(index int32) {
	b := &p.Blocks[index]
	var tests []string
	for c := b.When; c != nil; c = c.Outer {
		tests = slices.Insert(tests, 0, " ["+c.Test.String()+"]")
	}
	p.line("b%d:%s", index, strings.Join(tests, ""))
	for i := b.First; i < b.End; i++ {
		p.line("  %d: %s", i, p.step(&p.Steps[i]))
	}
	exit := slices.IndexFunc(p.Exits, func(e Exit) bool { return e.Block == index })
	switch {
	case exit >= 0:
		p.line("  return %s%s", p.Exits[exit].Value, p.sources("", p.Exits[exit].Def))
	case b.Leaves:
		p.line("  return")
	}
	if len(b.Next) > 0 {
		next := ""
		for _, to := range b.Next {
			next += fmt.Sprintf(" b%d", to)
		}
		p.line("  next%s%s", next, p.sources("", b.Test))
	}
}

func (p *printer) step(s *Step) string {
	if s.Call == nil {
		return s.Text() + p.sources("address ", s.Address) + p.sources("value ", s.Stored)
	}
	callee := s.Call.Function.String()
	if f := s.Call.Function.Function(); f != nil {
		callee = f.Name.String()
	}
	return fmt.Sprintf("call %s(%s)%s", callee, commaSeparated(s.Call.Arguments), p.sources("", s.Call.Defs...))
}

// sources returns the leaves of the def-use graph below some Defs, or "" if there are none.
func (p *printer) sources(label string, defs ...Def) string {
	var leaves []string
	seen := map[Def]bool{0: true}
	var visit func(Def)
	visit = func(d Def) {
		if seen[d] {
			return
		}
		seen[d] = true
		switch node := p.Defs[d]; node.Kind {
		case ParameterDef:
			leaves = append(leaves, p.function.Parameters[node.Index].String())
		case StepDef:
			leaves = append(leaves, fmt.Sprint("#", node.Index))
		case AddressDef:
			leaves = append(leaves, p.Addresses[node.Index].String())
		default:
			visit(node.Left)
			visit(node.Right)
		}
	}
	for _, d := range defs {
		visit(d)
	}
	if leaves == nil {
		return ""
	}
	slices.Sort(leaves)
	return " <- " + label + "{" + strings.Join(slices.Compact(leaves), ", ") + "}"
}

func commaSeparated[T fmt.Stringer](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, ", ")
}
