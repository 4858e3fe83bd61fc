package link

import (
	"cmp"
	"maps"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/source"
)

// installation says that some code makes a function a signal handler.
type installation struct {
	unit    *Unit // or view, in whose terms the handler is named
	handler source.Name
	by      *flow.Definition // nil if the settings name the handler
}

func compareInstallations(a, b installation) int {
	return cmp.Or(cmp.Compare(a.unit.path, b.unit.path), cmp.Compare(a.handler.String(), b.handler.String()),
		cmp.Compare(a.unit.condition.Hash(), b.unit.condition.Hash()))
}

// handlerIndex holds what the active code installs, from when it is first asked for until it may have changed.
type handlerIndex struct {
	valid     bool
	installed []installation
	wrappers  map[flow.Registration]bool // the functions that install an argument
	callbacks map[source.Name]bool       // the functions that are passed to others
}

func (p *Program) forgetHandlers() {
	if p.handlers.valid {
		p.handlers = handlerIndex{}
		p.version++
	}
}

// note enters a definition's wrappers and callbacks.
func (x *handlerIndex) note(d *flow.Definition) {
	for _, r := range d.Registrations {
		if r.Handler == 0 {
			x.wrappers[flow.Registration{PassedTo: d.Function.Name, Argument: r.Argument}] = true
		} else if r.PassedTo != 0 {
			x.callbacks[r.Handler] = true
		}
	}
}

// appendInstalled appends the handlers that a definition installs.
func (x *handlerIndex) appendInstalled(found []installation, u *Unit, d *flow.Definition) []installation {
	for _, r := range d.Registrations {
		// The start-up code finds a vector by name, so what the program passes around is a plain callback.
		isOwn := r.PassedTo == 0 && (!r.ByName || !x.callbacks[r.Handler])
		if r.Handler != 0 && (isOwn || x.wrappers[flow.Registration{PassedTo: r.PassedTo, Argument: r.Argument}]) {
			found = append(found, installation{u, r.Handler, d})
		}
	}
	return found
}

func (p *Program) activeHandlers() *handlerIndex {
	x := &p.handlers
	if x.valid {
		return x
	}
	*x = handlerIndex{valid: true, wrappers: map[flow.Registration]bool{}, callbacks: map[source.Name]bool{}}
	for _, u := range p.units {
		for _, d := range u.registering {
			x.note(d)
		}
	}
	for _, u := range p.units {
		for _, name := range u.settings.Handlers {
			x.installed = append(x.installed, installation{unit: u, handler: source.Intern(name)})
		}
		for _, d := range u.registering {
			x.installed = x.appendInstalled(x.installed, u, d)
		}
	}
	slices.SortFunc(x.installed, compareInstallations)
	return x
}

// installations returns the handlers that may be installed when the unit's code runs. For a view, each function of its
// file installs what the version that the view would call does:
//
//	#ifdef POLLING
//	void start(void) {}
//	void take(void) { pending--; }              // no handler
//	#else
//	void start(void) { signal(SIGIO, on_io); }
//	#endif
func (u *Unit) installations(watcher *Query) []installation {
	active := u.program.activeHandlers()
	installed := u.nearbyInstallations(active.installed)
	if u.condition == nil {
		return installed
	}
	var found []installation
	installers := map[source.Name]bool{}
	for _, in := range installed {
		switch isFunction := in.by != nil && in.by.Function != nil; {
		case in.unit == u.file && isFunction:
			installers[in.by.Function.Name] = true
		case in.unit == u.file:
			found = append(found, installation{u, in.handler, in.by})
		case !isFunction || !u.condition.Excludes(in.unit.activeCondition(in.by.Function.Name)):
			found = append(found, in)
		}
	}
	x := u.withInactive(active)
	for name, versions := range u.defined {
		for _, c := range versions {
			installers[name] = installers[name] || len(x.appendInstalled(nil, u, c.Definition)) > 0
		}
	}
	for name, installs := range installers {
		if !installs {
			continue
		}
		watcher.watch(u.symbol(name))
		if s := u.symbol(name).defined(); s != nil && s.unit.file == u.file {
			found = x.appendInstalled(found, u, s.definition)
		}
	}
	slices.SortFunc(found, compareInstallations)
	return found
}

// withInactive adds to an index the wrappers and callbacks of the file's functions that can be compiled with a view.
func (u *Unit) withInactive(active *handlerIndex) *handlerIndex {
	x := active
	for _, versions := range u.defined {
		for _, c := range versions {
			if len(c.Registrations) == 0 || !c.Condition.Inactive() || u.condition.Excludes(c.Condition) {
				continue
			}
			if x == active {
				x = &handlerIndex{wrappers: maps.Clone(x.wrappers), callbacks: maps.Clone(x.callbacks)}
			}
			x.note(c.Definition)
		}
	}
	return x
}

// activeCondition returns the condition under which the active definition of a function stands.
func (u *Unit) activeCondition(name source.Name) *presence.Condition {
	for _, c := range u.defined[name] {
		if !c.Condition.Inactive() {
			return c.Condition
		}
	}
	return nil
}

// registrationDigest covers all that conditional definitions say about handlers.
func registrationDigest(defined map[source.Name][]Conditional) (digest source.Hash) {
	for name, versions := range defined {
		for _, c := range versions {
			if len(c.Registrations) > 0 {
				digest += c.RegistrationHash().MixName(name).MixHash(c.Condition.Hash())
			}
		}
	}
	return digest
}
