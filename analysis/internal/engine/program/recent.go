package program

import (
	"container/list"
	"sync"
)

// recent keeps the values that were used last, up to a total cost. It is safe for concurrent use.
type recent[K comparable, V any] struct {
	budget int

	mu      sync.Mutex // guards the fields below, and the cost of each entry
	entries map[K]*list.Element
	byUse   list.List // of *recentEntry, the latest first
	cost    int
}

type recentEntry[K, V any] struct {
	key   K
	once  sync.Once
	value V
	cost  int
}

// get returns the value for a key, which it makes if none is kept. Whoever asks for the same key meanwhile waits.
func (r *recent[K, V]) get(key K, build func() (value V, cost int)) V {
	r.mu.Lock()
	element := r.entries[key]
	if element == nil {
		if r.entries == nil {
			r.entries = map[K]*list.Element{}
		}
		element = r.byUse.PushFront(&recentEntry[K, V]{key: key})
		r.entries[key] = element
	}
	r.byUse.MoveToFront(element)
	r.mu.Unlock()

	e := element.Value.(*recentEntry[K, V])
	e.once.Do(func() {
		var cost int
		e.value, cost = build()
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.entries[key] == element {
			e.cost, r.cost = cost, r.cost+cost
		}
		for r.cost > r.budget && r.byUse.Len() > 1 {
			r.dropOldest()
		}
	})
	return e.value
}

func (r *recent[K, V]) dropOldest() {
	oldest := r.byUse.Remove(r.byUse.Back()).(*recentEntry[K, V])
	delete(r.entries, oldest.key)
	r.cost -= oldest.cost
}

func (r *recent[K, V]) clear() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for r.byUse.Len() > 0 {
		r.dropOldest()
	}
}
