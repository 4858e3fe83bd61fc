package order

import "seqpoint/analysis/internal/core/symbolic"

// overwritten reports whether two writes, of which one is in a call, are always followed by a third before anything
// reads the place. N908 S.3.3 asks only which write is last:
//
//	x = set_x(1) + set_x(2)
func (j *Judgement) overwritten(p pair) bool {
	if !p.a.Write || !p.b.Write || !p.a.guarded && !p.b.guarded || p.a.Place.IsFloatEnvironment() {
		return false
	}
	next := j.ownFate(p, p.meet)
	for n := p.meet; next == untouched && n != j.Expr.Root() && j.spend(); n = j.Expr.Nodes[n].Parent {
		parent := j.Expr.Nodes[n].Parent
		if j.Expr.Nodes[parent].Op.Sequences() && j.Expr.isFirstOperand(n) {
			next = j.fateAfterPoint(p, parent)
		} else {
			next = j.ownFate(p, parent)
		}
	}
	return next == replaced
}

// fate is what becomes of a stored value in a part of the expression, on the worst path through it.
type fate uint8

const (
	observed fate = iota
	untouched
	replaced
)

// ownFate is the fate of the value that a pair leaves, at the event of one node.
func (j *Judgement) ownFate(p pair, n NodeID) fate {
	result := untouched
	for _, a := range j.accessesOf(n) {
		switch {
		case !a.Write && symbolic.Compare(a.Place, p.a.Place) == symbolic.Certain:
			return observed
		case a.Write && (a.Place.Covers(p.a.Place) || a.Place.Covers(p.b.Place)):
			result = replaced
		}
	}
	return result
}

// fateIn is its fate in a whole subtree.
func (j *Judgement) fateIn(p pair, n NodeID) fate {
	switch {
	case !j.spend():
		return observed
	case !j.together(p.meet, n):
		return replaced // no path leads here, so nothing is lost on one
	case j.Expr.Nodes[n].Op.Sequences():
		if first := j.fateIn(p, j.Expr.firstOperand(n)); first != untouched {
			return first
		}
		return j.fateAfterPoint(p, n)
	}
	result := untouched
	for _, operand := range j.Expr.Operands(n) {
		switch j.fateIn(p, operand) {
		case observed:
			return observed
		case replaced:
			result = replaced
		}
	}
	if result != untouched {
		return result
	}
	return j.ownFate(p, n)
}

// fateAfterPoint is its fate in what an operator evaluates after its sequence point.
func (j *Judgement) fateAfterPoint(p pair, n NodeID) fate {
	last := j.fateIn(p, n-1)
	switch j.Expr.Nodes[n].Op {
	case OpComma:
		return last
	case OpConditional:
		return min(last, j.fateIn(p, j.Expr.Nodes[n-1].First-1))
	}
	return min(last, untouched)
}
