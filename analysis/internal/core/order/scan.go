package order

import "slices"

// The bottom-up pass. It runs once for each place, over only the accesses to that place and the nodes where they
// meet. Each subtree carries its accesses sorted into classes, and where two operands meet, one pair for each two
// classes shows whether any pair can conflict.

// A class is three bits.
const (
	classReads   = 1 // so that writes come first
	classGuarded = 2
	classOther   = 4 // it is to the second of two places being compared
	classes      = 8
)

// listNode is an access in a list of those of one class. They are numbered from 1, so that 0 ends a list.
type listNode struct {
	access *access
	class  uint8
	next   int32
}

type list struct {
	head, tail int32
	fence      NodeID // the highest of its accesses' fences: below it, a write in the list is pending
}

// carried is the accesses of a subtree.
type carried struct {
	lists [classes]list
	meet  NodeID // where the subtree meets the one before it
}

type scanner struct {
	*Judgement
	subject subject
	across  uint8 // classOther if two places are compared, else 0
	links   []listNode
	stack   []carried
	worst   candidate
}

// candidate is a pair that conflicts.
type candidate struct {
	pair
	ruling
}

// rank orders the pairs for one object: by status, and then two writes say more than a write and a read.
func (c candidate) rank() int {
	if c.status != WellDefined && c.a.Write && c.b.Write {
		return int(c.status)*2 + 1
	}
	return int(c.status) * 2
}

// worstPair returns the worst conflict among some accesses or, if others is not nil, between them and the others.
// Both are in the order of their nodes.
func (j *Judgement) worstPair(subject subject, some, others []*access) (candidate, bool) {
	s := &j.scanner
	*s = scanner{Judgement: j, subject: subject, links: append(s.links[:0], listNode{}), stack: s.stack[:0]}
	s.enter(some, 0)
	if others != nil {
		s.across = classOther
		s.enter(others, classOther)
		slices.SortStableFunc(s.links[1:], func(x, y listNode) int { return int(x.access.node - y.access.node) })
		j.work += len(s.links)
	}
	for i := int32(1); int(i) < len(s.links); i++ {
		next := carried{meet: NoNode}
		next.lists[s.links[i].class] = list{i, i, j.tree.at[s.links[i].access.node].fence}
		if i > 1 {
			next.meet = j.tree.meet(s.links[i-1].access.node, s.links[i].access.node)
			s.joinUpTo(next.meet)
		}
		s.stack = append(s.stack, next)
	}
	s.joinUpTo(j.Expr.Root())
	return s.worst, s.worst.status != WellDefined
}

func (s *scanner) enter(accesses []*access, side uint8) {
	for _, a := range accesses {
		class := side
		if !a.Write {
			class |= classReads
		}
		if a.guarded {
			class |= classGuarded
		}
		s.links = append(s.links, listNode{access: a, class: class})
	}
}

// joinUpTo joins the subtrees on the stack that meet at or below a node.
func (s *scanner) joinUpTo(n NodeID) {
	for top := len(s.stack) - 1; top > 0 && s.stack[top].meet <= n; top-- {
		left, right := &s.stack[top-1], &s.stack[top]
		for class, as := range left.lists {
			for other := 0; other < classes && as.head != 0; other++ {
				if bs := right.lists[other]; bs.head != 0 && uint8(class^other)&classOther == s.across {
					s.check(as, bs, right.meet)
				}
			}
		}
		for class := range left.lists {
			left.lists[class] = s.concatenate(left.lists[class], right.lists[class])
		}
		s.stack = s.stack[:top]
	}
}

// check looks for a pair from two lists that is worse than any so far.
func (s *scanner) check(as, bs list, meet NodeID) {
	c := candidate{pair: pair{s.links[as.head].access, s.links[bs.head].access, meet, s.subject}}
	if c.ruling = s.presume(c.pair); c.rank() <= s.worst.rank() || s.ordered(c.pair) && as.fence <= meet {
		return
	}
	for a := as.head; a != 0; a = s.links[a].next {
		for b := bs.head; b != 0 && s.spend(); b = s.links[b].next {
			c.a, c.b = s.links[a].access, s.links[b].access
			if _, excused := s.excuse(c.pair); !excused {
				s.worst = c
				return
			}
		}
		if s.work > MaxWork {
			return
		}
	}
}

// concatenate joins two lists. Of two accesses that no later rule can tell apart it keeps one, the one that stays
// pending longer, so lists are long only where conditions differ.
func (s *scanner) concatenate(x, y list) list {
	switch {
	case x.head == 0:
		return y
	case y.head == 0:
		return x
	}
	last, first := &s.links[x.tail], &s.links[y.head]
	joined := list{x.head, y.tail, max(x.fence, y.fence)}
	if !s.alike(last.access, first.access) {
		last.next = y.head
		return joined
	}
	if s.tree.at[first.access.node].fence > s.tree.at[last.access.node].fence {
		last.access = first.access
	}
	if last.next = first.next; y.head == y.tail {
		joined.tail = x.tail
	}
	return joined
}

func (s *scanner) alike(a, b *access) bool {
	return s.tree.at[a.origin].arm == s.tree.at[b.origin].arm && a.cell == b.cell &&
		a.Sticky == b.Sticky && s.isImplied(a) == s.isImplied(b)
}
