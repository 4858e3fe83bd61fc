package link

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/source"
)

// The inactive code of a file is linked through views. A view is a Unit for one presence condition. It has the
// identity and the static objects of its file, and its own symbols: the functions defined under exactly that
// condition, and for any other name the unit or view whose definition fits the condition best.
//
// Inactive definitions are kept out of the file's tables, so they make no program boundaries, install no handlers
// and change no pointer for active code.

// Conditional is the definition of a function under a presence condition. An active one must be given to Update too.
type Conditional struct {
	*flow.Definition
	Condition *presence.Condition
}

// conditionals is what a file and its views share.
type conditionals struct {
	file    *Unit
	defined map[source.Name][]Conditional
	taken   *presence.Condition // of all the active definitions
	digest  source.Hash         // of what other files can see of defined
	views   map[source.Hash]*Unit
}

// Under returns the unit as code under a condition sees it.
func (u *Unit) Under(condition *presence.Condition) *Unit {
	if !condition.Inactive() {
		return u
	}
	u.program.mu.Lock()
	defer u.program.mu.Unlock()
	return u.under(condition)
}

func (u *Unit) under(condition *presence.Condition) *Unit {
	if !condition.Inactive() {
		return u.file
	}
	view := u.views[condition.Hash()]
	if view == nil {
		view = new(Unit)
		*view = *u.file
		view.condition, view.symbols, view.cache = condition, map[source.Name]*symbol{}, unitCache{}
		u.views[condition.Hash()] = view
	}
	return view
}

// SetConditionals replaces the unit's conditional definitions. It must follow each Update that adds or removes a name.
func (u *Unit) SetConditionals(all []Conditional) {
	u.program.mu.Lock()
	defer u.program.mu.Unlock()
	u.setConditionals(all)
}

func (u *Unit) setConditionals(all []Conditional) {
	p, before := u.program, u.defined
	if len(all)+len(before)+len(u.views) == 0 {
		return
	}
	u.offer(-1)
	u.defined, u.taken = map[source.Name][]Conditional{}, nil
	var digest source.Hash
	inUse := map[source.Hash]bool{}
	for _, c := range all {
		f := c.Function
		u.defined[f.Name], inUse[c.Condition.Hash()] = append(u.defined[f.Name], c), true
		if !c.Condition.Inactive() {
			u.taken = u.taken.And(c.Condition.Clauses()...)
		}
		if f.External {
			digest += c.ExportHash().MixHash(c.Condition.Hash())
		}
	}
	sameBody := func(a, b Conditional) bool { return a.Function.Hash == b.Function.Hash }
	for name, now := range u.defined {
		p.relink = p.relink || p.compared[name] && !slices.EqualFunc(before[name], now, sameBody)
	}
	u.offer(+1)
	p.tellRunsOfInactive(before, u.defined)
	p.tellRunsOfInactive(u.defined, before)
	if registrationDigest(before) != registrationDigest(u.defined) {
		p.forgetHandlers()
	}
	p.relink, u.digest = p.relink || digest != u.digest, digest
	for key, view := range u.views {
		for _, s := range view.symbols {
			if !inUse[key] {
				s.unresolve()
			} else if (s.definition != nil || view.function(s.name) != nil) && s.redefine() {
				s.invalidate()
			}
		}
		if !inUse[key] {
			delete(u.views, key)
		}
	}
	u.resolveAgain()
	for _, view := range u.views {
		view.resolveAgain()
	}
}

// offer adds the unit's inactive external functions to the program's table if sign is +1, and removes them if it is -1.
func (u *Unit) offer(sign int) {
	for name, all := range u.defined {
		if slices.ContainsFunc(all, func(c Conditional) bool { return c.Condition.Inactive() && c.Function.External }) {
			enter(u.program.inactiveExporters, name, u, sign)
		}
	}
}

