package input

import (
	"path/filepath"
	"slices"
)

// Refresh takes note of files that changed on disk. With none given, it looks at all that open files depend on.
// It returns all the names of the changed files, as do RefreshAll and Forget.
func (in *Inputs) Refresh(paths ...string) (changed []string) {
	in.refreshProject(paths...)
	if len(paths) == 0 {
		for _, headers := range in.pinnedHeaders() {
			paths = append(paths, headers.Paths()...)
		}
		slices.Sort(paths)
		paths = in.files.changed(slices.Compact(paths))
	}
	return in.Forget(paths...)
}

// RefreshAll looks at every file that has been read.
func (in *Inputs) RefreshAll() (changed []string) {
	in.refreshProject()
	return in.Forget(in.files.changed(in.files.known())...)
}

// refreshProject replaces the environment whenever the project drops its answers. The project then also forgets which
// files they came from, so a Setup that stayed current would never be put out of date by a change to those.
func (in *Inputs) refreshProject(paths ...string) {
	in.replacing.Lock()
	defer in.replacing.Unlock()
	if old := in.environment.Load(); old.Refresh(paths...) {
		in.environment.Store(new(*old))
	}
}

// Forget has some files read again when they are next needed.
func (in *Inputs) Forget(changed ...string) (paths []string) {
	for _, path := range changed {
		paths = append(paths, in.files.namesOf(path)...)
	}
	for _, path := range paths {
		in.files.forget(path)
		in.Preprocessor.Forget(path)
	}
	in.changes.note(paths)
	return paths
}

// DependsOn reports whether a file has been read from the disk, or sought there.
func (in *Inputs) DependsOn(path string) bool {
	_, configures := slices.BinarySearch(in.environment.Load().Dependencies(), path)
	return configures || in.files.isKnown(path)
}

// Dependencies returns all the files that have been read or sought.
func (in *Inputs) Dependencies() []string {
	paths := append(in.files.known(), in.environment.Load().Dependencies()...)
	return slices.DeleteFunc(paths, func(path string) bool { return !filepath.IsAbs(path) })
}

// HasChanged reports whether a file on disk is not as it was when it was read.
func (in *Inputs) HasChanged(path string) bool { return len(in.files.changed([]string{path})) > 0 }

// Folders returns the folders of all the files that have been read or sought.
func (in *Inputs) Folders() []string {
	folders := in.files.knownFolders()
	for _, path := range in.environment.Load().Dependencies() {
		folders = append(folders, filepath.Dir(path))
	}
	slices.Sort(folders)
	return slices.DeleteFunc(slices.Compact(folders), func(dir string) bool { return !filepath.IsAbs(dir) })
}
