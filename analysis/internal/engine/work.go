package engine

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/frontend/derive"
)

// Work counts what an engine has done since it was made.
type Work struct {
	Lexed   int64 // tokens that the preprocessor has read from the text of units
	Parsed  int64 // items analysed, each with a parse
	Tokens  int64 // in those items
	Derived int64 // full expressions put into canonical form
	Judged  int64 // full expressions judged
}

type counters struct{ lexed, parsed, tokens, derived, judged atomic.Int64 }

// note counts the analysis of an item.
func (c *counters) note(tokens int, body *derive.Body) {
	c.parsed.Add(1)
	c.tokens.Add(int64(tokens))
	c.derived.Add(int64(body.Derived))
}

// Work returns the counts so far.
func (e *Engine) Work() Work {
	c := &e.work
	return Work{c.lexed.Load(), c.parsed.Load(), c.tokens.Load(), c.derived.Load(), c.judged.Load()}
}

// Contain runs a step, and turns a panic in it into an error, so that one item's bug costs only that item.
func (e *Engine) Contain(path string, step func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			e.log.Error("internal error", "file", path, "panic", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("not checked because of an internal error: %v", cause)
		}
	}()
	step()
	return nil
}

// cores returns how many goroutines are worth running at once.
func cores() int { return min(runtime.GOMAXPROCS(0), runtime.NumCPU()) }

// each calls do for every index below n, starting them in order on some goroutines, until ctx is cancelled.
func each(ctx context.Context, n, workers int, do func(i int)) error {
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

// progress counts finished files for a callback, which may be nil.
type progress struct {
	mu          sync.Mutex // guards done, and keeps calls from overlapping
	done, total int
	report      func(done, total int)
}

// advance counts a file, and returns the count.
func (p *progress) advance() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.done++; p.report != nil {
		p.report(p.done, p.total)
	}
	return p.done
}
