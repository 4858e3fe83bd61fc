package engine

import (
	"fmt"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// The notices here tell of bounds that may hide a fault although all of the file's own code was read. They are
// assumptions, so they do not fail a check.

// noteSurplusDeclarations tells of a name with more inactive declarations than are compared.
func (u *unit) noteSurplusDeclarations(r *Report) {
	if index, ok := u.scope.Surplus(); ok {
		r.addItemNotices(u.result.At(index), []notice.InItem{notice.New(source.Span{End: 1}, notice.Assumption,
			fmt.Sprintf("a name has more than %d inactive declarations; only the latest count", scope.MaxDeclarations))})
	}
}

// noteHeaderSearch tells that the headers which a report misses were not sought in all of the tree.
func (u *unit) noteHeaderSearch(r *Report) {
	if !r.hasNotice(notice.MissingInclude) {
		return
	}
	if n, ok := u.setup.environment.HeaderSearchNotice(u.path); ok {
		r.Notices = append(r.Notices, projectNotice(n))
	}
}

// noteFullIndex tells an open file that some of the workspace is not in the program.
func (u *unit) noteFullIndex(r *Report) {
	if u.engine.index.full.Load() {
		r.Notices = append(r.Notices, fileNotice(notice.Assumption, u.path,
			"the workspace is too large to index whole; of the rest, only the files that open ones call are read"))
	}
}

// noteCutSummaries tells, once for the file, of the called functions that have more effects than a summary holds.
func (u *unit) noteCutSummaries(r *Report) {
	var names []string
	for _, s := range u.notableSlots() {
		for _, name := range s.verdict.cut {
			names = append(names, name.String())
		}
	}
	if len(names) == 0 {
		return
	}
	const maxNamed = 3
	slices.Sort(names)
	names = slices.Compact(names)
	list := strings.Join(names[:min(len(names), maxNamed)], ", ")
	if len(names) > maxNamed {
		list += fmt.Sprintf(" and %d more", len(names)-maxNamed)
	}
	r.Notices = append(r.Notices, fileNotice(notice.Assumption, u.path, fmt.Sprintf(
		"calls to %s reach more than %d places; the rarest accesses are left out, reads first", list, summary.MaxEffects)))
}
