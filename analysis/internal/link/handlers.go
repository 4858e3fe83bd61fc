package link

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/summary"
)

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
	for _, installed := range u.installations() {
		s := installed.unit.symbol(installed.handler).defined()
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
