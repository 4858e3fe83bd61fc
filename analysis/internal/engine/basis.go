package engine

import (
	"sync"

	"seqpoint/analysis/internal/preprocess"
)

// basis is what a report rested on.
type basis struct {
	environment *environment
	result      *preprocess.Result // nil for a file that is left alone, or whose analysis failed
	version     uint64             // of the program
	// cited holds the *preprocess.Result of each other file, by path, into which a finding's chain of calls leads.
	// An edit there moves those places even if it changes no summary.
	cited sync.Map
}

func (b *basis) isStale(e *Engine) bool {
	if b.environment != e.environment.Load() {
		return true
	}
	stale := b.result != nil && (b.version != e.program.Version() || b.result.Stale())
	for path, result := range b.cited.Range {
		stale = stale || result != e.program.resultOf(path.(string))
	}
	return stale
}
