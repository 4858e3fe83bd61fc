package engine

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/baseline"
)

// Report is the outcome for one or more files.
type Report struct {
	// Faulty are the expressions with something in Reported. The same one may be there twice, as when an
	// inactive branch gives its function a second version.
	Faulty  []*Expression
	Notices []Notice

	Files, FullExpressions, LeftAlone int
	// Base is set for an open file that was checked.
	Base *Base
	// Baselines are those of the files, each once. They have not been applied.
	Baselines []*baseline.Baseline
	// Checked are, for a check, the files and the project's headers in them, sorted.
	Checked []string
	// Sources are, for a check, the databases and the like that its files took flags from, sorted. "" stands for none.
	Sources []string

	used []commentPlace
}

func (r *Report) noteBaseline(s *setup) {
	if s.Baseline != nil && !slices.Contains(r.Baselines, s.Baseline) {
		r.Baselines = append(r.Baselines, s.Baseline)
	}
}

func (r *Report) add(other *Report) {
	r.Faulty = append(r.Faulty, other.Faulty...)
	r.Notices = append(r.Notices, other.Notices...)
	r.used = append(r.used, other.used...)
	r.Files += other.Files
	r.FullExpressions += other.FullExpressions
	r.LeftAlone += other.LeftAlone
}

// failedReport is the report for a file whose analysis ended in an internal error.
func failedReport(path string, err error) *Report {
	return &Report{Notices: []Notice{fileNotice(notice.Internal, path, err.Error())}, Files: 1}
}

// notC holds the notice for a file in each other language. The setup takes every other language for C++, so that
// one is not named.
var notC = map[language.Language]string{
	language.CPlusPlus:  "left alone, since it is not C",
	language.ObjectiveC: "left alone, since it is not C but Objective-C",
	language.Assembler:  "left alone, since it is not C but assembler",
	language.Fragment:   "left alone, since it is not C by itself but a fragment for another file to include",
}

// leftAlone returns the report for a file that is not to be analysed whatever it holds, or else nil.
func (s *setup) leftAlone(path string) *Report {
	switch {
	case s.Excluded:
		return s.reportLeftAlone(path, "excluded by the configuration")
	case s.CPlusPlus:
		return s.reportLeftAlone(path, notC[language.CPlusPlus])
	}
	return nil
}

// reportLeftAlone keeps the mistakes in the configuration, but not the assumptions for an analysis that is not made.
func (s *setup) reportLeftAlone(path, reason string) *Report {
	r := &Report{Notices: []Notice{fileNotice(notice.Assumption, path, reason)}, LeftAlone: 1}
	for _, n := range s.notices {
		if n.Kind != notice.Assumption || n.At.Other.Path != path {
			r.Notices = append(r.Notices, n)
		}
	}
	return r
}

// ownReport returns the part of the report that does not depend on other units.
func (u *unit) ownReport() *Report {
	if u.language != language.C {
		return u.setup.reportLeftAlone(u.path, notC[u.language])
	}
	if u.trimmed != nil {
		r := *u.trimmed.own
		r.Notices = slices.Clone(r.Notices)
		return &r
	}
	r := &Report{Files: 1, FullExpressions: u.expressions, Notices: append([]Notice(nil), u.setup.notices...)}
	r.noteBaseline(u.setup)
	r.addPreprocessorNotices(u.result)
	u.noteSurplusDeclarations(r)
	for _, s := range u.notableSlots() {
		if !s.inactive() {
			r.addItemNotices(u.result.At(s.index), s.notices)
		}
	}
	return r
}

// addVerdicts completes a report. The slots must have been judged.
func (u *unit) addVerdicts(ctx context.Context, r *Report, n need) error {
	for _, s := range u.notableSlots() {
		if !s.inactive() && len(s.verdict.notices) > 0 {
			r.addItemNotices(u.result.At(s.index), s.verdict.notices)
		}
		for _, expr := range s.verdict.faulty {
			x := u.expression(ctx, s, expr, n)
			if err := ctx.Err(); err != nil {
				return err
			}
			r.addExpression(x)
		}
	}
	return nil
}

func (r *Report) addExpression(x *Expression) {
	r.used = append(r.used, x.used...)
	if r.Notices = append(r.Notices, x.mistakes...); len(x.Reported) > 0 || x.Remark != nil {
		r.Faulty = append(r.Faulty, x)
	}
}

func (v *verdict) isClean() bool { return len(v.faulty) == 0 && len(v.notices) == 0 }
