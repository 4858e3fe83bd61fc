package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// How far the heap may always grow between two collections: in a server that stays for hours, and in one run.
const serverHeadroom, runHeadroom = 24 << 20, 128 << 20

// paceCollector lets the heap grow by half of what is live, or by a headroom if that is more. Go's default would
// collect a small heap every few edits, and let a large program's double. GOGC overrides it.
func paceCollector(headroom uint64) {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const smallestHeap = 4 << 20 // the runtime scales this minimum by the percentage too
	debug.SetGCPercent(max(50, int(100*headroom/max(smallestHeap, live[0].Value.Uint64()))))
	// The cleanup of an unreachable object runs after the next collection.
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector(headroom) }, struct{}{})
}
