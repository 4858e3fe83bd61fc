package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// UnprotectedObjects stands for all that a library's garbage collector may free. A call that may collect writes it.
var UnprotectedObjects = symbolic.State("the unprotected objects")

// IsUnprotectedObjects reports whether a place is UnprotectedObjects.
func IsUnprotectedObjects(p *symbolic.Place) bool { return p.Object == UnprotectedObjects.Object }

// Protection says which objects a call leaves within reach of a garbage collector. It starts from declarations, and a
// body has it from its callees.
type Protection struct {
	Unprotected bool // the result may be a new object that nothing keeps alive
	// Kept and Protected have a bit for each argument that the call keeps alive: for good, as by storing it in another
	// object, or until a call that Unprotects.
	Kept, Protected uint32
	Unprotects      bool
}

func (p Protection) hash() source.Hash {
	return source.Hash(p.Kept).Mix(uint64(p.Protected)).MixBool(p.Unprotected).MixBool(p.Unprotects)
}

// returnedArguments has a bit for each argument that the result may be.
func (s *Summary) returnedArguments() (arguments uint32) {
	for _, from := range s.Depends {
		if from.From == FromArgument && from.How == ByData && from.Is(Direct) {
			arguments |= 1 << from.Index
		}
	}
	return arguments
}

// HandedBack has a bit for each argument that the result may be, and that is no safer afterwards than before.
func (s *Summary) HandedBack() uint32 {
	return s.returnedArguments() &^ (s.Protection.Kept | s.Protection.Protected)
}

// protection works out the function's Protection. One that unprotects at all is taken to undo all that it protects:
//
//	x = PROTECT(new_vector()); fill(x); UNPROTECT(1); return x; // unprotected
//	x = new_vector(); SET_VECTOR_ELT(list, 0, x); return x;     // kept by list
func (c *composition) protection() (p Protection) {
	if !slices.ContainsFunc(c.callees, func(f Callee) bool { return f.Summary != nil && f.Protection != Protection{} }) {
		return p
	}
	var kept, protected, returned []flow.Def
	unprotects := false
	for block := range c.graph.live() {
		for at := c.Blocks[block].First; at < c.Blocks[block].End; at++ {
			switch step, callee := &c.Steps[at], c.callees[at]; {
			case callee.Summary != nil:
				kept = appendArguments(kept, step.Call, callee.Protection.Kept)
				protected = appendArguments(protected, step.Call, callee.Protection.Protected)
				unprotects = unprotects || callee.Protection.Unprotects
			case step.Call == nil && step.Op == flow.Store && step.Place.OutlivesCall():
				kept = append(kept, step.Stored) // whoever holds it there is taken to keep it alive
			}
		}
	}
	if unprotects {
		p.Unprotects, protected = len(protected) == 0, nil
	}
	for _, exit := range c.Exits {
		if c.graph.alive[exit.Block] {
			returned = append(returned, exit.Def)
		}
	}
	isKept, isProtected := c.copiedFrom(kept), c.copiedFrom(protected)
	for def, isReturned := range c.copiedFrom(returned) {
		switch d := c.Defs[def]; {
		case d.Kind == flow.ParameterDef && isKept[def]:
			p.Kept |= 1 << d.Index
		case d.Kind == flow.ParameterDef && isProtected[def]:
			p.Protected |= 1 << d.Index
		case d.Kind == flow.StepDef && isReturned && !isKept[def] && !isProtected[def]:
			callee := c.callees[d.Index]
			p.Unprotected = p.Unprotected || callee.Summary != nil && callee.Protection.Unprotected
		}
	}
	return p
}

// appendArguments appends those arguments of a call that have a bit in a set.
func appendArguments(to []flow.Def, call *flow.Call, set uint32) []flow.Def {
	for i, def := range call.Defs {
		if set&(1<<i) != 0 {
			to = append(to, def)
		}
	}
	return to
}

// copiedFrom says of each Def whether one of some values may be a copy of it. It uses up the values.
func (c *composition) copiedFrom(values []flow.Def) []bool {
	reached := make([]bool, len(c.Defs))
	for len(values) > 0 {
		def := values[len(values)-1]
		if values = values[:len(values)-1]; reached[def] {
			continue
		}
		reached[def] = true
		switch d := c.Defs[def]; {
		case d.Kind == flow.CombinedDef, d.Kind == flow.AssignedDef:
			values = append(values, d.Left, d.Right)
		case d.Kind == flow.StepDef && c.callees[d.Index].Summary != nil:
			values = appendArguments(values, c.Steps[d.Index].Call, c.callees[d.Index].returnedArguments())
		}
	}
	return reached
}
