package work

import (
	"context"
	"sync"
)

// Foreground counts the analyses of open files that are under way, so that indexing can wait for them.
type Foreground struct {
	mu      sync.Mutex // guards the fields below
	running int
	idle    chan struct{} // closed when running next falls to zero; nil while it is zero
}

// Begin returns the function that ends the analysis.
func (f *Foreground) Begin() (end func()) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.running++; f.idle == nil {
		f.idle = make(chan struct{})
	}
	return func() {
		f.mu.Lock()
		defer f.mu.Unlock()
		if f.running--; f.running == 0 {
			close(f.idle)
			f.idle = nil
		}
	}
}

// GiveWay waits until no open file is being analysed, or ctx has ended.
func (f *Foreground) GiveWay(ctx context.Context) {
	f.mu.Lock()
	idle := f.idle
	f.mu.Unlock()
	if idle != nil {
		select {
		case <-idle:
		case <-ctx.Done():
		}
	}
}
