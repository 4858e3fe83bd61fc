package analysis

import (
	"fmt"
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/presentation/baseline"
	"seqpoint/analysis/internal/presentation/explain"
	"seqpoint/analysis/internal/source"
)

// remark words what MISRA C rule 13.2 forbids although the model has no conflict in it.
func (r renderer) remark(x *report.Expression, m unit.Remark) Finding {
	lvalue := func(n order.NodeID) source.Span { return x.Nodes[x.Operands(n)[0]].Span }
	event := func(n order.NodeID, kind, verb string) Event {
		name := baseline.Normalize(x.Written(lvalue(n)))
		return Event{r.location(x.Locate(lvalue(n))), kind, name, verb + " " + name, true, ""}
	}
	var first, second Event
	var message, note string
	if m.First == m.Second {
		first, second = event(m.First, "W", "write"), event(m.First, "R", "read back")
		message = "`%s` may or may not be read back. The value of the assignment to the volatile `%[1]s` is used"
		note = "`%s` may be read back here"
	} else {
		first, second = event(m.Second, "R", "read right"), event(m.First, "R", "read left")
		message = "the atomic `%s` is read twice in no fixed order. Another thread may write it between"
		note = "`%s` is read here"
	}
	f := r.placed(x, x.Locate(lvalue(m.Second)))
	f.Code, f.Status, f.Severity, f.Consequence = codes.VolatileOrder, Unspecified, Severity(x.RemarkSeverity()), ConsequenceNone
	f.Object, f.Message = first.Object, "Unspecified order: "+fmt.Sprintf(message, first.Object)
	f.Message = explain.WithDirective(f.Message, x.Passage().Directive(lvalue(m.First), lvalue(m.Second)))
	f.Cause = x.CauseAt(x.Nodes[m.First].Place)
	f.Related = []Related{{second.Location, fmt.Sprintf(note, first.Object)}}
	f.Notes = f.Related
	f.Orderings, f.OrderingLines = []Ordering{{first, second}}, []string{first.Words + " → " + second.Words}
	if m.First != m.Second {
		f.Orderings = append(f.Orderings, Ordering{second, first})
		f.OrderingLines = append(f.OrderingLines, second.Words+" → "+first.Words)
	}
	return f
}

func (s *Snapshot) hoverRemark(x *report.Expression, _ int) *Hover {
	if x.Remark == nil {
		return nil
	}
	f := s.remark(x, *x.Remark)
	text := func(quote, newline string) string {
		lines := []string{"Permitted ordering: " + quote + f.OrderingLines[0] + quote}
		for _, other := range f.OrderingLines[1:] {
			lines = append(lines, "Also permitted: "+quote+other+quote)
		}
		return strings.Join(append(lines, "Rule (MISRA C 13.2): the value must be the same in every permitted order."), newline)
	}
	markdown := text("`", "\n\n")
	return &Hover{Range: f.Expression, Markdown: markdown, PlainText: text("", "\n"), Brief: markdown}
}
