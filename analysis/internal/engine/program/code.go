package program

import (
	"context"
	"time"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Few bodies are ever run, so none is kept in a form that can be. When a run calls one, its file is preprocessed again and
// that one item is parsed. Only the files and the items used last stay in memory, and not for long.
const (
	keptFileTokens = 1 << 20
	keptCodeTokens = 1 << 18
	keptFor        = 5 * time.Second
)

// Source is a preprocessed translation unit with its file scope.
type Source struct {
	Result *preprocess.Result
	Target types.Target
	Scope  *scope.File
}

// NewSource lays out the file scope, which parses nothing until it is asked.
func NewSource(result *preprocess.Result, exports *scope.Cache[*types.Exports]) Source {
	items := make([]scope.Item, result.Len())
	for i, placed := range result.Items(0, len(items)) {
		items[i] = scope.Item{Item: placed.Item, Condition: placed.Condition}
	}
	target := types.TargetFromMacros(result.Predefined)
	return Source{result, target, scope.New(items, target, exports)}
}

// sourceKey identifies one version of a file. The result is nil unless the member keeps its tokens.
type sourceKey struct {
	*member
	result *preprocess.Result
}

// codeKey identifies an item. Files may share a definition, but each has its own static objects.
type codeKey struct {
	path        string
	definition  *flow.Definition
	withLayouts bool
}

// releaseCodeLater frees what only further runs would need, unless one follows soon.
func (p *Program) releaseCodeLater() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.release != nil {
		p.release.Stop()
	}
	sources, code := p.sources, p.code // the timer must not keep the program alive
	p.release = time.AfterFunc(keptFor, func() {
		sources.clear()
		code.clear()
	})
}

// versionOf returns the present version of a file. The program must be locked.
func (p *Program) versionOf(path string) sourceKey {
	if m := p.members[path]; m != nil {
		return sourceKey{m, m.result}
	}
	return sourceKey{}
}

// sourceOf returns a version of a file, or the file as it is now if neither tokens nor text are kept. The Result is nil if it
// cannot be read.
func (p *Program) sourceOf(path string, key sourceKey) Source {
	return p.sources.get(key, func() (Source, int) {
		result := key.result
		if result == nil {
			result = p.preprocess(path, key.member)
		}
		if result == nil {
			return Source{}, 0
		}
		cost := 4 * result.Len() // for the scope
		for _, placed := range result.Items(0, result.Len()) {
			if placed.Main {
				cost += len(placed.Tokens)
			}
		}
		return NewSource(result, p.exports), cost
	})
}

func (p *Program) preprocess(path string, m *member) *preprocess.Result {
	text := m.text
	if text == nil {
		var err error
		if text, err = p.inputs.Read(path); err != nil {
			return nil
		}
	}
	// Without a deadline there is no error.
	result, _ := p.inputs.Preprocessor.Run(context.Background(), path, text, m.config, nil)
	return result
}

// lower returns the item of a definition in the form that can be run, or nil if the file no longer has it.
func (p *Program) lower(key codeKey, version sourceKey, at Site) *ir.Item {
	return p.code.get(key, func() (*ir.Item, int) {
		from := p.sourceOf(key.path, version)
		index, ok := at.findIn(from.Result)
		if !ok {
			return nil, 0
		}
		tokens, view := from.Result.At(index).Tokens, from.Scope.View(index)
		tree := syntax.Parse(tokens, view.Meaning)
		if key.withLayouts {
			return ir.LowerWithLayouts(tree, types.Check(tree, view, from.Target)), 2 * len(tokens)
		}
		return ir.Lower(tree, types.Check(tree, view, from.Target)), len(tokens)
	})
}

