package analysis

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/engine"
	"seqpoint/analysis/internal/explain"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/preprocess"
	"seqpoint/analysis/internal/source"
)

// renderer turns the engine's results into the public ones: offsets into positions, conflicts into words.
type renderer struct {
	engine  *engine.Engine
	columns source.Unit
}

func (r renderer) location(at preprocess.Location) Location {
	position := func(offset int) Position { return Position(at.File.Text.Position(offset, r.columns)) }
	return Location{at.File.Path, Range{position(at.Start), position(at.End)}}
}

func compareLocations(a, b Location) int {
	return cmp.Or(cmp.Compare(a.File, b.File), a.Start.Line-b.Start.Line, a.Start.Column-b.Start.Column)
}

func (r renderer) report(from *engine.Report) *Report {
	report := &Report{Stats: Stats{Files: from.Files, FullExpressions: from.FullExpressions, LeftAlone: from.LeftAlone}}
	for _, n := range from.Notices {
		report.Notices = append(report.Notices, r.notice(n))
	}
	for _, x := range from.Faulty {
		err := r.engine.Contain(x.Item.File.Path, func() {
			for _, c := range x.Reported {
				report.Findings = append(report.Findings, r.finding(x, c))
			}
		})
		if err != nil {
			report.Notices = append(report.Notices, Notice{r.location(x.Location()), NoticeInternal, err.Error()})
		}
	}
	// One piece of source is analysed more than once if a macro repeats it, or several files include it.
	report.Findings = sortedSet(report.Findings, func(a, b Finding) int {
		return cmp.Or(compareLocations(a.Location, b.Location), cmp.Compare(a.Object, b.Object), cmp.Compare(a.Code, b.Code))
	})
	report.Notices = sortedSet(report.Notices, func(a, b Notice) int {
		return cmp.Or(compareLocations(a.Location, b.Location), cmp.Compare(a.Message, b.Message))
	})
	for _, n := range report.Notices {
		switch n.Kind {
		case NoticeSkipped:
			report.Stats.Skipped++
		case NoticeMissingInclude:
			report.Stats.MissingIncludes++
		}
	}
	return report
}

func sortedSet[T any](list []T, compare func(a, b T) int) []T {
	slices.SortStableFunc(list, compare)
	return slices.CompactFunc(list, func(a, b T) bool { return compare(a, b) == 0 })
}

func (r renderer) notice(n engine.Notice) Notice {
	at := Position(n.Place.Position)
	location := Location{n.Place.Path, Range{at, at}}
	if n.At.File != nil {
		location = r.location(n.At)
	}
	return Notice{location, NoticeKind(n.Kind), n.Message}
}

func (r renderer) words(x *engine.Expression) *explain.Expression {
	words := explain.New(x.Tokens(), x.Judgement, x.Ranking, func(p order.Party) []explain.Link {
		var links []explain.Link
		for _, link := range x.Chain(p) {
			links = append(links, r.link(link))
		}
		return links
	})
	words.Written = func(span order.Span) string {
		at := x.Locate(span)
		return at.File.Text.Slice(at.Start, at.End)
	}
	return words
}

func (r renderer) link(l engine.Link) explain.Link {
	link := explain.Link{Function: l.Function, Callee: l.Callee, Object: l.Object}
	if l.At.File != nil {
		link.Where = fmt.Sprintf("%s:%d", filepath.Base(l.At.File.Path), r.location(l.At).Start.Line)
	}
	return link
}

func (r renderer) finding(x *engine.Expression, c order.Conflict) Finding {
	words := r.words(x)
	blamed, other := c.Blamed()
	at := x.Locate(x.Extent(blamed))
	f := Finding{
		Location: r.location(at), Expression: r.location(x.Location()).Range,
		Code: c.Code, Status: Status(c.Status.String()), Severity: Severity(x.Severity(c)),
		Object: words.Object(c), Message: words.Message(c), Condition: c.Condition,
		Consequence: Consequence(x.Ranking.Of(c).Consequence),
		Related:     []Related{{r.location(x.Locate(x.Extent(other))), words.AccessNote(other)}},
	}
	f.SourceLine, _ = at.File.Text.Line(f.Start.Line)
	f.Related = r.appendOrigins(f.Related, x, c)
	for _, ordering := range x.Judgement.Orderings(c) {
		f.Orderings = append(f.Orderings, r.ordering(x, words, ordering))
		f.OrderingLines = append(f.OrderingLines, words.OrderingLine(c, ordering))
	}
	return f
}

// appendOrigins adds where the accesses are really written: down a chain of calls, or in a macro.
func (r renderer) appendOrigins(related []Related, x *engine.Expression, c order.Conflict) []Related {
	add := func(at preprocess.Location, message string) {
		if at.File == nil || !filepath.IsAbs(at.File.Path) {
			return // the C library and the built-in headers have no source to show
		}
		if note := (Related{r.location(at), message}); !slices.Contains(related, note) {
			related = append(related, note)
		}
	}
	blamed, other := c.Blamed()
	for _, p := range []order.Party{blamed, other} {
		for _, link := range x.Chain(p) {
			add(link.At, explain.LinkNote(p, r.link(link)))
		}
	}
	for _, macro := range x.Macros(c) {
		add(macro.At, explain.MacroNote(macro.Name))
	}
	return related
}

func (r renderer) ordering(x *engine.Expression, words *explain.Expression, o order.Ordering) Ordering {
	events := make(Ordering, 0, len(o))
	for _, step := range words.Steps(o) {
		at := r.location(x.Locate(step.Span))
		events = append(events, Event{at, step.Kind.String(), step.Object, step.Words, step.Conflict})
	}
	return events
}

func (r renderer) explanation(x *engine.Expression) *Explanation {
	words := r.words(x)
	all := words.Explain()
	e := &Explanation{
		Location: r.location(x.Location()), Expression: words.Text(), Status: Status(all.Status.String()),
		Verdict: all.Verdict, Count: all.Count, AtLeast: all.AtLeast, Text: all.Text, SVG: all.SVG,
	}
	for _, ordering := range all.Orderings {
		e.Orderings = append(e.Orderings, r.ordering(x, words, ordering))
	}
	return e
}
