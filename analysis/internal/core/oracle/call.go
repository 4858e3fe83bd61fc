package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Call is all that one call in an expression does, in the expression's terms.
type Call struct {
	Node      order.NodeID
	Function  *symbolic.Value
	Arguments []*symbolic.Value
	Accesses  []*Access
	Result    *symbolic.Value   // nil if it is unknown
	Targets   []*symbolic.Value // pointers that the result may be, or be an offset from
	Names     summary.Names
	Recursive bool
	Allocates bool // the result may be a new object
	Describes bool // the result is text, or something else only to be looked at
	// NamesCodes is as in summary.Summary. IsMessage is set if the call is an error report, or prints a text that it is given.
	NamesCodes, IsMessage bool
	// Trivial is set if the function returns nothing, or always one constant.
	Trivial bool
	// Unprotected and HandedBack say what a garbage collector may do to the result; see summary.Protection.
	Unprotected bool
	HandedBack  uint32

	unsequenced [][2]order.Access
}

// Access is one effect of a call.
type Access struct {
	summary.Effect
	Call *Call // nil for a signal handler's
	// ResultDepends holds, for a read, the ways in which the result of the call depends on it.
	ResultDepends []summary.Dependence
	// DependsOnArgument is set for a write that stores something computed from the value of an argument.
	DependsOnArgument bool
	Assumed           Assumption
	// Target is the last call through a pointer on the way to the access, if there is one.
	Target Target
	// Original is set if the place is a local copy of a pointer whose target the call moves. It is that pointer.
	Original *symbolic.Place
	// Bare is set if only the place is known, and whether it may be written. Such an access is no evidence of harm.
	Bare bool
	// Witnessed is set if only a run has shown the access.
	Witnessed bool

	through []*summary.Origin // the chains to the calls through pointers on the way
}

// Target is a function that a pointer leads to.
type Target struct {
	Pointer  *symbolic.Value
	Function source.Name
	// Guessed is set if it, or one before it, is only among the functions that are ever stored in such a pointer.
	Guessed bool
}

// IsIndirect reports whether a call through a pointer lies on the way to the access.
func (a *Access) IsIndirect() bool { return a.Target.Pointer != nil || len(a.through) > 0 }

// Identity is equal for calls of one function with equal arguments.
func (c *Call) Identity() source.Hash {
	return (&summary.IndirectCall{Function: c.Function, Arguments: c.Arguments}).Identity()
}

// CallAt returns what the call at a node does, once it has been judged, or nil.
func (o *Oracle) CallAt(node order.NodeID) *Call { return o.calls[node] }

// Once the calls of one expression have made MaxAccesses, each further one is given only minAccesses, writes first.
const (
	MaxAccesses = 1 << 16
	minAccesses = 4
)

// Call returns the effects of a call.
func (o *Oracle) Call(node order.NodeID, function *symbolic.Value, arguments []*symbolic.Value) order.Effects {
	call := &Call{Node: node, Function: function, Arguments: arguments}
	if o.isSkipped(call) {
		return order.Effects{}
	}
	o.expand(call)
	o.addAliases(call)
	o.addWitnessed(call)
	accesses := call.Accesses
	if o.footprints != nil {
		accesses = o.accessesByFootprint(call)
	}
	if o.calls == nil {
		o.calls = map[order.NodeID]*Call{}
	}
	o.calls[node] = call

	answer := order.Effects{Result: call.Result, Unsequenced: call.unsequenced}
	allowed := max(MaxAccesses-o.accesses, minAccesses)
	o.truncated = o.truncated || len(accesses) > allowed
	answer.Accesses = make([]order.Access, 0, min(len(accesses), allowed))
	for _, a := range accesses[max(0, len(accesses)-allowed):] {
		// Setting a floating-point flag is the one write that the models let commute (N926 R.3).
		sticky := a.Writes() && !a.Always && a.Place.IsFloatEnvironment()
		access := order.Access{Place: a.Covered(), Write: a.Writes(), Sticky: sticky, Relocates: a.Has(summary.Relocates), Trace: a}
		answer.Accesses = append(answer.Accesses, access)
		if flow.IsErrno(a.Place) && o.namesErrno() {
			access.Place = flow.ErrnoVariable
			answer.Accesses = append(answer.Accesses, access)
		}
	}
	o.accesses += len(answer.Accesses)
	return answer
}

