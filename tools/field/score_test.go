package main

import "testing"

func TestCountingLines(t *testing.T) {
	at := func(line int, severity, consequence string, events ...event) finding {
		return finding{
			File: "a.c", Line: line, Code: "call-order", Severity: severity, Consequence: consequence,
			Orderings: [][]event{events},
		}
	}
	labels := []label{
		{fileLine: fileLine{"a.c", 1}, verdict: "bug"},
		{fileLine: fileLine{"a.c", 2}, verdict: "either"},
		{fileLine: fileLine{"a.c", 3}, verdict: "random"},
		{fileLine: fileLine{"a.c", 4}, verdict: "false"},
		{fileLine: fileLine{"a.c", 6}, verdict: "bug", code: "unsequenced"},
		{fileLine: fileLine{"a.c", 6}, verdict: "harmless", code: "call-order"},
		{fileLine: fileLine{"b.c", 9}, verdict: "bug"},
	}
	type counts struct{ idle, information, random, unlabelled int }
	for _, c := range []struct {
		name     string
		findings []finding
		want     counts
	}{
		{"wanted warnings", []finding{at(1, "error", ""), at(2, "warning", ""), at(2, "information", "")}, counts{}},
		{"two on a line", []finding{at(4, "warning", ""), at(4, "error", "")}, counts{idle: 1}},
		{"a moved operand", []finding{at(4, "warning", ""), at(5, "warning", "", event{Line: 4})}, counts{idle: 1}},
		{"the nearest label", []finding{at(4, "warning", "", event{Line: 1})}, counts{idle: 1}},
		{"the label of the code", []finding{at(6, "warning", "")}, counts{idle: 1}},
		{"another file", []finding{at(9, "warning", "", event{"b.c", 1})}, counts{idle: 1, unlabelled: 1}},
		{"a loud draw", []finding{at(3, "warning", "random")}, counts{idle: 1}},
		{"quiet draws", []finding{at(3, "information", ""), at(4, "information", "random")}, counts{random: 2}},
		{"more than a draw", []finding{at(4, "information", "random"), at(4, "information", "")}, counts{information: 1}},
	} {
		s := scoreProject(project{}, labels, c.findings)
		if got := (counts{len(s.idle), s.information, s.random, len(s.unlabelled)}); got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
	}
}

func TestInformationFindsOnlyDrawsAndNumbering(t *testing.T) {
	findings := []finding{{File: "a.c", Line: 1, Severity: "information"}}
	for kind, want := range map[string]bool{"call:rng": true, "call:numbering": true, "call:two reads": false} {
		if got := scoreBug(bug{file: "a.c", lines: []int{1}, kind: kind}, findings).isFound(); got != want {
			t.Errorf("%s: found is %v", kind, got)
		}
	}
}
