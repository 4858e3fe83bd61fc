package link

import (
	"slices"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/source"
)

// Program links the definitions of translation units. It is safe for concurrent use, and so are its units.
type Program struct {
	steps atomic.Int64 // of all the active functions

	mu sync.Mutex // guards all below, and the units and their symbols
	// version moves when something changes that any unit may have asked about. A change to a function moves only the
	// versions of its users.
	version uint64
	units   map[string]*Unit
	byID    map[source.Hash]*Unit

	exporters map[source.Name][]*Unit // the units that define each external function or object
	importers map[*symbol]struct{}    // the symbols that were looked for outside their units
	mains     map[string]int          // how many units of each folder define main
	relink    bool                    // exporters or mains changed since the importers were resolved

	neighbourhood *neighbourhood // nil until it is needed
	pairings      int            // calls of mayLinkWith, which tests bound

	inactiveExporters map[source.Name][]*Unit // the units that define each external function in an inactive branch
	compared          map[source.Name]bool    // the functions whose rival definitions were compared body by body

	// asked holds the static objects whose contents or exposure a Query has asked for.
	asked    map[source.Name]struct{}
	handlers handlerIndex
	runBy    map[source.Name][]*Unit // the files with a run that has followed each name

	bindings        map[slotKey][]boundIn // what is stored in each slot
	askedForTargets bool

	ready        []*task
	progressed   sync.Cond // on mu: a task has ended, or new ones are ready
	compositions int
}

// NewProgram returns a program without units.
func NewProgram() *Program {
	p := &Program{
		units: map[string]*Unit{}, byID: map[source.Hash]*Unit{}, exporters: map[source.Name][]*Unit{},
		importers: map[*symbol]struct{}{}, mains: map[string]int{}, asked: map[source.Name]struct{}{},
		bindings:          map[slotKey][]boundIn{},
		inactiveExporters: map[source.Name][]*Unit{}, compared: map[source.Name]bool{}, runBy: map[source.Name][]*Unit{},
	}
	p.progressed.L = &p.mu
	return p
}

// Version moves whenever an answer that a Watched query of the unit has given may have changed. Holds then tells which.
func (u *Unit) Version() uint64 {
	defer u.program.lock()()
	return u.version()
}

func (u *Unit) version() uint64 { return u.program.version + u.file.changedCallees }

// Size returns the number of accesses and calls in all the program's functions.
func (p *Program) Size() int { return int(p.steps.Load()) }

// Compositions returns how many summaries have been composed so far.
func (p *Program) Compositions() int {
	defer p.lock()()
	return p.compositions
}

// lock takes the lock for a question, and returns the function that releases it.
func (p *Program) lock() (unlock func()) {
	p.mu.Lock()
	p.relinkIfDue()
	return p.mu.Unlock
}

func (p *Program) relinkIfDue() {
	if p.relink {
		p.resolveImports()
	}
}

// Unit is one translation unit of a Program.
type Unit struct {
	program  *Program
	path     string
	id       source.Hash
	settings Settings
	*conditionals
	condition *presence.Condition // nil unless the unit is a view

	definitions    map[source.Name][]*flow.Definition // of file-scope functions and objects
	exports        map[source.Name]int                // how many of them have external linkage
	touching       map[source.Name][]*flow.Definition // those that assign to each static object or give away its address
	registering    []*flow.Definition                 // those that may have to do with signal handlers
	symbols        map[source.Name]*symbol
	changedCallees uint64  // counts the changes to symbols of which the file is a user
	lackedBy       []*Unit // see Query.Lacks
	cache          unitCache
	clashes        map[*Unit]bool // a cache for Unit.clashesWith
}

// unitCache holds answers that are costly to work out, for one version of the program.
type unitCache struct {
	version  uint64
	contents map[source.Hash]*symbolic.Value
	handlers *handlerSet // it has a version of its own
	targets  map[flow.Slot]Targets
}

func (u *Unit) cached() *unitCache {
	if u.cache.contents == nil || u.cache.version != u.program.version {
		u.cache = unitCache{version: u.program.version, contents: map[source.Hash]*symbolic.Value{}}
	}
	return &u.cache
}

// Settings is what a unit needs to know beyond its definitions.
type Settings struct {
	Declared []library.Declaration // they override definitions and the library
	Handlers []string              // functions to take for signal handlers
	Headers  []string              // the project's headers that it includes; sharing one is evidence of being one program
	System   []source.Name         // the functions of the library table that a system header declares, sorted
}

// Unit returns the unit of a file, which is empty at first.
func (p *Program) Unit(path string) *Unit {
	p.mu.Lock()
	defer p.mu.Unlock()
	u := p.units[path]
	if u == nil {
		u = &Unit{
			program: p, path: path, id: source.Hash(0).MixString(path) &^ derive.InternalLinkage,
			definitions: map[source.Name][]*flow.Definition{}, exports: map[source.Name]int{},
			touching: map[source.Name][]*flow.Definition{}, symbols: map[source.Name]*symbol{},
		}
		u.conditionals = &conditionals{file: u, views: map[source.Hash]*Unit{}}
		p.units[path], p.byID[u.id], p.neighbourhood = u, u, nil
	}
	return u
}

