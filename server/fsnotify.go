package server

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/fsnotify/fsnotify"
)

// The times that the system's watcher lets pass before it acts.
const (
	eventDelay  = 30 * time.Millisecond  // so that saving a file or switching a branch is one change
	folderDelay = 300 * time.Millisecond // before it looks for folders that new analyses depend on
)

// folderWatcher has the system watch what the client does not: the folders outside the workspace that headers and
// settings are sought in, whatever links lead to, and for a client that cannot watch files, the workspace too. It is for
// one goroutine.
type folderWatcher struct {
	*watch
	system *fsnotify.Watcher
	roots  []string
	// The system watches each folder once, under its resolved path. Watched holds the names that it is wanted by.
	watched map[string][]string
	awaited map[string]bool // folders that do not exist, though the one above them does
	routes  routes
	// linked holds, for each link and each file that a link leads to, the paths whose routes pass it.
	linked map[string]map[string]bool
	added  bool // more is watched than when the files were last looked at
}

// watchFolders runs until shutdown. If some folder cannot be watched, it turns polling on.
func (w *watch) watchFolders() {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		w.pollInstead(err)
		return
	}
	defer func() { _ = system.Close() }()
	f := &folderWatcher{
		watch: w, system: system, watched: map[string][]string{}, awaited: map[string]bool{},
		routes: routes{}, linked: map[string]map[string]bool{},
	}
	var changed []string
	var eventsDue, foldersDue <-chan time.Time
	for f.addFolders(); ; {
		select {
		case <-w.ctx.Done():
			return
		case event := <-system.Events:
			changed = append(changed, f.affected(filepath.Clean(event.Name), event.Op)...)
			if len(changed) > 0 && eventsDue == nil {
				eventsDue = time.After(eventDelay)
			}
		case err := <-system.Errors:
			w.session.log.Warn("changes on disk may have been missed", "error", err)
			f.roots = nil
			f.addFolders()
		case <-w.foldersWanted:
			if foldersDue == nil {
				foldersDue = time.After(folderDelay)
			}
		case <-foldersDue:
			foldersDue = nil
			f.addFolders()
		case <-eventsDue:
			slices.Sort(changed)
			w.session.safely(func() { w.filesChanged(slices.Compact(changed)) })
			changed, eventsDue = nil, nil
		}
	}
}

// affected returns the paths by which a change at a resolved path may bear on findings.
func (f *folderWatcher) affected(resolved string, op fsnotify.Op) []string {
	paths := slices.Collect(maps.Keys(f.linked[resolved]))
	if len(paths) > 0 && op.Has(fsnotify.Create|fsnotify.Remove|fsnotify.Rename) {
		f.reroute()
	}
	if f.watched[resolved] != nil && op.Has(fsnotify.Remove|fsnotify.Rename) {
		paths = append(paths, f.watched[resolved]...)
		for dir := range f.watched {
			if isUnder(dir, resolved) {
				_ = f.system.Remove(dir) // the system may have dropped it already
				delete(f.watched, dir)
			}
		}
		f.reroute()
	}
	for _, dir := range f.watched[filepath.Dir(resolved)] {
		if path := filepath.Join(dir, filepath.Base(resolved)); f.matters(path, op) {
			paths = append(paths, path)
		}
	}
	return paths
}

// reroute forgets where paths lead, since a link or folder has come or gone.
func (f *folderWatcher) reroute() {
	f.routes, f.added = routes{}, true
	f.wantFolders()
}

// matters reports whether a change may bear on findings. It also follows folders as they come.
func (f *folderWatcher) matters(path string, op fsnotify.Op) bool {
	inWorkspace := f.isInWorkspace(path)
	if op.Has(fsnotify.Create) && isLink(path) {
		f.reroute()
	}
	switch {
	case f.awaited[path]:
		delete(f.awaited, path)
	case op.Has(fsnotify.Create) && inWorkspace && !isHidden(path) && isFolder(path):
		f.addTree(path)
	default:
		return inWorkspace && isWatchedFile(path) || f.session.workspace.DependsOn(path)
	}
	f.wantFolders()
	return true
}

func (f *folderWatcher) isInWorkspace(path string) bool {
	return slices.ContainsFunc(f.roots, func(root string) bool { return isUnder(path, root) })
}

// clientWatches reports whether the client tells of changes to C files in a folder. It follows no link below a root.
func (f *folderWatcher) clientWatches(dir string) bool {
	return f.session.client.watchesFiles && slices.ContainsFunc(f.roots, func(root string) bool {
		return isUnder(dir, root) && len(f.routes.of(dir).links) == len(f.routes.of(root).links)
	})
}

// addFolders watches the folders that have come to matter, and then looks for what changed there before that.
func (f *folderWatcher) addFolders() {
	s := f.session
	s.mu.Lock()
	roots := slices.Clone(s.roots)
	s.mu.Unlock()
	if f.linkReported.Swap(false) {
		f.routes = routes{}
	}
	newRoots := !slices.Equal(roots, f.roots)
	if f.roots = roots; newRoots && !s.client.watchesFiles {
		for _, root := range roots {
			f.addTree(root)
		}
		f.reindex()
	}
	for _, dir := range s.workspace.Folders() {
		if !f.clientWatches(dir) || slices.Contains(roots, dir) { // a baseline may have any name
			f.add(dir)
		}
	}
	for _, path := range s.workspace.Dependencies() {
		if r := f.routes.of(path); len(r.links) > len(f.routes.of(filepath.Dir(path)).links) {
			f.addPlaces(path, append(slices.Clip(r.links), r.end))
		}
	}
	if newRoots || f.added {
		f.added = false
		s.safely(f.refresh)
		f.reindex()
	}
}

// addPlaces watches places on the route of a path.
func (f *folderWatcher) addPlaces(path string, places []string) {
	for _, place := range places {
		if f.linked[place] == nil {
			f.linked[place] = map[string]bool{}
		}
		f.added = f.added || !f.linked[place][path]
		f.linked[place][path] = true
		f.add(filepath.Dir(place))
	}
}

func (f *folderWatcher) addTree(root string) {
	_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, _ error) error {
		switch path = filepath.Clean(path); {
		case f.polling.Load():
			return filepath.SkipAll
		case entry != nil && entry.Type()&fs.ModeSymlink != 0 && !isHidden(path) && isFolder(path):
			f.add(path) // the folders below it are added as files are found there
		case entry == nil || !entry.IsDir():
		case path != root && isHidden(path):
			return filepath.SkipDir
		default:
			f.add(path)
		}
		return f.ctx.Err()
	})
}

// add watches a folder or, if it does not exist, the nearest above it that does.
func (f *folderWatcher) add(dir string) {
	r := f.routes.of(dir)
	f.addPlaces(dir, r.links)
	if slices.Contains(f.watched[r.end], dir) || f.polling.Load() {
		return
	}
	switch err := f.system.Add(r.end); {
	case err == nil:
		f.watched[r.end], f.added = append(f.watched[r.end], dir), true
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR), errors.Is(err, syscall.ELOOP):
		f.awaited[r.end] = true
		if filepath.Dir(r.end) != r.end {
			f.add(filepath.Dir(r.end))
		}
	case !errors.Is(err, fs.ErrPermission):
		f.pollInstead(err)
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isHidden(dir string) bool {
	return strings.HasPrefix(filepath.Base(dir), ".") || filepath.Base(dir) == "node_modules"
}

func isUnder(path, dir string) bool {
	rest, ok := strings.CutPrefix(path, strings.TrimSuffix(dir, string(filepath.Separator)))
	return ok && (rest == "" || rest[0] == filepath.Separator)
}
