package example

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/run/trial"
)

// Bounds on the work for one scope.
const (
	maxNodes      = 400 // of the expression
	maxCandidates = 6   // states in which the orderings differ
	maxRefined    = 3   // those of them that are made into examples
	maxSteps      = 2_000_000
	maxMemory     = 1 << 20
	// A state with so few inputs needs no rival.
	fewInputs = 8
)

// maker makes the example for one scope.
type maker struct {
	*Question
	*scope
	start int32 // of the expression in its item
	*objects

	// These hold until the machine is reset.
	atStart bool
	before  *trace // of the code before the expression
}

// attempt is the runs of some schedules from one state.
type attempt struct {
	from      *interp.State
	schedules []schedule
	watched   []watch
	runs      []*run
	holders   map[interp.ObjectID]holder
	needed    []input   // set by example
	outcomes  []Outcome // nil if all agree
}

// candidate is a state in which two schedules differ.
type candidate struct {
	trial.Start
	schedules []schedule
	cost      int
}

// Make returns an example, or nil. The item must have its layouts. The expression starts at one of its tokens.
func Make(program interp.Program, item *ir.Item, unit interp.Unit, start int32, q *Question) *Example {
	if item.Function == nil || len(q.Expr.Nodes) > maxNodes || q.Leading == 0 {
		return nil
	}
	for _, s := range scopesOf(item.Function, q, start) {
		finder := trial.NewFinder(program, item, unit, s.statement, s.path)
		k := &maker{Question: q, scope: s, start: start, objects: &objects{host: item.Function.Name, machine: finder.Machine}}
		if e := k.best(k.candidates(finder)); e != nil {
			return e
		}
	}
	return nil
}

func (k *maker) reset(from trial.Start) {
	k.atStart, k.records, k.readBy = from.AtStart, map[interp.ObjectID][]record{}, map[interp.ObjectID]string{}
	k.isGiven = map[place]bool{}
}

func (k *maker) candidates(finder *trial.Finder) (found []candidate) {
	visit := func(from trial.Start, state *interp.State) (bool, *interp.Stop) {
		if from.ChangesTables() {
			return false, nil
		}
		k.reset(from)
		a, stop := k.differing(state)
		if a == nil || len(a.inputs()) > maxCells {
			return false, stop
		}
		found = append(found, candidate{from, a.schedules, k.cost(a)})
		return !k.Dangles || a.usesFreed(), nil
	}
	finder.Search(maxCandidates, k.Dangles, visit, func() bool { return len(found) > 0 && found[0].cost < fewInputs*inputCost })
	slices.SortStableFunc(found, func(a, b candidate) int { return a.cost - b.cost })
	return found
}

// rivals returns the schedules to set against the first ordering, the most telling first.
func (k *maker) rivals() (all []schedule) {
	c := k.Conflict
	if c.Status != order.Undefined {
		return []schedule{{k.Leading - 1, order.NoNode}}
	}
	for i := range k.Orderings[1:] {
		all = append(all, schedule{1 + i, order.NoNode})
	}
	slices.SortStableFunc(all, func(a, b schedule) int { return k.switches(a) - k.switches(b) })
	if c.Ordered {
		return slices.Insert(all, 0, schedule{0, c.First.Node})
	}
	return append(all, schedule{0, c.First.Node})
}

// switches returns how often an ordering goes from one operand of the conflict to another.
func (k *maker) switches(s schedule) (count int) {
	operands, last := k.Expr.Operands(k.Conflict.Meet), -1
	for _, event := range k.Orderings[s.ordering] {
		if at := slices.IndexFunc(operands, func(n order.NodeID) bool { return k.Expr.Contains(n, event.Node) }); at >= 0 && at != last {
			count, last = count+1, at
		}
	}
	return count
}

// differing returns the first attempt in which a rival differs from the first ordering, or nil.
func (k *maker) differing(from *interp.State) (*attempt, *interp.Stop) {
	var first *interp.Stop
	for i, rival := range k.rivals() {
		a, stop := k.attempt(from, []schedule{{0, order.NoNode}, rival}, nil)
		if stop == nil && a.outcomes != nil {
			return a, nil
		}
		if k.discard(a); i == 0 {
			first = stop
		}
		if stop != nil && len(a.runs) == 1 {
			break
		}
	}
	return nil, first
}

var everyOrderFails = interp.Stop{Reason: interp.Fault, Detail: "a fault in every order"}

func (k *maker) attempt(from *interp.State, schedules []schedule, watched []watch) (*attempt, *interp.Stop) {
	a := &attempt{from: from, schedules: schedules, watched: watched, holders: map[interp.ObjectID]holder{}}
	for _, s := range schedules {
		r, stop := k.run(from, s, watched, a.holders)
		if a.runs = append(a.runs, r); stop != nil {
			return a, stop
		}
	}
	if !slices.ContainsFunc(a.runs, func(r *run) bool { return r.fault == nil }) {
		return a, new(everyOrderFails)
	}
	for id, h := range a.holders {
		h.isStale = slices.ContainsFunc(a.runs, func(r *run) bool {
			_, isChanged := r.changed[h.place]
			return isChanged
		})
		a.holders[id] = h
	}
	a.outcomes = k.outcomes(a.runs)
	return a, nil
}

