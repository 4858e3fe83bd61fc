package analysis

import (
	"context"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/presentation/explain"
)

// Example is a state with values, and two orderings that give different results in it. An undefined expression may also do
// anything else.
type Example struct {
	// Given is the state, as in "depth = 2, stack = {2, 9}". It is empty if the results rest on no value.
	Given    string
	Outcomes []ExampleOutcome
}

// ExampleOutcome is one ordering of an Example.
type ExampleOutcome struct {
	// Ordering has the steps that matter, in one line. If Late is set, it says instead which write of the first ordering is
	// completed last.
	Ordering string
	Late     bool
	// Steps are those that matter. In an Explanation they have their Values.
	Steps Ordering
	// Does completes "which": "gives -7", "leaves x = 4".
	Does string
}

// Gives returns Does, or only the value if that is what it tells: "-7", "leaves x = 4".
func (o ExampleOutcome) Gives() string { return strings.TrimPrefix(o.Does, "gives ") }

func (r renderer) example(x *report.Expression, from *explain.Example) *Example {
	e := &Example{Given: from.Given()}
	for _, o := range from.Orders {
		e.Outcomes = append(e.Outcomes, ExampleOutcome{o.Line(), o.IsLate(), r.ordering(x, o.Steps), o.Outcome()})
	}
	return e
}

// wordsWithExamples is for what the user has asked to see. A diagnostic never waits for a run.
func (r renderer) wordsWithExamples(x *report.Expression) *explain.Expression {
	words := r.words(x)
	words.UseExamples(x.Example)
	return words
}

// findingKey is equal for the findings of which a report keeps only the first.
type findingKey struct {
	file         string
	start        Position
	object, code string
}

func keyOf(f *Finding) findingKey { return findingKey{f.File, f.Start, f.Object, f.Code} }

// reported is what a finding is made from.
type reported struct {
	*report.Expression
	conflict order.Conflict
}

// addExamples comes after the baselines, so that an accepted finding costs nothing. Random draws get none: a game has
// hundreds, and a made-up state of its generator tells little.
func (r renderer) addExamples(to *Report, sources map[findingKey]reported) {
	var expressions []*report.Expression
	findings := map[*report.Expression][]*Finding{} // an expression is for one goroutine
	for i := range to.Findings {
		if x := sources[keyOf(&to.Findings[i])].Expression; x != nil && to.Findings[i].Consequence != ConsequenceRandom {
			if findings[x] = append(findings[x], &to.Findings[i]); len(findings[x]) == 1 {
				expressions = append(expressions, x)
			}
		}
	}
	failures := make([]Notice, len(expressions))
	// The expressions have the context of the check, and run nothing once that has ended.
	_ = work.Each(context.Background(), len(expressions), work.Cores(), func(i int) {
		x := expressions[i]
		err := r.engine.Contain(x.Item.File.Path, func() {
			for _, f := range findings[x] {
				if found := r.wordsWithExamples(x).Example(sources[keyOf(f)].conflict); found != nil {
					f.Example = r.example(x, found)
				}
			}
		})
		if err != nil {
			failures[i] = Notice{r.location(x.Location()), NoticeInternal, err.Error()}
		}
	})
	to.Notices = append(to.Notices, slices.DeleteFunc(failures, func(n Notice) bool { return n.Kind == "" })...)
}
