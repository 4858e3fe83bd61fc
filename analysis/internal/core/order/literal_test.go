package order_test

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

// This file is N908 S.3 taken literally, from the terms of the tests' own parser: central and incidental events, L
// and D events, rules, and every permitted ordering. It shares no logic with the package.

type event struct {
	kind     byte
	span     source.Span
	reads    []string // addresses; a whole structure has several
	writes   []string
	address  []string // of an L event
	before   uint64   // the events that a rule puts before this one
	unlisted bool     // it is the sequence point that C11 has between two elements of a list
	write    *event   // for the read of ++ or +=
}

func (e *event) key() string { return key(e.kind, e.span) }

func key(kind byte, span source.Span) string {
	return string([]byte{kind, byte(span.Start), byte(span.End)})
}

// associated is the events of a subexpression, as sets of indices.
type associated struct{ central, incidental uint64 }

func (a associated) all() uint64 { return a.central | a.incidental }

func (a associated) and(b associated) associated {
	return associated{a.central | b.central, a.incidental | b.incidental}
}

// analysis is one of the separate analyses of S.3.1.
type analysis struct {
	model   order.Model
	guards  map[string]bool // the values of c and d, which no expression changes
	choices int             // its digits settle the other conditions, and in C11 the order of each list
	path    string          // the conditions' outcomes
	events  []*event
}

func (a *analysis) choose(n int) int {
	choice := a.choices % n
	a.choices /= n
	return choice
}

func (a *analysis) add(e *event) uint64 {
	a.events = append(a.events, e)
	return 1 << (len(a.events) - 1)
}

// designation removes the central L event of an lvalue, and returns it.
func (a *analysis) designation(of *associated) (*event, uint64) {
	for i, e := range a.events {
		if of.central>>i&1 != 0 && e.kind == 'L' {
			of.central &^= 1 << i
			return e, 1 << i
		}
	}
	panic("not an lvalue")
}

func (a *analysis) lvalue(t *term) associated {
	switch t.op {
	case "name": // S.3.2.1
		address := []string{t.text}
		if t.text == "s" {
			address = []string{"s.q", "s.r"}
		}
		return associated{central: a.add(&event{kind: 'L', address: address})}
	case ".": // S.3.2.6
		return associated{central: a.add(&event{kind: 'L', address: []string{"s." + t.text}})}
	case "literal": // S.3.2.3
		inherited := a.value(t.operands[0])
		l := a.add(&event{kind: 'L', address: []string{fmt.Sprint(t.span)}, before: inherited.central})
		return associated{l, inherited.all()}
	}
	// S.3.2.4: *(@array + index), where the index is written 0 * e or 1 + 0 * e.
	array := a.lvalue(t.operands[0])
	l, bit := a.designation(&array)
	array.central |= a.add(&event{kind: 'D', before: l.before | bit})
	sum := array.and(a.value(t.operands[1]))
	sum.central |= a.add(&event{kind: 'L', address: []string{l.address[0] + t.operands[1].op}, before: sum.central})
	return sum
}

func (a *analysis) value(t *term) associated {
	switch t.op {
	case "name", ".", "[":
		if t.op == "name" && !strings.ContainsAny(t.text[:1], "abcdsvxy") {
			return associated{}
		}
		result := a.lvalue(t) // S.3.2.4
		l, _ := a.designation(&result)
		result.central |= a.add(&event{kind: 'R', span: t.span, reads: l.address, before: l.before})
		return result
	case "post++", "pre--": // S.3.2.7
		result := a.lvalue(t.operands[0])
		l, _ := a.designation(&result)
		write := &event{kind: 'W', span: t.operands[0].span, writes: l.address}
		write.before = a.add(&event{kind: 'R', span: write.span, reads: l.address, before: l.before, write: write})
		result.central |= write.before | a.add(write)
		return result
	case "=", "+=":
		return a.assignment(t)
	case "call":
		return a.call(t)
	case ",", "&&", "||", "?":
		return a.conditional(t)
	case "list":
		if a.model.Name == "c11" {
			return a.elements(t.operands)
		}
	}
	var result associated // S.3.2.8, S.4.1
	for _, operand := range t.operands {
		result = result.and(a.value(operand))
	}
	return result
}

