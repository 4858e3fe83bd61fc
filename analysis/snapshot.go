package analysis

import (
	"context"
	"slices"
	"sync/atomic"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/editor"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

// Snapshot is an open file at one moment. Its text never changes. Its methods analyse as much as they need,
// one at a time for each file, and return the context's error when it is cancelled.
type Snapshot struct {
	renderer
	path string
	file *editor.Snapshot
	last *atomic.Pointer[lastReport] // shared by the snapshots of a file
	// notesUnused is Options.FileSuppressions.
	notesUnused bool
}

func (s *Snapshot) offset(p Position) int { return s.file.Text.Offset(source.Position(p), s.columns) }

func (s *Snapshot) offsets(r Range) preprocess.Range {
	start, end := s.offset(r.Start), s.offset(r.End)
	return preprocess.Range{Start: min(start, end), End: max(start, end)}
}

// Report returns the findings and notices of the file.
func (s *Snapshot) Report(ctx context.Context) (*Report, error) {
	r, base, err := s.file.Report(ctx)
	if err != nil {
		return nil, err
	}
	if s.notesUnused {
		r.NoteUnusedSuppressionsIn(s.asFile())
	}
	report := s.report(r)
	report.keepFindingsIn(s.path)
	s.last.Store(&lastReport{Report{Findings: slices.Clone(report.Findings), Notices: slices.Clone(report.Notices), Stats: report.Stats}, base, s.file.Text})
	return report, nil
}

// ReportWithoutRuns is Report without the work of running both orders of any operands that have not been run before. If it
// leaves some out, it is only an estimate, and isWhole is false.
func (s *Snapshot) ReportWithoutRuns(ctx context.Context) (report *Report, isWhole bool, err error) {
	ctx, postponed := editor.WithoutRuns(ctx)
	report, err = s.Report(ctx)
	return report, !postponed.Load(), err
}

// Read brings the file's functions up to date for their callers, and judges nothing. Where many open files are stale,
// reading them all before asking for their reports saves work.
func (s *Snapshot) Read(ctx context.Context) error { return s.file.Read(ctx) }

// Hover returns what there is to say about a position, or nil.
func (s *Snapshot) Hover(ctx context.Context, at Position) (*Hover, error) {
	offset := s.offset(at)
	if hover, err := s.hoverSuppression(ctx, offset); hover != nil || err != nil {
		return hover, err
	}
	here, err := s.file.Expressions(ctx, preprocess.Range{Start: offset, End: offset})
	if err != nil {
		return nil, err
	}
	for _, hover := range []func(*report.Expression, int) *Hover{
		s.hoverReported, s.hoverRemark, s.hoverUnreported, s.hoverPossible, s.hoverUnknown, s.hoverSafe, s.hoverRepeated,
	} {
		for _, x := range here {
			if h := hover(x, offset); h != nil {
				return h, nil
			}
		}
	}
	return nil, nil
}

func (s *Snapshot) hoverReported(x *report.Expression, offset int) *Hover {
	return s.hoverConflicts(x, x.Reported, true, offset)
}

// hoverUnreported shows the conflicts that are not worth a finding.
func (s *Snapshot) hoverUnreported(x *report.Expression, offset int) *Hover {
	return s.hoverConflicts(x, x.Unreported(), false, offset)
}

func (s *Snapshot) hoverPossible(x *report.Expression, offset int) *Hover {
	return s.hoverConflicts(x, x.Possible(), false, offset)
}

// hoverConflicts puts first the conflicts that have an access under the pointer.
func (s *Snapshot) hoverConflicts(x *report.Expression, conflicts []order.Conflict, reported bool, offset int) *Hover {
	if len(conflicts) == 0 {
		return nil
	}
	var under, others []order.Conflict
	for _, c := range conflicts {
		if covers(x.Locate(x.Extent(c.First)), offset) || covers(x.Locate(x.Extent(c.Second)), offset) {
			under = append(under, c)
		} else {
			others = append(others, c)
		}
	}
	text := s.wordsWithExamples(x).Hover(slices.Concat(under, others), reported)
	return &Hover{s.location(x.Location()).Range, text.Markdown, text.PlainText, text.Brief}
}

// hoverUnknown says why the order of the operands at the position may matter.
func (s *Snapshot) hoverUnknown(x *report.Expression, offset int) *Hover {
	text, both, ok := s.words(x).Unknown()
	if at := x.Locate(both); ok && at.File.Path == s.path && covers(at, offset) {
		return &Hover{s.location(at).Range, text.Markdown, text.PlainText, text.Brief}
	}
	return nil
}

// hoverSafe explains why an operator's operands do not conflict. It answers only on an operator that is written at the
// position, so that a macro's name keeps the hover of the compiler's server.
func (s *Snapshot) hoverSafe(x *report.Expression, offset int) *Hover {
	for i, t := range x.Tokens() {
		if at := x.Item.Locate(t); t.Macro == 0 && at.File.Path == s.path && covers(at, offset) {
			if text, ok := s.words(x).Safe(int32(i)); ok {
				return &Hover{s.location(at).Range, text.Markdown, text.PlainText, text.Brief}
			}
		}
	}
	return nil
}

// hoverRepeated answers anywhere on the use of a macro that may run a side effect in its argument more than once.
func (s *Snapshot) hoverRepeated(x *report.Expression, offset int) *Hover {
	for use, text := range s.words(x).Repeats {
		if at := x.Locate(use); at.File.Path == s.path && covers(at, offset) {
			return &Hover{s.location(at).Range, text.Markdown, text.PlainText, text.Brief}
		}
	}
	return nil
}

func covers(at preprocess.Location, offset int) bool { return at.Start <= offset && offset < at.End }

// Explain describes the full expression at a position, or returns ErrNoExpression. Column zero means the line's
// first faulty expression or else its first; line zero means the file's last.
func (s *Snapshot) Explain(ctx context.Context, at Position) (*Explanation, error) {
	x, err := s.expressionAt(ctx, at)
	if err != nil {
		return nil, err
	}
	if x == nil {
		return nil, ErrNoExpression
	}
	return s.explanation(x), nil
}

// Explainable reports whether a position lies in a full expression whose order is worth explaining: one that has
// a conflict, a side effect or a call.
func (s *Snapshot) Explainable(ctx context.Context, at Position) (bool, error) {
	x, err := s.expressionAt(ctx, at)
	if x == nil {
		return false, err
	}
	acts := func(n order.Node) bool { return n.Op.Writes() || n.Op == order.OpCall }
	return len(x.Judgement.Conflicts) > 0 || slices.ContainsFunc(x.Nodes, acts), nil
}

func (s *Snapshot) expressionAt(ctx context.Context, at Position) (*report.Expression, error) {
	var in preprocess.Range
	switch {
	case at.Line == 0:
		in.End = s.file.Text.Len()
	case at.Column == 0:
		line, start := s.file.Text.Line(at.Line)
		in = preprocess.Range{Start: start, End: start + len(line)}
	default:
		in = s.offsets(Range{at, at})
	}
	here, err := s.file.Expressions(ctx, in)
	if len(here) == 0 {
		return nil, err
	}
	if at.Line == 0 {
		slices.Reverse(here)
		return slices.MaxFunc(here, func(a, b *report.Expression) int { return a.Location().End - b.Location().End }), nil
	}
	faulty := slices.IndexFunc(here, func(x *report.Expression) bool { return len(x.Judgement.Conflicts) > 0 })
	return here[max(faulty, 0)], nil
}