// namesErrno reports whether errno is a plain variable in the expression. It does not look through a huge one.
func (o *Oracle) namesErrno() bool {
	const maxNodes = 1024
	return len(o.expr.Nodes) <= maxNodes && slices.ContainsFunc(o.expr.Nodes, func(n order.Node) bool {
		return n.Op == order.OpObject && n.Place.Object == flow.ErrnoVariable.Object
	})
}

// pending is the call in the expression, or a call through a pointer below it.
type pending struct {
	summary.IndirectCall
	signature   order.Signature
	target      Target
	through     []*summary.Origin
	dependences []summary.Dependence // the ways in which the outermost result depends on this one's
}

// Bounds on what is followed from one call.
const (
	maxExpanded = 16 // calls through pointers
	maxReached  = 96 // functions that they may reach
)

// manyEffects is the number from which the effects of a call are likely to share the pointers that reach them.
const manyEffects = 16

// expand gathers the effects of a call, and of the calls through pointers below it.
func (o *Oracle) expand(call *Call) {
	var attributes types.Attributes
	if f := call.Function.Function(); f != nil {
		attributes = o.definition.Attributes(f.Name)
		o.local = o.local || attributes != 0
	}
	queue := []pending{{
		IndirectCall: summary.IndirectCall{Function: call.Function, Arguments: call.Arguments, Always: true},
		signature:    o.expr.Nodes[call.Node].Signature,
		dependences:  []summary.Dependence{{Traits: summary.Direct}},
	}}
	for i, reached := 0, 0; i < min(len(queue), maxExpanded) && reached < maxReached; i++ {
		next := queue[i]
		if _, possible := symbolic.PreconditionFrom(next.Precondition); !possible {
			continue
		}
		targets, certain := o.targets(&next.IndirectCall)
		if len(targets.Functions) != 1 {
			next.Rarity, next.Guards, next.Always = max(next.Rarity, summary.Sometimes), next.Guards+1, false
		}
		next.Addressed = next.Addressed && len(targets.Functions) > 1
		known := false
		for _, function := range targets.Functions {
			callee := o.query.Callee(function, len(next.Arguments), next.signature)
			if reached++; callee.Summary == nil {
				continue
			}
			if known = true; next.Function.Function() == nil {
				next.target = Target{next.Function, function.Function().Name, next.target.Guessed || !certain}
			}
			t := callee.Passing(next.Arguments, nil)
			if o.memo == nil && len(callee.Effects) > manyEffects {
				o.memo = new(symbolic.Memo)
			}
			t.Memo = o.memo
			before := len(call.Accesses)
			o.addAccesses(call, next, callee, t, attributes)
			markFirstUse(call.Accesses[before:], next.NullGuard)
			o.addRewrites(call, next, callee, t)
			queue = appendInner(queue, next, callee, t)
			if next.Rarity < summary.Seldom && attributes&(types.Pure|types.ConstFunc) == 0 {
				call.Names.AddAll(&callee.Names)
			}
			if callee.Cut {
				o.cut = append(o.cut, function.Function().Name)
			}
			if i == 0 && certain {
				call.describeResult(callee, t)
				call.findUnsequenced(callee, t)
			}
		}
		if i == 0 && (!known || targets.Open) && attributes&(types.Pure|types.ConstFunc|types.Noreturn) == 0 {
			o.assume(call, !known)
		}
	}
}

// appendInner queues a callee's calls through pointers.
func appendInner(queue []pending, outer pending, callee summary.Callee, t *symbolic.Translation) []pending {
	for index := 0; index < len(callee.Indirect) && len(queue) < maxExpanded; index++ {
		inner := callee.Indirect[index].Translated(t)
		inner.Always, inner.Rarity = inner.Always && outer.Always, max(inner.Rarity, outer.Rarity)
		inner.Addressed = inner.Addressed || outer.Addressed
		inner.Guards = min(inner.Guards, summary.MaxGuards+1) + outer.Guards
		queue = append(queue, pending{
			IndirectCall: inner, through: append(slices.Clip(outer.through), inner.Origin), target: outer.target,
			dependences: resultDependences(callee.Depends, summary.FromIndirect, index, outer.dependences),
		})
	}
	return queue
}

