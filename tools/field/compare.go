package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
)

// observation is something that one build reports. Two are the same if their facts are, whatever their messages.
type observation struct{ fact, message string }

// observations returns what a build reports under each heading of a comparison.
func (s scores) observations() [4][]observation {
	var usual, strict, bugs, pairs []observation
	for _, p := range s.projects {
		usual = append(usual, p.observe(p.findings)...)
		strict = append(strict, p.observe(p.strict)...)
	}
	for _, b := range s.bugs {
		bugs = append(bugs, observation{fact: b.String()})
	}
	for _, p := range s.pairs {
		pairs = append(pairs, observation{fact: p.String()})
	}
	return [...][]observation{usual, strict, bugs, pairs}
}

func (s projectScore) observe(findings []finding) (all []observation) {
	for _, f := range findings {
		fact := fmt.Sprintf("%s %s:%d [%s]: %s", s.repo, f.place(), f.Column, labelOf(f, s.labels), f.summary())
		all = append(all, observation{fact, ": " + f.Message})
	}
	return all
}

func printComparison(w io.Writer, base, now scores) {
	before, after := base.observations(), now.observations()
	whole, fact := func(o observation) string { return o.fact + o.message }, func(o observation) string { return o.fact }
	for i, heading := range []string{"Findings", "Findings with --strict", "Verdicts on fixed bugs", "Verdicts on pairs"} {
		// Those that are equal in full are matched first, so that the rest can only differ in their messages.
		fresh, stale := without(after[i], before[i], whole), without(before[i], after[i], whole)
		came, went := without(fresh, stale, fact), without(stale, fresh, fact)
		var lines []string
		for _, o := range came {
			lines = append(lines, "+ "+whole(o))
		}
		for _, o := range went {
			lines = append(lines, "- "+whole(o))
		}
		slices.SortStableFunc(lines, func(a, b string) int { return cmp.Compare(a[1:], b[1:]) })
		printSection(w, fmt.Sprintf("%s, against the base's %d: %d came, %d went, %d only reworded",
			heading, len(before[i]), len(came), len(went), len(fresh)-len(came)), lines)
	}
}

// without returns what is left of a when each element of b has cancelled one with the same key.
func without(a, b []observation, key func(observation) string) []observation {
	counts := map[string]int{}
	for _, o := range b {
		counts[key(o)]++
	}
	return slices.DeleteFunc(slices.Clone(a), func(o observation) bool {
		counts[key(o)]--
		return counts[key(o)] >= 0
	})
}
