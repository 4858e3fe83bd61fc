package effects

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// registration is a step towards a function being a signal handler (N908 S.4.2). It is one of three things:
// the function is one; it is passed to another function, which may install it; or the function around the
// registration installs what it is passed.
type registration struct {
	handler  source.Name // zero in the third case
	passedTo source.Name // only in the second
	argument int         // in the second and third
}

var (
	installers    = names("signal", "sigset", "bsd_signal", "sysv_signal", "__sysv_signal", "ssignal")
	handlerFields = names("sa_handler", "sa_sigaction", "__sa_handler", "__sa_sigaction")
)

func names(texts ...string) (all []source.Name) {
	for _, text := range texts {
		all = append(all, source.Intern(text))
	}
	return all
}

func isSignalAction(t *types.Type) bool { return t.Name == signalAction }

var signalAction = source.Intern("sigaction")

func (d *Definition) noteCall(callee source.Name, arguments []*symbolic.Value) {
	if len(arguments) == 2 && slices.Contains(installers, callee) {
		d.install(arguments[1])
		return
	}
	for i, argument := range arguments {
		if f := functionOf(argument); f != nil {
			d.registrations = append(d.registrations, registration{f.Name, callee, i})
		}
	}
}

func (d *Definition) noteStore(p *symbolic.Place, value *symbolic.Value) {
	if p.Kind == symbolic.PlaceMember && slices.Contains(handlerFields, p.Name) {
		d.install(value)
	}
}

func (d *Definition) install(handler *symbolic.Value) {
	switch f := functionOf(handler); {
	case f != nil:
		d.registrations = append(d.registrations, registration{handler: f.Name})
	case isArgument(handler) && handler.Place.Kind == symbolic.PlaceObject:
		at := slices.Index(d.function.parameters, handler.Place.Object.Name)
		d.registrations = append(d.registrations, registration{argument: at})
	case isOperation(handler, question), isOperation(handler, colon):
		d.install(handler.Left)
		d.install(handler.Right)
	}
}

func (d *Definition) registrationHash() (h source.Hash) {
	for _, r := range d.registrations {
		h = h.MixName(r.handler).MixName(r.passedTo).Mix(uint64(r.argument))
		if r.handler == 0 {
			h = h.MixName(d.function.name)
		}
	}
	return h
}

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
	wrappers := map[registration]bool{}
	for _, u := range p.units {
		for _, d := range u.registering {
			for _, r := range d.registrations {
				if r.handler == 0 {
					wrappers[registration{passedTo: d.function.name, argument: r.argument}] = true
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
			for _, r := range d.registrations {
				if r.handler != 0 && (r.passedTo == 0 || wrappers[registration{0, r.passedTo, r.argument}]) {
					found = append(found, u.symbol(r.handler))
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
		set.hash = set.hash.MixHash(s.unit.id).MixName(s.name).MixHash(s.summary.hash)
		for _, e := range s.summary.effects {
			if object, _ := e.place.Root(); e.writes() && isStatic(object) {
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

// Handlers returns the signal handlers that write an object which the expression names, except for those that it is a
// part of.
func (o *Oracle) Handlers() (handlers []order.Handler) {
	defer o.unit.program.lock()()
	o.ask(func(u *Unit) source.Hash { return u.handlers().hash })
	writing := o.unit.handlers().writing
	if len(writing) == 0 {
		return nil
	}
	o.local = true
	seen := map[*symbol]bool{}
	isHere := func(e effect) bool { return e.origin.passes(o.definition) }
	for n := range o.expr.Nodes {
		if node := &o.expr.Nodes[n]; node.Op == order.OpObject {
			for _, s := range writing[node.Place.Object.Name] {
				if !seen[s] && !slices.ContainsFunc(s.summary.effects, isHere) {
					handlers = append(handlers, o.handler(s))
				}
				seen[s] = true
			}
		}
	}
	return handlers
}

func (o *Oracle) handler(s *symbol) order.Handler {
	handler, t := order.Handler{Name: s.name.String()}, passing(nil, nil, nil, s.unit.shiftTo(o.unit))
	for _, e := range s.summary.effects {
		if e.access = e.translated(t); e.writes() && outlivesCall(e.place) {
			trace := &trace{origins: []*origin{e.origin}, write: true}
			handler.Accesses = append(handler.Accesses, order.Access{Place: e.covered(), Write: true, Trace: trace})
		}
	}
	return handler
}
