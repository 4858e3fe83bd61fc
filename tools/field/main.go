// Field runs `seqpoint check` over checkouts of real projects and scores its findings against lists of labelled lines
// and of bugs that the projects fixed. It never builds or runs the checkouts' code. docs/field.md has the formats.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
)

// benchmark is one run.
type benchmark struct {
	seqpoint, checkouts string
	progress            io.Writer
}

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
	checkouts := flags.String("checkouts", "", "the `folder` of exported trees or git clones")
	folder := flags.String("lists", "", "the `folder` of projects.tsv, and perhaps labels.tsv and bugs.tsv")
	only := flags.String("only", "", "a `pattern` for the repositories to check, as owner/name")
	skipBugs := flags.Bool("skip-bugs", false, "leave out the fixed bugs")
	skipProjects := flags.Bool("skip-projects", false, "leave out the projects")
	verbose := flags.Bool("v", false, "list also the labelled lines with idle warnings")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch {
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case *checkouts == "" || *folder == "":
		return errors.New("give both -checkouts and -lists")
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
	if len(l.projects)+len(l.bugs) == 0 {
		return errors.New("no project or bug is selected")
	}
	b := benchmark{checkouts: *checkouts, progress: stderr}
	if b.seqpoint, err = exec.LookPath(*binary); err != nil {
		return err
	}
	if b.seqpoint, err = filepath.Abs(b.seqpoint); err != nil {
		return err
	}
	projects, bugs, err := b.measure(ctx, l)
	if err != nil {
		return err
	}
	printProjects(stdout, projects, *verbose)
	printBugs(stdout, bugs)
	return nil
}

// measure scores all the rows or none, since a total over some of them would pass for the whole.
func (b benchmark) measure(ctx context.Context, l *lists) ([]projectScore, []bugScore, error) {
	checkouts, err := findCheckouts(ctx, b.checkouts, l.revisions())
	if err != nil {
		return nil, nil, err
	}
	projects := make([]projectScore, len(l.projects))
	for i, p := range l.projects {
		fmt.Fprintln(b.progress, "checking", p.revision)
		if projects[i], err = b.measureProject(ctx, checkouts[p.revision], p, l.labels[p.repo]); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", p.revision, err)
		}
	}
	bugs := make([]bugScore, len(l.bugs))
	for i, fixed := range l.bugs {
		fmt.Fprintln(b.progress, "checking", fixed.revision, "for", fixed.file)
		if bugs[i], err = b.measureBug(ctx, checkouts[fixed.revision], fixed); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", fixed.revision, err)
		}
	}
	return projects, bugs, nil
}

func (b benchmark) measureProject(ctx context.Context, c checkout, p project, labels []label) (projectScore, error) {
	root, remove, err := c.tree(ctx)
	if err != nil {
		return projectScore{}, err
	}
	defer remove()
	if p.size == 0 {
		if p.size, err = countLines(root); err != nil {
			return projectScore{}, err
		}
	}
	findings, err := b.check(ctx, root, []string{"."})
	return scoreProject(p, labels, findings), err
}

func (b benchmark) measureBug(ctx context.Context, c checkout, fixed bug) (bugScore, error) {
	root, remove, err := c.tree(ctx)
	if err != nil {
		return bugScore{}, err
	}
	defer remove()
	if _, err := os.Stat(filepath.Join(root, fixed.file)); err != nil {
		return bugScore{}, fmt.Errorf("the bug's file: %w", err)
	}
	paths, err := expand(root, fixed.checked)
	if err != nil {
		return bugScore{}, err
	}
	findings, err := b.check(ctx, root, paths)
	return scoreBug(fixed, findings), err
}
