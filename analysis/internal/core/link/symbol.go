package link

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/source"
)

// symbol is the name of a function as one unit sees it. It is made when first asked for.
type symbol struct {
	unit *Unit
	name source.Name

	// Once it is resolved, at most one of these says what the name means.
	resolved    bool
	declaration *library.Declaration
	definition  *flow.Definition // the unit's own
	exporter    *Unit

	summary     *summary.Summary  // of the definition; nil until it is needed, and again when it is out of date
	pending     *task             // that will give the summary, or nil
	outdated    *summary.Summary  // what can stand in for it meanwhile, or nil
	memos       *[maxRounds]*memo // nil unless an edit has dropped the summary; see memo.go
	recursive   bool
	distant     bool   // areNearby has found its summary to take much work
	bodyWatched bool   // some of its users rest on the body, and not only on the summary
	epoch       uint64 // moves whenever the summary, or what the name means, is dropped
	// A symbol in use is among the callers of all that it depends on, which are its callees.
	callees []*symbol
	callers map[*symbol]struct{}
	users   []*Unit // the files with a verdict that rests on it

	visit, lowest int // for Tarjan's algorithm; 0 when it is not on the stack
}

func (u *Unit) symbol(name source.Name) *symbol {
	s := u.symbols[name]
	if s == nil {
		s = &symbol{unit: u, name: name}
		u.symbols[name] = s
	}
	if !s.resolved {
		s.resolve()
	}
	return s
}

// function returns the unit's definition of a function, or nil if it has none or several that differ.
func (u *Unit) function(name source.Name) (found *flow.Definition) {
	if u.condition != nil {
		return u.inactiveFunction(name)
	}
	for _, d := range u.definitions[name] {
		switch {
		case d.Function == nil || d.Function.Name != name:
		case found == nil, found.Function.Inline && !d.Function.Inline:
			found = d
		case found.Function.Inline == d.Function.Inline && found.Function.Hash != d.Function.Hash:
			return nil
		}
	}
	return found
}

func (s *symbol) resolve() {
	u := s.unit
	s.resolved = true
	if at := slices.IndexFunc(u.settings.Declared, func(d library.Declaration) bool { return d.Name == s.name }); at >= 0 {
		s.declaration = &u.settings.Declared[at]
		return
	}
	// The C library's headers have inline versions of its functions, whose insides are no business of their callers.
	d, entry := u.function(s.name), library.Lookup(s.name)
	_, system := slices.BinarySearch(u.settings.System, s.name)
	if d != nil && (entry == nil || !d.Function.Inline || !d.Function.External && !system) {
		s.definition = d
		return
	}
	// A function that a system header declares is the system's, even if some old port in the tree has its own.
	if entry != nil && (system && u.condition == nil || d != nil) {
		s.declaration = entry
		return
	}
	u.program.importers[s] = struct{}{}
	if s.exporter = u.provider(s.name); s.exporter == nil {
		s.declaration = entry
	}
}

// isInUse reports whether the symbol has a summary, or is about to get one.
func (s *symbol) isInUse() bool { return s.summary != nil || s.pending != nil }

// Definition implements summary.Owner.
func (s *symbol) Definition() *flow.Definition { return s.definition }

// Path implements summary.Owner.
func (s *symbol) Path() string { return s.unit.path }

// defined returns the symbol that holds the definition which s stands for, or nil.
func (s *symbol) defined() *symbol {
	if s.declaration == nil && s.exporter != nil {
		s = s.exporter.symbol(s.name)
	}
	if s.definition == nil {
		return nil
	}
	return s
}

func (s *symbol) unresolve() {
	if s.resolved {
		s.invalidate()
		s.resolved, s.declaration, s.definition, s.exporter = false, nil, nil, nil
		delete(s.unit.program.importers, s)
	}
}

// redefine follows a change of the unit's definitions of the name. It reports whether one body replaced a different
// one. The caller must then recompose the summary or drop it.
func (s *symbol) redefine() (edited bool) {
	before, now := s.definition, s.unit.function(s.name)
	if before == nil || now == nil || before.Function.Linkage != now.Function.Linkage {
		s.unresolve()
		return false
	}
	s.definition = now
	return before.Function.Hash != now.Function.Hash
}

// invalidate drops the summaries that depend on s.
func (s *symbol) invalidate() { s.dropSummaries(false) }

// dropSummaries is invalidate. After an edit, which is likely to be followed by more, the functions keep memos.
func (s *symbol) dropSummaries(afterEdit bool) {
	for stack := []*symbol{s}; len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		top.summary, top.pending, top.outdated = nil, nil, cmp.Or(top.summary, top.outdated)
		if top.epoch++; !afterEdit {
			top.memos = nil
		} else if top.memos == nil {
			top.memos = new([maxRounds]*memo)
		}
		top.tellUsers()
		top.users = nil
		top.dependOn(nil)
		for caller := range top.callers {
			stack = append(stack, caller)
		}
		top.callers = nil
	}
	s.unit.program.progressed.Broadcast()
}

func (s *symbol) tellUsers() {
	for _, user := range s.users {
		user.changedCallees++
	}
}

func (s *symbol) dependOn(callees []*symbol) {
	for _, callee := range s.callees {
		delete(callee.callers, s)
	}
	s.callees = callees
	for _, callee := range callees {
		if callee.callers == nil {
			callee.callers = map[*symbol]struct{}{}
		}
		callee.callers[s] = struct{}{}
	}
}

// findCallees returns the symbols of the functions that the definition calls by name, and of their definitions.
func (s *symbol) findCallees() (callees []*symbol) {
	for _, name := range s.definition.Function.Callees {
		callee := s.unit.symbol(name)
		callees = append(callees, callee)
		if callee.declaration == nil && callee.exporter != nil {
			callees = append(callees, callee.exporter.symbol(name))
		}
	}
	return callees
}

// recompose brings an edited function's summary up to date, and reports whether its callers can keep theirs.
func (s *symbol) recompose() bool {
	if s.summary == nil || s.recursive {
		return false
	}
	callees := s.findCallees()
	for _, callee := range callees {
		// A callee that has a definition and is new could close a cycle.
		if callee.definition != nil && !slices.Contains(s.callees, callee) {
			return false
		}
	}
	now, _ := s.newTask(func(in *input, callee *symbol) { in.summary = callee.summary }).compose()
	s.unit.program.compositions++
	if now.Hash != s.summary.Hash {
		return false
	}
	s.dependOn(callees)
	s.summary.TakeOrigins(now)
	s.memos = nil // they are of another body, whose origins the summary no longer has
	return true
}
