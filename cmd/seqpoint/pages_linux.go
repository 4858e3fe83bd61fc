package main

import (
	"math"
	"runtime"
	"syscall"
)

// askForHugePages marks the addresses that the heap will grow into. Faulting them in a small page at a time takes a
// quarter of a short run, and half of an edit in a very large file. The block is never touched, so it costs no memory.
func askForHugePages() {
	const size = 512 << 20
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || limit.Cur != math.MaxUint64 {
			return // the block would count against the limit
		}
	}
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // where the kernel refuses, pages stay small
	runtime.GC()
}
