package editor

import (
	"context"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

// document is an open file.
type document struct {
	editor  *Editor
	path    string
	program *program.Program

	edits    int // how often its text has been set; guarded by the editor's lock
	closed   atomic.Bool
	idle     atomic.Bool  // see trim.go
	tokens   atomic.Int64 // in its items, when it was last built
	reported atomic.Pointer[reportInputs]
	drafter  drafter

	turn    chan struct{} // a lock that can be waited for with a context; it guards all below
	state   state         // nil if there is no analysis
	builder unit.Builder
	latest  int          // the edits of the newest snapshot that it was brought to
	setup   *input.Setup // in the current environment
	base    *Base        // of the last report

	reporting bool // the lock is held for Report
}

func (e *Editor) newDocument(p *program.Program, path string) *document {
	return &document{
		editor: e, path: path, program: p, turn: make(chan struct{}, 1),
		builder: unit.Builder{Analyzer: e.analyzer, Workers: work.Cores(), Editing: true, KeepBodies: true},
	}
}

func (d *document) lock(ctx context.Context) error {
	select {
	case d.turn <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (d *document) tryLock() bool {
	select {
	case d.turn <- struct{}{}:
		return true
	default:
		return false
	}
}

func (d *document) unlock() {
	if d.closed.Load() {
		d.builder.Release()
	}
	if !d.builder.KeepBodies || d.idle.Load() {
		_ = d.builder.Contain(d.path, d.trim) // a bug here only costs memory
	}
	<-d.turn
}

// close frees the C memory, as soon as any analysis under way has ended.
func (d *document) close() {
	d.closed.Store(true)
	go func() {
		d.turn <- struct{}{}
		d.unlock()
		d.drafter.close()
	}()
}

func (d *document) writer() program.Writer {
	return program.Writer{Program: d.program, Path: d.path, IsOvertaken: d.closed.Load}
}

// update brings the state to a text. It is whole afterwards if the builder keeps bodies.
func (d *document) update(ctx context.Context, text *source.Text) error {
	st := d.state
	if st != nil && st.items().Setup == d.setup && st.serves(text, d.builder.KeepBodies) && !st.headers().Stale() {
		return nil
	}
	return d.analyse(ctx, text)
}

// analyse preprocesses a text, and analyses the items that have changed. The state is whole afterwards, unless the
// context has ended.
func (d *document) analyse(ctx context.Context, text *source.Text) error {
	var items *unit.Items
	var tokens *preprocess.Result
	if d.state != nil {
		items, tokens = d.state.items(), d.state.tokens()
	}
	result, err := d.builder.Preprocess(ctx, d.setup, text, tokens)
	if err != nil {
		return err
	}
	if w, ok := d.state.(*whole); ok && !w.unlinked && w.Setup == d.setup && w.ChangesOnlyBodies(result) {
		replaced, complete := d.builder.ReplaceBodies(w.Unit, result)
		if complete {
			d.writer().Replace(replaced, result)
			return nil
		}
		w.unlinked = true
	}
	u, err := d.builder.Build(ctx, d.setup, result, items)
	if err != nil {
		return err
	}
	d.state = &whole{Unit: u}
	contents := u.Contents()
	d.writer().Set(d.setup, contents, result)
	d.editor.index.NoteCalled(d.path, contents.Called())
	d.tokens.Store(int64(u.Tokens()))
	return nil
}

func (d *document) judge(ctx context.Context) error {
	workers := work.Cores()
	if d.latest > 1 { // the file is being edited, so a core is left for the next keystroke
		workers = max(1, workers-1)
	}
	return d.state.items().Judge(ctx, d.program, link.Watched, workers)
}

// file returns what it takes to place the state's expressions.
func (d *document) file(mode link.Mode) *report.File {
	f := &report.File{Setup: d.setup, Result: d.state.tokens(), Program: d.program, Mode: mode}
	if w, ok := d.state.(*whole); ok {
		from := w.Source
		f.Source = func() unit.Source { return from }
	} else {
		f.Source = sync.OnceValue(func() unit.Source { return d.editor.analyzer.NewSource(f.Result) })
	}
	return f
}

// editable returns the whole analysis of a C file that the user is working in, or else nil.
func (d *document) editable() *unit.Unit {
	if w, ok := d.state.(*whole); ok && w.Language == language.C && d.builder.KeepBodies {
		return w.Unit
	}
	return nil
}
