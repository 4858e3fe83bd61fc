package report

import (
	"slices"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/presentation/cause"
)

// maxObjects is how many objects are proposed for one finding. Past it, a function that accesses them all says more.
const maxObjects = 3

// Settlements returns the ways to settle a reported conflict, the best first. Each is some subjects that would have to be
// any-order: the objects, or one function. They cover every pair of accesses that would be reported in its stead.
func (x *Expression) Settlements(c order.Conflict) (ways [][]Subject) {
	if c.Status != order.Unspecified || x.file.Setup.WantsAllConflicts() {
		return nil
	}
	pairs := slices.DeleteFunc(x.Ranking.HarmfulOrders(), func(v consequence.Verdict) bool {
		return !x.file.Setup.Wants(v) || !x.standsFor(c, v.Conflict)
	})
	pairs = slices.Insert(pairs, 0, x.Ranking.Of(c))
	objects, byObjects := x.settleByObjects(pairs)
	if byObjects {
		ways = append(ways, objects)
	}
	if functions, ok := x.settleByFunctions(pairs); ok {
		ways = append(ways, functions)
	}
	if len(objects) > maxObjects {
		slices.Reverse(ways)
	}
	return ways
}

// standsFor reports whether a reported conflict hides another pair: that one is of its family, or between the same text.
func (x *Expression) standsFor(c, other order.Conflict) bool {
	nodes := []order.NodeID{c.First.Node, c.Second.Node}
	return consequence.AreOneFinding(c, other) || slices.Contains(nodes, other.First.Node) && slices.Contains(nodes, other.Second.Node)
}

func (x *Expression) settleByObjects(pairs []consequence.Verdict) (chosen []Subject, ok bool) {
	for _, v := range pairs {
		objects := x.objectsOf(v)
		if len(objects) == 0 {
			return nil, false
		}
		if !slices.ContainsFunc(objects, func(s Subject) bool { return slices.Contains(chosen, s) }) {
			chosen = append(chosen, objects[0])
		}
	}
	return chosen, true
}

// settleByFunctions takes, again and again, the function that covers most of the pairs that are left. Of equals it takes
// the one nearest to the access, which the most findings share.
func (x *Expression) settleByFunctions(pairs []consequence.Verdict) (chosen []Subject, ok bool) {
	for len(pairs) > 0 {
		var best Subject
		left := pairs
		for _, candidate := range x.functionsOf(pairs[0]) {
			isCandidate := func(f link.Frame) bool { return functionOf(f) == candidate }
			rest := slices.DeleteFunc(slices.Clone(pairs), func(v consequence.Verdict) bool {
				return x.isMadeIn(v.First, isCandidate) || x.isMadeIn(v.Second, isCandidate)
			})
			if len(rest) < len(left) {
				best, left = candidate, rest
			}
			if len(left) == 0 {
				break
			}
		}
		if len(left) == len(pairs) {
			return nil, false
		}
		chosen, pairs = append(chosen, best), left
	}
	return chosen, true
}

// functionsOf returns the functions that make a pair's accesses: the actor's first, and each from the inside out. Those of
// a library come last, since they serve the whole program.
func (x *Expression) functionsOf(v consequence.Verdict) []Subject {
	parties := []order.Party{v.First, v.Second}
	if v.Second.Node == v.Actor {
		slices.Reverse(parties)
	}
	var own, others []Subject
	for _, p := range parties {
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
		frames = slices.Concat(frames, x.frames(v.First), x.frames(v.Second))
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
