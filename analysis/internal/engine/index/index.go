// Package index reads the workspace's files that are not open, in the background, and keeps only their definitions.
package index

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/source"
)

// Index records which files of the workspace are in the program, and what they were read with.
type Index struct {
	// Budget bounds its memory, in accesses and calls of its functions. Past it, only the files that open files call
	// are read.
	Budget int

	analyzer   *unit.Analyzer
	program    *program.Program
	foreground *work.Foreground
	checker    Checker
	full       atomic.Bool // the last pass left files out because of the budget

	mu    sync.Mutex // guards the fields below, and all in them
	files map[string]*indexed
	// called holds the functions that each open file calls, and unseen the files for which a pass has yet to take them.
	called map[string][]source.Name
	unseen map[string]bool
}

// Checker reads, in the place of the index, the files of which it wants more than the definitions.
type Checker interface {
	Covers(path string) bool
	// Read puts a file's definitions into the program, and returns what it calls and the project's headers in it.
	Read(ctx context.Context, path string) (called []source.Name, headers []string)
}

type indexed struct {
	environment *input.Environment // nil if the file is due to be read
	headers     []source.Name      // the paths of those of its project
	defines     *[]string          // the functions that it seems to define; nil until it is scanned
}

// New returns an empty index, which will put definitions into a program and give way to the work in the foreground.
func New(analyzer *unit.Analyzer, p *program.Program, foreground *work.Foreground, checker Checker) *Index {
	const someGigabytes = 6_000_000
	return &Index{
		Budget: someGigabytes, analyzer: analyzer, program: p, foreground: foreground, checker: checker,
		called: map[string][]source.Name{}, unseen: map[string]bool{},
	}
}

// IsFull reports whether the last pass left files out because of the budget.
func (x *Index) IsFull() bool { return x.full.Load() }

// NoteCalled takes note of what an open file calls; with nil, that it is closed.
func (x *Index) NoteCalled(path string, called []source.Name) {
	slices.Sort(called)
	x.mu.Lock()
	defer x.mu.Unlock()
	x.called[path], x.unseen[path] = slices.Clone(slices.Compact(called)), true
	if called == nil {
		delete(x.called, path)
	}
}

// takeCalled returns the callees of the open files that have changed since it was last called.
func (x *Index) takeCalled() (lists [][]source.Name) {
	x.mu.Lock()
	defer x.mu.Unlock()
	for path := range x.unseen {
		lists = append(lists, x.called[path])
	}
	clear(x.unseen)
	return lists
}

// seemsToDefine returns the functions that Scan finds in a file. It scans each version of the file once.
func (x *Index) seemsToDefine(path string) []string {
	var known *[]string
	if x.change(path, func(entry *indexed) { known = entry.defines }); known == nil {
		known = new(Scan(x.analyzer.Inputs, path))
		x.change(path, func(entry *indexed) { entry.defines = known })
	}
	return *known
}

// plan takes note of the workspace's files, and returns those to read and those that are there no more.
func (x *Index) plan(paths []string, env *input.Environment) (due, gone []string) {
	x.mu.Lock()
	defer x.mu.Unlock()
	files := make(map[string]*indexed, len(paths))
	for _, path := range paths {
		if files[path] = x.files[path]; files[path] == nil {
			files[path] = new(indexed)
		}
		if files[path].environment != env {
			due = append(due, path)
		}
	}
	for path := range x.files {
		if files[path] == nil {
			gone = append(gone, path)
		}
	}
	for path := range x.called {
		x.unseen[path] = true
	}
	x.files = files
	return due, gone
}

func (x *Index) change(path string, apply func(*indexed)) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if entry := x.files[path]; entry != nil {
		apply(entry)
	}
}

// Covers reports whether a file is one of the workspace's.
func (x *Index) Covers(path string) bool {
	x.mu.Lock()
	defer x.mu.Unlock()
	return x.files[path] != nil
}

// Outdate makes files due that are among the changed ones, or include one of them.
func (x *Index) Outdate(changed []string) {
	if len(changed) == 0 {
		return
	}
	names := make(map[source.Name]bool, len(changed))
	for _, path := range changed {
		names[source.Intern(path)] = true
		x.change(path, func(entry *indexed) { entry.environment, entry.defines = nil, nil })
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	for _, entry := range x.files {
		if slices.ContainsFunc(entry.headers, func(header source.Name) bool { return names[header] }) {
			entry.environment = nil
		}
	}
}

// Includers returns the indexed files that include a header, sorted.
func (x *Index) Includers(header string) []string {
	name := source.Intern(header)
	x.mu.Lock()
	defer x.mu.Unlock()
	var paths []string
	for path, entry := range x.files {
		if slices.Contains(entry.headers, name) {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}
