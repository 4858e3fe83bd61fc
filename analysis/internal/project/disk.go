package project

import (
	"maps"
	"os"
	"slices"
	"sync"

	"seqpoint/analysis/internal/source"
)

// stamp tells versions of a file or folder apart. It is zero for one that does not exist.
type stamp struct {
	size, modified int64
	mode           os.FileMode
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}
}

func (s stamp) exists() bool { return s != stamp{} }

func (s stamp) isFile() bool { return s.exists() && !s.mode.IsDir() }

// disk remembers which files were looked at, and how they were when first seen.
type disk struct {
	mu        sync.Mutex
	stamps    map[string]stamp // guarded by mu
	documents memo[string, reading]
}

type reading struct {
	document *document
	err      error
}

func (d *disk) stamp(path string) stamp {
	d.mu.Lock()
	defer d.mu.Unlock()
	s, ok := d.stamps[path]
	if !ok {
		if d.stamps == nil {
			d.stamps = map[string]stamp{}
		}
		s = stampOf(path)
		d.stamps[path] = s
	}
	return s
}

// maxConfigurationSize is the limit on the size of every file of configuration but a database, in bytes.
const maxConfigurationSize = 1 << 20

// read returns a file of configuration, or else why it cannot be had.
func (d *disk) read(path string) (*document, error) {
	r := d.documents.get(path, func() reading {
		if d.stamp(path).size > maxConfigurationSize {
			return reading{err: errConfigurationTooLarge}
		}
		content, err := source.ReadFile(path)
		return reading{&document{path, source.NewText(content)}, err}
	})
	return r.document, r.err
}

func (d *disk) snapshot() map[string]stamp {
	d.mu.Lock()
	defer d.mu.Unlock()
	return maps.Clone(d.stamps)
}

func (d *disk) paths() []string { return slices.Sorted(maps.Keys(d.snapshot())) }

// changed reports whether a file at or under one of the paths, or with none any file, is not as it was. A file
// that is named counts as changed whatever its stamp, since clocks are coarse.
func (d *disk) changed(paths []string) bool {
	named := setOf(paths)
	for path, was := range d.snapshot() {
		if named[path] && was.exists() || (len(paths) == 0 || isUnderAny(path, named)) && stampOf(path) != was {
			return true
		}
	}
	return false
}
