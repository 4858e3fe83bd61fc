package report

import "seqpoint/analysis"

// orderingLine is one line about the orderings of a finding. Only one that shows an ordering has a label.
type orderingLine struct{ label, text string }

const (
	firstLabel  = "permitted ordering:"
	secondLabel = "also permitted:"
)

// orderingLines returns the example of a finding or, if it has none, its orderings.
func orderingLines(f analysis.Finding) (lines []orderingLine) {
	label := func(i int) string { return []string{firstLabel, secondLabel}[min(i, 1)] }
	if f.Example == nil {
		for i, ordering := range f.OrderingLines {
			lines = append(lines, orderingLine{label(i), ordering})
		}
		return lines
	}
	if f.Example.Given != "" {
		lines = append(lines, orderingLine{text: "with " + f.Example.Given + ":"})
	}
	for i, o := range f.Example.Outcomes {
		line := orderingLine{label(i), o.Ordering + ", which " + o.Does}
		if o.Late {
			line.label = "or:"
		}
		lines = append(lines, line)
	}
	if f.Status == analysis.Undefined {
		lines = append(lines, orderingLine{text: "being undefined, it may also do anything else"})
	}
	return lines
}

// sentences returns the lines of orderingLines for a service that shows them by themselves.
func sentences(lines []orderingLine) (all []string) {
	for _, line := range lines {
		text := line.text
		if line.label != "" {
			text = line.label + " " + text
		}
		all = append(all, string(text[0]-'a'+'A')+text[1:])
	}
	return all
}

type jsonExample struct {
	Given    string        `json:"given"`
	Outcomes []jsonOutcome `json:"outcomes"`
}

type jsonOutcome struct {
	Ordering string `json:"ordering"`
	Gives    string `json:"gives"`
}

func exampleOf(f analysis.Finding) *jsonExample {
	if f.Example == nil {
		return nil
	}
	return &jsonExample{f.Example.Given, each(f.Example.Outcomes, func(o analysis.ExampleOutcome) jsonOutcome {
		return jsonOutcome{o.Ordering, o.Gives()}
	})}
}
