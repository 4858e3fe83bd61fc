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
	value func() V
	cost  int
}

// get returns the value for a key, which it makes if none is kept. Whoever asks for the same key meanwhile waits, and
// panics too if build does. A value of no cost stands for a failure, and is not kept.
func (r *recent[K, V]) get(key K, build func() (value V, cost int)) V {
	r.mu.Lock()
	element := r.entries[key]
	if element == nil {
		if r.entries == nil {
			r.entries = map[K]*list.Element{}
		}
		e := &recentEntry[K, V]{key: key}
		element = r.byUse.PushFront(e)
		r.entries[key] = element
		e.value = sync.OnceValue(func() (value V) {
			cost := 0
			defer func() { r.charge(element, cost) }()
			value, cost = build()
			return value
		})
	}
	r.byUse.MoveToFront(element)
	r.mu.Unlock()
	return element.Value.(*recentEntry[K, V]).value()
}

// charge gives an entry its cost, and makes room for it.
func (r *recent[K, V]) charge(element *list.Element, cost int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	e := element.Value.(*recentEntry[K, V])
	if r.entries[e.key] != element {
		return
	}
	e.cost, r.cost = cost, r.cost+cost
	if cost == 0 {
		r.drop(element)
	}
	for r.cost > r.budget && r.byUse.Len() > 1 {
		r.drop(r.byUse.Back())
	}
}

func (r *recent[K, V]) drop(element *list.Element) {
	e := r.byUse.Remove(element).(*recentEntry[K, V])
	delete(r.entries, e.key)
	r.cost -= e.cost
}

func (r *recent[K, V]) clear() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for r.byUse.Len() > 0 {
		r.drop(r.byUse.Back())
	}
}
