// Package report turns verdicts into judged expressions and notices with their places, and applies suppression comments.
package report

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/baseline"
)

// Report is the outcome for one or more files.
type Report struct {
	// Faulty are the expressions with something in Reported. The same one may be there twice, as when an
	// inactive branch gives its function a second version.
	Faulty  []*Expression
	Notices []input.Notice

	Files, FullExpressions, LeftAlone int
	// Baselines are those of the files, each once. They have not been applied.
	Baselines []*baseline.Baseline
	// Checked are, for a check, the files and the project's headers in them, sorted.
	Checked []string
	// Sources are, for a check, the databases and the like that its files took flags from, sorted. "" stands for none.
	Sources []string

	commented []*Expression // those in which a comment has silenced something
}

// NoteBaseline adds the baseline of a file, if it has one.
func (r *Report) NoteBaseline(s *input.Setup) {
	if s.Baseline != nil && !slices.Contains(r.Baselines, s.Baseline) {
		r.Baselines = append(r.Baselines, s.Baseline)
	}
}

// Add adds the expressions, notices and counts of another report.
func (r *Report) Add(other *Report) {
	r.Faulty = append(r.Faulty, other.Faulty...)
	r.Notices = append(r.Notices, other.Notices...)
	r.commented = append(r.commented, other.commented...)
	r.Files += other.Files
	r.FullExpressions += other.FullExpressions
	r.LeftAlone += other.LeftAlone
}

// Failed is the report for a file whose analysis ended in an internal error.
func Failed(path string, err error) *Report {
	return &Report{Notices: []input.Notice{input.FileNotice(notice.Internal, path, err.Error())}, Files: 1}
}

// notC holds the notice for a file in each other language. The setup takes every other language for C++, so that
// one is not named.
var notC = map[language.Language]string{
	language.CPlusPlus:  "left alone, since it is not C",
	language.ObjectiveC: "left alone, since it is not C but Objective-C",
	language.Assembler:  "left alone, since it is not C but assembler",
	language.Fragment:   "left alone, since it is not C by itself but a fragment for another file to include",
}

// LeftAlone returns the report for a file whose setup says that it is left alone.
func LeftAlone(s *input.Setup) *Report {
	if s.Excluded {
		return leftAlone(s, "excluded by the configuration")
	}
	return NotC(s, language.CPlusPlus)
}

// NotC returns the report for a file in another language.
func NotC(s *input.Setup, l language.Language) *Report { return leftAlone(s, notC[l]) }

// leftAlone keeps the mistakes in the configuration, but not the assumptions for an analysis that is not made.
func leftAlone(s *input.Setup, reason string) *Report {
	r := &Report{Notices: []input.Notice{input.FileNotice(notice.Assumption, s.Path, reason)}, LeftAlone: 1}
	for _, n := range s.Notes {
		if n.Kind != notice.Assumption || n.At.Other.Path != s.Path {
			r.Notices = append(r.Notices, n)
		}
	}
	return r
}

// Local returns the part of a unit's report that does not depend on other units.
func Local(u *unit.Unit) *Report {
	if u.Language != language.C {
		return NotC(u.Setup, u.Language)
	}
	r := &Report{Files: 1, FullExpressions: u.FullExpressions(), Notices: slices.Clone(u.Setup.Notes)}
	r.NoteBaseline(u.Setup)
	r.addPreprocessorNotices(u.Result)
	r.noteSurplusDeclarations(u.Source)
	r.addMisplacedMarks(u.Result)
	for _, s := range u.Notable() {
		if !s.Inactive() {
			r.addItemNotices(u.Result.At(s.Index), s.Notices)
		}
	}
	return r
}

// AddVerdicts completes a report with items that have been judged. The only error is that of the context.
func (r *Report) AddVerdicts(ctx context.Context, f *File, items *unit.Items) error {
	for _, s := range items.Notable() {
		if !s.Inactive() && len(s.Verdict.Notices) > 0 {
			r.addItemNotices(f.Result.At(s.Index), s.Verdict.Notices)
		}
		for _, expr := range s.Verdict.Faulty {
			x := f.Expression(f.Query(ctx, s), s, expr)
			if err := ctx.Err(); err != nil {
				return err
			}
			r.AddExpression(x)
		}
	}
	return nil
}

// AddExpression adds an expression if it has something to report, and the mistakes in its comments.
func (r *Report) AddExpression(x *Expression) {
	if len(x.used) > 0 {
		r.commented = append(r.commented, x)
	}
	r.Notices = append(r.Notices, x.mistakes...)
	if len(x.Reported) > 0 || x.Remark != nil {
		r.Faulty = append(r.Faulty, x)
	}
}
