package report

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/presentation/cause"
)

// maxObjects is how many objects are proposed for one finding. Past it, a function that accesses them all says more.
const maxObjects = 3

// Settlements yields the ways to settle a reported conflict, the best first. Each is some subjects that would have to be
// any-order: the objects, or functions. They cover every pair of accesses that would be reported in its stead.
func (x *Expression) Settlements(c order.Conflict) iter.Seq[[]Subject] {
	return func(yield func([]Subject) bool) {
		if c.Status != order.Unspecified || x.file.Setup.WantsAllConflicts() {
			return
		}
		pairs := slices.DeleteFunc(x.Ranking.HarmfulOrders(), func(v consequence.Verdict) bool {
			return !x.file.Setup.Wants(v) || !x.standsFor(c, v.Conflict)
		})
		pairs = slices.Insert(pairs, 0, x.Ranking.Of(c))
		objects := x.settleByObjects(pairs)
		areFew := objects != nil && len(objects) <= maxObjects
		if areFew && !yield(objects) {
			return
		}
		if functions := x.settleByFunctions(pairs); functions != nil {
			yield(functions)
		} else if objects != nil && !areFew {
			yield(objects)
		}
	}
}

// standsFor reports whether a reported conflict hides another pair: that one is of its family, or between the same text.
func (x *Expression) standsFor(c, other order.Conflict) bool {
	nodes := []order.NodeID{c.First.Node, c.Second.Node}
	return consequence.AreOneFinding(c, other) || slices.Contains(nodes, other.First.Node) && slices.Contains(nodes, other.Second.Node)
}

// settleByObjects returns nil if some pair's object has no name.
func (x *Expression) settleByObjects(pairs []consequence.Verdict) (chosen []Subject) {
	for _, v := range pairs {
		objects := x.objectsOf(v)
		if len(objects) == 0 {
			return nil
		}
		chosen = chooseOne(chosen, objects)
	}
	return chosen
}

// settleByFunctions looks for one function that covers all the pairs: the nearest to the access, which the most findings
// share. Failing that, it takes those that the expression calls itself. It returns nil if some pair has no call.
func (x *Expression) settleByFunctions(pairs []consequence.Verdict) (chosen []Subject) {
	for _, candidate := range x.functionsOf(pairs[0]) {
		isCandidate := func(f link.Frame) bool { return functionOf(f) == candidate }
		isApart := func(v consequence.Verdict) bool {
			return !slices.ContainsFunc(x.frames(v.First), isCandidate) && !slices.ContainsFunc(x.frames(v.Second), isCandidate)
		}
		isLeft := func(v consequence.Verdict) bool {
			return !x.isMadeIn(v.First, isCandidate) && !x.isMadeIn(v.Second, isCandidate)
		}
		if !slices.ContainsFunc(pairs, isApart) && !slices.ContainsFunc(pairs, isLeft) { // the first test is the cheap one
			return []Subject{candidate}
		}
	}
	for _, v := range pairs {
		var called []Subject
		for _, p := range actorFirst(v) {
			if frames := x.frames(p); len(frames) > 0 {
				called = append(called, functionOf(frames[0]))
			}
		}
		if called == nil {
			return nil
		}
		chosen = chooseOne(chosen, called)
	}
	return chosen
}

// chooseOne adds the first of some subjects, unless one of them has been chosen.
func chooseOne(chosen, some []Subject) []Subject {
	if slices.ContainsFunc(some, func(s Subject) bool { return slices.Contains(chosen, s) }) {
		return chosen
	}
	return append(chosen, some[0])
}

func actorFirst(v consequence.Verdict) [2]order.Party {
	if v.Second.Node == v.Actor {
		return [2]order.Party{v.Second, v.First}
	}
	return [2]order.Party{v.First, v.Second}
}

// functionsOf returns the functions that make a pair's accesses, each chain from the inside out. Those of a library come
// last, since they serve the whole program.
func (x *Expression) functionsOf(v consequence.Verdict) []Subject {
	var own, others []Subject
	for _, p := range actorFirst(v) {
		for _, f := range slices.Backward(x.frames(p)) {
			if s := functionOf(f); f.Definition == nil {
				others = append(others, s)
			} else if !slices.Contains(own, s) {
				own = append(own, s)
			}
		}
	}
	return append(own, others...)
}

// Declaration returns where a comment would make one of a conflict's subjects any-order.
func (x *Expression) Declaration(c order.Conflict, s Subject) (cause.Site, bool) {
	var units []*preprocess.Result
	add := func(path string, unit *preprocess.Result) {
		if unit != nil && (s.unit == "" || s.unit == path) && !slices.Contains(units, unit) {
			units = append(units, unit)
		}
	}
	frames := slices.Concat(x.frames(c.First), x.frames(c.Second))
	for _, v := range x.Ranking.HarmfulOrders() {
		frames = append(append(frames, x.frames(v.First)...), x.frames(v.Second)...)
	}
	if s.Kind != cause.Function {
		add(x.file.Setup.Path, x.file.Result)
	}
	for _, f := range frames {
		if f.Definition != nil && (s.Kind != cause.Function || f.Function == s.Name) {
			unit, _ := x.file.Program.Place(f.Path, f.Definition)
			add(f.Path, unit)
		}
	}
	for _, unit := range units {
		if site, ok := cause.Find(unit, s.Subject); ok {
			return site, true
		}
	}
	return cause.Site{}, false
}
