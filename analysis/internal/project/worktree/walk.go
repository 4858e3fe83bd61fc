package worktree

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// Limits on the files and folders that one walk looks at. A search for headers gives up sooner, since nobody
// asked for it and its folder may be a home directory.
const (
	maxSourceEntries = 5_000_000
	MaxHeaderEntries = 200_000
)

// walk lists the files under a folder, breadth first. Links are followed last, and only to what has not been
// seen, so that loops end and each file is listed once, under its own name if it has one in the tree.
type walk struct {
	limit   int
	wanted  func(name string) bool
	skipped func(path string, isDir bool) bool      // may be nil
	entered func(dir string, entries []fs.DirEntry) // may be nil

	files   []string
	notices []notice.InFile

	seen    map[string]bool // by real path
	folders []visit
	links   []string
	count   int
}

// visit is a path as it was reached, and with its links resolved.
type visit struct{ path, real string }

func (w *walk) run(root string) {
	top, err := filepath.EvalSymlinks(root)
	if err != nil {
		w.notices = append(w.notices, document.Unreadable(root, err))
		return
	}
	// A link to a folder above the root would bring in all its neighbours.
	w.seen = pathname.SetOf(slices.Collect(pathname.Upwards(top)))
	w.folders = []visit{{root, top}}
	for len(w.folders)+len(w.links) > 0 && w.count <= w.limit {
		if len(w.folders) > 0 {
			w.enter(shift(&w.folders))
		} else {
			w.follow(shift(&w.links))
		}
	}
	if w.count > w.limit {
		message := fmt.Sprintf("past the limit of %d files and folders; the rest are left out", w.limit)
		w.notices = append(w.notices, notice.About(root, notice.Limit, message))
	}
	slices.Sort(w.files)
}

func shift[T any](queue *[]T) T {
	first := (*queue)[0]
	*queue = (*queue)[1:]
	return first
}

// matters reports whether an entry of a folder may add to the walk.
func (w *walk) matters(e fs.DirEntry) bool {
	name := e.Name()
	return !strings.HasPrefix(name, ".") && name != "node_modules" &&
		(e.IsDir() || e.Type()&fs.ModeSymlink != 0 || w.wanted(name))
}

// list returns the entries of a folder that matter.
func (w *walk) list(dir string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(dir)
	w.count += len(entries)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return !w.matters(e) }), err
}

func (w *walk) enter(dir visit) {
	entries, err := w.list(dir.path)
	if err != nil {
		w.notices = append(w.notices, document.Unreadable(dir.path, err))
	}
	if w.entered != nil {
		w.entered(dir.path, entries)
	}
	for _, e := range entries {
		switch path := filepath.Join(dir.path, e.Name()); {
		case w.skipped != nil && w.skipped(path, e.IsDir()):
		case e.Type()&fs.ModeSymlink != 0:
			w.links = append(w.links, path)
		default:
			w.add(visit{path, filepath.Join(dir.real, e.Name())}, e.IsDir())
		}
	}
}

func (w *walk) follow(link string) {
	wanted := w.wanted(filepath.Base(link))
	target, err := filepath.EvalSymlinks(link)
	if err != nil {
		n := document.Unreadable(link, err)
		if language.IsHeaderName(link) { // the build may have yet to make it, and whoever includes it gets a notice
			n.Kind = notice.Assumption
		}
		if wanted {
			w.notices = append(w.notices, n)
		}
		return
	}
	if isDir := source.StampOf(target).Mode.IsDir(); isDir || wanted {
		w.add(visit{link, target}, isDir)
	}
}

func (w *walk) add(v visit, isDir bool) {
	switch {
	case w.seen[v.real]:
	case isDir:
		w.folders = append(w.folders, v)
	default:
		w.files = append(w.files, v.path)
	}
	w.seen[v.real] = true
}
