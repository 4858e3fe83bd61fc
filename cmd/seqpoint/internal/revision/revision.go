// Package revision asks git what the files of a work tree held at an earlier revision.
package revision

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Tree is a repository at one revision, with its submodules at the commits that it records for them. All paths are
// absolute and without links.
type Tree struct {
	Top string
	// Changed are the files of the work tree that git finds modified or renamed.
	Changed []string

	blobs       map[string]blob // by the path that the file has now
	submodules  map[string]*Tree
	environment []string // for git; nil stands for that of the process
}

// blob is a file's content and its name in the revision.
type blob struct{ id, name string }

// Open returns the repository around a folder at a revision. A range stands for the revision at which it starts.
func Open(ctx context.Context, dir, revision string) (*Tree, error) {
	if strings.HasPrefix(revision, "-") {
		return nil, errors.New("this is no revision")
	}
	t := &Tree{Top: dir}
	top, err := t.git(ctx, "rev-parse", "--show-toplevel")
	if err != nil {
		return nil, err
	}
	if t.Top, err = filepath.EvalSymlinks(strings.TrimRight(top, "\r\n")); err != nil {
		return nil, err
	}
	parsed, err := t.git(ctx, "rev-parse", "--revs-only", revision, "--")
	if err != nil {
		return nil, err
	}
	// For A..B git prints B and ^A, and for A...B both and ^ with their merge base.
	ids := strings.Fields(parsed)
	if len(ids) == 0 {
		return nil, errors.New("this is no revision")
	}
	start := max(0, slices.IndexFunc(ids, func(id string) bool { return id[0] == '^' }))
	return t, t.read(ctx, strings.TrimPrefix(ids[start], "^"))
}

func (t *Tree) read(ctx context.Context, id string) error {
	listing, err := t.git(ctx, "ls-tree", "-r", "-z", id)
	if err != nil {
		return err
	}
	t.blobs, t.submodules = map[string]blob{}, map[string]*Tree{}
	for entry := range strings.SplitSeq(listing, "\x00") {
		head, name, _ := strings.Cut(entry, "\t")
		switch fields := strings.Fields(head); { // mode, type and id
		case len(fields) != 3:
		case fields[1] == "commit":
			t.readSubmodule(ctx, filepath.Join(t.Top, name), fields[2])
		default:
			t.blobs[filepath.Join(t.Top, name)] = blob{fields[2], name}
		}
	}
	changes, err := t.git(ctx, "diff", "--name-status", "-z", "--find-renames", "--diff-filter=MR", "--ignore-submodules", id, "--")
	for fields := strings.Split(changes, "\x00"); len(fields) > 2; fields = fields[2:] { // a status, and one name or two
		if strings.HasPrefix(fields[0], "R") {
			t.blobs[filepath.Join(t.Top, fields[2])] = t.blobs[filepath.Join(t.Top, fields[1])]
			fields = fields[1:]
		}
		t.Changed = append(t.Changed, filepath.Join(t.Top, fields[1]))
	}
	return err
}

// readSubmodule passes over one that is not checked out or lacks the commit, as a shallow clone may.
func (t *Tree) readSubmodule(ctx context.Context, top, commit string) {
	// In a hook, git's variables name parts of the outer repository.
	environment := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return slices.Contains([]string{"GIT_INDEX_FILE", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY"}, name)
	})
	inner := &Tree{Top: top, environment: append(environment, "GIT_DIR=.git")}
	if inner.read(ctx, commit) == nil {
		t.submodules[top], t.Changed = inner, append(t.Changed, inner.Changed...)
	}
}

// Has reports whether the revision has a file, perhaps under another name.
func (t *Tree) Has(path string) bool { return t.holderOf(path) != nil }

// holderOf returns the tree or submodule that has a file, or nil.
func (t *Tree) holderOf(path string) *Tree {
	if _, ok := t.blobs[path]; ok {
		return t
	}
	for top, inner := range t.submodules {
		if strings.HasPrefix(path, top+string(filepath.Separator)) {
			return inner.holderOf(path)
		}
	}
	return nil
}

// Content returns a file as a checkout of the revision would save it. It reports false if the revision lacks the file, or
// git cannot produce it.
func (t *Tree) Content(ctx context.Context, path string) ([]byte, bool) {
	holder := t.holderOf(path)
	if holder == nil {
		return nil, false
	}
	b := holder.blobs[path]
	content, err := holder.git(ctx, "cat-file", "--filters", "--path="+b.name, b.id)
	return []byte(content), err == nil
}

func (t *Tree) git(ctx context.Context, args ...string) (string, error) {
	command := exec.CommandContext(ctx, "git", append([]string{"-c", "core.fsmonitor=false"}, args...)...)
	command.Dir, command.Env = t.Top, t.environment
	output, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		first, _, _ := strings.Cut(string(exit.Stderr), "\n")
		err = fmt.Errorf("git says: %s", first)
	}
	return string(output), err
}
