package memo

import "sync"

// Map computes each value once, however many goroutines ask for it. The zero value is empty.
type Map[K comparable, V any] struct {
	values sync.Map // of K to func() V
}

// Get returns the value of a key. The first caller computes it, and the others wait.
func (m *Map[K, V]) Get(key K, compute func() V) V {
	value, ok := m.values.Load(key)
	if !ok {
		value, _ = m.values.LoadOrStore(key, sync.OnceValue(compute))
	}
	return value.(func() V)()
}
