package worktree

import (
	"cmp"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// HeaderFinder finds headers by name. A tree is read only when a header is first missed in it.
type HeaderFinder struct {
	Roots []string
	limit int // on the entries of one tree; zero stands for MaxHeaderEntries

	mu      sync.Mutex
	indexes map[string]*headerIndex // by top folder; guarded by mu
	answers map[headerQuery]string  // guarded by mu
}

// headerQuery is an #include.
type headerQuery struct {
	name string
	dir  string // the folder of its file; for a system header, ""
	self string // its file, if the name could stand for that; otherwise the files of a folder share one answer
}

// Find returns the file whose path ends in the name of an #include, or "". That is never the includer itself. Dir is
// the folder of the includer, or "" for a system header.
func (h *HeaderFinder) Find(name, includer, dir string) string {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.answers == nil {
		h.indexes, h.answers = map[string]*headerIndex{}, map[headerQuery]string{}
	}
	q := headerQuery{name: name, dir: dir}
	if strings.EqualFold(path.Base(pathname.WithSlashes(name)), filepath.Base(includer)) {
		q.self = includer
	}
	found, ok := h.answers[q]
	if !ok {
		found = h.search(q)
		h.answers[q] = found
	}
	return found
}

// GaveUp returns a tree that was too large to search in full for the headers of a folder, or "".
func (h *HeaderFinder) GaveUp(dir string) string {
	h.mu.Lock()
	defer h.mu.Unlock()
	for _, top := range h.topsFor(dir) {
		if index := h.indexes[top]; index != nil && index.partial {
			return top
		}
	}
	return ""
}

func (h *HeaderFinder) search(q headerQuery) string {
	if filepath.IsAbs(q.name) {
		return ""
	}
	// Cleaning from the root drops any leading ../, which was meant for a search path that is not known.
	suffix := path.Clean("/" + pathname.WithSlashes(q.name))
	for _, top := range h.topsFor(q.dir) {
		if h.indexes[top] == nil {
			h.indexes[top] = newHeaderIndex(top, cmp.Or(h.limit, MaxHeaderEntries))
		}
		if found := h.indexes[top].nearest(suffix, q); found != "" {
			return found
		}
	}
	return ""
}

// topsFor returns the trees to search, the nearest first. A file from outside the workspace has only its own.
func (h *HeaderFinder) topsFor(dir string) []string {
	// A program that is run from the top of the disk does not have all of it for its workspace.
	roots := slices.DeleteFunc(slices.Clone(h.Roots), func(root string) bool { return filepath.Dir(root) == root })
	if dir == "" {
		return roots
	}
	for d := range pathname.Upwards(dir) {
		if slices.Contains(roots, d) {
			return slices.Concat([]string{d}, roots, []string{wholeOf(d)})
		}
	}
	return []string{treeOf(dir)}
}

// treeOf guesses the top of the project that a folder belongs to.
func treeOf(dir string) string {
	for d := range pathname.Upwards(dir) {
		for _, mark := range []string{".git", document.ConfigurationName, document.DatabaseName, document.FlagsFileName} {
			if source.StampOf(filepath.Join(d, mark)).Exists() {
				return d
			}
		}
	}
	return wholeOf(dir)
}

var partNames = pathname.SetOf(strings.Fields("src source include inc test tests"))

// wholeOf returns the folder above src, include or the like. Any other folder is a whole itself.
func wholeOf(dir string) string {
	whole := filepath.Dir(dir)
	// The folders just below the top of the disk, such as /usr, hold far more than a project.
	if partNames[filepath.Base(dir)] && len(pathname.Segments(whole)) > 2 {
		return whole
	}
	return dir
}

// Refresh drops the indexes that are out of date, and reports whether an answer that was given has changed.
func (h *HeaderFinder) Refresh(paths []string) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	before := len(h.indexes)
	for top, index := range h.indexes {
		if index.isStale(paths) {
			delete(h.indexes, top)
		}
	}
	if len(h.indexes) == before {
		return false
	}
	changed := false
	for q, was := range h.answers {
		h.answers[q] = h.search(q)
		changed = changed || h.answers[q] != was
	}
	return changed
}

// headerIndex holds the files under one folder that could be included.
type headerIndex struct {
	*headerTable
	folders map[string]listing
	partial bool // the walk stopped at its limit
}

type listing struct {
	stamp source.Stamp // zero until the folder is first looked at again
	names string
}

func headerWalk() *walk {
	return &walk{limit: MaxHeaderEntries, wanted: language.IsCName}
}

func newHeaderIndex(top string, limit int) *headerIndex {
	index := &headerIndex{folders: map[string]listing{top: {}}}
	w := headerWalk()
	w.limit = limit
	w.entered = func(dir string, entries []fs.DirEntry) { index.folders[dir] = listing{names: namesOf(entries)} }
	w.run(top)
	index.partial = w.count > w.limit
	index.headerTable = newHeaderTable(w.files)
	return index
}

func namesOf(entries []fs.DirEntry) string {
	var names strings.Builder
	for _, e := range entries {
		names.WriteString(e.Name() + "/")
	}
	return names.String()
}

// isStale reports whether headers or folders have come or gone: beside the given paths, or with none anywhere.
func (index *headerIndex) isStale(paths []string) bool {
	if len(paths) == 0 {
		for dir, was := range index.folders {
			if source.StampOf(dir) != was.stamp && index.hasChanged(dir) {
				return true
			}
		}
	}
	around := map[string]bool{}
	for _, path := range paths {
		for dir := range pathname.Upwards(path) {
			if _, ok := index.folders[dir]; ok {
				around[dir] = true
				break
			}
		}
	}
	for dir := range around {
		if index.hasChanged(dir) {
			return true
		}
	}
	return false
}

// hasChanged compares names, since saving a file or building an object changes a folder's stamp too.
func (index *headerIndex) hasChanged(dir string) bool {
	was, now := index.folders[dir], source.StampOf(dir)
	entries, _ := headerWalk().list(dir) // a folder that cannot be read is empty
	index.folders[dir] = listing{now, namesOf(entries)}
	return index.folders[dir].names != was.names
}
