package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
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
				idle = append(idle, fmt.Sprintf("%s %s [%s]: %s: %s", s.repo, j.label.fileLine, j.label, j.summary(), j.Message))
			}
		}
		for _, f := range s.unlabelled {
			unlabelled = append(unlabelled, fmt.Sprintf("%s %s: %s: %s", s.repo, f.place(), f.summary(), f.Message))
		}
	}
	printSection(w, fmt.Sprintf("Lines labelled bug: %d of %d reported", reported, len(bugs)), bugs)
	if verbose {
		printSection(w, fmt.Sprintf("Labelled lines with idle warnings: %d", len(idle)), idle)
	}
	printSection(w, fmt.Sprintf("Findings without a label: %d", len(unlabelled)), unlabelled)
}

func printTable(w io.Writer, scores []projectScore) {
	printCounts := func(s projectScore) {
		rate := "-"
		if s.size > 0 {
			rate = fmt.Sprintf("%.2f", float64(len(s.idle))*100_000/float64(s.size))
		}
		printRow(w, s.repo, s.size, len(s.idle), rate, s.information, s.random)
	}
	printRow(w, "Project", "Lines", "Idle warnings", "Per 100,000", "Information", "Random draws")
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
		if s.isFound() {
			count.found++
			continue
		}
		lines = append(lines, "missed "+s.String())
		if s.foundBefore {
			lost = append(lost, s.String())
		}
	}
	printSection(w, fmt.Sprintf("Fixed bugs: %d of %d found; direct %d of %d, through a call %d of %d",
		direct.found+call.found, len(scores), direct.found, direct.all, call.found, call.all), lines)
	if lost != nil {
		printSection(w, fmt.Sprintf("Marked found in the list, but MISSED NOW: %d", len(lost)), lost)
	}
}

func printPairs(w io.Writer, scores []pairScore, verbose bool) {
	if len(scores) == 0 {
		return
	}
	var repos, missed []string
	counts := map[[2]string][len(pairVerdicts)]int{} // by repository and truth
	for _, s := range scores {
		for _, key := range [][2]string{{s.repo, s.truth}, {"Total", s.truth}} {
			n := counts[key]
			n[s.verdict]++
			counts[key] = n
		}
		repos = append(repos, s.repo)
		if s.truth == "matters" && s.verdict != warning {
			missed = append(missed, s.String())
		}
	}
	repos = append(slices.Compact(repos), "Total")
	for _, truth := range truths {
		printRow(w, "Pairs: "+truth, "All", "Warning", "Information", "Only --strict", "Nothing")
		for _, repo := range repos {
			n := counts[[2]string{repo, truth}]
			printRow(w, repo, n[0]+n[1]+n[2]+n[3], n[warning], n[information], n[onlyStrict], n[nothing])
		}
		fmt.Fprintln(w)
	}
	if verbose {
		printSection(w, fmt.Sprintf("Pairs that matter and get no warning: %d", len(missed)), missed)
	}
}

func printRow(w io.Writer, name string, cells ...any) {
	fmt.Fprintf(w, "%-28s", name)
	fmt.Fprintf(w, strings.Repeat(" %14v", len(cells))+"\n", cells...)
}

func printSection(w io.Writer, heading string, lines []string) {
	fmt.Fprintf(w, "%s\n\n", strings.Join(append([]string{heading}, lines...), "\n  "))
}
