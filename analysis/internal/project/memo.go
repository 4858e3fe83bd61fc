package project

import "sync"

// memo computes each value once, however many goroutines ask for it. The zero value is empty.
type memo[K comparable, V any] struct {
	values sync.Map // of K to func() V
}

func (m *memo[K, V]) get(key K, compute func() V) V {
	value, ok := m.values.Load(key)
	if !ok {
		value, _ = m.values.LoadOrStore(key, sync.OnceValue(compute))
	}
	return value.(func() V)()
}
