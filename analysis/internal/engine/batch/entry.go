package batch

import (
	"slices"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/stored"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// entry is what the cache holds of a checked file beside its definitions.
type entry struct {
	items           []unit.Unjudged
	notices         []notice.Notice[storedLocation]
	expressions     int
	includesHeaders bool
	onlyVariants    bool
	digest          source.Hash
	// The file's own analysis holds only if it is again the first to offer the same functions in headers.
	offers  []offer
	claimed []int
}

type storedLocation struct {
	path string
	preprocess.Range
}

// store writes a unit's entry with its notices, unless one is at a place that is no file.
func (c *check) store(u *unit.Unit, kept stored.File[entry], notices []input.Notice) {
	for _, n := range notices {
		at := n.At.Text
		if at.File != u.Result.Main && !slices.Contains(u.Result.Paths(), at.File.Path) {
			return
		}
		kept.More.notices = append(kept.More.notices, notice.Move(n, storedLocation{at.File.Path, at.Range}))
	}
	path, write := u.Setup.Path, stored.Prepare(u, kept, &c.shared)
	if c.standing != nil { // it is in the background already
		write()
		return
	}
	c.writing <- struct{}{}
	c.writers.Go(func() {
		_ = c.Contain(path, write) // a bug here only costs the entry
		<-c.writing
	})
}

// restore loads a file's analysis from the cache, and reports whether there was a valid one.
func (c *check) restore(f *file, s *input.Setup, text *source.Text, t turn) bool {
	main := &preprocess.File{Path: f.path, Text: text}
	kept := stored.Load[entry](c.Inputs, main, s, &c.shared)
	if kept == nil || kept.More.onlyVariants != f.variants || !c.reclaim(t, kept.More.offers, kept.More.claimed) {
		return false
	}
	c.enter(f, s, text, *kept)
	f.report = &report.Report{Files: 1, FullExpressions: kept.More.expressions, Notices: slices.Clone(s.Notes)}
	for _, n := range kept.More.notices {
		in := main
		if n.At.path != f.path {
			in = c.Inputs.Preprocessor.Header(n.At.path)
		}
		f.report.Notices = append(f.report.Notices, notice.Move(n, input.InText(in, n.At.Range)))
	}
	return true
}
