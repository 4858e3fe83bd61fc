package effect

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Bounds on one walk.
const (
	// NearSteps is a budget of accesses, calls and blocks to visit, within which most conflicts are found.
	NearSteps = 400
	// MaxSteps is the budget after which a footprint is left with a gap.
	MaxSteps = 2500
	// maxFrames is how many lists of arguments of one function are told apart within the first NearSteps. After those,
	// only one is.
	maxFrames = 8
	// maxResultSteps bounds the work on what calls return. Past it, results are unknown.
	maxResultSteps = 1000
)

// blocksPerStep is about how many blocks cost as much as one step.
const blocksPerStep = 4

// Call is a call in an expression.
type Call struct {
	Function   *symbolic.Value
	Arguments  []*symbolic.Value
	Signature  order.Signature
	Attributes types.Attributes // of the callee's declaration
}

// onlyReadsAt reports whether the call, or one on the way to its site, is to a function that is declared pure.
func (c Call) onlyReadsAt(at site) bool {
	return c.Attributes&types.Pure != 0 || at.frame != nil && at.frame.onlyReads
}

// Targets returns the functions that a pointer may lead to, and whether there can be no others.
type Targets func(pointer *symbolic.Value) (functions []*symbolic.Value, complete bool)

// walk makes one footprint.
type walk struct {
	Footprint
	query   *link.Query
	targets Targets

	functions          map[functionKey]*function
	queue              []*frame             // those whose steps are to be visited
	budget             int                  // of steps
	steps, resultSteps int                  // so far
	listed             map[source.Hash]bool // the accesses so far
}

// Of returns the footprint of a call, as far as it is found in so many steps.
func Of(call Call, query *link.Query, targets Targets, steps int) Footprint {
	w := &walk{
		query: query, targets: targets, budget: steps, functions: map[functionKey]*function{}, listed: map[source.Hash]bool{},
	}
	w.call(call, site{})
	w.Result = w.resultOf(call, site{})
	for i := 0; i < len(w.queue) && w.steps <= w.budget; i++ {
		w.visit(w.queue[i])
	}
	if w.steps > w.budget {
		w.addGap(Gap{Kind: TooLarge, Subject: call.Function.String()})
	}
	return w.Footprint
}

// call adds what a declared function does, and queues the frames of the others.
func (w *walk) call(c Call, at site) {
	if c.Attributes&(types.ConstFunc|types.Noreturn) != 0 {
		return
	}
	onlyReads := c.onlyReadsAt(at)
	functions, complete := w.callees(c.Function)
	if !complete {
		w.addGap(Gap{UnknownTarget, c.Function.String(), onlyReads})
	}
	for _, address := range functions {
		w.steps++
		switch f := w.function(address, c); {
		case f.Summary == nil:
			w.addGap(Gap{UnseenBody, f.name.String(), onlyReads})
		case !f.CanReturn(c.Arguments):
		case f.Definition == nil:
			w.declared(f, c, at, onlyReads)
		default:
			w.readVariadic(f, c, at)
			if frame := w.frame(f, c.Arguments, at, onlyReads); !frame.queued {
				frame.queued, w.queue = true, append(w.queue, frame)
			}
		}
	}
}

func (w *walk) callees(pointer *symbolic.Value) (functions []*symbolic.Value, complete bool) {
	switch {
	case pointer.Function() != nil:
		return []*symbolic.Value{pointer}, true
	case pointer.IsZero():
		return nil, true
	case pointer.Is(symbolic.Question) && pointer.Right.Is(symbolic.Colon):
		some, allOfSome := w.callees(pointer.Right.Left)
		others, allOfOthers := w.callees(pointer.Right.Right)
		return slices.Concat(some, others), allOfSome && allOfOthers
	}
	return w.targets(pointer)
}

// declared adds the effects that the table or the configuration gives a function.
func (w *walk) declared(f *function, c Call, at site, onlyReads bool) {
	if f.Partial {
		w.addGap(Gap{PartlyDeclared, f.name.String(), onlyReads})
	}
	t := f.Passing(c.Arguments, nil)
	for _, e := range f.Passed(t, len(c.Arguments), 0) {
		if !onlyReads || !e.Writes() {
			w.add(e.Access, Access{Always: e.Always && at.frame == nil, Function: f.name, at: at})
		}
	}
	for _, callback := range f.Indirect {
		if w.steps <= w.budget {
			w.call(Call{Function: t.Value(callback.Function), Arguments: unknownArguments}, at)
		}
	}
}

// readVariadic takes a function to read what its further arguments point to, since it may hand them to vprintf.
func (w *walk) readVariadic(f *function, c Call, at site) {
	for i := len(f.Parameters); f.Variadic && i < len(c.Arguments); i++ {
		if v := c.Arguments[i].Base(); v.Kind != symbolic.ValueOperation && (v.Kind != symbolic.ValueLoad || flow.MayHoldPointer(v.Place)) {
			text := flow.Access{Place: symbolic.Deref(c.Arguments[i], symbolic.Shape{}), Bytes: symbolic.Unknown()}
			w.add(text, Access{Function: f.name, at: at, unnamed: true})
		}
	}
}

// unknownArguments are what the library passes to a callback.
var unknownArguments = slices.Repeat([]*symbolic.Value{symbolic.Unknown()}, 8)

// visit goes through the blocks of a frame that can be reached with its arguments, and from which it can return.
func (w *walk) visit(f *frame) {
	if f.code.Partial {
		w.addGap(Gap{SkippedCode, f.name.String(), f.onlyReads})
	}
	live := f.liveBlocks()
	w.steps += len(live) / blocksPerStep
	for block := range f.code.Blocks {
		b := &f.code.Blocks[block]
		for step := b.First; live[block] && step < b.End && w.steps <= w.budget; step++ {
			w.steps++
			if s := &f.code.Steps[step]; s.Call != nil {
				w.call(f.callAt(step), site{frame: f, step: step})
			} else {
				w.access(f, s.Access, step)
			}
		}
	}
	for _, u := range f.code.Unnamed {
		w.steps++
		if a := (flow.Access{Place: u.Place}); live[u.Block] {
			if u.Write {
				a.Op = flow.Modify
			}
			w.access(f, a, -1)
		}
	}
}

// access adds one that a frame makes itself.
func (w *walk) access(f *frame, a flow.Access, step int32) {
	object, _ := a.Place.Root()
	if isAutomatic(object) || f.onlyReads && a.Writes() {
		return
	}
	w.add(a.Translated(&f.terms), Access{
		Confined: object.IsStatic() && f.confines(*object), Function: f.name, at: site{f, step, a.Place},
	})
}

// add completes an access from one in the expression's terms, and lists it unless it is private or is there already.
func (w *walk) add(from flow.Access, a Access) {
	if flow.IsErrno(from.Place) {
		from.Place, from.Bytes = flow.Errno, nil
	}
	a.Region = regionOf(from)
	if !IsShared(a.Region) {
		return
	}
	from.Place = from.Place.FirstPass()
	if p := from.Covered(); !p.Vague() && IsShared(p) && !a.unnamed {
		a.Place = p
	}
	switch a.Op = from.Op; a.Op {
	case flow.Read, flow.Free:
	default:
		a.Op = flow.Modify
	}
	if key := a.Region.Spelling().MixHash(from.Place.Hash()).Mix(uint64(a.Op)); !w.listed[key] {
		w.listed[key], w.Accesses = true, append(w.Accesses, a)
	}
}

func (w *walk) addGap(gap Gap) {
	if !slices.Contains(w.Gaps, gap) {
		w.Gaps = append(w.Gaps, gap)
	}
}
