package link

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/source"
)

// A run executes the bodies themselves, so it rests on more than their summaries or their flow: any new definition of a
// name that it has followed puts it out of date.

// Code is what a name stands for in a run.
type Code struct {
	// Definition is nil if none is in sight. Unit has it.
	Definition *flow.Definition
	Unit       *Unit
	// Abnormal says that a function does not return, or is an error report.
	Abnormal bool
	// HasEffects says that a function is declared to change something other than errno.
	HasEffects bool
}

func (c Code) equals(other Code) bool {
	if isSameBody(c.Definition, other.Definition) {
		c.Definition = other.Definition
	}
	return c == other
}

// isSameBody reports whether two definitions come from one analysis of a function. An inactive one is copied for each update.
func isSameBody(a, b *flow.Definition) bool {
	return a != nil && b != nil && a.Function != nil && a.Function == b.Function
}

// Path returns that of the unit's file.
func (u *Unit) Path() string { return u.path }

// Unit returns the one that the query asks.
func (q *Query) Unit() *Unit { return q.unit }

// Context returns the one that ends the query.
func (q *Query) Context() context.Context { return q.ctx }

// Mode returns how the query answers.
func (q *Query) Mode() Mode { return q.mode }

// Postpone makes the answers of a Watched query out of date at once.
func (q *Query) Postpone() {
	defer q.unit.program.lock()()
	q.unit.file.changedCallees++
	q.uses = append(q.uses, neverHolds)
}

// Lacks says that some code of a unit could not be loaded, since its file has changed. The answers of a Watched query are out of
// date once that unit is updated, even if it then has the same definitions.
func (q *Query) Lacks(u *Unit) {
	if q.mode != Watched {
		return
	}
	defer q.unit.program.lock()()
	if !slices.Contains(u.file.lackedBy, q.unit.file) {
		u.file.lackedBy = append(u.file.lackedBy, q.unit.file)
	}
	q.uses = append(q.uses, neverHolds)
}

var neverHolds = use{answer: 1, question: func(*Query) source.Hash { return 0 }}

// Adopt makes the query's answers rest on those of another.
func (q *Query) Adopt(uses Uses) { q.uses = append(q.uses, uses...) }

// FunctionCode returns the function that a name stands for in a unit.
func (q *Query) FunctionCode(from *Unit, name source.Name) Code {
	return q.code(name, func(q *Query) Code {
		s := from.symbol(name)
		q.watch(s)
		if defined := s.defined(); defined != nil {
			return Code{Definition: defined.definition, Unit: defined.unit, Abnormal: isAbnormal(q.summaryOf(defined))}
		}
		if s.declaration == nil {
			return Code{}
		}
		changes := func(e summary.Effect) bool { return e.Changes() && !flow.IsErrno(e.Place) }
		declared := s.declaration.Summary
		return Code{Abnormal: isAbnormal(declared), HasEffects: s.declaration.Partial || slices.ContainsFunc(declared.Effects, changes)}
	})
}

func isAbnormal(s *summary.Summary) bool { return s.Noreturn || s.Reports }

// ObjectCode returns the definition that gives an object at file scope its initializer. Only its Unit is set if the object is
// defined without one.
func (q *Query) ObjectCode(from *Unit, name source.Name, internal bool) Code {
	return q.code(name, func(*Query) Code {
		home := from.file
		if !internal && home.exports[name] == 0 {
			home.program.asked[name] = struct{}{} // so that linking anew moves the version
			if home = home.exporter(name); home == nil {
				return Code{}
			}
		}
		for _, d := range home.definitions[name] {
			if slices.ContainsFunc(d.Objects, func(o flow.StaticObject) bool { return o.Name == name && o.Owner == 0 && o.Initialized }) {
				return Code{Definition: d, Unit: home}
			}
		}
		return Code{Unit: home}
	})
}

func (q *Query) code(name source.Name, find func(*Query) Code) (found Code) {
	p := q.unit.program
	defer p.lock()()
	q.answer(func(q *Query) source.Hash {
		found = find(q)
		return 0
	})
	if q.mode != Watched {
		return found
	}
	if !slices.Contains(p.runBy[name], q.unit.file) {
		p.runBy[name] = append(p.runBy[name], q.unit.file)
	}
	q.uses = append(q.uses, use{answer: source.Hash(0).MixBool(true), question: func(q *Query) source.Hash {
		return source.Hash(0).MixBool(find(q).equals(found))
	}})
	return found
}

// tellRuns moves the versions of the files whose runs have followed a name that a definition makes.
func (p *Program) tellRuns(d *flow.Definition) {
	for name := range d.Names() {
		for _, user := range p.runBy[name] {
			user.changedCallees++
		}
	}
}

// tellRunsOfInactive is tellRuns for the inactive functions that are in one table and not in another.
func (p *Program) tellRunsOfInactive(in, notIn map[source.Name][]Conditional) {
	for name, all := range in {
		for _, c := range all {
			isKept := slices.ContainsFunc(notIn[name], func(other Conditional) bool { return isSameBody(c.Definition, other.Definition) })
			if c.Condition.Inactive() && !isKept {
				p.tellRuns(c.Definition)
			}
		}
	}
}

// tellLacking moves the versions of the files whose runs have lacked some code of the unit.
func (u *Unit) tellLacking() {
	for _, user := range u.lackedBy {
		user.changedCallees++
	}
	u.lackedBy = nil
}

// forgetRuns keeps the program from holding on to a unit that has been removed.
func (u *Unit) forgetRuns() {
	for name, users := range u.program.runBy {
		if slices.Contains(users, u) {
			enter(u.program.runBy, name, u, -1)
		}
	}
}

// Target is a function, by its name in a unit.
type Target struct {
	Unit *Unit
	Name source.Name
}

// TargetsIn is Targets for a slot that is named in the terms of another unit.
func (q *Query) TargetsIn(from *Unit, slot flow.Slot) (all []Target) {
	defer q.unit.program.lock()()
	q.ask(func(*Query) source.Hash { return from.targets(slot).hash() })
	for _, f := range from.targets(slot).Functions {
		if owner := from.owner(f.Function().Scope); owner != nil {
			all = append(all, Target{owner, f.Function().Name})
		}
	}
	return all
}