// findIn returns the index of the item in some tokens of its file, which may be nil. A declaration that is typed into a header
// moves the items of a closed file before that is indexed again.
func (at Site) findIn(result *preprocess.Result) (int, bool) {
	if result == nil {
		return 0, false
	}
	if at.Index < result.Len() && result.At(at.Index).Hash == at.hash {
		return at.Index, true
	}
	for index, placed := range result.Items(0, result.Len()) {
		if placed.Hash == at.hash && placed.Condition.Hash() == at.condition.Hash() {
			return index, true
		}
	}
	return 0, false
}

// linker answers the questions of one run.
type linker struct {
	program *Program
	query   *link.Query
	host    *flow.Definition
	// forExample asks for code with its layouts.
	forExample bool
}

// load returns nil if the context has ended, so that a cancelled run reads no more files, or if the file has changed.
func (l linker) load(c link.Code) *ir.Item { return l.loadAt(c, nil) }

// loadAt takes the site of a host, whose definition the program may have only as a copy.
func (l linker) loadAt(c link.Code, site *Site) *ir.Item {
	if l.query.Context().Err() != nil {
		return nil
	}
	p, path := l.program, c.Unit.Path()
	p.mu.Lock()
	version := p.versionOf(path) // with the site, since an edit may move the item
	if site == nil && version.member != nil {
		site = version.siteOf(c.Definition)
	}
	p.mu.Unlock()
	if site != nil && version.member != nil {
		if item := p.lower(codeKey{path, c.Definition, l.forExample}, version, *site); item != nil {
			return item
		}
	}
	l.query.Lacks(c.Unit)
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.versionOf(path) != version { // the update to wait for has just been made
		l.query.Postpone()
	}
	return nil
}

// siteOf returns nil if the file no longer has a definition, or a copy of it.
func (m *member) siteOf(definition *flow.Definition) *Site {
	if at, ok := m.sites[definition]; ok {
		return &at
	}
	for _, copied := range m.inactive {
		if copied.Function == definition.Function {
			return new(m.sites[copied])
		}
	}
	return nil
}

func (l linker) Function(from interp.Unit, name source.Name) interp.Callee {
	c := l.query.FunctionCode(from.(*link.Unit), name)
	callee := interp.Callee{Unit: c.Unit, Abnormal: c.Abnormal, HasEffects: c.HasEffects || c.Definition != nil}
	if c.Definition != nil && !c.Abnormal {
		if item := l.load(c); item != nil {
			callee.Function, callee.Cold = item.Function, l.query.ColdSpans(c)
		}
	}
	return callee
}

func (l linker) Object(from interp.Unit, symbol *ir.Symbol) (*ir.Object, interp.Unit) {
	c := l.query.ObjectCode(from.(*link.Unit), symbol.Name, symbol.Internal)
	if c.Definition == nil && c.Unit != nil && l.forExample {
		return &ir.Object{Name: symbol.Name, Size: symbol.Size}, c.Unit // so that it is zero where the program starts
	}
	if c.Definition == nil {
		return nil, c.Unit
	}
	if item := l.load(c); item != nil {
		for _, o := range item.Objects {
			if o.Name == symbol.Name {
				return o, c.Unit
			}
		}
	}
	return nil, c.Unit
}

func (l linker) Targets(from interp.Unit, s interp.Slot) (all []interp.Target) {
	var slot flow.Slot
	switch {
	case s.Field != nil:
		slot = flow.Slot{Kind: flow.MemberSlot, Owner: s.Field.Record, Name: s.Field.Name}
	case s.Symbol == nil:
		slot = flow.ParameterOf(l.host.Function.Name, !l.host.Function.External, s.Parameter)
	case s.Symbol.Internal:
		slot = flow.Slot{Kind: flow.VariableSlot, Name: s.Symbol.Name, Local: true}
	default:
		slot = flow.Slot{Kind: flow.VariableSlot, Name: s.Symbol.Name}
	}
	for _, t := range l.query.TargetsIn(from.(*link.Unit), slot) {
		all = append(all, interp.Target{Unit: t.Unit, Name: t.Name})
	}
	return all
}
