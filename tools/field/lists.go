package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// lists is the content of a lists folder.
type lists struct {
	projects []project
	labels   map[string][]label // by repository
	bugs     []bug
	pairs    [][]pair // grouped by revision and by what is checked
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

func (l *label) String() string {
	if l == nil {
		return "no label"
	}
	return strings.TrimSuffix(l.verdict+", "+l.kind, ", ")
}

// bug is a fault that a project had at a revision.
type bug struct {
	revision
	file        string
	lines       []int
	checked     []string // folders or globs
	kind        string
	foundBefore bool
}

func (b bug) isDirect() bool { return strings.HasPrefix(b.kind, "direct:") }

// pair is two adjacent statements, `a = E1; b = E2;`.
type pair struct {
	revision
	fileLine
	checked []string
	truth   string // whether their order "matters", or the outcome was the "same"
	// The byte offsets of the first statement, of E1 and of E2.
	insert, start1, end1, start2, end2 int
}

var truths = []string{"matters", "same"}

// readLists needs only projects.tsv to be there.
func readLists(folder string) (*lists, error) {
	l := &lists{labels: map[string][]label{}}
	optional := func(name string, add func(*row)) error {
		if err := readTable(filepath.Join(folder, name), add); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	}
	return l, errors.Join(readTable(filepath.Join(folder, "projects.tsv"), l.addProject),
		optional("labels.tsv", l.addLabel), optional("bugs.tsv", l.addBug), optional("pairs.tsv", l.addPair))
}

func (l *lists) revisions() []revision {
	var all []revision
	for _, p := range l.projects {
		all = append(all, p.revision)
	}
	for _, b := range l.bugs {
		all = append(all, b.revision)
	}
	for _, group := range l.pairs {
		all = append(all, group[0].revision)
	}
	return all
}

func (l *lists) addProject(r *row) {
	p := project{revision: revisionOf(r)}
	r.require(!slices.ContainsFunc(l.projects, func(other project) bool { return other.repo == p.repo }), "%s is listed twice", p.repo)
	if r.cells["lines"] != "" {
		p.size = r.number("lines")
	}
	l.projects = append(l.projects, p)
}

func (l *lists) addLabel(r *row) {
	repo, verdict := r.text("repo"), r.oneOf("label", "bug", "either", "random", "harmless", "false")
	l.labels[repo] = append(l.labels[repo], label{fileLineOf(r), r.cells["code"], verdict, r.cells["kind"]})
}

func (l *lists) addBug(r *row) {
	b := bug{revision: revisionOf(r), file: path.Clean(r.text("file")), checked: strings.Fields(r.text("checked"))}
	b.kind = r.matching("kind", kindPattern, "direct:... or call:...")
	for number := range strings.SplitSeq(r.text("lines"), ",") {
		b.lines = append(b.lines, r.positive(number))
	}
	for column, cell := range r.cells {
		b.foundBefore = b.foundBefore || strings.HasPrefix(column, "found") && cell == "yes"
	}
	l.bugs = append(l.bugs, b)
}

func (l *lists) addPair(r *row) {
	p := pair{
		revisionOf(r), fileLineOf(r), strings.Fields(r.text("checked")), r.oneOf("truth", truths...),
		r.number("insert"), r.number("e1_start"), r.number("e1_end"), r.number("e2_start"), r.number("e2_end"),
	}
	r.require(slices.IsSorted([]int{p.insert, p.start1, p.end1, p.start2, p.end2}), "the offsets are out of order")
	group := slices.IndexFunc(l.pairs, func(g []pair) bool {
		return g[0].revision == p.revision && slices.Equal(g[0].checked, p.checked)
	})
	if group < 0 {
		group, l.pairs = len(l.pairs), append(l.pairs, nil)
	}
	l.pairs[group] = append(l.pairs[group], p)
}

var (
	repoPattern   = regexp.MustCompile(`^\w[\w.-]*/\w[\w.-]*$`)
	commitPattern = regexp.MustCompile(`^[0-9a-f]{7,64}$`)
	kindPattern   = regexp.MustCompile(`^(direct|call):`)
)

func revisionOf(r *row) revision {
	return revision{r.matching("repo", repoPattern, "owner/name"), r.matching("commit", commitPattern, "a hash")}
}

func fileLineOf(r *row) fileLine { return fileLine{path.Clean(r.text("file")), r.number("line")} }
