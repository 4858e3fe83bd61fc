package effects

import (
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/types"
)

// Oracle answers package order's questions about one full expression. It is meant for one goroutine and one judgement.
type Oracle struct {
	unit       *Unit
	definition *Definition
	expr       *order.Expr
	facts      facts
	uses       Uses
}

var _ order.Oracle = (*Oracle)(nil)

// Oracle returns the oracle for the full expression with a given index in the body that a definition was made from.
// The definition may be nil, and need not be among the unit's.
func (u *Unit) Oracle(d *Definition, index int, expr *order.Expr) *Oracle {
	if d == nil {
		d = &Definition{}
	}
	return &Oracle{unit: u, definition: d, expr: expr, facts: d.facts[int32(index)]}
}

// Uses is what an Oracle's answers took from outside its own definition. It is empty if they took nothing.
type Uses []use

type use struct {
	question func(*Unit) source.Hash
	answer   source.Hash
}

// Uses returns what the answers so far depend on.
func (o *Oracle) Uses() Uses { return o.uses }

// Holds reports whether an Oracle of the unit would still answer as it did.
func (u *Unit) Holds(uses Uses) bool {
	defer u.program.lock()()
	return !slices.ContainsFunc(uses, func(use use) bool { return use.question(u) != use.answer })
}

func (o *Oracle) ask(question func(*Unit) source.Hash) {
	o.uses = append(o.uses, use{question, question(o.unit)})
}

func (o *Oracle) callee(function *order.Value, arguments int) callee {
	if functionOf(function) == nil {
		return callee{}
	}
	o.ask(func(u *Unit) source.Hash {
		if c := u.callee(function, arguments); c.summary != nil {
			return c.hash.MixHash(c.shift)
		}
		return 0
	})
	return o.unit.callee(function, arguments)
}

func (o *Oracle) content(p *order.Place, variables bool) *order.Value {
	o.ask(func(u *Unit) source.Hash { return hashOf(u.content(p, variables)) })
	return o.unit.content(p, variables)
}

// isStaticPointer reports whether a place is one that Unit.content may know.
func isStaticPointer(p *order.Place) bool {
	object, _ := p.Root()
	return isStatic(object) && mayHoldPointer(p) && !p.Volatile && isFixed(order.AddressOf(p))
}

// Known returns what a place holds when the expression starts, or nil.
func (o *Oracle) Known(p *order.Place) *order.Value {
	if c := o.callBehind(p); c != nil {
		if address := o.fixedResult(c); address != nil {
			return address
		}
	}
	if known := find(o.facts.values, p); known != nil || !isStaticPointer(p) {
		return known
	}
	defer o.unit.program.lock()()
	return o.content(p, false)
}

// callBehind returns the call whose result a variable holds, or nil.
func (o *Oracle) callBehind(p *order.Place) *call {
	if at := slices.IndexFunc(o.facts.results, func(r result) bool { return r.place == p.Hash() }); at >= 0 {
		return o.facts.results[at].call
	}
	return nil
}

// fixedResult returns the address that an earlier call always returns, or nil.
func (o *Oracle) fixedResult(c *call) *order.Value {
	defer o.unit.program.lock()()
	callee := o.callee(c.function, len(c.arguments))
	if callee.summary == nil || callee.result == nil {
		return nil
	}
	result := passing(callee.parameters, c.arguments, nil, callee.shift).value(callee.result)
	if objectBehind(result) == nil || !isAbsolute(result) {
		return nil
	}
	return result
}

// Reaches reports whether a pointer may point into an object.
func (o *Oracle) Reaches(pointer *order.Value, object order.Object) bool {
	if pointer.Kind == order.ValueLoad {
		if c := o.callBehind(pointer.Place); c != nil && c.promise&types.Malloc != 0 {
			return false
		}
	}
	switch object.Storage {
	case order.Local, order.Parameter:
		return o.definition.exposes(object) && !o.definition.isUnchangedParameter(pointer)
	case order.StaticLocal, order.Internal:
		defer o.unit.program.lock()()
		exposed := func(u *Unit) bool { return u.exposes(object) }
		o.ask(func(u *Unit) source.Hash { return source.Hash(0).MixBool(exposed(u)) })
		return exposed(o.unit) || o.definition.exposes(object)
	}
	return object.Storage == order.External
}

