package analysis

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
)

// Code describes one kind of finding.
type Code struct {
	Name     string
	Summary  string
	Severity Severity // of a finding that is not certainly undefined; one that is, is an error
	Enabled  bool     // by default
}

// Codes lists every kind of finding.
func Codes() []Code {
	all := make([]Code, len(codes.All))
	for i, c := range codes.All {
		all[i] = Code{c.Name, c.Summary, Severity(c.Severity), c.Enabled}
	}
	return all
}

// Models lists the names of the models, the default first.
func Models() []string {
	names := make([]string, len(order.Models))
	for i, model := range order.Models {
		names[i] = model.Name
	}
	return names
}

// Views lists the names of an explanation's views, the default first.
func Views() []string {
	return []string{"orderings", "events", "tree", "locks", "footprints", "effects"}
}

// Consequences lists what may follow from an unspecified order, worst first.
func Consequences() []Consequence {
	all := make([]Consequence, len(codes.Consequences))
	for i, c := range codes.Consequences {
		all[i] = Consequence(c.Name)
	}
	return all
}

// Summary describes the consequence in one line.
func (c Consequence) Summary() string {
	if at := codes.Consequence(c).Rank(); at >= 0 {
		return codes.Consequences[at].Summary
	}
	return ""
}

// Standards lists the rules of coding standards that the code checks, in whole or in part, such as "CERT EXP30-C".
func (c Code) Standards() []string { return codes.Code{Name: c.Name}.Standards() }
