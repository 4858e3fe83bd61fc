package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis"
)

// changes are the lines of a git work tree that differ from a revision.
type changes struct {
	top   string
	lines map[string][]lineRange // by path from the top, with slashes
}

// lineRange is the lines from first to last. Where lines were only removed, last is the one before first.
type lineRange struct{ first, last int }

func git(ctx context.Context, dir string, args ...string) (string, error) {
	args = append([]string{"-c", "core.fsmonitor=false", "-c", "core.quotePath=false"}, args...)
	command := exec.CommandContext(ctx, "git", args...)
	command.Dir = dir
	output, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		first, _, _ := strings.Cut(string(exit.Stderr), "\n")
		err = fmt.Errorf("git says: %s", first)
	}
	return string(output), err
}

// changedSince takes every line of a file that git does not track yet for changed.
func changedSince(ctx context.Context, dir, revision string) (*changes, error) {
	top, err := git(ctx, dir, "rev-parse", "--show-toplevel")
	if err != nil {
		return nil, err
	}
	c := &changes{top: realPath(strings.TrimRight(top, "\r\n")), lines: map[string][]lineRange{}}
	diff, err := git(ctx, c.top, "diff", "--no-ext-diff", "--no-textconv", "--no-color", "--text", "--unified=0",
		"--inter-hunk-context=0", "--find-renames", "--src-prefix=a/", "--dst-prefix=b/", "--end-of-options", revision, "--")
	if err != nil {
		return nil, err
	}
	c.readDiff(diff)
	untracked, err := git(ctx, c.top, "ls-files", "-z", "--others", "--exclude-standard")
	for path := range strings.SplitSeq(untracked, "\x00") {
		c.lines[path] = []lineRange{{1, math.MaxInt}}
	}
	return c, err
}

var hunkHead = regexp.MustCompile(`^@@ -\S+ \+(\d+)(?:,(\d+))? @@`)

func (c *changes) readDiff(diff string) {
	path, inHunks := "", false
	for line := range strings.Lines(diff) {
		if name, ok := strings.CutPrefix(line, "+++ "); ok && !inHunks {
			name = strings.TrimRight(name, "\t\n")
			if unquoted, err := strconv.Unquote(name); err == nil {
				name = unquoted
			}
			path = strings.TrimPrefix(name, "b/")
		} else if strings.HasPrefix(line, "diff ") {
			inHunks = false
		} else if head := hunkHead.FindStringSubmatch(line); head != nil {
			first, _ := strconv.Atoi(head[1])
			count, err := strconv.Atoi(head[2])
			if err != nil {
				count = 1
			} else if count == 0 {
				first++
			}
			c.lines[path], inHunks = append(c.lines[path], lineRange{first, first + count - 1}), true
		}
	}
}

func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return filepath.Clean(path)
}

func (c *changes) touch(at analysis.Location) (touched, inRepository bool) {
	path, err := filepath.Rel(c.top, realPath(at.File))
	if err != nil || !filepath.IsLocal(path) {
		return false, false
	}
	return slices.ContainsFunc(c.lines[filepath.ToSlash(path)], func(r lineRange) bool {
		return r.first <= at.End.Line && at.Start.Line <= r.last
	}), true
}

// involve reports whether a changed line is in a finding's expression, on a chain of its calls or at one of its macros.
// Nothing is known of a file outside the repository, so its findings stay.
func (c *changes) involve(f analysis.Finding) bool {
	touched, known := c.touch(analysis.Location{File: f.File, Range: f.Expression})
	return touched || !known || slices.ContainsFunc(f.Related, func(r analysis.Related) bool {
		touched, _ := c.touch(r.Location)
		return touched
	})
}

// filter leaves out of a check's reports the findings that involve no changed line. Fixes move lines, so the reports
// after a fix cannot be filtered by line. They leave out as many findings of each file, function, code and text as the
// first did.
func (c *changes) filter(check checkFunc) checkFunc {
	type identity struct{ file, function, code, text string }
	var old map[identity]int
	return func(ctx context.Context) (*analysis.Report, error) {
		result, err := check(ctx)
		if err != nil {
			return nil, err
		}
		dropped, places := map[identity]int{}, map[analysis.Location]bool{}
		result.Findings = slices.DeleteFunc(result.Findings, func(f analysis.Finding) bool {
			id := identity{f.File, f.Function, f.Code, f.Text}
			if places[f.Location] = old == nil && !c.involve(f) || dropped[id] < old[id]; places[f.Location] {
				dropped[id]++
			}
			return places[f.Location]
		})
		result.Fixes = slices.DeleteFunc(result.Fixes, func(fix analysis.Fix) bool { return places[fix.Finding.Location] })
		if old == nil {
			old = dropped
		}
		return result, nil
	}
}
