package scope

import (
	"sync"

	"seqpoint/analysis/internal/source"
)

// maxVariants bounds the results kept for one key, as for a header's item that means different things in
// different translation units.
const maxVariants = 4

// Cache holds results under the digest of their tokens, each valid wherever its Answers hold. It is safe for
// concurrent use, and the zero value is empty.
type Cache[T any] struct {
	mu sync.RWMutex // guards the maps; the slices in them are never changed
	// An entry moves from old to young when it is used, and is dropped if it is still old at the next Age.
	young, old map[source.Hash][]variant[T]
	survivors  int // the size of young after the last Age that dropped entries
}

type variant[T any] struct {
	answers Answers
	value   T
}

// Get returns a result that is valid for the item at an index.
func (c *Cache[T]) Get(key source.Hash, f *File, index int) (value T, ok bool) {
	c.mu.RLock()
	young, old := c.young[key], c.old[key]
	c.mu.RUnlock()
	// The lock is not held here, since checking an answer may come back to the cache.
	for _, v := range young {
		if v.answers.Hold(f, index) {
			return v.value, true
		}
	}
	for _, v := range old {
		if v.answers.Hold(f, index) {
			c.Put(key, v.answers, v.value)
			return v.value, true
		}
	}
	return value, false
}

// Put adds a result.
func (c *Cache[T]) Put(key source.Hash, answers Answers, value T) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.young == nil {
		c.young = map[source.Hash][]variant[T]{}
	}
	others := c.young[key]
	c.young[key] = append([]variant[T]{{answers, value}}, others[:min(len(others), maxVariants-1)]...)
}

// Clear drops all the results.
func (c *Cache[T]) Clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.young, c.old, c.survivors = nil, nil, 0
}

// Age keeps the cache from growing with edits. Once it has doubled, it drops what has not been used since the
// time before.
func (c *Cache[T]) Age() {
	const floor = 4096
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.survivors == 0:
		c.survivors = len(c.young)
	case len(c.young) > 2*c.survivors+floor:
		c.young, c.old, c.survivors = nil, c.young, 0
	}
}
