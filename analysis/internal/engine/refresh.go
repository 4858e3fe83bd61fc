package engine

import (
	"path/filepath"
	"slices"
)

// Refresh takes note of files that changed on disk. With none given, it looks at all that open files depend on.
func (e *Engine) Refresh(paths ...string) {
	e.refreshProject(paths...)
	if len(paths) == 0 {
		for _, b := range e.reported() {
			if b.dependencies != nil {
				paths = append(paths, b.dependencies.Paths()...)
			}
		}
		slices.Sort(paths)
		paths = e.files.changed(slices.Compact(paths))
	}
	e.forget(paths...)
}

// refreshAll looks at every file that has been read.
func (e *Engine) refreshAll() {
	e.refreshProject()
	e.forget(e.files.changed(e.files.known())...)
}

func (e *Engine) refreshProject(paths ...string) {
	if old := e.environment.Load(); old.Refresh(paths...) {
		e.environment.CompareAndSwap(old, new(*old))
	}
}

func (e *Engine) forget(changed ...string) {
	var paths []string
	for _, path := range changed {
		paths = append(paths, e.files.namesOf(path)...)
	}
	for _, path := range paths {
		e.files.forget(path)
		e.preprocessor.Forget(path)
	}
	e.index.outdate(paths)
}

// DependsOn reports whether a file has been read from the disk, or sought there.
func (e *Engine) DependsOn(path string) bool {
	_, configures := slices.BinarySearch(e.environment.Load().Dependencies(), path)
	return configures || e.files.isKnown(path)
}

// HasChanged reports whether a file on disk is not as it was when it was read.
func (e *Engine) HasChanged(path string) bool { return len(e.files.changed([]string{path})) > 0 }

// Folders returns the folders of all the files that have been read or sought.
func (e *Engine) Folders() []string {
	folders := e.files.knownFolders()
	for _, path := range e.environment.Load().Dependencies() {
		folders = append(folders, filepath.Dir(path))
	}
	slices.Sort(folders)
	return slices.DeleteFunc(slices.Compact(folders), func(dir string) bool { return !filepath.IsAbs(dir) })
}
