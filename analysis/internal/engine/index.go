package engine

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

// index records which files of the workspace are in the program, and what they were read with.
type index struct {
	budget int
	full   atomic.Bool // the last pass left files out for that reason

	mu    sync.Mutex // guards the fields below, and all in them
	files map[string]*indexed
	// called holds the functions that each open file calls, and unseen the files for which a pass has yet to take them.
	called map[string][]source.Name
	unseen map[string]bool
}

type indexed struct {
	environment *environment  // nil if the file is due to be read
	headers     []source.Name // the paths of those of its project
	defines     *[]string     // the functions that it seems to define; nil until it is scanned
}

// Index reads the C files of the workspace that are new or have changed. It uses half the cores, and
// between two items it waits for the analysis of open files.
func (e *Engine) Index(ctx context.Context, report func(done, total int)) error {
	e.refreshAll()
	env := e.environment.Load()
	due, gone := e.index.plan(workspaceSources(env), env)
	for _, path := range gone {
		if e.openUnit(path) == nil {
			e.program.remove(path)
		}
	}
	due = slices.DeleteFunc(due, e.isOpen)
	counted, queue, shared := progress{total: len(due), report: report}, newIndexQueue(e, due), new(sharedDefinitions)
	err := each(ctx, len(due), max(1, cores()/2), func(int) {
		e.foreground.giveWay(ctx)
		if path, wanted := queue.next(); path != "" {
			// A file that cannot be indexed only leaves its functions unknown. The cause shows when it is opened.
			_ = e.Contain(path, func() {
				if c := e.indexFile(ctx, path, env, shared); c != nil && wanted {
					queue.follow(c.called())
				}
			})
			e.limitHeaders(counted.advance())
		}
	})
	if counted.done >= manyFiles {
		e.releaseHeaders()
	}
	if err != nil {
		return err
	}
	left := len(due) - counted.done
	e.index.full.Store(left > 0)
	if left > 0 && counted.done > 0 {
		e.log.Warn("the index is full, and takes only files that open files call", "left", left)
	}
	return nil
}

// manyFiles is the number from which a check, or a pass of indexing, frees what it could have used again.
const manyFiles = 50

// filesPerRelease is how many files are read between two releases of the headers. Each corner of a large tree has headers
// of its own, whose tokens would come to several times the index. Reading the common ones again costs a few files' time.
const filesPerRelease = 500

// limitHeaders is called with the number of files that a pass over many has read so far.
func (e *Engine) limitHeaders(read int) {
	if read%filesPerRelease == 0 {
		e.releaseHeaders()
	}
}

// releaseHeaders frees the tokens of the headers that no open file includes.
func (e *Engine) releaseHeaders() {
	var inUse []*preprocess.Dependencies
	for _, b := range e.reported() {
		if b.dependencies != nil {
			inUse = append(inUse, b.dependencies)
		}
	}
	e.preprocessor.Release(inUse)
}

func workspaceSources(env *environment) []string {
	var paths []string
	for _, root := range env.roots {
		found, _ := env.Sources(root, false)
		paths = append(paths, found...)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// indexFile returns what it has handed the program, or nil.
func (e *Engine) indexFile(ctx context.Context, path string, env *environment, shared *sharedDefinitions) *contents {
	s := e.setUp(ctx, path, false)
	if e.isOpen(path) {
		return nil
	}
	// Marking it first lets a change that comes during the analysis outdate it.
	e.index.change(path, func(entry *indexed) { entry.environment = env })
	c, err := newUnit(e, e.program, path, indexing).read(ctx, s, shared)
	if err != nil {
		e.index.change(path, func(entry *indexed) { entry.environment = nil })
	}
	if c == nil {
		return nil
	}
	var headers []source.Name
	for _, header := range c.allHeaders {
		headers = append(headers, source.Intern(header))
	}
	e.index.change(path, func(entry *indexed) { entry.headers = headers })
	return c
}

// noteCalled takes note of what an open file calls; with nil, that it is closed.
func (x *index) noteCalled(path string, called []source.Name) {
	slices.Sort(called)
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.called == nil {
		x.called, x.unseen = map[string][]source.Name{}, map[string]bool{}
	}
	if x.called[path], x.unseen[path] = slices.Clone(slices.Compact(called)), true; called == nil {
		delete(x.called, path)
	}
}

// takeCalled returns the callees of the open files that have changed since it was last called.
func (x *index) takeCalled() (lists [][]source.Name) {
	x.mu.Lock()
	defer x.mu.Unlock()
	for path := range x.unseen {
		lists = append(lists, x.called[path])
	}
	clear(x.unseen)
	return lists
}

// seemsToDefine returns the functions that scan finds in a file. It scans each version of the file once.
func (x *index) seemsToDefine(path string, scan func(path string) []string) []string {
	var known *[]string
	if x.change(path, func(entry *indexed) { known = entry.defines }); known == nil {
		known = new(scan(path))
		x.change(path, func(entry *indexed) { entry.defines = known })
	}
	return *known
}

// plan takes note of the workspace's files, and returns those to read and those that are there no more.
func (x *index) plan(paths []string, env *environment) (due, gone []string) {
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

func (x *index) change(path string, apply func(*indexed)) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if entry := x.files[path]; entry != nil {
		apply(entry)
	}
}

func (x *index) covers(path string) bool {
	x.mu.Lock()
	defer x.mu.Unlock()
	return x.files[path] != nil
}

// outdate makes files due that are among the changed ones, or include one of them.
func (x *index) outdate(changed []string) {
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

// includers returns the indexed files that include a header, sorted.
func (x *index) includers(header string) []string {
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
