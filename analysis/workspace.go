package analysis

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"path/filepath"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/engine"
	"seqpoint/analysis/internal/engine/batch"
	"seqpoint/analysis/internal/project/toolchain"
	"seqpoint/analysis/internal/source"
)

// Errors that callers can test for.
var (
	ErrNotOpen      = errors.New("the file is not open")
	ErrNoExpression = errors.New("no full expression here")
)

// Workspace is a set of C files, on disk or open in an editor. Its methods are safe for concurrent use.
type Workspace struct {
	engine      *engine.Engine
	options     atomic.Pointer[Options] // with absolute paths
	editing     sync.Mutex              // makes each change of a file's text whole
	lastReports sync.Map                // an *atomic.Pointer[lastReport] for each open file
	surveyed    surveyed
}

// NewWorkspace returns an empty workspace, or an error that names the invalid option and its valid values.
func NewWorkspace(options Options) (*Workspace, error) {
	options, err := resolved(options)
	if err != nil {
		return nil, err
	}
	e, err := engine.New(options)
	if err != nil {
		return nil, err
	}
	w := &Workspace{engine: e, surveyed: surveyed{byUnit: map[string][]Finding{}}}
	w.options.Store(&options)
	return w, nil
}

// Configure replaces the options. After an error the old ones stay. Open files need new reports afterwards.
func (w *Workspace) Configure(options Options) error {
	options, err := resolved(options)
	if err == nil {
		err = w.engine.Inputs.Configure(options)
	}
	if err == nil {
		w.options.Store(&options)
	}
	return err
}

func resolved(o Options) (Options, error) {
	var err error
	o.Dir, err = filepath.Abs(o.Dir)
	o.Roots = absoluteAll(o.Dir, o.Roots)
	if o.Logger == nil {
		o.Logger = slog.New(slog.DiscardHandler)
	}
	return o, err
}

func absolute(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

func absoluteAll(dir string, paths []string) []string {
	all := make([]string, len(paths))
	for i, path := range paths {
		all[i] = absolute(dir, path)
	}
	return all
}

// Open sets the text of a file, which then overrides the disk. The path need not exist. It does no analysis.
func (w *Workspace) Open(path, text string) {
	w.editing.Lock()
	defer w.editing.Unlock()
	w.engine.Editor.SetText(absolute(w.options.Load().Dir, path), source.NewText(text))
}

// OpenReader is Open for a file as saved, in any encoding.
func (w *Workspace) OpenReader(path string, r io.Reader) error {
	text, err := source.Read(r)
	if err == nil {
		w.Open(path, text)
	}
	return err
}

// Edit changes an open file. Positions past the end of a line or of the file mean that end. It does no analysis.
func (w *Workspace) Edit(path string, edit Edit) error {
	w.editing.Lock()
	defer w.editing.Unlock()
	s, err := w.Snapshot(path)
	if err != nil {
		return err
	}
	r := s.offsets(edit.Range)
	w.engine.Editor.SetText(s.path, s.file.Text.Replace(r.Start, r.End, edit.Text))
	return nil
}

// Close forgets an open file's text; the disk counts again.
func (w *Workspace) Close(path string) {
	w.editing.Lock()
	defer w.editing.Unlock()
	path = absolute(w.options.Load().Dir, path)
	w.engine.Editor.Close(path)
	w.lastReports.Delete(path)
}

// Snapshot returns an open file as it is now, or ErrNotOpen. It does no analysis.
func (w *Workspace) Snapshot(path string) (*Snapshot, error) {
	path = absolute(w.options.Load().Dir, path)
	file := w.engine.Editor.Snapshot(path)
	if file == nil {
		return nil, ErrNotOpen
	}
	last, _ := w.lastReports.LoadOrStore(path, new(atomic.Pointer[lastReport]))
	return &Snapshot{
		path: path, file: file, last: last.(*atomic.Pointer[lastReport]), renderer: w.renderer(),
		notesUnused: w.options.Load().FileSuppressions,
	}, nil
}

// Refresh looks at the disk again: at the given files, which were created, changed or deleted; or, with none
// given, at every header, database and configuration file that the open files depend on.
func (w *Workspace) Refresh(paths ...string) {
	w.engine.Refresh(absoluteAll(w.options.Load().Dir, paths)...)
}

// DependsOn reports whether some analysis has read a file from the disk, or sought it there.
func (w *Workspace) DependsOn(path string) bool {
	return w.engine.Inputs.DependsOn(absolute(w.options.Load().Dir, path))
}

// Folders returns the folders of all such files, some of which may not exist. They are the ones to watch.
func (w *Workspace) Folders() []string { return w.engine.Inputs.Folders() }

// Dependencies returns all such files.
func (w *Workspace) Dependencies() []string { return w.engine.Inputs.Dependencies() }

// HasChanged reports whether a file on disk is not as it was when an analysis read it.
func (w *Workspace) HasChanged(path string) bool {
	return w.engine.Inputs.HasChanged(absolute(w.options.Load().Dir, path))
}

// SameFile reports whether two paths name one file, as through a link. A file that is open overrides the disk under all
// its names.
func (w *Workspace) SameFile(a, b string) bool {
	o := w.options.Load()
	return w.engine.Inputs.SameFile(absolute(o.Dir, a), absolute(o.Dir, b))
}

// Stale returns the open files whose last report is out of date because of something outside them: a header, a
// callee in another file, the configuration. It is cheap. Ask after each Report, Close, Refresh and Index.
func (w *Workspace) Stale() []string { return w.engine.Editor.Stale() }

// Index reads the C files under Options.Roots that it has not read yet or that have changed, so that calls into
// them are understood. It gives way to work on open files. Progress may be nil.
func (w *Workspace) Index(ctx context.Context, progress func(done, total int)) error {
	return w.engine.Index(ctx, progress)
}

// Check analyses files, and the C files under folders, as one program. Open files count with their open text.
// A compile_commands.json stands for its files, and no path at all for those of Options.Database. Where a database
// lists a file, its other files are read for callees. What cannot be read is a notice in the report.
// Progress may be nil; its calls do not overlap.
func (w *Workspace) Check(ctx context.Context, paths []string, progress func(done, total int)) (*Report, error) {
	o := w.options.Load()
	if paths = absoluteAll(o.Dir, paths); len(paths) == 0 && o.Database != "" {
		paths = []string{""}
	}
	more := batch.Options{Index: o.Index, UnusedSuppressions: o.UnusedSuppressions, Fixes: o.Fixes, Progress: progress}
	r, err := w.engine.Check(ctx, paths, more)
	if err != nil {
		return nil, err
	}
	renderer := w.renderer()
	renderer.coverage, renderer.examples = coverageOf(o, paths), o.Examples
	report := renderer.report(r)
	if o.Fixes {
		report.Fixes, report.Unfixed = renderer.firstFixes(r, report.Findings)
	}
	return report, nil
}

func (w *Workspace) renderer() renderer {
	return renderer{engine: w.engine, columns: source.ColumnUnit(w.options.Load().Columns)}
}

// Prepare starts asking the cc on PATH for its predefined macros, which the first analysis would otherwise wait for. A
// program may call it as soon as it knows that it will make a Workspace.
func Prepare() { go toolchain.AskAhead() }
