package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// How far the heap may always grow between two collections: in a server that stays for hours, and in one run.
const serverHeadroom, runHeadroom = 48 << 20, 128 << 20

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

// releaseAtRest gives the heap's slack back to the system whenever a spell of heavy work has ended. The runtime would
// keep it for minutes.
func releaseAtRest() {
	const pause, heavy, quiet = 2 * time.Second, 256 << 20, 1 << 20 // the last two in bytes allocated
	allocated := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(allocated)
	atRelease, atLastTick := allocated[0].Value.Uint64(), uint64(0)
	for range time.Tick(pause) {
		metrics.Read(allocated)
		now := allocated[0].Value.Uint64()
		if now-atLastTick < quiet && now-atRelease > heavy {
			debug.FreeOSMemory()
			atRelease = now
		}
		atLastTick = now
	}
}