// Configure replaces the unit's settings. SetConditionals must follow.
func (u *Unit) Configure(settings Settings) {
	p := u.program
	p.mu.Lock()
	defer p.mu.Unlock()
	sameDeclaration := func(a, b library.Declaration) bool { return a.Name == b.Name && a.Summary.Hash == b.Summary.Hash }
	if !slices.EqualFunc(settings.Declared, u.settings.Declared, sameDeclaration) ||
		!slices.Equal(settings.System, u.settings.System) {
		for _, s := range u.symbols {
			s.unresolve()
		}
		u.setConditionals(nil)
	}
	if !slices.Equal(settings.Headers, u.settings.Headers) {
		p.relink, p.neighbourhood = true, nil
	}
	if !slices.Equal(settings.Handlers, u.settings.Handlers) {
		p.forgetHandlers()
	}
	u.settings = settings
	for _, view := range u.views {
		view.settings = settings
	}
}

// Update changes the unit's definitions, of which any may be nil. To keep the summaries of an edited function's
// callers, pass its old and its new definition in one call.
func (u *Unit) Update(added, removed []*flow.Definition) {
	u.program.mu.Lock()
	defer u.program.mu.Unlock()
	u.update(added, removed)
}

func (u *Unit) update(added, removed []*flow.Definition) {
	isNil := func(d *flow.Definition) bool { return d == nil }
	added, removed = slices.DeleteFunc(slices.Clone(added), isNil), slices.DeleteFunc(slices.Clone(removed), isNil)
	// Adding first keeps a name that stays exported from ever being missing.
	for _, d := range added {
		u.index(d, +1)
	}
	for _, d := range removed {
		u.index(d, -1)
	}
	u.tellLacking()
	u.program.noteChanges(added, removed)
	var edited []*symbol
	for _, d := range slices.Concat(added, removed) {
		if d.Function == nil {
			continue
		}
		if s := u.symbols[d.Function.Name]; s != nil && s.redefine() {
			edited = append(edited, s)
		}
	}
	if len(edited) == 1 && !u.program.relink && edited[0].recompose() {
		if edited[0].bodyWatched {
			edited[0].tellUsers()
		}
		return
	}
	for _, s := range edited {
		if s.isInUse() { // or else nothing has used it since it last changed
			s.dropSummaries(len(edited) == 1)
		}
	}
}

// noteChanges invalidates what a change of definitions affects beyond their callers: linking, targets of pointers,
// handlers, and the contents of static objects.
func (p *Program) noteChanges(added, removed []*flow.Definition) {
	differ := func(digest func(*flow.Definition) source.Hash) bool {
		var balance source.Hash
		for _, d := range added {
			balance += digest(d)
		}
		for _, d := range removed {
			balance -= digest(d)
		}
		return balance != 0
	}
	p.relink = p.relink || differ((*flow.Definition).ExportHash)
	if p.askedForTargets && differ((*flow.Definition).BindingHash) {
		p.version++
	}
	if p.handlers.valid && differ((*flow.Definition).RegistrationHash) {
		p.forgetHandlers()
	}
	if slices.ContainsFunc(slices.Concat(added, removed), p.wasAskedAbout) && differ((*flow.Definition).StaticHash) {
		p.version++
	}
}

// index enters a definition into the unit's tables, or takes it out.
func (u *Unit) index(d *flow.Definition, sign int) {
	u.program.tellRuns(d)
	for name, external := range d.Names() {
		enter(u.definitions, name, d, sign)
		if external {
			u.export(name, sign)
		}
	}
	for _, name := range d.Touched {
		enter(u.touching, name, d, sign)
	}
	if u.indexBindings(d, sign); d.Function != nil {
		u.program.steps.Add(int64(sign * d.Function.Size))
	}
	if len(d.Registrations) > 0 {
		u.registering = edit(u.registering, d, sign)
	}
}

// enter adds an element to a list in a table, or removes it.
func enter[T comparable](table map[source.Name][]T, name source.Name, element T, sign int) {
	if table[name] = edit(table[name], element, sign); len(table[name]) == 0 {
		delete(table, name)
	}
}

func edit[T comparable](list []T, element T, sign int) []T {
	if sign > 0 {
		return append(list, element)
	}
	if at := slices.Index(list, element); at >= 0 {
		return slices.Delete(list, at, at+1)
	}
	return list
}

// Remove takes the unit out of its program. It must not be used afterwards.
func (u *Unit) Remove() {
	p := u.program
	p.mu.Lock()
	defer p.mu.Unlock()
	var all []*flow.Definition
	seen := map[*flow.Definition]bool{}
	for _, definitions := range u.definitions {
		for _, d := range definitions {
			if !seen[d] {
				seen[d], all = true, append(all, d)
			}
		}
	}
	for _, s := range u.symbols {
		s.unresolve()
	}
	u.update(nil, all)
	u.setConditionals(nil)
	if len(u.settings.Handlers) > 0 {
		p.forgetHandlers()
	}
	u.forgetRuns()
	delete(p.units, u.path)
	delete(p.byID, u.id)
	p.neighbourhood = nil
}

// shiftTo returns the number that translates the Scope of a static object or function from u's terms into another
// unit's, by exclusive or. Two files that both have
//
//	static int n;
//
// derive it with the same Scope. Seen from another unit, that Scope is combined with the ids of both units, which keeps
// the two apart. The shifts along a chain of calls cancel out to the direct one.
func (u *Unit) shiftTo(other *Unit) source.Hash { return u.id ^ other.id }

// owner returns the unit that named a function or a file-scope object, given its Scope in u's terms, or nil.
func (u *Unit) owner(scope source.Hash) *Unit {
	if scope &^= derive.InternalLinkage; scope == 0 {
		return u
	}
	return u.program.byID[u.id^scope]
}
