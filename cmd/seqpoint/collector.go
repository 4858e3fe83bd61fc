package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// pace is how far the heap may grow between two collections: by a share of what is live, or by a headroom if that is more.
type pace struct {
	percent  int
	headroom uint64
}

// Those of a server that stays for hours, and of one run.
var serverPace, runPace = pace{25, 40 << 20}, pace{50, 128 << 20}

// paceCollector replaces Go's default, which would collect a small heap every few edits, and let a large program's
// double. GOGC overrides it.
func paceCollector(p pace) {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const smallestHeap = 4 << 20 // the runtime scales this minimum by the percentage too
	debug.SetGCPercent(max(p.percent, int(100*p.headroom/max(smallestHeap, live[0].Value.Uint64()))))
	// The cleanup of an unreachable object runs after the next collection.
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector(p) }, struct{}{})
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
