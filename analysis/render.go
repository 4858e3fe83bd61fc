package analysis

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/presentation/baseline"
	"seqpoint/analysis/internal/presentation/explain"
	"seqpoint/analysis/internal/source"
)

// renderer turns the engine's results into the public ones: offsets into positions, conflicts into words.
type renderer struct {
	engine  *engine.Engine
	columns source.ColumnUnit
	// For a draft, these are the file that it read and the true text. Its calls may lead into an older version.
	draft   *preprocess.File
	current *source.Text
	// coverage is set for the report of a check.
	coverage *Coverage
	// examples is set if findings are to have theirs.
	examples bool
}

func (r renderer) location(at preprocess.Location) Location {
	text, change := at.File.Text, source.Change{}
	if r.draft != nil && at.File != r.draft && at.File.Path == r.draft.Path {
		text, change = r.current, source.Diff(text, r.current)
	}
	position := func(offset int) Position {
		if offset >= change.OldEnd {
			offset += change.NewEnd - change.OldEnd
		}
		return Position(text.Position(offset, r.columns))
	}
	return Location{at.File.Path, Range{position(at.Start), position(at.End)}}
}

func compareLocations(a, b Location) int {
	return cmp.Or(cmp.Compare(a.File, b.File), comparePositions(a.Start, b.Start))
}

func comparePositions(a, b Position) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) }

