package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// benchmark is the run of one build.
type benchmark struct {
	seqpoint  string
	checkouts map[revision]checkout
	compares  bool // the projects are checked with --strict too
	progress  io.Writer
}

// scores is the outcome for one build.
type scores struct {
	projects []projectScore
	bugs     []bugScore
	pairs    []pairScore
}

// measure scores all the rows or none, since a total over some of them would pass for the whole.
func (b benchmark) measure(ctx context.Context, program string, l *lists) (s scores, err error) {
	if program, err = exec.LookPath(program); err != nil {
		return s, err
	}
	if b.seqpoint, err = filepath.Abs(program); err != nil {
		return s, err
	}
	// inTree does nothing after the first error.
	inTree := func(r revision, purpose string, do func(root string) error) {
		if err != nil {
			return
		}
		fmt.Fprintln(b.progress, program, "checks", r, "for", purpose)
		if err = b.checkouts[r].withTree(ctx, do); err != nil {
			err = fmt.Errorf("%s: %w", r, err)
		}
	}
	for _, p := range l.projects {
		inTree(p.revision, "its labels", func(root string) error {
			score, err := b.measureProject(ctx, root, p, l.labels[p.repo])
			s.projects = append(s.projects, score)
			return err
		})
	}
	for _, fixed := range l.bugs {
		inTree(fixed.revision, fixed.file, func(root string) error {
			if _, err := os.Stat(filepath.Join(root, fixed.file)); err != nil {
				return fmt.Errorf("the bug's file: %w", err)
			}
			findings, err := b.check(ctx, root, fixed.checked)
			s.bugs = append(s.bugs, scoreBug(fixed, findings))
			return err
		})
	}
	for _, pairs := range l.pairs {
		for _, round := range rounds(pairs) {
			inTree(pairs[0].revision, fmt.Sprint(len(round), " pairs"), func(root string) error {
				return b.measureRound(ctx, root, round)
			})
			s.pairs = append(s.pairs, round...)
		}
	}
	return s, err
}

func (b benchmark) measureProject(ctx context.Context, root string, p project, labels []label) (s projectScore, err error) {
	if p.size == 0 {
		if p.size, err = countLines(root); err != nil {
			return s, err
		}
	}
	findings, err := b.check(ctx, root, []string{"."})
	s = scoreProject(p, labels, findings)
	if err == nil && b.compares {
		s.strict, err = b.check(ctx, root, []string{"."}, "--strict")
	}
	return s, err
}
