package editor

import (
	"slices"
)

// An editor may have a hundred files open, of which the user works in a few. The others are idle, and are trimmed to
// what their reports need: definitions, and the expressions in which judging may find a conflict. An edit or a hover
// analyses such a file again.

// The files used last stay whole: wholeFiles of them, and more while all together have less than wholeTokens.
const (
	wholeFiles  = 4
	wholeTokens = 50_000
)

// noteUse says that the user is working in an open file. The editor must be locked.
func (e *Editor) noteUse(d *document) {
	if e.open[d.path] == d {
		e.recent = append(slices.DeleteFunc(e.recent, func(other *document) bool { return other == d }), d)
		d.idle.Store(false)
	}
}

// trimIdle trims the files that have dropped out of the recent ones. One that is being analysed is trimmed afterwards.
func (e *Editor) trimIdle() {
	e.mu.Lock()
	first, tokens := len(e.recent), int64(0)
	for ; first > 0; first-- {
		if tokens += e.recent[first-1].tokens.Load(); tokens > wholeTokens && len(e.recent)-first >= wholeFiles {
			break
		}
	}
	idle := slices.Clone(e.recent[:first])
	e.recent = slices.Delete(e.recent, 0, first)
	for _, d := range idle {
		d.idle.Store(true)
	}
	e.mu.Unlock()
	for _, d := range idle {
		if d.tryLock() {
			d.unlock()
		}
	}
}

// trim drops what only edits and hovers need.
func (d *document) trim() {
	w, ok := d.state.(*whole)
	if !ok {
		return
	}
	t := &trimmed{kept: w.Items, text: w.Result.Main.Text, dependencies: w.headers(), local: w.localReport()}
	if w.HasVerdictsToPlace() {
		t.result = w.Result
	} else {
		d.writer().DropTokens()
	}
	w.DropBodies()
	d.state = t
	if w.unlinked {
		d.state = nil
	}
	if d.base != nil {
		d.base.Store(nil)
	}
	d.builder.Release()
	d.drafter.close()
}
