package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
)

func printProjects(w io.Writer, scores []projectScore, verbose bool) {
	if len(scores) == 0 {
		return
	}
	printTable(w, scores)
	var bugs, idle, unlabelled []string
	reported := 0
	for _, s := range scores {
		for _, b := range s.bugs {
			if b.severity != "" {
				reported++
			}
			bugs = append(bugs, fmt.Sprintf("%s %s: %s", s.repo, b.fileLine, cmp.Or(b.severity, "NOT REPORTED")))
		}
		for _, j := range s.idle {
			if j.label != nil {
				idle = append(idle, fmt.Sprintf("%s %s: %s (%s): %s",
					s.repo, j.label.fileLine, j.label.verdict, j.label.kind, describe(j.finding)))
			}
		}
		for _, f := range s.unlabelled {
			unlabelled = append(unlabelled, fmt.Sprintf("%s %s: %s", s.repo, f.place(), describe(f)))
		}
	}
	printSection(w, fmt.Sprintf("Lines labelled bug: %d of %d reported", reported, len(bugs)), bugs)
	if verbose {
		printSection(w, fmt.Sprintf("Labelled lines with idle warnings: %d", len(idle)), idle)
	}
	printSection(w, fmt.Sprintf("Findings without a label: %d", len(unlabelled)), unlabelled)
}

func printTable(w io.Writer, scores []projectScore) {
	width := len("Project")
	for _, s := range scores {
		width = max(width, len(s.repo))
	}
	printRow := func(name string, cells ...any) {
		fmt.Fprintf(w, "%-*s", width, name)
		fmt.Fprintf(w, "  %9v  %13v  %11v  %11v  %12v\n", cells...)
	}
	printCounts := func(s projectScore) {
		rate := "-"
		if s.size > 0 {
			rate = fmt.Sprintf("%.2f", float64(len(s.idle))*100_000/float64(s.size))
		}
		printRow(s.repo, s.size, len(s.idle), rate, s.information, s.random)
	}
	printRow("Project", "Lines", "Idle warnings", "Per 100,000", "Information", "Random draws")
	var total projectScore
	total.repo = "Total"
	for _, s := range scores {
		printCounts(s)
		total.size += s.size
		total.idle = append(total.idle, s.idle...)
		total.information += s.information
		total.random += s.random
	}
	printCounts(total)
	fmt.Fprintln(w)
}

func describe(f finding) string {
	return fmt.Sprintf("%s, %s, %s: %s", f.Severity, f.Code, cmp.Or(f.Consequence, "-"), f.Message)
}

func printBugs(w io.Writer, scores []bugScore) {
	if len(scores) == 0 {
		return
	}
	var direct, call struct{ found, all int }
	var lines, lost []string
	for _, s := range scores {
		count := &call
		if s.isDirect() {
			count = &direct
		}
		count.all++
		name := fmt.Sprintf("%s %s (%s)", s.revision, fileLine{s.file, s.lines[0]}, s.kind)
		if s.isFound() {
			count.found++
			continue
		}
		if s.severity != "" {
			name += ": only " + s.severity
		}
		lines = append(lines, "missed "+name)
		if s.foundBefore {
			lost = append(lost, name)
		}
	}
	printSection(w, fmt.Sprintf("Fixed bugs: %d of %d found; direct %d of %d, through a call %d of %d",
		direct.found+call.found, len(scores), direct.found, direct.all, call.found, call.all), lines)
	if lost != nil {
		printSection(w, fmt.Sprintf("Marked found in the list, but MISSED NOW: %d", len(lost)), lost)
	}
}

func printSection(w io.Writer, heading string, lines []string) {
	fmt.Fprintf(w, "%s\n\n", strings.Join(append([]string{heading}, lines...), "\n  "))
}
