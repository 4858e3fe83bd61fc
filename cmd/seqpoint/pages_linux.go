package main

import (
	"runtime"
	"syscall"
)

// askForHugePages marks the addresses that the heap will grow into first. Faulting them in a small page at a time
// takes a quarter of a short run. The block is never touched, so it costs no memory itself.
func askForHugePages() {
	const size = 32 << 20
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // where the kernel refuses, pages stay small
	runtime.GC()
}
