package engine

import (
	"context"
	"slices"
	"sync"

	"seqpoint/analysis/internal/source"
)

// MaxIndexedFiles is the limit on the files of a workspace whose functions are known without opening them.
const MaxIndexedFiles = 5000

// index records which files of the workspace are in the program, and what they were read with.
type index struct {
	mu    sync.Mutex // guards files and all in it
	files map[string]*indexed
}

type indexed struct {
	environment *environment  // nil if the file is due to be read
	headers     []source.Name // the paths of those of its project
}

// Index reads the C files of the workspace that are new or have changed. It uses half the cores, and
// between two items it waits for the analysis of open files.
func (e *Engine) Index(ctx context.Context, report func(done, total int)) error {
	e.refreshAll()
	env := e.environment.Load()
	due, gone := e.index.plan(e.workspaceSources(env), env)
	for _, path := range gone {
		if e.openUnit(path) == nil {
			e.program.remove(path)
		}
	}
	due = slices.DeleteFunc(due, func(path string) bool { return e.openUnit(path) != nil })
	counted := progress{total: len(due), report: report}
	return each(ctx, len(due), max(1, cores()/2), func(i int) {
		// A file that cannot be indexed only leaves its functions unknown. The cause shows when it is opened.
		_ = e.Contain(due[i], func() { e.indexFile(ctx, due[i], env) })
		counted.advance()
	})
}

// workspaceSources lists the files to index. Past the limit, those that a database lists go first.
func (e *Engine) workspaceSources(env *environment) []string {
	var paths []string
	for _, root := range env.roots {
		found, _ := env.Sources(root, false)
		paths = append(paths, found...)
	}
	slices.Sort(paths)
	if paths = slices.Compact(paths); len(paths) <= MaxIndexedFiles {
		return paths
	}
	e.log.Warn("the workspace is past the limit on indexed files", "files", len(paths), "limit", MaxIndexedFiles)
	if listed := slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return !env.File(p).Listed }); len(listed) > 0 {
		paths = listed
	}
	return paths[:min(len(paths), MaxIndexedFiles)]
}

func (e *Engine) indexFile(ctx context.Context, path string, env *environment) {
	s := e.setUp(ctx, path, false)
	if e.foreground.giveWay(ctx); e.openUnit(path) != nil {
		return
	}
	// Marking it first lets a change that comes during the analysis outdate it.
	e.index.change(path, func(entry *indexed) { entry.environment = env })
	text, err := e.files.Read(path)
	if err != nil || s.leftAlone(path) != nil {
		e.program.remove(path)
		return
	}
	u := newUnit(e, e.program, path, indexing)
	if u.update(ctx, text, s) != nil {
		e.index.change(path, func(entry *indexed) { entry.environment = nil })
		return
	}
	var headers []source.Name
	for _, header := range u.projectHeaders(true) {
		headers = append(headers, source.Intern(header))
	}
	e.index.change(path, func(entry *indexed) { entry.headers = headers })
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
		x.change(path, func(entry *indexed) { entry.environment = nil })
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
