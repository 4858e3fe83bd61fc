package analysis

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/engine/editor"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

// lastReport is the last full report on an open file. Drafts start from it.
type lastReport struct {
	report Report
	base   *editor.Base
	text   *source.Text
}

// Draft returns at once an estimate of what Report would. It judges the full expressions on the lines that changed
// since the last report, with what was known then of the rest of the program, and keeps that report's other findings,
// notices and counts. It returns nil where Report is as quick, or the edit reaches far, as a change of a macro does.
func (s *Snapshot) Draft(ctx context.Context) (*Report, error) {
	last := s.last.Load()
	if last == nil {
		return nil, nil
	}
	d := s.file.Draft(ctx, last.base)
	if d == nil {
		return nil, ctx.Err()
	}
	r := s.renderer
	r.draft, r.current = d.File, s.file.Text
	report := r.report(&d.Report)
	report.Stats = last.report.Stats
	m := lineMove{s.path, d.First, d.OldLast, d.NewLast}
	for _, f := range last.report.Findings {
		if m.isChanged(f.Expression) {
			continue
		}
		f = m.finding(f)
		if !slices.ContainsFunc(d.Judged, func(at preprocess.Location) bool { return r.location(at).contains(f.Start) }) {
			report.Findings = append(report.Findings, f)
		}
	}
	for _, n := range last.report.Notices {
		if n.File != s.path || !m.isChanged(n.Range) {
			n.Location = m.location(n.Location)
			report.Notices = append(report.Notices, n)
		}
	}
	report.keepFindingsIn(s.path)
	report.sort()
	return report, nil
}

// Look returns soon most of what Report would. Where a call reaches far into the program
// it has only what is undefined, or what the last report had if that was of the same text. It returns nil where Report
// is as quick.
func (s *Snapshot) Look(ctx context.Context) (*Report, error) {
	look, err := s.file.Look(ctx)
	if look == nil {
		return nil, err
	}
	report := s.report(&look.Report)
	if last := s.last.Load(); last != nil && last.text == s.file.Text {
		deferred := map[Range]bool{}
		for _, at := range look.Deferred {
			deferred[s.location(at).Range] = true
		}
		for _, f := range last.report.Findings {
			if deferred[f.Expression] {
				report.Findings = append(report.Findings, f)
			}
		}
	}
	report.keepFindingsIn(s.path)
	report.sort()
	return report, nil
}

func (r Range) contains(p Position) bool {
	return comparePositions(r.Start, p) <= 0 && comparePositions(p, r.End) < 0
}

// lineMove shifts the places of an earlier report by the lines that an edit has added or removed.
type lineMove struct {
	path string
	// The lines from First to OldLast have given way to those from First to NewLast.
	First, OldLast, NewLast int
}

func (m lineMove) isChanged(r Range) bool { return r.Start.Line <= m.OldLast && r.End.Line >= m.First }

func (m lineMove) span(r Range) Range {
	for _, p := range []*Position{&r.Start, &r.End} {
		if p.Line > m.OldLast {
			p.Line += m.NewLast - m.OldLast
		} else {
			p.Line = min(p.Line, m.NewLast)
		}
	}
	return r
}

func (m lineMove) location(at Location) Location {
	if at.File == m.path {
		at.Range = m.span(at.Range)
	}
	return at
}

func (m lineMove) finding(f Finding) Finding {
	if m.NewLast == m.OldLast {
		return f
	}
	f.Location, f.Expression = m.location(f.Location), m.span(f.Expression)
	f.Related, f.Notes, f.Orderings = slices.Clone(f.Related), slices.Clone(f.Notes), slices.Clone(f.Orderings)
	for _, list := range [][]Related{f.Related, f.Notes} {
		for i := range list {
			list[i].Location = m.location(list[i].Location)
		}
	}
	for i := range f.Orderings {
		f.Orderings[i] = slices.Clone(f.Orderings[i])
		for k := range f.Orderings[i] {
			f.Orderings[i][k].Location = m.location(f.Orderings[i][k].Location)
		}
	}
	return f
}