// S.3.2.11.
func (a *analysis) assignment(t *term) associated {
	left, right := a.lvalue(t.operands[0]), a.value(t.operands[1])
	l, last := a.designation(&left)
	inherited := left.all() | right.all()
	write := &event{kind: 'W', span: t.operands[0].span, writes: l.address}
	if t.op != "=" {
		last = a.add(&event{kind: 'R', span: write.span, reads: l.address, before: last, write: write})
		inherited |= last
	}
	write.before = last | right.all()
	return associated{a.add(write), inherited}
}

// S.3.2.5.
func (a *analysis) call(t *term) associated {
	var inherited associated
	for _, argument := range t.operands[1:] {
		inherited = inherited.and(a.value(argument))
	}
	f := &event{kind: 'F', span: t.span, before: inherited.central}
	for object, write := range namedEffects(t.operands[0].text) {
		if write {
			f.writes = append(f.writes, object)
		} else {
			f.reads = append(f.reads, object)
		}
	}
	return associated{a.add(f), inherited.all()}
}

// S.3.1.
func (a *analysis) conditional(t *term) associated {
	left := a.value(t.operands[0])
	truth := t.op == "," || a.truth(t.operands[0])
	a.path += fmt.Sprint(t.at, truth)
	var right associated
	switch {
	case t.op == "?" && !truth:
		right = a.value(t.operands[2])
	case truth != (t.op == "||"):
		right = a.value(t.operands[1])
	}
	return a.comma(left, &event{kind: 'S', span: source.Span{Start: t.at, End: t.at + 1}}, right)
}

func (a *analysis) truth(t *term) bool {
	switch t.op {
	case "name":
		return a.guards[t.text] || t.text == "1"
	case "pre!":
		return !a.truth(t.operands[0])
	case "&&":
		return a.truth(t.operands[0]) && a.truth(t.operands[1])
	case "||":
		return a.truth(t.operands[0]) || a.truth(t.operands[1])
	case ",":
		return a.truth(t.operands[1])
	}
	return a.choose(2) == 1
}

// S.3.2.10.
func (a *analysis) comma(left associated, point *event, right associated) associated {
	point.before = left.all()
	s := a.add(point)
	for i, e := range a.events {
		if right.all()>>i&1 != 0 {
			e.before |= s
		}
	}
	return left.and(right).and(associated{central: s})
}

// C11 6.7.9p23: the elements are evaluated one after the other, in any order.
func (a *analysis) elements(terms []*term) associated {
	var elements []associated
	for _, t := range terms {
		elements = append(elements, a.value(t))
	}
	var result associated
	for first := true; len(elements) > 0; first = false {
		i := a.choose(len(elements))
		if first {
			result = elements[i]
		} else {
			result = a.comma(result, &event{kind: 'S', unlisted: true}, elements[i])
		}
		elements = slices.Delete(elements, i, i+1)
	}
	return result
}

// permitted returns every ordering of the events, other than L and D, that is consistent with the rules.
func (a *analysis) permitted() (orderings [][]*event) {
	var steps uint64
	for k, via := range a.events {
		for _, e := range a.events {
			if e.before>>k&1 != 0 {
				e.before |= via.before
			}
		}
		if via.kind != 'L' && via.kind != 'D' {
			steps |= 1 << k
		}
	}
	var extend func(ordering []*event, left uint64)
	extend = func(ordering []*event, left uint64) {
		if left == 0 {
			orderings = append(orderings, slices.Clone(ordering))
		}
		for i, e := range a.events {
			if left>>i&1 != 0 && e.before&left == 0 {
				extend(append(ordering, e), left&^(1<<i))
			}
		}
	}
	extend(nil, steps)
	return orderings
}

