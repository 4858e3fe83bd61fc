// Package program holds the definitions of the files that may call each other, and finds the source of each.
package program

import (
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/presentation/cause"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Program is the units that call each other, with the way back from a definition to its source.
type Program struct {
	*link.Program
	inputs   *input.Inputs
	exports  *scope.Cache[*types.Exports]
	sources  *recent[sourceKey, Source]
	code     *recent[codeKey, *ir.Item]
	runCount atomic.Int64

	examples     recent[exampleKey, *exampleSlot]
	exampleCount atomic.Int64

	mu      sync.Mutex // guards members and all in them, and the fields down to marks
	members map[string]*member
	release *time.Timer
	marks   map[string][]cause.Mark // of the units that have any

	marksVersion atomic.Uint64
}

// member is the latest analysis of a file, which may be open at one time and indexed at another.
type member struct {
	sites    map[*flow.Definition]Site
	inactive map[VariantKey]*flow.Definition // they are among the sites
	config   *preprocess.Config
	settings link.Settings
	// result is nil for a file that is not open, until a finding leads there: tokens take most of the memory.
	result *preprocess.Result
	text   *source.Text // see Writer.Text
	runs   map[VariantKey]*hostRuns
}

// New returns an empty program. The cache has what the items of file scopes declare.
func New(inputs *input.Inputs, exports *scope.Cache[*types.Exports]) *Program {
	return &Program{
		Program: link.NewProgram(), inputs: inputs, exports: exports,
		sources: &recent[sourceKey, Source]{budget: keptFileTokens}, code: &recent[codeKey, *ir.Item]{budget: keptCodeTokens},
		examples: recent[exampleKey, *exampleSlot]{budget: keptExamples},
		members:  map[string]*member{}, marks: map[string][]cause.Mark{},
	}
}

// Without returns a new program with the definitions of all the files but one.
func (p *Program) Without(path string) *Program {
	p.mu.Lock()
	defer p.mu.Unlock()
	other := New(p.inputs, p.exports)
	for name, m := range p.members {
		var all []Linked
		for definition, at := range m.sites {
			all = append(all, Linked{link.Conditional{Definition: definition, Condition: at.condition}, at})
		}
		if slices.SortFunc(all, func(a, b Linked) int { return a.Index - b.Index }); name != path {
			other.enter(name, &member{config: m.config, settings: m.settings, result: m.result}, all)
			other.setMarks(name, p.marks[name])
		}
	}
	return other
}

func (p *Program) enter(path string, next *member, all []Linked) {
	next.sites, next.inactive = make(map[*flow.Definition]Site, len(all)), map[VariantKey]*flow.Definition{}
	var before map[*flow.Definition]Site
	if old := p.members[path]; old != nil {
		before, next.runs = old.sites, old.runs
		for _, definition := range old.inactive {
			delete(before, definition)
		}
	}
	var added, removed []*flow.Definition
	var conditionals []link.Conditional
	for _, l := range all {
		if next.sites[l.Definition] = l.Site; l.Condition != nil && l.Function != nil {
			conditionals = append(conditionals, l.Conditional)
		}
		if l.Condition.Inactive() {
			next.inactive[KeyOf(l.Function.Name, l.Condition)] = l.Definition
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

// Remove takes a file's definitions out.
func (p *Program) Remove(path string) { Writer{Program: p, Path: path}.Remove() }

// ResultOf returns the tokens that are kept of a file, or nil.
func (p *Program) ResultOf(path string) *preprocess.Result {
	p.mu.Lock()
	defer p.mu.Unlock()
	if m := p.members[path]; m != nil {
		return m.result
	}
	return nil
}

// Place returns the translation unit of a file and the index of a definition's item in it, or nil.
func (p *Program) Place(path string, definition *flow.Definition) (*preprocess.Result, int) {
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
		result = p.reload(path, m)
	}
	if !ok || result == nil || at.Index >= result.Len() || result.At(at.Index).Hash != at.hash {
		return nil, 0
	}
	return result, at.Index
}

func (p *Program) reload(path string, m *member) *preprocess.Result {
	result := p.preprocess(path, m)
	p.mu.Lock()
	defer p.mu.Unlock()
	if m.result == nil {
		m.result = result
	}
	return m.result
}

// WithTokens returns the files of which tokens are kept.
func (p *Program) WithTokens() (paths []string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for path, m := range p.members {
		if m.result != nil {
			paths = append(paths, path)
		}
	}
	return paths
}

// Headers returns the project's headers that a file's active code includes. Do not change them.
func (p *Program) Headers(path string) []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if m := p.members[path]; m != nil {
		return m.settings.Headers
	}
	return nil
}

// Has reports whether a file is in the program.
func (p *Program) Has(path string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.members[path] != nil
}
