package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// leastHeadroom is how far the heap may always grow between two collections.
const leastHeadroom = 16 << 20

// paceCollector lets the heap grow by half of what is live, or by leastHeadroom if that is more. Go's default would
// collect a small heap every few edits, and let a large program's double. GOGC overrides it.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const smallestHeap = 4 << 20 // the runtime scales this minimum by the percentage too
	debug.SetGCPercent(max(50, int(100*leastHeadroom/max(smallestHeap, live[0].Value.Uint64()))))
	// The cleanup of an unreachable object runs after the next collection.
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}
