package engine

import (
	"sync"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// basis lists the inputs of an open file's last report, so that Engine.Stale can tell when it is out of date.
type basis struct {
	environment  *environment
	dependencies *preprocess.Dependencies // nil for a file that is left alone, or whose analysis failed
	linked       *link.Unit
	version      uint64 // of linked
	// cited holds the *preprocess.Result of each other file, by path, into which a finding's chain of calls leads.
	// An edit there moves those places even if it changes no summary.
	cited sync.Map
}

func (b *basis) isStale(e *Engine) bool {
	if b.environment != e.environment.Load() {
		return true
	}
	stale := b.dependencies != nil && (b.version != b.linked.Version() || b.dependencies.Stale())
	for path, result := range b.cited.Range {
		stale = stale || result != e.program.resultOf(path.(string))
	}
	return stale
}
