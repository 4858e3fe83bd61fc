package explain

import (
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/core/machine"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// replay is an ordering run under both semantics.
type replay struct {
	ordering      order.Ordering
	global, local machine.Run
	assumption    phrase // what must hold at run time, if anything
}

// locksView replays the most telling ordering on Krebbers's lock machine.
func (s *study) locksView(p *page) {
	r := s.tellingReplay()
	if r.assumption != "" {
		p.prose(r.assumption)
	}
	p.paragraph("Locked after each step:")
	rows := [][]string{{"", "step", "unlocking globally", "unlocking locally"}}
	digits := len(strconv.Itoa(len(r.ordering)))
	for i, event := range r.ordering {
		rows = append(rows, []string{
			ordinal(i, digits), s.words(event, nil), s.locked(r.global, i), s.locked(r.local, i),
		})
	}
	p.indented(align(rows)...)
	p.prose("Under Ellison and Rosu's semantics this path is "+s.fate(r.global, r.ordering, "globally"),
		"Under Krebbers's semantics it is "+s.fate(r.local, r.ordering, "locally"))
	if r.local.Violation == nil && len(s.conflicts) > 0 {
		p.prose("No lock is broken, so the verdict rests on another rule. " + s.ruleFor(s.conflicts[0]))
	}
	p.prose("A write locks its place, and the machine is stuck at an access to a locked place. A sequence point or " +
		"a call unlocks: globally every place, locally only those that its own operands locked.")
}

// tellingReplay prefers an ordering that is certainly undefined; then one on which the two semantics differ.
func (s *study) tellingReplay() replay {
	if s.j.Status != order.Undefined {
		for _, c := range s.possible[:min(len(s.possible), maxListed)] {
			if r, ok := s.redirected(c); ok {
				return r
			}
		}
	}
	for _, c := range slices.Concat(s.conflicts, s.possible) {
		if orderings := s.j.Orderings(c); len(orderings) > 0 {
			return s.replay(orderings[0], &c)
		}
	}
	return s.replay(machine.Schedule(s.j), nil)
}

// replay runs an ordering, assuming that the condition of a conflict holds if one is given.
func (s *study) replay(o order.Ordering, c *order.Conflict) replay {
	r, m := replay{ordering: o}, machine.Machine{Judgement: s.j}
	if c != nil && c.Condition != "" {
		r.assumption = phrasef("Suppose that %s.", code(c.Condition))
		involved := func(p order.Party) bool { return p.Node == c.First.Node || p.Node == c.Second.Node }
		m.Aliased = func(a, b order.Party) bool { return involved(a) && involved(b) }
	}
	r.global = m.Replay(o)
	m.Unlocking = machine.Local
	r.local = m.Replay(o)
	return r
}

// redirected looks for Krebbers's path: a write, then a call that changes a pointer, then an access through it.
// The call ends the lock globally, but not locally.
func (s *study) redirected(c order.Conflict) (replay, bool) {
	for _, pair := range [][2]order.Party{{c.First, c.Second}, {c.Second, c.First}} {
		write, access := pair[0], pair[1]
		for call := range order.NodeID(len(s.nodes)) {
			pointer, ok := s.changedPointer(call, access.Node)
			if !ok {
				continue
			}
			r := s.replay(machine.Schedule(s.j, write.Node, call, access.Node), &c)
			if r.local.Violation != nil && r.global.Violation == nil &&
				stepOf(r.ordering, call) < stepOf(r.ordering, pointer.Node) {
				r.assumption = phrasef("Suppose that %s, which writes %s, leaves %s.", code(s.source(call)),
					code(s.designation(pointer)), code(c.Condition))
				return r, true
			}
		}
	}
	return replay{}, false
}

// changedPointer returns a read on which the address of an access depends, and whose place a call writes.
func (s *study) changedPointer(call, access order.NodeID) (order.Party, bool) {
	if s.nodes[call].Op != order.OpCall || s.nodes[access].First == access {
		return order.Party{}, false
	}
	lvalue, effects := s.j.Expr.Operands(access)[0], s.j.Accesses(call)
	for n := s.nodes[lvalue].First; n < lvalue; n++ {
		for _, read := range s.j.Accesses(n) {
			changes := func(p order.Party) bool {
				return p.Write && symbolic.Compare(p.Place, read.Place) == symbolic.Certain
			}
			if s.nodes[n].Op == order.OpRead && slices.ContainsFunc(effects, changes) {
				return read, true
			}
		}
	}
	return order.Party{}, false
}

// locked returns the locked set after a step.
func (s *study) locked(run machine.Run, step int) string {
	switch {
	case step < len(run.Locked):
		return "{" + s.places(run.Locked[step]) + "}"
	case step == len(run.Locked):
		return marker + " stuck: " + s.designation(run.Violation.Lock) + " is locked"
	}
	return ""
}

// places lists the places of some accesses, each once.
func (s *study) places(accesses []order.Party) string {
	var names []string
	for _, p := range accesses {
		if name := clip(s.designation(p), maxCall); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(listed(names, func(name string) string { return name }), ", ")
}

func (s *study) fate(run machine.Run, o order.Ordering, how phrase) phrase {
	v := run.Violation
	if v == nil {
		return "defined " + how + "."
	}
	return phrasef("undefined %s: step %d %ss %s, locked since step %d.", how, len(run.Locked)+1, verb(v.Access),
		code(s.designation(v.Lock)), stepOf(o, v.Lock.Node)+1)
}
