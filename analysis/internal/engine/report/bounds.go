package report

import (
	"fmt"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// The notices here tell of bounds that may hide a fault although all of the file's own code was read. They are
// assumptions, so they do not fail a check.

// noteSurplusDeclarations tells of a name with more inactive declarations than are compared.
func (r *Report) noteSurplusDeclarations(from unit.Source) {
	if index, ok := from.Scope.Surplus(); ok {
		r.addItemNotices(from.Result.At(index), []notice.InItem{notice.New(source.Span{End: 1}, notice.Assumption,
			fmt.Sprintf("a name has more than %d inactive declarations; only the latest count", scope.MaxDeclarations))})
	}
}

// NoteBounds tells of the bounds that a file has met, once its items are judged.
func (r *Report) NoteBounds(items *unit.Items) {
	r.noteCutSummaries(items)
	r.noteHeaderSearch(items.Setup)
}

// noteHeaderSearch tells that the headers which a report misses were not sought in all of the tree.
func (r *Report) noteHeaderSearch(s *input.Setup) {
	if !r.HasNotice(notice.MissingInclude) {
		return
	}
	if n, ok := s.Environment.HeaderSearchNotice(s.Path); ok {
		r.Notices = append(r.Notices, input.ProjectNotice(n))
	}
}

// noteCutSummaries tells, once for the file, of the called functions that have more effects than a summary holds.
func (r *Report) noteCutSummaries(items *unit.Items) {
	var names []string
	for _, s := range items.Notable() {
		for _, name := range s.Verdict.Cut {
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
	r.Notices = append(r.Notices, input.FileNotice(notice.Assumption, items.Setup.Path, fmt.Sprintf(
		"calls to %s reach more than %d places; only --strict reports a conflict over the rarest of them", list, summary.MaxEffects)))
}
