package engine

import (
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/cache"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/options"
)

// Engine analyses the files of one workspace, by absolute and clean path. It is safe for concurrent use.
type Engine struct {
	log          *slog.Logger
	files        *files
	preprocessor *preprocess.Preprocessor
	// These serve every translation unit, so that a header's item is parsed once.
	exports     scope.Cache[*types.Exports]
	headerItems scope.Cache[*analysed]

	environment atomic.Pointer[environment]
	program     *program // of the open and the indexed files
	index       index
	foreground  foreground
	work        counters

	mu     sync.Mutex // guards the fields below
	open   map[string]*unit
	recent []*unit // the open files that are not idle, the one used last at the end
}

// environment is replaced on every change of the configuration. Compare pointers to tell whether a setup is stale.
type environment struct {
	*project.Project
	roots []string
	cache *cache.Store // nil if there is none
}

// New returns an engine, or an error that names the invalid option.
func New(o options.Options) (*Engine, error) {
	e := &Engine{log: o.Logger, files: newFiles(), program: newProgram(), open: map[string]*unit{}}
	e.index.budget = indexBudget
	e.preprocessor = preprocess.New(e.files)
	return e, e.Configure(o)
}

// Configure replaces the options, unless they are invalid.
func (e *Engine) Configure(o options.Options) error {
	p, err := project.New(o)
	if err == nil {
		e.environment.Store(&environment{p, o.Roots, cache.Open(o.Cache)})
	}
	return err
}

// SetText opens a file, or changes an open one.
func (e *Engine) SetText(path string, text *source.Text) {
	e.mu.Lock()
	opened := e.open[path] == nil
	if opened {
		e.open[path] = newUnit(e, e.program, path, editing)
	}
	e.open[path].edits++
	e.noteUse(e.open[path])
	e.files.override(path, text)
	e.mu.Unlock()
	for _, name := range e.files.namesOf(path) {
		if e.preprocessor.Forget(name); opened && e.openUnit(name) == nil {
			e.program.remove(name) // or its functions would be there twice
		}
	}
}

// Close lets the disk count again for a file.
func (e *Engine) Close(path string) {
	e.mu.Lock()
	u := e.open[path]
	delete(e.open, path)
	e.recent = slices.DeleteFunc(e.recent, func(other *unit) bool { return other == u })
	e.mu.Unlock()
	if u == nil {
		return
	}
	e.files.override(path, nil)
	e.forget(path)
	e.index.noteCalled(path, nil)
	if !e.index.covers(path) {
		e.program.remove(path)
	}
	u.close()
}

// Snapshot returns an open file as it is now, or nil.
func (e *Engine) Snapshot(path string) *Snapshot {
	e.mu.Lock()
	defer e.mu.Unlock()
	u, text := e.open[path], e.files.overridden(path)
	if u == nil || text == nil {
		return nil
	}
	return &Snapshot{Text: text, unit: u, edits: u.edits}
}

// isOpen reports whether a file is open under any name.
func (e *Engine) isOpen(path string) bool { return e.files.overridden(path) != nil }

// SameFile reports whether two paths name one file.
func (e *Engine) SameFile(a, b string) bool {
	return a == b || e.files.realPath(a) == e.files.realPath(b)
}

func (e *Engine) openUnit(path string) *unit {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.open[path]
}

// reported returns what the last report of each open file rested on.
func (e *Engine) reported() map[string]*basis {
	e.mu.Lock()
	defer e.mu.Unlock()
	all := make(map[string]*basis, len(e.open))
	for path, u := range e.open {
		if b := u.reported.Load(); b != nil {
			all[path] = b
		}
	}
	return all
}

// Stale returns the open files whose last report something outside them has put out of date.
func (e *Engine) Stale() []string {
	var stale []string
	for path, b := range e.reported() {
		if b.isStale(e) {
			stale = append(stale, path)
		}
	}
	slices.Sort(stale)
	return stale
}
