package link

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/source"
)

func compareSymbols(a, b *symbol) int {
	return cmp.Or(cmp.Compare(a.unit.path, b.unit.path), cmp.Compare(a.name.String(), b.name.String()))
}

// handlerSet is the handlers that may be in one program with a unit.
type handlerSet struct {
	writing map[source.Name][]Handler // by the static objects that they write
	hash    source.Hash
	// The set holds while the unit has this version. Unless it is exact, some summaries were only estimated.
	version uint64
	exact   bool
}

// Handler is a signal handler with its summary.
type Handler struct {
	Name source.Name
	summary.Callee
}

func (q *Query) handlers() *handlerSet {
	u := q.unit
	if set := u.cached().handlers; set != nil && set.version == u.version() && (set.exact || q.mode >= AtHand) {
		q.deferred = q.deferred || q.mode == Nearby && !set.exact
		return set
	}
	watcher := Query{unit: u, mode: min(q.mode, Watched)} // an estimate must not outlast an edit either
	set, seen := &handlerSet{writing: map[source.Name][]Handler{}}, map[*symbol]bool{}
	for _, installed := range u.installations(&watcher) {
		name := installed.unit.symbol(installed.handler)
		watcher.watch(name)
		s := name.defined()
		if s == nil || seen[s] || !u.mayLinkWith(installed.unit) || !u.mayLinkWith(s.unit) {
			continue
		}
		seen[s] = true
		watcher.watch(s)
		h := Handler{s.name, summary.Callee{Summary: q.summaryOf(s), Shift: s.unit.shiftTo(u)}}
		set.hash = set.hash.MixHash(s.unit.id).MixName(s.name).MixHash(h.Hash)
		for _, e := range h.Effects {
			if object, _ := e.Place.Root(); e.Writes() && object.IsStatic() && u.mayLinkWithAll(e.Origin) {
				set.hash = set.hash.MixName(object.Name)
				if writers := set.writing[object.Name]; len(writers) < maxHandlers && !slices.ContainsFunc(writers, h.is) {
					set.writing[object.Name] = append(writers, h)
				}
			}
		}
	}
	if set.version, set.exact = u.version(), len(q.missing) == 0; set.exact || q.mode >= AtHand {
		u.cached().handlers = set
	}
	return set
}

// mayLinkWithAll reports whether every function on a chain of calls can be in one program with the unit. The handler of
// a neighbouring program may reach that program's own version of a function.
func (u *Unit) mayLinkWithAll(chain *summary.Origin) bool {
	for ; chain != nil; chain = chain.Next {
		if s, ok := chain.Function.(*symbol); ok && !u.mayLinkWith(s.unit) {
			return false
		}
	}
	return true
}

func (h Handler) is(other Handler) bool { return h.Summary == other.Summary }

// maxHandlers bounds the handlers that are kept for one object. One is enough for a finding.
const maxHandlers = 16

// Handlers returns the signal handlers that write a static object with one of some names, except for those that reach
// it through a given definition. It also reports whether any handler writes any object.
func (q *Query) Handlers(objects []source.Name, outside *flow.Definition) (found []Handler, exist bool) {
	defer q.unit.program.lock()()
	q.ask(func(q *Query) source.Hash { return q.handlers().hash })
	writing := q.handlers().writing
	isOutside := func(e summary.Effect) bool { return e.Origin.Passes(outside) }
	for _, name := range objects {
		for _, h := range writing[name] {
			if !slices.ContainsFunc(found, h.is) && !slices.ContainsFunc(h.Effects, isOutside) {
				found = append(found, h)
			}
		}
	}
	return found, len(writing) > 0
}