func (k *maker) discard(a *attempt) {
	for _, r := range a.runs {
		k.machine.Discard(r.layer)
	}
}

// inputs returns those of all the runs, in the order in which the last has read them. That one is the likeliest to follow the
// source.
func (a *attempt) inputs() (all []cell) {
	for _, r := range slices.Backward(a.runs) {
		for _, c := range r.inputs {
			all = addCell(all, c)
		}
	}
	return all
}

// touched returns the inputs, and the cells that the expression itself stores in.
func (a *attempt) touched() []cell {
	cells := a.inputs()
	for _, r := range a.runs {
		for _, s := range r.stores {
			if !r.isNew(s.object) {
				cells = append(cells, s.cell)
			}
		}
	}
	return cells
}

func (a *attempt) usesFreed() bool {
	return slices.ContainsFunc(a.runs, func(r *run) bool { return r.fault != nil && r.fault.Kind != FollowsNull })
}

func (a *attempt) hasWritten(id interp.ObjectID) bool {
	return slices.ContainsFunc(a.runs, func(r *run) bool {
		return slices.ContainsFunc(r.writes, func(c cell) bool { return c.object == id })
	})
}

const inputCost = 20

// cost is low for a state that is easy to follow: few inputs, and indexes that are small but not negative.
func (k *maker) cost(a *attempt) (cost int) {
	cost = inputCost * len(a.inputs())
	for _, c := range a.touched() {
		if c.offset < 0 {
			cost += 2 * inputCost
		} else {
			cost += int(min(c.offset/max(c.t.Size, 1), inputCost/2))
		}
	}
	if k.Conflict.Ordered && a.schedules[1].late == order.NoNode { // it does not show what the message says
		cost += fewInputs * inputCost
	}
	if a.usesFreed() != k.Dangles {
		cost += maxCells * inputCost
	}
	return cost
}

// best returns the shortest example that the first candidates make, or nil.
func (k *maker) best(candidates []candidate) (best *Example) {
	k.machine.Memory = maxMemory
	for i, c := range candidates {
		if best != nil && (i >= maxRefined || len(best.Given) <= fewGiven) || k.machine.Steps() > maxSteps {
			break
		}
		if e := k.refine(c); e != nil && (best == nil || e.length() < best.length()) {
			best = e
		}
	}
	return best
}

func (k *maker) refine(c candidate) *Example {
	k.reset(c.Start)
	k.before = k.newTrace(nil, nil)
	k.machine.Observer = k.before
	from, stop := c.Begin()
	if k.machine.Observer = nil; stop != nil {
		return nil
	}
	a, _ := k.differing(from)
	if a == nil {
		return nil
	}
	e, a := k.example(k.simplify(k.alarming(a)))
	if e != nil && k.WantsTable {
		e.Table = k.table(a)
	}
	return e
}

// alarming puts first an ordering of an unspecified conflict that writes one object twice, if there is one:
//
//	(x = 1) + (*p = 2) + f() // f sets p = &x once x is 1
func (k *maker) alarming(a *attempt) *attempt {
	first := a.runs[0]
	if k.Conflict.Status == order.Undefined || first.fault != nil || len(first.stores) < 2 || first.clashes() {
		return a
	}
	for i := k.Leading; i < len(k.Orderings); i++ {
		other, stop := k.attempt(a.from, []schedule{{i, order.NoNode}, a.schedules[1]}, nil)
		if stop == nil && other.outcomes != nil && other.runs[0].clashes() {
			return other
		}
		k.discard(other)
	}
	return a
}

// maxWatched bounds the objects that a step shows.
const maxWatched = 4

// table runs all the orderings from the state of an example.
func (k *maker) table(a *attempt) *Example {
	for _, in := range a.needed {
		k.isGiven[in.place] = true
	}
	schedules := slices.Clone(a.schedules)
	for i, o := range k.Orderings {
		if !k.decides(o) {
			schedules = a.schedules
			break
		}
		schedules = append(schedules, schedule{i, order.NoNode})
	}
	watched := []watch{}
	for _, r := range slices.Backward(a.runs) {
		for _, w := range r.writes {
			isOwn := slices.ContainsFunc(r.stores, func(s store) bool { return s.isSame(w) })
			if k.machine.Describe(w.object).Role == interp.FilePosition {
				continue
			}
			isNew := !slices.ContainsFunc(watched, func(known watch) bool { return known.isSame(w) })
			if name := r.name(w).String(); (isOwn || k.isGiven[w.place]) && isNew && name != "" && len(watched) < maxWatched {
				watched = append(watched, watch{w, name})
			}
		}
	}
	for _, tried := range [][]schedule{schedules, a.schedules} {
		if all, stop := k.attempt(a.from, tried, watched); stop == nil && all.outcomes != nil {
			if e, _ := k.example(all); e != nil {
				return e
			}
		}
	}
	return nil
}
