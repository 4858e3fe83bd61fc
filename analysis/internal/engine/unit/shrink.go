package unit

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/source"
)

// DropBodies keeps of each item only what judging it again needs, in the form that takes least memory.
func (it *Items) DropBodies() {
	for i := range it.slots {
		it.slots[i].Item = it.slots[i].withoutBody()
	}
	clear(it.large)
}

// ReleaseCode keeps the code of the functions only in its packed form.
func (it *Items) ReleaseCode() {
	for _, s := range it.slots {
		s.Definition.Release()
	}
}

// Unjudged is what is left of an item with suspects once its file has been read. It can be encoded.
type Unjudged struct {
	index      int
	hash       source.Hash
	function   source.Name
	condition  *presence.Condition
	definition *flow.Definition
	suspects   []Suspect
}

// Unjudged returns the items that have something to judge.
func (it *Items) Unjudged() (all []Unjudged) {
	for _, s := range it.slots {
		if len(s.suspects) > 0 {
			all = append(all, Unjudged{s.Index, s.hash, s.Function, s.Condition, s.Definition, s.suspects})
		}
	}
	return all
}

// Digest tells whether the tokens of a file, made anew, have the items that earlier ones had.
func Digest(result *preprocess.Result) (digest source.Hash) {
	for _, placed := range result.Items(0, result.Len()) {
		digest = digest.MixHash(placed.Hash)
	}
	return digest
}

// NewItems makes what Unjudged has returned ready for judging.
func (z *Analyzer) NewItems(s *input.Setup, all []Unjudged) *Items {
	it := &Items{Setup: s, analyzer: z, slots: make([]Slot, len(all))}
	for i, u := range all {
		item := &Item{hash: u.hash, Function: u.function, Definition: u.definition, suspects: u.suspects}
		it.slots[i] = Slot{Item: item, Index: u.index, Condition: u.condition}
	}
	it.recount()
	return it
}