func (r renderer) report(from *report.Report) *Report {
	report := &Report{Stats: Stats{Files: from.Files, FullExpressions: from.FullExpressions, LeftAlone: from.LeftAlone}}
	for _, n := range from.Notices {
		report.Notices = append(report.Notices, r.notice(n))
	}
	sources := map[findingKey]reported{}
	for _, x := range from.Faulty {
		err := r.engine.Contain(x.Item.File.Path, func() {
			for _, c := range x.Reported {
				f := r.finding(x, c)
				if _, ok := sources[keyOf(&f)]; r.examples && !ok {
					sources[keyOf(&f)] = reported{x, c}
				}
				report.Findings = append(report.Findings, f)
			}
			if x.Remark != nil {
				report.Findings = append(report.Findings, r.remark(x, *x.Remark))
			}
		})
		if err != nil {
			report.Notices = append(report.Notices, Notice{r.location(x.Location()), NoticeInternal, err.Error()})
		}
	}
	report.sort()
	report.Checked, report.Databases = from.Checked, from.Sources
	report.applyBaselines(from, r.coverage)
	if r.examples {
		r.addExamples(report, sources)
	}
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

// sort also drops what is there twice. One piece of source is analysed more than once if a macro repeats it, or
// several files include it.
func (r *Report) sort() {
	r.Findings = sortedSet(r.Findings, func(a, b Finding) int {
		return cmp.Or(compareLocations(a.Location, b.Location), cmp.Compare(a.Object, b.Object), cmp.Compare(a.Code, b.Code))
	})
	r.Notices = sortedSet(r.Notices, func(a, b Notice) int {
		return cmp.Or(compareLocations(a.Location, b.Location), cmp.Compare(a.Message, b.Message))
	})
}

// keepFindingsIn drops those in other files. A fragment included into a function has its own, which show when it is
// opened.
func (r *Report) keepFindingsIn(path string) {
	r.Findings = slices.DeleteFunc(r.Findings, func(f Finding) bool { return f.File != path })
}

func sortedSet[T any](list []T, compare func(a, b T) int) []T {
	slices.SortStableFunc(list, compare)
	return slices.CompactFunc(list, func(a, b T) bool { return compare(a, b) == 0 })
}

func (r renderer) notice(n input.Notice) Notice {
	at := Position(n.At.Other.Position)
	location := Location{n.At.Other.Path, Range{at, at}}
	if n.At.Text.File != nil {
		location = r.location(n.At.Text)
	}
	return Notice{location, NoticeKind(n.Kind), n.Message}
}

func (r renderer) words(x *report.Expression) *explain.Expression {
	return explain.New(explain.Text{Tokens: x.Tokens(), Source: x.Passage()}, x.Judgement, x.Ranking, func(p order.Party) []explain.Hop {
		var links []explain.Hop
		for _, link := range x.Chain(p) {
			links = append(links, r.link(link))
		}
		return links
	})
}

func (r renderer) link(l report.PlacedHop) explain.Hop {
	link := explain.Hop{Function: l.Function, Callee: l.Callee, Place: l.Place, Span: l.Span}
	if l.At.File != nil {
		link.Text = &explain.Text{Tokens: l.In.Tokens, Source: l.In}
		link.Where = fmt.Sprintf("%s:%d", filepath.Base(l.At.File.Path), r.location(l.At).Start.Line)
	}
	return link
}

// placed returns a finding with only what says where it is.
func (r renderer) placed(x *report.Expression, at preprocess.Location) Finding {
	whole := x.Location()
	f := Finding{Location: r.location(at), Expression: r.location(whole).Range, Function: x.Function()}
	f.SourceLine, _ = at.File.Text.Line(f.Start.Line)
	f.Text = baseline.Normalize(whole.File.Text.Slice(whole.Start, min(whole.End, whole.Start+maxText)))
	return f
}

// maxText bounds the bytes of an expression that Finding.Text is made from.
const maxText = 1 << 14

func (r renderer) finding(x *report.Expression, c order.Conflict) Finding {
	words := r.words(x)
	blamed, other := c.Blamed()
	f := r.placed(x, x.Locate(x.Extent(blamed)))
	f.Code, f.Status, f.Severity = c.Code, Status(c.Status.String()), Severity(x.Severity(c))
	f.Object, f.Message, f.Condition = words.Object(c), words.Message(c), c.Condition
	f.Consequence = Consequence(x.Ranking.Of(c).Consequence)
	addCause(&f, x, c)
	f.Related = []Related{{r.location(x.Locate(x.Extent(other))), words.AccessNote(c)}}
	f.Notes = r.appendSites(slices.Clone(f.Related), x, words, c)
	for _, p := range []order.Party{blamed, other} {
		for _, link := range r.chain(x, words, p) {
			f.Related = appendNew(f.Related, link)
		}
	}
	if name := words.HidingMacro(c); name != "" {
		f.Related = r.appendMacro(f.Related, x.Macro(name))
	}
	for _, macro := range x.Macros(c) {
		f.Related = r.appendMacro(f.Related, macro)
	}
	for _, o := range words.Orders(c) {
		f.Orderings = append(f.Orderings, r.ordering(x, words.Steps(o.Events)))
		f.OrderingLines = append(f.OrderingLines, o.Line())
	}
	return f
}

// maxNotes bounds Finding.Notes, since an editor shows them above the hover.
const maxNotes = 3

// appendSites adds where each call touches the object and, if there is room, the macro that hides the conflict.
func (r renderer) appendSites(notes []Related, x *report.Expression, words *explain.Expression, c order.Conflict) []Related {
	for _, p := range words.Hidden(c) {
		if chain := x.Chain(p); hasSource(chain[len(chain)-1].At) {
			notes = appendNew(notes, Related{r.location(chain[len(chain)-1].At), words.SiteNote(p)})
		}
	}
	if name := words.HidingMacro(c); name != "" && len(notes) < maxNotes {
		notes = r.appendMacro(notes, x.Macro(name))
	}
	return notes
}

// chain returns the steps from a call down to an access.
func (r renderer) chain(x *report.Expression, words *explain.Expression, p order.Party) (steps []Related) {
	notes := words.HopNotes(p)
	for i, link := range x.Chain(p) {
		if i < len(notes) && hasSource(link.At) {
			steps = append(steps, Related{r.location(link.At), notes[i]})
		}
	}
	return steps
}

func (r renderer) appendMacro(notes []Related, macro report.Macro) []Related {
	if !hasSource(macro.At) {
		return notes
	}
	return appendNew(notes, Related{r.location(macro.At), explain.MacroNote(macro.Name)})
}

// hasSource is false for the C library and the built-in headers, which have no file to show.
func hasSource(at preprocess.Location) bool { return at.File != nil && filepath.IsAbs(at.File.Path) }

func appendNew(list []Related, one Related) []Related {
	if slices.Contains(list, one) {
		return list
	}
	return append(list, one)
}

func (r renderer) ordering(x *report.Expression, steps []explain.WordedEvent) Ordering {
	events := make(Ordering, 0, len(steps))
	for _, step := range steps {
		at := r.location(x.Locate(step.Span))
		events = append(events, Event{at, step.Kind.String(), step.Object, step.Words, step.Conflict, step.Values})
	}
	return events
}

func (r renderer) explanation(x *report.Expression) *Explanation {
	words := r.wordsWithExamples(x)
	all := words.Explain()
	e := &Explanation{
		Location: r.location(x.Location()), Expression: words.Expanded(), Status: Status(all.Status.String()),
		Verdict: all.Verdict, Count: all.Count, AtLeast: all.AtLeast, Text: all.Text, SVG: all.SVG,
		Source: words.AsWritten(), Unseen: all.Unseen, Unknown: all.Unknown, DistinctCount: all.Distinct.Count, DistinctAtLeast: all.Distinct.AtLeast,
		Caveat: all.Caveat, LateWrite: all.LateWrite,
	}
	for _, row := range words.Rows(all) {
		e.Distinct, e.DistinctGives = append(e.Distinct, r.ordering(x, row.Steps)), append(e.DistinctGives, row.Outcome)
	}
	if all.Example != nil {
		e.Example = r.example(x, all.Example)
	}
	if all.Worst != nil {
		for _, o := range words.Orders(*all.Worst) {
			e.Outcomes = append(e.Outcomes, Outcome{r.ordering(x, o.Steps), o.Outcome()})
		}
		for _, p := range words.Hidden(*all.Worst) {
			if chain := r.chain(x, words, p); chain != nil {
				e.Chains = append(e.Chains, chain)
			}
		}
	}
	for _, ordering := range all.Orderings {
		e.Orderings = append(e.Orderings, r.ordering(x, words.Steps(ordering)))
	}
	return e
}