// resolveAgain unresolves the imported symbols that another unit would now provide.
func (u *Unit) resolveAgain() {
	for _, s := range u.symbols {
		if _, imports := u.program.importers[s]; imports && u.provider(s.name) != s.exporter {
			s.unresolve()
		}
	}
}

// ReplaceInactive puts a new body in place of that of an inactive function.
func (u *Unit) ReplaceInactive(now Conditional) {
	p, name := u.program, now.Function.Name
	p.mu.Lock()
	defer p.mu.Unlock()
	p.tellRuns(now.Definition)
	for i, old := range u.defined[name] {
		if old.Condition.Hash() == now.Condition.Hash() {
			u.defined[name][i] = now
			if old.RegistrationHash() != now.RegistrationHash() {
				p.forgetHandlers()
			}
			p.relink = p.relink || p.compared[name] && old.Function.Hash != now.Function.Hash
		}
	}
	if s := u.under(now.Condition).symbols[name]; s != nil && s.redefine() && s.isInUse() && (p.relink || !s.recompose()) {
		s.dropSummaries(true)
	}
}

// inactiveFunction returns a view's own definition of a function, or nil.
func (u *Unit) inactiveFunction(name source.Name) *flow.Definition {
	for _, c := range u.defined[name] {
		if c.Condition.Hash() == u.condition.Hash() {
			return c.Definition
		}
	}
	return nil
}

// candidate is a definition that a name may lead to. An active one needs no Definition.
type candidate struct {
	Conditional
	file *Unit
}

// candidates appends a file's definitions of a function, or only those that other files can call.
func (u *Unit) candidates(all []candidate, name source.Name, external bool) []candidate {
	active := candidate{file: u}
	for _, c := range u.defined[name] {
		if !c.Condition.Inactive() {
			active.Condition = c.Condition
		} else if c.Function.External || !external {
			all = append(all, candidate{c, u})
		}
	}
	if external && u.exports[name] > 0 || !external && u.function(name) != nil {
		all = append(all, active)
	}
	return all
}

// provider returns the unit or view that holds the definition of a function which u does not define itself, or nil.
// Active code gets an inactive definition only if neither the program nor the library has an active one.
func (u *Unit) provider(name source.Name) *Unit {
	p, context := u.program, u.condition
	exporter, inLibrary := u.file.exporter(name), library.Lookup(name) != nil
	if context == nil {
		if context = u.taken; len(p.exporters[name]) > 0 || len(u.definitions[name]) > 0 || inLibrary {
			return exporter
		}
	}
	conditionOf := func(c candidate) *presence.Condition { return c.Condition }
	all := u.file.candidates(nil, name, false)
	chosen, certain := presence.Choose(context, all, conditionOf)
	if _, system := slices.BinarySearch(u.settings.System, name); !certain && (!inLibrary || !system) {
		for _, other := range p.inactiveExporters[name] {
			if other != u.file && other != exporter && u.mayLinkWith(other) {
				all = slices.DeleteFunc(other.candidates(all, name, true), func(c candidate) bool { return c.Definition == nil && c.file == other })
			}
		}
		if exporter != nil {
			all = exporter.candidates(all, name, true)
		}
		chosen, certain = presence.Choose(context, all, conditionOf)
	}
	if len(chosen) == 0 {
		return nil
	}
	// A definition that has nothing to do with the caller's branch does not stand in for the library's, or for active
	// ones between which there is no choosing.
	if fit, _ := context.Fit(chosen[0].Condition); !certain && fit.Shared == 0 &&
		(inLibrary || exporter == nil && len(p.exporters[name]) > 0) {
		return nil
	}
	if len(chosen) > 1 {
		p.compared[name] = true
		if slices.ContainsFunc(chosen, func(c candidate) bool {
			return c.Definition == nil ||
				c.Function.Hash != chosen[0].Function.Hash
		}) {
			return nil
		}
	}
	best := slices.MinFunc(chosen, func(a, b candidate) int { return cmp.Compare(a.file.path, b.file.path) })
	return best.file.under(best.Condition)
}
