package input

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"seqpoint/analysis/internal/project/builtin"
	"seqpoint/analysis/internal/source"
)

// files is the disk as the editor's buffers override it. It remembers how each file looked when it was read.
type files struct {
	mu      sync.Mutex              // guards the maps
	buffers map[string]*source.Text // by real path
	stamps  map[string]source.Stamp
	// real holds the real path of each file and folder that was asked about, and names the other way round.
	real    map[string]string
	names   map[string][]string
	folders map[string]bool // of all that were ever stamped
}

func newFiles() *files {
	return &files{
		buffers: map[string]*source.Text{}, stamps: map[string]source.Stamp{}, folders: map[string]bool{},
		real: map[string]string{}, names: map[string][]string{},
	}
}

// Read implements preprocess.Files.
func (f *files) Read(path string) (*source.Text, error) {
	if text := f.overridden(path); text != nil {
		return text, nil
	}
	// Stamping first means that a change during the read is noticed later. An earlier stamp is kept, since an analysis
	// may still hold the text that was read then.
	now := source.StampOf(path)
	f.mu.Lock()
	if _, ok := f.stamps[path]; !ok {
		f.stamps[path], f.folders[filepath.Dir(path)] = now, true
	}
	f.mu.Unlock()
	content, err := builtin.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return source.NewText(content), nil
}

// isOnDisk reports whether a file has been read, and holds a text.
func (f *files) isOnDisk(path string, text *source.Text) bool {
	if !slices.ContainsFunc(f.namesOf(path), f.isKnown) {
		return false
	}
	content, err := builtin.ReadFile(path)
	return err == nil && content == text.String()
}

// override sets a file's buffer, or with nil removes it.
func (f *files) override(path string, text *source.Text) {
	path = f.realPath(path)
	f.mu.Lock()
	defer f.mu.Unlock()
	if text == nil {
		delete(f.buffers, path)
	} else {
		f.buffers[path] = text
	}
}

func (f *files) overridden(path string) *source.Text {
	path = f.realPath(path)
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.buffers[path]
}

// realPath resolves links. It caches its answers, so an open file keeps its identity even if a link changes.
func (f *files) realPath(path string) string {
	f.mu.Lock()
	resolved, ok := f.real[path]
	f.mu.Unlock()
	if ok {
		return resolved
	}
	switch info, err := os.Lstat(path); {
	case !filepath.IsAbs(path):
		resolved = path
	case filepath.Dir(path) == path || err == nil && (info.Mode()&fs.ModeSymlink != 0 || runtime.GOOS == "windows"):
		resolved = source.RealPath(path)
	default:
		resolved = filepath.Join(f.realPath(filepath.Dir(path)), filepath.Base(path))
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if _, ok := f.real[path]; !ok {
		f.real[path], f.names[resolved] = resolved, append(f.names[resolved], path)
	}
	return f.real[path]
}

// namesOf returns all the paths by which a file has been asked about.
func (f *files) namesOf(path string) []string {
	resolved := f.realPath(path)
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Clone(f.names[resolved])
}

func (f *files) forget(path string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	delete(f.stamps, path)
}

// known returns every path that has been read from the disk, or sought there.
func (f *files) known() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Collect(maps.Keys(f.stamps))
}

func (f *files) isKnown(path string) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	_, ok := f.stamps[path]
	return ok
}

func (f *files) knownFolders() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Collect(maps.Keys(f.folders))
}

// changed returns those of the paths that are not as they were when they were read.
func (f *files) changed(paths []string) []string {
	var changed []string
	for _, path := range paths {
		f.mu.Lock()
		then, ok := f.stamps[path]
		f.mu.Unlock()
		if ok && source.StampOf(path) != then {
			changed = append(changed, path)
		}
	}
	return changed
}
