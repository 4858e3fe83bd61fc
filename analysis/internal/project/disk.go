package project

import (
	"maps"
	"slices"
	"sync"

	"seqpoint/analysis/internal/source"
)

// disk remembers which files were looked at, and how they were when first seen.
type disk struct {
	mu        sync.Mutex
	stamps    map[string]source.Stamp // guarded by mu
	documents memo[string, reading]
}

type reading struct {
	document *document
	err      error
}

func (d *disk) stamp(path string) source.Stamp {
	d.mu.Lock()
	defer d.mu.Unlock()
	s, ok := d.stamps[path]
	if !ok {
		if d.stamps == nil {
			d.stamps = map[string]source.Stamp{}
		}
		s = source.StampOf(path)
		d.stamps[path] = s
	}
	return s
}

// maxConfigurationSize is the limit on the size of every file of configuration but a database, in bytes.
const maxConfigurationSize = 1 << 20

// read returns a file of configuration, or else why it cannot be had.
func (d *disk) read(path string) (*document, error) {
	r := d.documents.get(path, func() reading {
		if d.stamp(path).Size > maxConfigurationSize {
			return reading{err: errConfigurationTooLarge}
		}
		content, err := source.ReadFile(path)
		return reading{&document{path: path, text: source.NewText(content)}, err}
	})
	return r.document, r.err
}

func (d *disk) snapshot() map[string]source.Stamp {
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
		if named[path] && was.Exists() || (len(paths) == 0 || isUnderAny(path, named)) && source.StampOf(path) != was {
			return true
		}
	}
	return false
}
