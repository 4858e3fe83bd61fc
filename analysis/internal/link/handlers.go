package link

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/summary"
)

// handlerIndex holds the program's handlers, from when they are first asked for until they may have changed.
type handlerIndex struct {
	valid     bool
	installed []*symbol
}

func (p *Program) forgetHandlers() {
	if p.handlers.valid {
		p.handlers = handlerIndex{}
		p.version++
	}
}

// installedHandlers returns the names of the handlers as the units that install them see them.
func (p *Program) installedHandlers() []*symbol {
	if p.handlers.valid {
		return p.handlers.installed
	}
	wrappers, callbacks := map[flow.Registration]bool{}, map[source.Name]bool{}
	for _, u := range p.units {
		for _, d := range u.registering {
			for _, r := range d.Registrations {
				if r.Handler == 0 {
					wrappers[flow.Registration{PassedTo: d.Function.Name, Argument: r.Argument}] = true
				} else if r.PassedTo != 0 {
					callbacks[r.Handler] = true
				}
			}
		}
	}
	var found []*symbol
	for _, u := range p.units {
		for _, name := range u.settings.Handlers {
			found = append(found, u.symbol(source.Intern(name)))
		}
		for _, d := range u.registering {
			for _, r := range d.Registrations {
				// The start-up code finds a vector by name, so what the program passes around is a plain callback.
				isOwn := r.PassedTo == 0 && (!r.ByName || !callbacks[r.Handler])
				if r.Handler != 0 && (isOwn || wrappers[flow.Registration{PassedTo: r.PassedTo, Argument: r.Argument}]) {
					found = append(found, u.symbol(r.Handler))
				}
			}
		}
	}
	slices.SortFunc(found, compareSymbols)
	p.handlers = handlerIndex{true, slices.Compact(found)}
	return p.handlers.installed
}

func compareSymbols(a, b *symbol) int {
	return cmp.Or(cmp.Compare(a.unit.path, b.unit.path), cmp.Compare(a.name.String(), b.name.String()))
}

// handlerSet is the handlers that may be in one program with a unit.
type handlerSet struct {
	writing map[source.Name][]*symbol // by the static objects that they write
	hash    source.Hash
}

func (u *Unit) handlers() *handlerSet {
	if set := u.cached().handlers; set != nil {
		return set
	}
	set, seen := &handlerSet{writing: map[source.Name][]*symbol{}}, map[*symbol]bool{}
	for _, installed := range u.program.installedHandlers() {
		s := installed.unit.symbol(installed.name).defined()
		if s == nil || seen[s] || !u.mayLinkWith(installed.unit) || !u.mayLinkWith(s.unit) {
			continue
		}
		seen[s] = true
		s.summarize()
		set.hash = set.hash.MixHash(s.unit.id).MixName(s.name).MixHash(s.summary.Hash)
		for _, e := range s.summary.Effects {
			if object, _ := e.Place.Root(); e.Writes() && object.IsStatic() {
				if writers := set.writing[object.Name]; len(writers) < maxHandlers && !slices.Contains(writers, s) {
					set.writing[object.Name] = append(writers, s)
				}
			}
		}
	}
	u.cached().handlers = set
	return set
}

// maxHandlers bounds the handlers that are kept for one object. One is enough for a finding.
const maxHandlers = 16

// Handler is a signal handler with its summary.
type Handler struct {
	Name source.Name
	summary.Callee
}

// Handlers returns the signal handlers that write a static object with one of some names, except for those that reach
// it through a given definition. It also reports whether any handler writes any object.
func (q *Query) Handlers(objects []source.Name, outside *flow.Definition) (found []Handler, exist bool) {
	defer q.unit.program.lock()()
	q.ask(func(u *Unit) source.Hash { return u.handlers().hash })
	writing := q.unit.handlers().writing
	var seen []*symbol
	for _, name := range objects {
		for _, s := range writing[name] {
			if slices.Contains(seen, s) {
				continue
			}
			seen = append(seen, s)
			if !slices.ContainsFunc(s.summary.Effects, func(e summary.Effect) bool { return e.Origin.Passes(outside) }) {
				found = append(found, Handler{s.name, summary.Callee{Summary: s.summary, Shift: s.unit.shiftTo(q.unit)}})
			}
		}
	}
	return found, len(writing) > 0
}
