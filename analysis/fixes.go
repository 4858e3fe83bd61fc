package analysis

import (
	"context"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/presentation/fix"
	"seqpoint/analysis/internal/source"
)

// maxFixed is the number of findings that get fixes at a time. A selection may hold thousands; a menu cannot.
const maxFixed = 20

const noSafeFix = "no operand can be moved safely"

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
	count := 0
	err := s.file.Inspect(ctx, s.offsets(in), func(x *engine.Expression, tree *syntax.Tree, info *types.Info) bool {
		file := fileToFix(x, s.file.Text, x.IsMacro)
		for _, c := range x.Reported[:min(len(x.Reported), maxFixed-count)] {
			count++
			finding := s.finding(x, c)
			if finding.File != s.path {
				continue
			}
			all := mend(x, c, s.path, fix.Fault{File: file, Tree: tree, Info: info})
			if len(all) == 0 {
				unfixed = append(unfixed, Unfixed{finding, noSafeFix})
			}
			for _, f := range all {
				mending = s.appendFix(mending, f, Fix{Finding: finding})
			}
			suppression := fix.Suppress(file, s.offset(finding.Start), c.Code)
			suppressing = s.appendFix(suppressing, suppression, Fix{Finding: finding, Suppresses: true})
		}
		return count < maxFixed
	})
	if err != nil {
		return nil, nil, err
	}
	return append(mending, suppressing...), unfixed, nil
}

// firstFixes returns the first fix of each of the findings of a check.
func (r renderer) firstFixes(from *engine.Report, findings []Finding) (fixes []Fix, unfixed []Unfixed) {
	wanted, written := map[Location]Finding{}, map[string]string{} // the text of the fixes so far, by file and function
	for _, f := range findings {
		wanted[f.Location] = f
	}
	for _, x := range from.Faulty {
		for _, c := range x.Reported {
			blamed, _ := c.Blamed()
			at := x.Locate(x.Extent(blamed))
			finding, ok := wanted[r.location(at)]
			if delete(wanted, finding.Location); !ok {
				continue
			}
			scope := finding.File + "\x00" + finding.Function
			isTaken := func(name string) bool { return x.IsMacro(name) || strings.Contains(written[scope], " "+name+" = ") }
			_ = r.engine.Contain(finding.File, func() { // a bug here only costs the fix
				tree, info := x.Syntax()
				file := fileToFix(x, at.File.Text, isTaken)
				if all := mend(x, c, finding.File, fix.Fault{File: file, Tree: tree, Info: info}); len(all) > 0 {
					made := Fix{Title: all[0].Title, Finding: finding}
					for _, edit := range all[0].Edits {
						place := preprocess.Location{File: at.File, Range: preprocess.Range{Start: edit.Start, End: edit.End}}
						made.Edits = append(made.Edits, Edit{r.location(place).Range, edit.Text})
						written[scope] += strings.ReplaceAll(edit.Text, "*", " ")
					}
					fixes = append(fixes, made)
				} else {
					unfixed = append(unfixed, Unfixed{finding, noSafeFix})
				}
			})
		}
	}
	return fixes, unfixed
}

// Rewrite returns the bytes of a file as saved with its text replaced by that of the snapshot, in the same encoding.
func (s *Snapshot) Rewrite(saved []byte) ([]byte, error) {
	return source.Rewrite(saved, s.file.Text.String())
}

func fileToFix(x *engine.Expression, text *source.Text, isTaken func(name string) bool) fix.File {
	return fix.File{Text: text, C89: x.IsC89(), IntBits: x.IntBits(), IsMacro: isTaken}
}

// mend returns the fixes for a conflict. The fault must have its file, tree and types; mend fills in the rest.
func mend(x *engine.Expression, c order.Conflict, path string, fault fix.Fault) []fix.Fix {
	first := x.Item.Tokens[0]
	start := x.Item.Locate(first)
	// A signal can come between any two statements as well, and an earlier copy of a pointer is stale in any order.
	if start.File.Path != path || c.First.Handler || c.Inside() || x.Ranking.Of(c).Evidence == consequence.Stale {
		return nil
	}
	fault.Base = start.Start - int(first.Start)
	inItem := func(s source.Span) source.Span { return s.Shift(x.Span.Start) }
	for i, party := range []order.Party{c.First, c.Second} {
		fault.Accesses[i] = fix.Access{Span: inItem(party.Span), Write: party.Write, Guarded: party.Guarded}
	}
	for _, h := range x.Ranking.Invalidations() {
		hazard := fix.Invalidation{
			Actor: inItem(x.Nodes[h.Actor].Span), Holder: inItem(x.Nodes[h.Holder].Span),
			UsesObject: h.UsesObject, KeepsAddress: h.KeepsAddress,
		}
		if !slices.Contains(fault.Invalidations, hazard) {
			fault.Invalidations = append(fault.Invalidations, hazard)
		}
	}
	for range x.Ranking.CallWrites(c.First.Place) {
		fault.CallWrites = true
	}
	return fix.For(fault)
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
