package analysis

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/presentation/fix"
	"seqpoint/analysis/internal/source"
)

// maxFixed is the number of findings that get fixes at a time. A selection may hold thousands; a menu cannot.
const maxFixed = 20

// Fixes returns the fixes for the first 20 findings whose full expressions touch a range: the likeliest first, and
// those that only suppress last.
func (s *Snapshot) Fixes(ctx context.Context, in Range) ([]Fix, error) {
	fixes, _, err := s.FixesAndReasons(ctx, in)
	return fixes, err
}

// FixesAndReasons is Fixes, and also says why some of those findings can only be suppressed.
func (s *Snapshot) FixesAndReasons(ctx context.Context, in Range) ([]Fix, []Unfixed, error) {
	var mending, suppressing []Fix
	var unfixed []Unfixed
	var m mender
	count := 0
	err := s.file.Inspect(ctx, s.offsets(in), func(x *report.Expression, tree *syntax.Tree, info *types.Info) bool {
		parsed := func() (*syntax.Tree, *types.Info) { return tree, info }
		for _, c := range x.Reported[:min(len(x.Reported), maxFixed-count)] {
			count++
			finding := s.finding(x, c)
			if finding.File != s.path {
				continue
			}
			all, reason := m.mend(x, c, s.path, parsed)
			if len(all) == 0 {
				unfixed = append(unfixed, Unfixed{finding, reason})
			}
			for _, f := range all {
				mending = s.appendFix(mending, f, Fix{Finding: finding})
			}
			suppression := fix.Suppress(fix.File{Text: s.file.Text, C89: x.IsC89()}, s.offset(finding.Start), c.Code)
			suppressing = s.appendFix(suppressing, suppression, Fix{Finding: finding, Suppresses: true})
		}
		return count < maxFixed
	})
	if err != nil {
		return nil, nil, err
	}
	return append(mending, suppressing...), unfixed, nil
}

// firstFixes returns the first fix of each of the findings of a check, and the findings that have none.
func (r renderer) firstFixes(from *report.Report, findings []Finding) (fixes []Fix, unfixed []Unfixed) {
	wanted := map[Location]Finding{}
	for _, f := range findings {
		wanted[f.Location] = f
	}
	var m mender
	reasons := map[Location]string{}
	for _, x := range from.Faulty {
		for _, c := range x.Reported {
			blamed, _ := c.Blamed()
			at := x.Locate(x.Extent(blamed))
			finding, ok := wanted[r.location(at)]
			if !ok {
				continue
			}
			delete(wanted, finding.Location)
			var all []fix.Fix
			reason := "of an internal error"
			_ = r.engine.Contain(finding.File, func() { all, reason = m.mend(x, c, finding.File, x.Syntax) }) // it only costs the fix
			if len(all) == 0 {
				reasons[finding.Location] = reason
				continue
			}
			m.namesOf(x).Reserve(all[0])
			made := Fix{Title: all[0].Title, Finding: finding}
			for _, edit := range all[0].Edits {
				place := preprocess.Location{File: at.File, Range: preprocess.Range{Start: edit.Start, End: edit.End}}
				made.Edits = append(made.Edits, Edit{r.location(place).Range, edit.Text})
			}
			fixes = append(fixes, made)
		}
	}
	for _, f := range findings {
		if reason, ok := reasons[f.Location]; ok {
			unfixed = append(unfixed, Unfixed{f, reason})
		} else if _, unseen := wanted[f.Location]; unseen {
			unfixed = append(unfixed, Unfixed{f, "it is not about the order of two operands"})
		}
	}
	return fixes, unfixed
}

// Rewrite returns the bytes of a file as saved with its text replaced by that of the snapshot, in the same encoding.
func (s *Snapshot) Rewrite(saved []byte) ([]byte, error) {
	return source.Rewrite(saved, s.file.Text.String())
}

// mender makes the fixes for findings that come in the order of the source. It keeps the unit and the function of the
// last one, so that a function is parsed once for all its faults.
type mender struct {
	result   *preprocess.Result
	unit     *fix.Unit
	index    int
	function *fix.Function
	names    map[[2]string]*fix.Names // by file and function
}

func (m *mender) namesOf(x *report.Expression) *fix.Names {
	if m.names == nil {
		m.names = map[[2]string]*fix.Names{}
	}
	key := [2]string{x.Item.File.Path, x.Function()}
	if m.names[key] == nil {
		m.names[key] = new(fix.Names)
	}
	return m.names[key]
}

// mend returns the fixes for a conflict that is reported in a file, or else the reason why there are none.
func (m *mender) mend(
	x *report.Expression, c order.Conflict, path string, parse func() (*syntax.Tree, *types.Info),
) ([]fix.Fix, string) {
	switch {
	case x.Item.File.Path != path || x.Item.Tokens[0].File != 0 || x.Tokens()[0].File != 0:
		return nil, "the function is spread over several files"
	case c.First.Handler:
		return nil, "a signal can come between any two statements as well"
	case c.Inside():
		return nil, "both accesses are inside one call"
	case x.Ranking.Of(c).Evidence == consequence.Stale:
		return nil, "the copy of the pointer is stale in every order"
	}
	if result, _, index := x.Surroundings(); m.function == nil || result != m.result || index != m.index {
		tree, info := parse()
		if _, names, _ := x.Surroundings(); result != m.result {
			m.result, m.unit, m.function = result, fix.NewUnit(result, names, x.IsC89(), x.IntBits()), nil
		}
		m.function, m.index = m.unit.Function(index, tree, info, m.namesOf(x)), index
	}
	return m.function.Mend(faultOf(x, c))
}

func faultOf(x *report.Expression, c order.Conflict) (fault fix.Fault) {
	span := func(node order.NodeID) source.Span { return x.Nodes[node].Shift(x.Span.Start) }
	for i, party := range []order.Party{c.First, c.Second} {
		fault.Accesses[i] = fix.Access{Span: party.Span.Shift(x.Span.Start), Write: party.Write, Guarded: party.Guarded}
	}
	for _, h := range x.Ranking.Invalidations() {
		hazard := fix.Invalidation{Actor: span(h.Actor), Holder: span(h.Holder), UsesObject: h.UsesObject, KeepsAddress: h.KeepsAddress}
		if !slices.Contains(fault.Invalidations, hazard) {
			fault.Invalidations = append(fault.Invalidations, hazard)
		}
	}
	for _, p := range x.Ranking.Precedences() {
		fault.Precedences = append(fault.Precedences,
			fix.Precedence{First: span(p.First), Then: span(p.Then), Required: p.Required, Local: p.Local})
	}
	for range x.Ranking.CallWrites(c.First.Place) {
		fault.CallWrites = true
	}
	return fault
}

// appendFix adds a fix unless an equal one is there: one rewriting may mend the findings of several objects.
func (s *Snapshot) appendFix(fixes []Fix, f fix.Fix, result Fix) []Fix {
	result.Title = f.Title
	for _, edit := range f.Edits {
		result.Edits = append(result.Edits, Edit{s.rangeOf(edit.Start, edit.End), edit.Text})
	}
	if slices.ContainsFunc(fixes, func(other Fix) bool { return slices.Equal(other.Edits, result.Edits) }) {
		return fixes
	}
	return append(fixes, result)
}

func (s *Snapshot) rangeOf(start, end int) Range {
	return Range{Position(s.file.Text.Position(start, s.columns)), Position(s.file.Text.Position(end, s.columns))}
}
