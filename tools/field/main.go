// Field runs `seqpoint check` over checkouts of real projects, and scores its findings against lists of labelled lines,
// of bugs that the projects fixed, and of pairs of statements that it merges into one expression. It can compare two
// builds. It never builds or runs the checkouts' code. docs/field.md has the formats.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "field:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("field", flag.ContinueOnError)
	flags.SetOutput(stderr)
	binary := flags.String("seqpoint", "bin/seqpoint", "the `program` to measure")
	base := flags.String("base", "", "another `program`, to list the findings that came and went since")
	checkouts := flags.String("checkouts", "", "the `folder` of exported trees or git clones")
	folder := flags.String("lists", "tools/field/lists", "the `folder` of projects.tsv, and perhaps labels.tsv, bugs.tsv and pairs.tsv")
	only := flags.String("only", "", "a `pattern` for the repositories to check, as owner/name")
	skipBugs := flags.Bool("skip-bugs", false, "leave out the fixed bugs")
	skipProjects := flags.Bool("skip-projects", false, "leave out the projects")
	skipPairs := flags.Bool("skip-pairs", false, "leave out the pairs")
	verbose := flags.Bool("v", false, "list also the labelled lines with idle warnings, and the pairs that matter and get no warning")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch {
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case *checkouts == "":
		return errors.New("give -checkouts")
	}
	wanted, err := regexp.Compile(*only)
	if err != nil {
		return fmt.Errorf("-only: %w", err)
	}
	l, err := readLists(*folder)
	if err != nil {
		return err
	}
	l.projects = slices.DeleteFunc(l.projects, func(p project) bool { return *skipProjects || !wanted.MatchString(p.repo) })
	l.bugs = slices.DeleteFunc(l.bugs, func(b bug) bool { return *skipBugs || !wanted.MatchString(b.repo) })
	l.pairs = slices.DeleteFunc(l.pairs, func(p []pair) bool { return *skipPairs || !wanted.MatchString(p[0].repo) })
	if len(l.revisions()) == 0 {
		return errors.New("no project, bug or pair is selected")
	}
	b := benchmark{compares: *base != "", progress: stderr}
	if b.checkouts, err = findCheckouts(ctx, *checkouts, l.revisions()); err != nil {
		return err
	}
	var before scores
	if b.compares {
		if before, err = b.measure(ctx, *base, l); err != nil {
			return fmt.Errorf("the base: %w", err)
		}
	}
	now, err := b.measure(ctx, *binary, l)
	if err != nil {
		return err
	}
	printProjects(stdout, now.projects, *verbose)
	printBugs(stdout, now.bugs)
	printPairs(stdout, now.pairs, *verbose)
	if b.compares {
		printComparison(stdout, before, now)
	}
	return nil
}
