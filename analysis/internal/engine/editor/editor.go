// Package editor keeps the analysis of open files up to date, edit by edit.
//
// A Snapshot is an open file at one moment. Its Look and Draft give quick first answers, and its Report the full one.
// A file's analysis is whole while the user works in it, and trimmed once it is idle; see state.go.
package editor

import (
	"maps"
	"slices"
	"sync"

	"seqpoint/analysis/internal/engine/index"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/source"
)

// Editor holds the open files. It is safe for concurrent use.
type Editor struct {
	analyzer   *unit.Analyzer
	program    *program.Program // shared with the index
	index      *index.Index
	foreground *work.Foreground

	mu     sync.Mutex // guards the fields below
	open   map[string]*document
	recent []*document // the open files that are not idle, the one used last at the end
}

// New returns an editor with no open file.
func New(analyzer *unit.Analyzer, p *program.Program, x *index.Index, foreground *work.Foreground) *Editor {
	return &Editor{analyzer: analyzer, program: p, index: x, foreground: foreground, open: map[string]*document{}}
}

// SetText opens a file, or changes an open one.
func (e *Editor) SetText(path string, text *source.Text) {
	e.mu.Lock()
	opened := e.open[path] == nil
	if opened {
		e.open[path] = e.newDocument(e.program, path)
	}
	e.open[path].edits++
	e.noteUse(e.open[path])
	names := e.analyzer.Inputs.SetBuffer(path, text)
	names = slices.DeleteFunc(names, func(name string) bool { return !opened || e.open[name] != nil })
	e.mu.Unlock()
	for _, name := range names {
		e.program.Remove(name) // or its functions would be there twice
	}
}

// Close lets the disk count again for a file.
func (e *Editor) Close(path string) {
	e.mu.Lock()
	d := e.open[path]
	delete(e.open, path)
	e.recent = slices.DeleteFunc(e.recent, func(other *document) bool { return other == d })
	e.mu.Unlock()
	if d == nil {
		return
	}
	d.close()
	in := e.analyzer.Inputs
	in.SetBuffer(path, nil)
	in.Pin(path, nil)
	e.index.Outdate(in.Forget(path))
	e.index.NoteCalled(path, nil)
	if !e.index.Covers(path) {
		e.program.Remove(path)
	}
}

// Snapshot returns an open file as it is now, or nil.
func (e *Editor) Snapshot(path string) *Snapshot {
	e.mu.Lock()
	defer e.mu.Unlock()
	d, text := e.open[path], e.analyzer.Inputs.Buffer(path)
	if d == nil || text == nil {
		return nil
	}
	return &Snapshot{Text: text, document: d, edits: d.edits}
}

// Stale returns the open files whose last report something outside them has put out of date.
func (e *Editor) Stale() []string {
	e.mu.Lock()
	open := maps.Clone(e.open)
	e.mu.Unlock()
	var stale []string
	for path, d := range open {
		if r := d.reported.Load(); r != nil && r.isStale(e) {
			stale = append(stale, path)
		}
	}
	slices.Sort(stale)
	return stale
}
