package input

import (
	"slices"
	"sync"
)

// Moment is a count of the changes to files, on disk or in an editor.
type Moment uint64

// changes records when each file last changed, for results that keep none of the texts that they rest on.
type changes struct {
	mu   sync.Mutex // guards the fields below
	now  Moment
	last map[string]Moment
}

func (c *changes) note(paths []string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.last == nil {
		c.last = map[string]Moment{}
	}
	c.now++
	for _, path := range paths {
		c.last[path] = c.now
	}
}

// Now returns the moment to ask ChangedSince about. Take it before reading.
func (in *Inputs) Now() Moment {
	in.changes.mu.Lock()
	defer in.changes.mu.Unlock()
	return in.changes.now
}

// ChangedSince reports whether one of some files has been edited, or refreshed, after a moment.
func (in *Inputs) ChangedSince(then Moment, paths ...string) bool {
	in.changes.mu.Lock()
	defer in.changes.mu.Unlock()
	return slices.ContainsFunc(paths, func(path string) bool { return in.changes.last[path] > then })
}