// maxExpanded bounds the calls through pointers that are followed from one call.
const maxExpanded = 16

// expansion is a call in the expression, or one through a pointer somewhere below it.
type expansion struct {
	indirectCall
	origins []*origin
}

// Call returns the effects of a call.
func (o *Oracle) Call(_ order.NodeID, function *order.Value, arguments []*order.Value) (answer order.Effects) {
	defer o.unit.program.lock()()
	var promise types.Attributes
	if f := functionOf(function); f != nil {
		promise = o.definition.promises[f.Name]
	}
	var effects []effect
	var traces []*trace
	calls := []expansion{{indirectCall: indirectCall{function: function, arguments: arguments, always: true}}}
	for i := 0; i < min(len(calls), maxExpanded); i++ {
		call := calls[i]
		callee := o.callee(o.target(call.function), len(call.arguments))
		if _, possible := guardFrom(call.guard); !possible || callee.summary == nil {
			continue
		}
		t := passing(callee.parameters, call.arguments, nil, callee.shift)
		for e := range callee.passed(t, len(call.arguments)) {
			if keeps(promise, &e) && e.happens() {
				e.always, e.once = e.always && call.always, e.once || promise&types.Malloc != 0
				effects = append(effects, e)
				traces = append(traces, &trace{append(slices.Clip(call.origins), e.origin), e.writes()})
			}
		}
		for _, inner := range callee.indirect {
			inner.always = inner.always && call.always
			calls = append(calls, expansion{inner.translated(t), append(slices.Clip(call.origins), inner.origin)})
		}
		if result := t.value(callee.result); i == 0 && result != nil && !result.Vague() {
			answer.Result = result
		}
	}
	for i := range effects {
		answer.Accesses = o.appendAccess(answer.Accesses, &effects[i], effects, traces[i])
	}
	return answer
}

// happens reports whether the arguments of a call leave an effect possible and its place known.
func (e *effect) happens() bool {
	if _, possible := guardFrom(e.guard); !possible || e.bytes != nil && isZero(e.bytes) {
		return false
	}
	object, pointer := e.place.Root()
	if object != nil {
		return object.Storage != order.Function
	}
	// A constant that is small is a null pointer, or a number that a format prints.
	const firstAddress = 16
	n, constant := pointer.Constant()
	return !pointer.Vague() && (!constant || n < 0 || n >= firstAddress)
}

// target returns the function that a pointer leads to, if the static objects on the way only ever hold one address.
func (o *Oracle) target(function *order.Value) *order.Value {
	var t translation
	t.replace = func(v *order.Value) *order.Value {
		if v.Kind != order.ValueLoad {
			return nil
		}
		p := t.place(v.Place)
		held := find(o.facts.values, p)
		if held == nil && isStaticPointer(p) {
			held = o.content(p, true)
		}
		if held == nil {
			return v
		}
		return held
	}
	return t.value(function)
}

func (o *Oracle) appendAccess(to []order.Access, e *effect, all []effect, trace *trace) []order.Access {
	a := order.Access{
		Place: e.covered(), Write: e.writes(), Sticky: isReport(e), Commutes: commuting(e, all), Name: describe(e.place),
		Trace: trace,
	}
	to = append(to, a)
	if isErrno(e.place) && slices.ContainsFunc(o.expr.Nodes, namesErrnoVariable) {
		a.Place = errnoVariable
		to = append(to, a)
	}
	return to
}

func namesErrnoVariable(n order.Node) bool {
	return n.Op == order.OpObject && n.Place.Object == errnoVariable.Object
}
