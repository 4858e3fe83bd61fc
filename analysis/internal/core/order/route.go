package order

import "seqpoint/analysis/internal/core/symbolic"

// route is one path through an expression's conditionals: whether each node is evaluated on it.
type route []bool

// router chooses routes from the root down, keeping the conditions consistent.
type router struct {
	*Judgement
	assumed symbolic.Assumptions
	route   route
	// eventsBefore counts the events of the nodes before each one.
	eventsBefore []int32
}

func (j *Judgement) newRouter() *router {
	r := &router{Judgement: j, route: make(route, len(j.Expr.Nodes)), eventsBefore: make([]int32, len(j.Expr.Nodes)+1)}
	for n := range NodeID(len(j.Expr.Nodes)) {
		r.eventsBefore[n+1] = r.eventsBefore[n]
		if j.kindOf(n) != 0 {
			r.eventsBefore[n+1]++
		}
	}
	r.route[j.Expr.Root()] = true
	return r
}

// follow decides which of a node's operands are evaluated, given the truth of its condition if it branches.
func (r *router) follow(n NodeID, truth bool) {
	for operand := n - 1; operand >= r.Expr.Nodes[n].First; operand = r.Expr.Nodes[operand].First - 1 {
		r.route[operand] = r.route[n] && (r.tree.at[operand].arm != operand || r.Expr.evaluatedWhen(operand) == truth)
	}
}

// forks reports whether the route has a choice at a node that makes a difference to its events.
func (r *router) forks(n NodeID) bool {
	return r.route[n] && r.Expr.Nodes[n].Op.Branches() && r.eventsBefore[n] > r.eventsBefore[r.Expr.firstOperand(n)+1]
}

// preferred is the truth to try first: the one that evaluates the second operand.
func (r *router) preferred(n NodeID) bool {
	if constant, ok := r.Expr.Nodes[r.Expr.firstOperand(n)].Value.Constant(); ok {
		return constant != 0
	}
	return r.Expr.Nodes[n].Op != OpOr
}

// take assumes the truth of a node's condition, if it can have it.
func (r *router) take(n NodeID, truth bool) bool {
	constant, ok := r.Expr.Nodes[r.Expr.firstOperand(n)].Value.Constant()
	return (!ok || truth == (constant != 0)) && r.assumed.Assume(symbolic.Claim{Condition: r.conditions[n], Truth: truth})
}

// routeThrough returns a route that evaluates the given nodes.
func (j *Judgement) routeThrough(nodes ...NodeID) route {
	r := j.newRouter()
	forced := map[NodeID]bool{}
	for _, n := range nodes {
		j.assumeReached(&r.assumed, n)
		for arm := j.tree.at[n].arm; arm != NoNode; arm = j.tree.at[j.Expr.Nodes[arm].Parent].arm {
			forced[j.Expr.Nodes[arm].Parent] = j.Expr.evaluatedWhen(arm)
		}
	}
	for n := j.Expr.Root(); n >= 0; n-- {
		truth, ok := forced[n]
		if !ok && j.Expr.Nodes[n].Op.Branches() {
			if truth = r.preferred(n); r.forks(n) && !r.take(n, truth) {
				truth = !truth
				r.take(n, truth)
			}
		}
		r.follow(n, truth)
	}
	return r.route
}

// routes yields every route that differs in its events. The route is valid only until the next.
func (j *Judgement) routes(yield func(route) bool) { j.newRouter().explore(j.Expr.Root(), yield) }

func (r *router) explore(n NodeID, yield func(route) bool) bool {
	for ; n >= 0 && !r.forks(n); n-- {
		r.work++
		r.follow(n, r.Expr.Nodes[n].Op.Branches() && r.preferred(n))
	}
	if n < 0 {
		return yield(r.route)
	}
	before := r.assumed.Checkpoint()
	for _, truth := range []bool{r.preferred(n), !r.preferred(n)} {
		if r.take(n, truth) {
			if r.follow(n, truth); !r.spend() || !r.explore(n-1, yield) {
				return false
			}
			r.assumed.Restore(before)
		}
	}
	return true
}
