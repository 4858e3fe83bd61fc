package engine

import (
	"context"
	"slices"
	"sync"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/source"
)

// program is the units that call each other, with the way back from a definition to its source.
type program struct {
	*link.Program

	mu      sync.Mutex // guards members and all in them
	members map[string]*member
}

// member is the latest analysis of a file, which may be open at one time and indexed at another.
type member struct {
	sites    map[*flow.Definition]site
	inactive map[variantKey]*flow.Definition // they are among the sites
	config   *preprocess.Config
	settings link.Settings
	// result is nil for a file that is not open, until a finding leads there: tokens take most of the memory.
	result *preprocess.Result
}

// site is an item of a translation unit. The hash shows whether it is still there after reading the file again.
type site struct {
	index     int
	hash      source.Hash
	condition *presence.Condition
}

type linked struct {
	link.Conditional
	site
}

// newLinked copies an inactive definition, since equal items in several branches share their analysis and each needs a
// site of its own.
func newLinked(a *analysed, index int, condition *presence.Condition) linked {
	definition := a.definition
	if definition != nil && condition.Inactive() {
		own := *definition
		definition = &own
	}
	return linked{link.Conditional{Definition: definition, Condition: condition}, site{index, a.hash, condition}}
}

// replacement is a new version of a definition. Either may be nil, unless they are inactive.
type replacement struct {
	old *flow.Definition
	linked
}

func newProgram() *program {
	return &program{Program: link.NewProgram(), members: map[string]*member{}}
}

// speaksForFile reports whether the unit may still change the program's definitions of its file. It may not if the file
// was opened or closed while it was being analysed.
func (u *unit) speaksForFile() bool {
	switch u.purpose {
	case editing:
		return !u.closed.Load()
	case indexing:
		return u.program != u.engine.program || !u.engine.isOpen(u.path)
	default:
		return true
	}
}

// set replaces all the definitions of a unit's file.
func (p *program) set(u *unit, all []linked, settings link.Settings) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !u.speaksForFile() {
		return
	}
	next := &member{config: u.setup.config, settings: settings}
	if u.purpose == editing {
		next.result = u.result
	}
	p.enter(u.path, next, all)
}

// without returns a new program with the definitions of all the files but one.
func (p *program) without(path string) *program {
	p.mu.Lock()
	defer p.mu.Unlock()
	other := newProgram()
	for name, m := range p.members {
		var all []linked
		for definition, at := range m.sites {
			all = append(all, linked{link.Conditional{Definition: definition, Condition: at.condition}, at})
		}
		if slices.SortFunc(all, func(a, b linked) int { return a.index - b.index }); name != path {
			other.enter(name, &member{config: m.config, settings: m.settings, result: m.result}, all)
		}
	}
	return other
}

func (p *program) enter(path string, next *member, all []linked) {
	next.sites, next.inactive = make(map[*flow.Definition]site, len(all)), map[variantKey]*flow.Definition{}
	var before map[*flow.Definition]site
	if old := p.members[path]; old != nil {
		before = old.sites
		for _, definition := range old.inactive {
			delete(before, definition)
		}
	}
	var added, removed []*flow.Definition
	var conditionals []link.Conditional
	for _, l := range all {
		if next.sites[l.Definition] = l.site; l.Condition != nil && l.Function != nil {
			conditionals = append(conditionals, l.Conditional)
		}
		if l.Condition.Inactive() {
			next.inactive[keyOf(l.Function.Name, l.Condition)] = l.Definition
		} else if _, ok := before[l.Definition]; !ok {
			added = append(added, l.Definition)
		}
	}
	for definition := range before {
		if _, ok := next.sites[definition]; !ok {
			removed = append(removed, definition)
		}
	}
	p.members[path] = next
	linkedUnit := p.Unit(path)
	linkedUnit.Configure(next.settings)
	linkedUnit.Update(added, removed)
	linkedUnit.SetConditionals(conditionals)
}

// replace changes some definitions of an open file, whose items have kept their indexes.
func (p *program) replace(u *unit, changes []replacement) {
	p.mu.Lock()
	defer p.mu.Unlock()
	m := p.members[u.path]
	if m == nil || !u.speaksForFile() {
		return
	}
	m.result = u.result
	var added, removed []*flow.Definition
	for _, change := range changes {
		if change.Condition.Inactive() {
			key := keyOf(change.Function.Name, change.Condition)
			delete(m.sites, m.inactive[key])
			m.inactive[key], m.sites[change.Definition] = change.Definition, change.site
			p.Unit(u.path).ReplaceInactive(change.Conditional)
			continue
		}
		if change.old != nil {
			delete(m.sites, change.old)
			removed = append(removed, change.old)
		}
		if change.Definition != nil {
			m.sites[change.Definition] = change.site
			added = append(added, change.Definition)
		}
	}
	p.Unit(u.path).Update(added, removed)
}

// dropTokens makes an open file like any other, whose tokens are made again if a finding leads there.
func (p *program) dropTokens(u *unit) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if m := p.members[u.path]; m != nil && u.speaksForFile() {
		m.result = nil
	}
}

func (p *program) remove(path string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.members[path] != nil {
		delete(p.members, path)
		p.Unit(path).Remove()
	}
}

func (p *program) resultOf(path string) *preprocess.Result {
	p.mu.Lock()
	defer p.mu.Unlock()
	if m := p.members[path]; m != nil {
		return m.result
	}
	return nil
}

// place returns the translation unit of a file and the index of a definition's item in it, or nil.
func (p *program) place(e *Engine, path string, definition *flow.Definition) (*preprocess.Result, int) {
	p.mu.Lock()
	m := p.members[path]
	if m == nil {
		p.mu.Unlock()
		return nil, 0
	}
	at, ok := m.sites[definition]
	result := m.result
	p.mu.Unlock()
	if ok && result == nil {
		result = p.reload(e, path, m)
	}
	if !ok || result == nil || at.index >= result.Len() || result.At(at.index).Hash != at.hash {
		return nil, 0
	}
	return result, at.index
}

func (p *program) reload(e *Engine, path string, m *member) *preprocess.Result {
	text, err := e.files.Read(path)
	if err != nil {
		return nil
	}
	// Without a deadline there is no error.
	result, _ := e.preprocessor.Run(context.Background(), path, text, m.config, nil)
	p.mu.Lock()
	defer p.mu.Unlock()
	if m.result == nil {
		m.result = result
	}
	return m.result
}
