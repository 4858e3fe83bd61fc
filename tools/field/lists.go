package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// lists is the content of a lists folder.
type lists struct {
	projects []project
	labels   map[string][]label // by repository
	bugs     []bug
}

// revision is a repository, as owner/name, at a commit.
type revision struct{ repo, commit string }

func (r revision) String() string { return r.repo + "@" + r.commit[:min(10, len(r.commit))] }

type project struct {
	revision
	size int // in lines; 0 if the list does not say
}

// fileLine is a line of a file. The path is relative to the tree's root, with slashes.
type fileLine struct {
	file string
	line int
}

func (p fileLine) String() string { return fmt.Sprintf("%s:%d", p.file, p.line) }

// label is a judgement of what is reported on one line.
type label struct {
	fileLine
	code, verdict, kind string
}

var verdicts = []string{"bug", "either", "random", "harmless", "false"}

// bug is a fault that a project had at a revision.
type bug struct {
	revision
	file        string
	lines       []int
	checked     []string // folders or globs
	kind        string
	foundBefore bool
}

func (b bug) isDirect() bool     { return strings.HasPrefix(b.kind, "direct:") }
func (b bug) isRandomDraw() bool { return b.kind == "call:rng" }

func readLists(folder string) (*lists, error) {
	l := &lists{labels: map[string][]label{}}
	for _, table := range []struct {
		name     string
		optional bool
		columns  []string
		add      func(row) error
	}{
		{"projects.tsv", false, []string{"repo", "commit"}, l.addProject},
		{"labels.tsv", true, []string{"repo", "file", "line", "label"}, l.addLabel},
		{"bugs.tsv", true, []string{"repo", "commit", "file", "lines", "checked", "kind"}, l.addBug},
	} {
		err := readTable(filepath.Join(folder, table.name), table.columns, table.add)
		if absent := table.optional && errors.Is(err, fs.ErrNotExist); err != nil && !absent {
			return nil, err
		}
	}
	return l, nil
}

func (l *lists) revisions() []revision {
	var all []revision
	for _, p := range l.projects {
		all = append(all, p.revision)
	}
	for _, b := range l.bugs {
		all = append(all, b.revision)
	}
	return all
}

func (l *lists) addProject(r row) (err error) {
	var p project
	if p.revision, err = parseRevision(r); err != nil {
		return err
	}
	if slices.ContainsFunc(l.projects, func(other project) bool { return other.repo == p.repo }) {
		return fmt.Errorf("%s is listed twice", p.repo)
	}
	if r["lines"] != "" {
		p.size, err = parsePositive(r["lines"])
	}
	l.projects = append(l.projects, p)
	return err
}

func (l *lists) addLabel(r row) error {
	if !slices.Contains(verdicts, r["label"]) {
		return fmt.Errorf("the label %q is none of %s", r["label"], strings.Join(verdicts, ", "))
	}
	line, err := parsePositive(r["line"])
	at := fileLine{path.Clean(r["file"]), line}
	l.labels[r["repo"]] = append(l.labels[r["repo"]], label{at, r["code"], r["label"], r["kind"]})
	return err
}

func (l *lists) addBug(r row) (err error) {
	b := bug{file: path.Clean(r["file"]), checked: strings.Fields(r["checked"]), kind: r["kind"]}
	if b.revision, err = parseRevision(r); err != nil {
		return err
	}
	if !b.isDirect() && !strings.HasPrefix(b.kind, "call:") {
		return fmt.Errorf(`the kind %q starts with neither "direct:" nor "call:"`, b.kind)
	}
	for number := range strings.SplitSeq(r["lines"], ",") {
		line, err := parsePositive(number)
		if err != nil {
			return err
		}
		b.lines = append(b.lines, line)
	}
	for column, cell := range r {
		b.foundBefore = b.foundBefore || strings.HasPrefix(column, "found") && cell == "yes"
	}
	l.bugs = append(l.bugs, b)
	return nil
}

var (
	repoPattern   = regexp.MustCompile(`^\w[\w.-]*/\w[\w.-]*$`)
	commitPattern = regexp.MustCompile(`^[0-9a-f]{7,64}$`)
)

func parseRevision(r row) (revision, error) {
	switch {
	case !repoPattern.MatchString(r["repo"]):
		return revision{}, fmt.Errorf("the repository %q is not owner/name", r["repo"])
	case !commitPattern.MatchString(r["commit"]):
		return revision{}, fmt.Errorf("the commit %q is not a hash", r["commit"])
	}
	return revision{r["repo"], r["commit"]}, nil
}

func parsePositive(text string) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n <= 0 {
		return 0, fmt.Errorf("%q is not a positive number", text)
	}
	return n, nil
}
