package order

// WhySafeIfSame is WhySafe for the accesses that only may reach the place which a node writes, as the read of a[0] does
// in a[a[0]] = 1. It returns false if there is none, or if one would be faulty if it did.
func (j *Judgement) WhySafeIfSame(n NodeID) (Path, bool) {
	own := j.accessesOf(n)
	if !j.Expr.Nodes[n].Op.Writes() || len(own) == 0 {
		return Path{}, false
	}
	best, interest := candidate{}, 0
	for i := range j.accesses {
		other := &j.accesses[i]
		if other.node == n || !j.mayOverlap(own[0].Place, other.Place) {
			continue
		}
		if c := j.examine(&own[0], other); c.subject == sameStorage && j.interest(c) > interest {
			best, interest = c, j.interest(c)
		}
	}
	if interest == 0 || best.status != WellDefined {
		return Path{}, false
	}
	return j.path(best), true
}
