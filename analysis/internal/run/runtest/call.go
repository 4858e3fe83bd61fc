package runtest

import (
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Ample are limits that only a test of limits should reach.
var Ample = interp.Limits{Steps: 1 << 27, Depth: 200, Memory: 1 << 24}

// Call is the call of one function, whose arguments are inputs.
type Call struct {
	*interp.Machine
	Node *ir.Node
	// caller has the arguments as its locals.
	caller *ir.Function
	unit   *Unit
}

// Call returns the call of a function that the first unit can name.
func (p *Program) Call(name string, limits interp.Limits) *Call {
	p.t.Helper()
	item, unit := p.function(p.Units[0], source.Intern(name))
	if item == nil {
		p.t.Fatalf("the program has no function %s", name)
	}
	return p.CallOf(unit, item, limits)
}

// CallOf returns the call of the function that an item of a unit defines.
func (p *Program) CallOf(unit *Unit, item *ir.Item, limits interp.Limits) *Call {
	f, m := item.Function, interp.New(p, item, limits)
	callee := &ir.Node{Op: ir.Static, Type: m.PointerType(), Symbol: &ir.Symbol{Name: f.Name, IsFunction: true}}
	call := &ir.Node{Op: ir.Call, Type: f.Result, Args: []*ir.Node{callee}}
	for i, parameter := range f.Locals[:f.Parameters] {
		address := &ir.Node{Op: ir.Local, Type: m.PointerType(), Value: int64(i)}
		call.Args = append(call.Args, &ir.Node{Op: ir.Load, Type: parameter.Type, Args: []*ir.Node{address}})
	}
	return &Call{m, call, &ir.Function{Name: f.Name, Locals: f.Locals[:f.Parameters], Parameters: f.Parameters}, unit}
}

// Start resets the machine, and returns the state before the call.
func (c *Call) Start(world interp.World) *interp.State { return c.Reset(world, c.caller, c.unit) }

// In makes the call in a state.
func (c *Call) In(state *interp.State) (result interp.Value, stop *interp.Stop) {
	stop = c.Try(state, func() { result = c.Evaluate(c.Node) })
	return result, stop
}

// Run makes the call at the start of the program, and also returns what it prints.
func (c *Call) Run() (result interp.Value, output string, stop *interp.Stop) {
	state := c.Start(interp.World{AtStart: true})
	result, stop = c.In(state)
	return result, string(state.Output), stop
}
