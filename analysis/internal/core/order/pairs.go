package order

// Up to allPairs accesses to one place, Pairs compares each with every other. Past that, it compares each with its
// neighbours and with the first few, so that the work stays linear.
const allPairs, nearPairs = 48, 8

// Pairs yields the pairs of accesses whose order is unspecified, where Conflicts has only one for each object. It
// leaves out signal handlers, and the objects whose accesses are undefined. For speed the conflicts lack their names
// and spans, which Describe adds.
func (j *Judgement) Pairs(yield func(Conflict) bool) {
	if j.Status == WellDefined {
		return
	}
	j.work = 0
	going := true
	try := func(subject subject, a, b *access) {
		if a.node == b.node || subject == sameStorage && !a.Write && !b.Write || !j.spend() ||
			j.taken[a.cell] == Undefined || j.taken[b.cell] == Undefined {
			return
		}
		p := j.pair(a, b, subject)
		if p.meet != p.b.node && j.Expr.inOppositeArms(p.a.node, p.meet) || j.decide(p).status != Unspecified ||
			j.addressInDoubt(a, j.taken) || j.addressInDoubt(b, j.taken) {
			return
		}
		going = going && yield(Conflict{
			Code: j.code(p), Status: Unspecified, First: p.a.bare(), Second: p.b.bare(),
			Meet: p.meet, Distinct: subject == otherVolatile, Earlier: NoNode,
		})
	}
	for subject, groups := range j.groups {
		some, others := groups[0], groups[1]
		for i := 0; going && i < len(some) && j.work <= MaxWork; i++ {
			partners := others
			if others == nil {
				partners = some[:i]
			}
			if len(partners) > allPairs {
				near := min(max(nearPairs, i*len(partners)/len(some)), len(partners)-nearPairs)
				for _, b := range partners[near-nearPairs : near+nearPairs] {
					try(subject, some[i], b)
				}
				partners = partners[:nearPairs]
			}
			for _, b := range partners {
				try(subject, some[i], b)
			}
		}
	}
}

func (a *access) bare() Party {
	return Party{Access: a.Access, Node: a.node, Origin: a.origin, Guarded: a.guarded}
}

// Describe completes a conflict from Pairs.
func (j *Judgement) Describe(c Conflict) Conflict {
	first, second := c.First.access(), c.Second.access()
	c.First, c.Second, c.Object = j.party(first), j.party(second), j.objectName(first, second)
	c.Ordered = j.ordered(j.pair(first, second, sameStorage))
	return c
}
