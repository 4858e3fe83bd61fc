package engine

import (
	"slices"

	"seqpoint/analysis/internal/codec"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

// An editor may have a hundred files open, of which the user works in a few. The others are idle, and are trimmed to
// what their reports need: definitions, and the expressions in which judging may find a conflict. An edit or a hover
// analyses such a file again.

// The files used last stay whole: wholeFiles of them, and more while all together have less than wholeTokens.
const (
	wholeFiles  = 4
	wholeTokens = 50_000
)

// trimmed stands in for the tokens and the file scope of an idle file.
type trimmed struct {
	text         *source.Text
	dependencies *preprocess.Dependencies
	own          *Report // what ownReport returned
}

// noteUse says that the user is working in an open file. The engine must be locked.
func (e *Engine) noteUse(u *unit) {
	if e.open[u.path] == u {
		e.recent = append(slices.DeleteFunc(e.recent, func(other *unit) bool { return other == u }), u)
		u.idle.Store(false)
	}
}

// trimIdle trims the files that have dropped out of the recent ones. One that is being analysed is trimmed afterwards.
func (e *Engine) trimIdle() {
	e.mu.Lock()
	first, tokens := len(e.recent), int64(0)
	for ; first > 0; first-- {
		if tokens += e.recent[first-1].tokens.Load(); tokens > wholeTokens && len(e.recent)-first >= wholeFiles {
			break
		}
	}
	idle := slices.Clone(e.recent[:first])
	e.recent = slices.Delete(e.recent, 0, first)
	for _, u := range idle {
		u.idle.Store(true)
	}
	e.mu.Unlock()
	for _, u := range idle {
		if u.tryLock() {
			u.unlock()
		}
	}
}

// trim drops what only edits and hovers need. A file with findings keeps its tokens, which give their places.
func (u *unit) trim() {
	if u.setup == nil || u.trimmed != nil {
		return
	}
	u.trimmed = &trimmed{u.result.Main.Text, u.result.Dependencies, u.ownReport()}
	for i := range u.slots {
		u.slots[i].analysed = u.slots[i].withoutBody()
	}
	if u.scope, u.spares = nil, (spares{}); !u.hasVerdictsToPlace() {
		u.result = nil
		u.program.dropTokens(u)
	}
	if u.base != nil {
		u.base.Store(nil)
	}
	u.reparser.Close()
	u.drafter.close()
}

// withoutBody returns the analysis in the form that takes least memory.
func (a *analysed) withoutBody() *analysed {
	if a.definition.Release(); a.body == nil && len(a.suspects) == 0 {
		return a
	}
	small := *a
	if small.body, small.outline, small.suspects = nil, nil, nil; len(a.suspects) > 0 {
		small.packedSuspects = codec.Encode(&a.suspects)
	}
	return &small
}

// allSuspects returns the suspects, whether or not they are packed.
func (a *analysed) allSuspects() []suspect {
	if a.packedSuspects != nil {
		return *codec.Decode[[]suspect](a.packedSuspects)
	}
	return a.suspects
}

// dependencies returns those of the unit's last text.
func (st *state) dependencies() *preprocess.Dependencies {
	if st.trimmed != nil {
		return st.trimmed.dependencies
	}
	return st.result.Dependencies
}
