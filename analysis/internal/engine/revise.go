package engine

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// When a large function is edited, each stage records its work statement by statement, and after the next edit does
// again only what the edit bears on. Nothing is recorded when a file is opened, since that takes time and memory, and
// most functions are never edited.

// revision holds those records for one function.
type revision struct {
	key     source.Hash // of its head, its presence condition and the target
	syntax  *syntax.Revision
	types   *types.Revision
	control derive.Control
	flow    *flow.Revision
}

// reviser analyses the functions of one file that are being edited. It is for one goroutine at a time.
type reviser struct {
	reparser  syntax.Reparser
	revisions []*revision // the latest at the end; no more than maxEditedItems
}

// maxEditedItems is the most items that count as being edited at once. More are better analysed in parallel, with a
// chance to cancel.
const maxEditedItems = 8

func (r *reviser) close() {
	r.reparser.Close()
	r.revisions = nil
}

// take removes a function's revision from those that are kept. If there is none, it returns an empty one.
func (r *reviser) take(key source.Hash) *revision {
	at := slices.IndexFunc(r.revisions, func(v *revision) bool { return v.key == key })
	if at < 0 {
		return &revision{key: key}
	}
	taken := r.revisions[at]
	r.revisions = slices.Delete(r.revisions, at, at+1)
	return taken
}

// revise takes the item of a job through the stages from parsing to flow.
func (r *reviser) revise(j job, view *scope.View, work *counters) (*syntax.Tree, *derive.Body, *flow.Definition) {
	it := j.scope.Item(j.index)
	earlier := r.take(it.HeadHash.MixHash(it.Condition.Hash()).MixHash(j.target.Hash()))
	next := &revision{key: earlier.key}

	// Only the checker can tell that a statement's names mean something else now. That statement is then parsed after
	// all, and may in turn declare something else.
	const maxAttempts = 4
	var tree *syntax.Tree
	var info *types.Info
	var stale []int32
	for attempt := 1; ; attempt++ {
		tree, next.syntax = r.reparser.Revise(it.Tokens, view.Meaning, earlier.syntax, stale)
		work.tokens.Add(int64(tree.ParsedTokens()))
		view.Declare(tree)
		if info, next.types = types.Revise(tree, view, j.target, earlier.types); !next.types.Void && len(next.types.Stale) == 0 {
			break
		}
		if stale = slices.Sorted(slices.Values(append(stale, next.types.Stale...))); next.types.Void || attempt == maxAttempts {
			earlier.syntax, earlier.types = nil, nil
		}
	}

	var body *derive.Body
	var definition *flow.Definition
	body, next.control = derive.Revise(tree, info, j.previous, earlier.control)
	definition, next.flow = flow.Revise(body, earlier.flow)
	work.note(0, body, next.flow.Followed)
	r.revisions = append(slices.Delete(r.revisions, 0, max(0, len(r.revisions)+1-maxEditedItems)), next)
	return tree, body, definition
}