// everyOrdering returns the permitted orderings of each path through an expression's conditionals.
func everyOrdering(t *term, model order.Model) map[string][][]*event {
	paths, seen := map[string][][]*event{}, map[string]bool{}
	for guards := range 4 {
		for choices := range 1 << countChoices(t) {
			a := analysis{model: model, choices: choices}
			a.guards = map[string]bool{"c": guards&1 != 0, "d": guards&2 != 0}
			a.value(t)
			if rules := a.rules(); !seen[rules] {
				seen[rules] = true
				paths[a.path] = append(paths[a.path], a.permitted()...)
			}
		}
	}
	return paths
}

// countChoices bounds the bits that an analysis can use.
func countChoices(t *term) (n int) {
	for _, operand := range t.operands {
		n += countChoices(operand)
	}
	if t.op == "list" || t.text == "__" {
		n += 1 + 2*max(0, len(t.operands)-2)
	}
	return n
}

func (a *analysis) rules() string {
	rules := []byte(a.path)
	for _, e := range a.events {
		rules = binary.AppendUvarint(rules, e.before)
	}
	return string(rules)
}

func share(a, b []string) bool {
	return slices.ContainsFunc(a, func(address string) bool { return slices.Contains(b, address) })
}

func (e *event) touches(addresses []string) bool {
	return share(e.reads, addresses) || share(e.writes, addresses)
}

func (e *event) separates() bool { return e.kind == 'F' || e.kind == 'S' }

// S.3.3: a W followed by an R or a W for the same address, not separated by an F or an S.
func isUndefined(ordering []*event) bool {
	var written []string
	for _, e := range ordering {
		switch {
		case e.separates():
			written = nil
		case e.touches(written):
			return true
		default:
			written = append(written, e.writes...)
		}
	}
	return false
}

// C11 6.5.16.2p3: no call that accesses an object comes between the two halves of a compound assignment to it.
func splitsUpdate(ordering []*event) bool {
	for i, read := range ordering {
		if read.write == nil {
			continue
		}
		between := ordering[i:slices.Index(ordering, read.write)]
		if slices.ContainsFunc(between, func(e *event) bool { return e.kind == 'F' && e.touches(read.reads) }) {
			return true
		}
	}
	return false
}

// literalStatus is S.3.3 for one path.
func literalStatus(orderings [][]*event, model order.Model) (status order.Status) {
	if slices.ContainsFunc(orderings, isUndefined) {
		return order.Undefined
	}
	precedes := map[[2]string]bool{}
	var visible map[string]string
	for _, ordering := range orderings {
		if model.Name == "c11" && splitsUpdate(ordering) {
			continue
		}
		if visible == nil {
			visible = visibleWrites(ordering)
		} else if status == order.WellDefined && !maps.Equal(visible, visibleWrites(ordering)) {
			status = order.Unspecified
		}
		for i, a := range ordering {
			for _, b := range ordering[i+1:] {
				if s := statusEitherWayRound(a, b, model); s != order.WellDefined {
					if precedes[[2]string{a.key(), b.key()}] = true; precedes[[2]string{b.key(), a.key()}] {
						status = max(status, s)
					}
				}
			}
		}
	}
	return status
}

// visibleWrites describes which write is last for each address: at the end, and at each read.
func visibleWrites(ordering []*event) map[string]string {
	last := map[string]string{}
	for _, e := range ordering {
		for _, address := range e.reads {
			last[e.key()+address] = last[address]
		}
		for _, address := range e.writes {
			last[address] = e.key()
		}
	}
	return last
}

// statusEitherWayRound is the status of two events that can come in either order.
func statusEitherWayRound(a, b *event, model order.Model) order.Status {
	both := func(address string) bool { return a.touches([]string{address}) && b.touches([]string{address}) }
	volatiles := []string{"vx", "vy"}
	switch {
	case a.touches(volatiles) && b.touches(volatiles) && model.Name == "n926":
		return order.Undefined
	case a.touches(volatiles) && b.touches(volatiles) && model.Name == "c11", both("vx"), both("vy"):
		return order.Unspecified
	case share(a.reads, b.writes), share(a.writes, b.reads), share(a.writes, b.writes) && model.Name != "n908":
		return order.Unspecified
	}
	return order.WellDefined
}
