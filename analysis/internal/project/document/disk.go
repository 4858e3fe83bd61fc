package document

import (
	"maps"
	"slices"
	"sync"

	"seqpoint/analysis/internal/project/memo"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// Disk remembers which files were looked at, and how they were when first seen.
type Disk struct {
	mu        sync.Mutex
	stamps    map[string]source.Stamp // guarded by mu
	documents memo.Map[string, reading]
}

type reading struct {
	document *Document
	err      error
}

// Stamp returns how a path was when it was first looked at.
func (d *Disk) Stamp(path string) source.Stamp {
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

// Read returns a file of configuration, or else why it cannot be had.
func (d *Disk) Read(path string) (*Document, error) {
	r := d.documents.Get(path, func() reading {
		if d.Stamp(path).Size > maxConfigurationSize {
			return reading{err: errConfigurationTooLarge}
		}
		content, err := source.ReadFile(path)
		return reading{&Document{Path: path, Text: source.NewText(content)}, err}
	})
	return r.document, r.err
}

func (d *Disk) snapshot() map[string]source.Stamp {
	d.mu.Lock()
	defer d.mu.Unlock()
	return maps.Clone(d.stamps)
}

// Paths returns all the paths that were looked at, sorted.
func (d *Disk) Paths() []string { return slices.Sorted(maps.Keys(d.snapshot())) }

// Changed reports whether a file at or under one of the paths, or with none any file, is not as it was. A file
// that is named counts as changed whatever its stamp, since clocks are coarse.
func (d *Disk) Changed(paths []string) bool {
	named := pathname.SetOf(paths)
	for path, was := range d.snapshot() {
		if named[path] && was.Exists() || (len(paths) == 0 || pathname.IsUnderAny(path, named)) && source.StampOf(path) != was {
			return true
		}
	}
	return false
}
