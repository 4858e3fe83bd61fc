package explain

import (
	"fmt"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
)

const (
	keptTables = 4
	// A cell of more events or rules than these goes on in the rows below.
	eventsPerCell, rulesPerCell = 4, 2
)

// eventsView writes the analysis of N908 S.3.2, laid out like the paper's examples.
func (s *study) eventsView(p *page) {
	tables, more := s.j.Tables(keptTables)
	for i, table := range tables {
		title := "Canonical form"
		if len(tables) > 1 {
			title += fmt.Sprintf(" of path %d", i+1)
		}
		p.paragraph(append(hanging(title+": ", clip(clean(table.Canonical), maxExpansion)), "")...)
		rows := [][]string{{"subexpression", "central events", "incidental events", "new rules"}}
		for _, row := range table.Rows {
			rows = append(rows, s.eventRows(table, row)...)
		}
		p.indented(align(rows)...)
	}
	if more {
		p.paragraph(fmt.Sprintf("There are more paths through the conditionals than the %d shown.", len(tables)))
	}
	p.prose(
		"$e reads e, and @e takes the address of an array or a function (N908 S.3.1).",
		"Events: L designates, R reads, W writes, F calls, S is a sequence point, and D only keeps the order.",
		"Rules: {1} < {2} says that event 1 comes before event 2; {1} = {2}, that the same rules apply to both.")
}

func (s *study) eventRows(table order.Table, row order.Row) [][]string {
	events := func(numbers []int) []string {
		texts := make([]string, len(numbers))
		for i, number := range numbers {
			texts[i] = fmt.Sprintf("{%d}", number)
			if slices.Contains(row.New, number) {
				texts[i] = fmt.Sprintf("{%d:%s}", number, s.notation(table.Events[number-1]))
			}
		}
		return cells(texts, eventsPerCell, " ")
	}
	rules := make([]string, len(row.Rules))
	for i, rule := range row.Rules {
		relation := "<"
		if rule.Same {
			relation = "="
		}
		rules[i] = fmt.Sprintf("{%d} %s {%d}", rule.Before, relation, rule.After)
	}
	return transpose([]string{clip(clean(row.Text), maxCall)}, events(row.Central), events(row.Incidental),
		cells(rules, rulesPerCell, ", "))
}

// notation writes an event as N908 does, without its number.
func (s *study) notation(event order.Event) string {
	if event.Kind == order.EventSequence || event.Kind == order.EventDummy {
		return event.Kind.String()
	}
	return event.Kind.String() + " " + clip(clean(event.Object), maxCall)
}

// cells joins texts in groups.
func cells(texts []string, each int, separator string) []string {
	var joined []string
	for group := range slices.Chunk(texts, each) {
		joined = append(joined, strings.Join(group, separator))
	}
	return joined
}

// transpose turns columns of any lengths into rows.
func transpose(columns ...[]string) [][]string {
	var rows [][]string
	for c, column := range columns {
		for r, cell := range column {
			if r == len(rows) {
				rows = append(rows, make([]string, len(columns)))
			}
			rows[r][c] = cell
		}
	}
	return rows
}
