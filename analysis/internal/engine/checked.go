package engine

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// checkedContents is what the cache holds of a checked file beside its definitions.
type checkedContents struct {
	slots           []storedSlot // those with something to judge
	notices         []notice.Notice[storedLocation]
	expressions     int
	includesHeaders bool
	// The file's own analysis holds only if it is again the first to offer the same functions in headers.
	offers  []offer
	claimed []int
}

type storedSlot struct {
	index      int
	hash       source.Hash
	function   source.Name
	condition  *presence.Condition
	definition *flow.Definition
	suspects   []suspect
}

type storedLocation struct {
	path string
	preprocess.Range
}

// store writes the entry of a file whose state is whole, unless a notice is at a place that is no file.
func (c *check) store(f *checkedFile) {
	kept := &checkedContents{
		expressions: f.report.FullExpressions, includesHeaders: f.includesHeaders, offers: f.offers, claimed: f.claimed,
	}
	for _, n := range f.report.Notices[len(f.setup.notices):] {
		at := n.At.Text
		if at.File != f.result.Main && !slices.Contains(f.result.Paths(), at.File.Path) {
			return
		}
		kept.notices = append(kept.notices, notice.Move(n, storedLocation{at.File.Path, at.Range}))
	}
	for _, s := range f.slots {
		if len(s.suspects) > 0 {
			kept.slots = append(kept.slots, storedSlot{s.index, s.hash, s.function, s.condition, s.definition, s.suspects})
		}
	}
	all := f.contents
	all.checked = kept
	write := f.entry(all, &c.shared)
	c.writing <- struct{}{}
	c.writers.Go(func() {
		_ = c.engine.Contain(f.path, write) // a bug here only costs the entry
		<-c.writing
	})
}

// restore loads a file's analysis from the cache, and reports whether there was a valid one.
func (c *check) restore(f *checkedFile, s *setup) bool {
	main := &preprocess.File{Path: f.path, Text: f.text}
	all := f.load(main, s, &c.shared)
	if all == nil {
		return false
	}
	kept := all.checked
	if <-f.after; !slices.Equal(c.unclaimed(kept.offers), kept.claimed) {
		return false
	}
	c.claim(f, kept.offers)
	f.offers = nil
	f.state = state{setup: s, language: language.C}
	f.link(*all)
	f.report = &Report{Files: 1, FullExpressions: kept.expressions, Notices: slices.Clone(s.notices)}
	for _, n := range kept.notices {
		file := main
		if n.At.path != f.path {
			file = c.engine.preprocessor.Header(n.At.path)
		}
		f.report.Notices = append(f.report.Notices, notice.Move(n, inText(file, n.At.Range)))
	}
	for _, k := range kept.slots {
		a := &analysed{hash: k.hash, function: k.function, definition: k.definition, suspects: k.suspects}
		f.slots = append(f.slots, slot{analysed: a, index: k.index, condition: k.condition})
	}
	f.includesHeaders, f.called = kept.includesHeaders, all.called()
	c.noteIncluded(all.headers)
	f.recount()
	return true
}