func (o *Oracle) addAccesses(call *Call, from pending, callee summary.Callee, t *symbolic.Translation, attributes types.Attributes) {
	room := make([]Access, 0, len(callee.Effects))
	call.Accesses = slices.Grow(call.Accesses, len(callee.Effects))
	for index, e := range callee.Passed(t, len(from.Arguments), attributes) {
		if !isStorage(e.Place) {
			continue
		}
		a := Access{Effect: e, Call: call, Target: from.target, through: from.through}
		a.Always, a.Rarity = a.Always && from.Always, max(a.Rarity, from.Rarity)
		a.Guards = min(a.Guards, summary.MaxGuards+1) + from.Guards
		if from.Rarity == summary.Cold {
			a.Roles &^= summary.TellsFailure
		}
		if a.Writes() {
			if from.Addressed {
				a.Roles |= summary.Addressed
			}
			a.DependsOnArgument = slices.ContainsFunc(e.Depends, func(s summary.Dependence) bool {
				return s.From == summary.FromArgument && s.How == summary.ByData && !s.Is(summary.Loaded)
			})
		} else if attributes&types.Malloc == 0 || library.PathOf(a.Place) != nil { // glibc declares fopen malloc-like
			a.ResultDepends = resultDependences(callee.Depends, summary.FromRead, index, from.dependences)
		}
		room = append(room, a)
		call.Accesses = append(call.Accesses, &room[len(room)-1])
	}
}

// resultDependences returns how the outermost result depends on one source of a callee's result.
func resultDependences(result summary.Dependences, kind summary.SourceKind, index int, outer []summary.Dependence) (dependences []summary.Dependence) {
	for _, s := range result {
		if s.From != kind || int(s.Index) != index {
			continue
		}
		for _, via := range outer {
			if composed, ok := s.Through(via); ok {
				dependences = append(dependences, composed)
			}
		}
	}
	return dependences
}

func (c *Call) describeResult(callee summary.Callee, t *symbolic.Translation) {
	if result := t.Value(callee.Result); result != nil && !result.Vague() {
		c.Result = result
	}
	for _, target := range callee.TargetsFor(t) {
		c.Targets = append(c.Targets, t.Value(target))
	}
	for _, s := range callee.Depends {
		if s.From == summary.FromArgument && s.How == summary.ByData && s.Is(summary.Direct) &&
			callee.Returns.IsPointer() && int(s.Index) < len(c.Arguments) {
			c.Targets = append(c.Targets, c.Arguments[s.Index])
		}
	}
	c.Recursive, c.Allocates = callee.Recursive, callee.Depends.Has(summary.FromFresh)
	c.Unprotected, c.HandedBack = callee.Protection.Unprotected, callee.HandedBack()
	c.NamesCodes = callee.NamesCodes
	c.IsMessage = callee.IsMessage(&flow.Call{Function: c.Function, Arguments: c.Arguments, Discarded: true})
	c.Describes = callee.Returns == flow.CharPointer || callee.Returns == flow.ConstPointer
	c.Trivial = callee.Returns == flow.Nothing || callee.Result != nil && callee.Result.IsConstant()
}

// findUnsequenced keeps the callee's hazards whose two places are the same with these arguments:
//
//	take_both(&n, &n);
func (c *Call) findUnsequenced(callee summary.Callee, t *symbolic.Translation) {
	for _, h := range callee.Hazards {
		if h, possible := h.Translated(t); possible && isStorage(h.Write) &&
			symbolic.Compare(h.Write, h.Other.Place) == symbolic.Certain {
			trace := &Access{Call: c, Effect: summary.Effect{Origin: h.Origin}}
			c.unsequenced = append(c.unsequenced, [2]order.Access{
				{Place: h.Write, Write: true, Trace: trace}, {Place: h.Other.Place, Write: h.Other.Writes()},
			})
		}
	}
}

// isStorage reports whether the arguments of a call have made a place one that exists, and can be named.
func isStorage(p *symbolic.Place) bool {
	_, pointer := p.Root()
	return effect.IsShared(p) && (pointer == nil || !pointer.Vague())
}
