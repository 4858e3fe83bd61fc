package server

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
)

// The times that the system's watcher lets pass before it acts.
const (
	eventDelay  = 30 * time.Millisecond  // so that saving a file or switching a branch is one change
	folderDelay = 300 * time.Millisecond // before it looks for folders that new analyses depend on
)

// folderWatcher has the system watch what the client does not: the folders outside the workspace that headers and
// settings are sought in, and for a client that cannot watch files, the workspace too. It is for one goroutine.
type folderWatcher struct {
	*watch
	system  *fsnotify.Watcher
	roots   []string
	watched map[string]bool
	awaited map[string]bool // folders that do not exist, though the one above them does
}

// watchFolders runs until shutdown. If some folder cannot be watched, it turns polling on.
func (w *watch) watchFolders() {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		w.pollInstead(err)
		return
	}
	defer func() { _ = system.Close() }()
	f := &folderWatcher{watch: w, system: system, watched: map[string]bool{}, awaited: map[string]bool{}}
	var changed []string
	var eventsDue, foldersDue <-chan time.Time
	for f.addFolders(); ; {
		select {
		case <-w.ctx.Done():
			return
		case event := <-system.Events:
			if path := filepath.Clean(event.Name); f.matters(path, event.Op) {
				if changed = append(changed, path); eventsDue == nil {
					eventsDue = time.After(eventDelay)
				}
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

// matters reports whether a change may bear on findings. It also follows folders as they come and go.
func (f *folderWatcher) matters(path string, op fsnotify.Op) bool {
	inWorkspace := f.isInWorkspace(path)
	switch info, err := os.Stat(path); {
	case f.watched[path] && op.Has(fsnotify.Remove|fsnotify.Rename):
		for dir := range f.watched {
			if isUnder(dir, path) {
				_ = f.system.Remove(dir) // the system may have dropped it already
				delete(f.watched, dir)
			}
		}
	case f.awaited[path]:
		delete(f.awaited, path)
	case err == nil && info.IsDir() && op.Has(fsnotify.Create) && inWorkspace && !isHidden(path):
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

// addFolders watches the folders that have come to matter, and then looks for what changed there before that.
func (f *folderWatcher) addFolders() {
	s := f.session
	s.mu.Lock()
	roots := slices.Clone(s.roots)
	s.mu.Unlock()
	before, newRoots := len(f.watched), !slices.Equal(roots, f.roots)
	if f.roots = roots; newRoots && !s.client.watchesFiles {
		for _, root := range roots {
			f.addTree(root)
		}
		f.reindex()
	}
	for _, dir := range s.workspace.Folders() {
		if !s.client.watchesFiles || !f.isInWorkspace(dir) || slices.Contains(roots, dir) { // a baseline may have any name
			f.add(dir)
		}
	}
	if newRoots || len(f.watched) != before {
		s.safely(f.refresh)
	}
}

func (f *folderWatcher) addTree(root string) {
	_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, _ error) error {
		switch path = filepath.Clean(path); {
		case f.polling.Load():
			return filepath.SkipAll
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
	for !f.watched[dir] && !f.polling.Load() {
		_, err := os.Stat(dir)
		if err == nil {
			if err = f.system.Add(dir); err == nil {
				f.watched[dir] = true
			} else if !errors.Is(err, fs.ErrPermission) && !errors.Is(err, fs.ErrNotExist) {
				f.pollInstead(err)
			}
			return
		}
		if f.awaited[dir] = true; filepath.Dir(dir) == dir {
			return
		}
		dir = filepath.Dir(dir)
	}
}

func isHidden(dir string) bool {
	return strings.HasPrefix(filepath.Base(dir), ".") || filepath.Base(dir) == "node_modules"
}

func isUnder(path, dir string) bool {
	rest, ok := strings.CutPrefix(path, strings.TrimSuffix(dir, string(filepath.Separator)))
	return ok && (rest == "" || rest[0] == filepath.Separator)
}
