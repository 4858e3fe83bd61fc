package program

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/presentation/cause"
	"seqpoint/analysis/internal/source"
)

// Writer changes the definitions of one file.
type Writer struct {
	Program *Program
	Path    string
	// IsOvertaken, if set, is asked with the program locked. If it holds, the change is dropped, as it must be when the file
	// was opened or closed during its analysis.
	IsOvertaken func() bool
	// Text, if set, is kept for making the tokens again, whatever becomes of the file on disk.
	Text *source.Text
}

func (w Writer) isOvertaken() bool { return w.IsOvertaken != nil && w.IsOvertaken() }

// Set replaces all the definitions. The result may be nil, and is then made again if a finding leads there.
func (w Writer) Set(s *input.Setup, c Contents, result *preprocess.Result) {
	p := w.Program
	p.mu.Lock()
	defer p.mu.Unlock()
	if !w.isOvertaken() {
		settings := link.Settings{Declared: s.Declared, Handlers: s.Handlers, Headers: c.Headers, System: c.System}
		p.enter(w.Path, &member{config: s.Config, settings: settings, result: result, text: w.Text}, c.Linked)
		p.setMarks(w.Path, c.Marks)
	}
}

// Replace changes some definitions of an open file, whose items have kept their indexes.
func (w Writer) Replace(changes []Replacement, result *preprocess.Result) {
	marks, _ := cause.Marks(result)
	p := w.Program
	p.mu.Lock()
	defer p.mu.Unlock()
	m := p.members[w.Path]
	if m == nil || w.isOvertaken() {
		return
	}
	m.result = result
	p.setMarks(w.Path, marks)
	var added, removed []*flow.Definition
	for _, change := range changes {
		if change.Condition.Inactive() {
			key := KeyOf(change.Function.Name, change.Condition)
			delete(m.sites, m.inactive[key])
			m.inactive[key], m.sites[change.Definition] = change.Definition, change.Site
			p.Unit(w.Path).ReplaceInactive(change.Conditional)
			continue
		}
		if change.Old != nil {
			delete(m.sites, change.Old)
			removed = append(removed, change.Old)
		}
		if change.Definition != nil {
			m.sites[change.Definition] = change.Site
			added = append(added, change.Definition)
		}
	}
	p.Unit(w.Path).Update(added, removed)
}

// Remove takes all the definitions out.
func (w Writer) Remove() {
	p := w.Program
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.members[w.Path] != nil && !w.isOvertaken() {
		delete(p.members, w.Path)
		p.setMarks(w.Path, nil)
		p.Unit(w.Path).Remove()
	}
}

// DropTokens makes an open file like any other, whose tokens are made again if a finding leads there.
func (w Writer) DropTokens() {
	p := w.Program
	p.mu.Lock()
	defer p.mu.Unlock()
	if m := p.members[w.Path]; m != nil && !w.isOvertaken() {
		m.result = nil
	}
}
