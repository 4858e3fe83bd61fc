// Package work spreads the engine's work over the cores, counts it, and contains its failures.
package work

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Cores returns how many goroutines are worth running at once.
func Cores() int { return min(runtime.GOMAXPROCS(0), runtime.NumCPU()) }

// Each calls do for every index below n, starting them in order on some goroutines, until ctx is cancelled.
func Each(ctx context.Context, n, workers int, do func(i int)) error {
	var next atomic.Int64
	work := func() {
		for ctx.Err() == nil {
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			do(i)
		}
	}
	var others sync.WaitGroup
	for range min(workers, n) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	return ctx.Err()
}

// Progress counts finished files for a callback, which may be nil.
type Progress struct {
	Total  int
	Report func(done, total int)

	mu   sync.Mutex // guards done, and keeps calls from overlapping
	done int
}

// Advance counts a file, and returns the count.
func (p *Progress) Advance() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	if p.Report != nil {
		p.Report(p.done, p.Total)
	}
	return p.done
}

// Done returns the count so far.
func (p *Progress) Done() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.done
}
