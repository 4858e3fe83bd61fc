package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

// checkout is where the files of a revision are: in an exported tree, or else in a git directory.
type checkout struct {
	exported       string
	gitDir, commit string
}

// findCheckouts reports all the missing revisions at once, before anything slow has run.
func findCheckouts(ctx context.Context, folder string, revisions []revision) (map[revision]checkout, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	found := map[revision]checkout{}
	var missing []error
	for _, r := range revisions {
		if _, seen := found[r]; !seen {
			found[r], err = findCheckout(ctx, folder, r)
			missing = append(missing, err)
		}
	}
	return found, errors.Join(missing...)
}

func findCheckout(ctx context.Context, folder string, r revision) (checkout, error) {
	tree := strings.Replace(r.String(), "/", "+", 1)
	if info, err := os.Stat(filepath.Join(folder, tree)); err == nil && info.IsDir() {
		return checkout{exported: filepath.Join(folder, tree)}, nil
	}
	clones := []string{r.repo, strings.Replace(r.repo, "/", "+", 1), path.Base(r.repo)}
	for _, clone := range clones {
		// Naming the git directory keeps git from finding a repository that merely contains the folder.
		for _, gitDir := range []string{filepath.Join(folder, clone, ".git"), filepath.Join(folder, clone)} {
			c := checkout{gitDir: gitDir, commit: r.commit}
			if c.git(ctx, "cat-file", "-e", r.commit+"^{commit}").Run() == nil {
				return c, nil
			}
		}
	}
	return checkout{}, fmt.Errorf("no checkout of %s in %s: no tree %s, and no git clone with that commit at %s",
		r, folder, tree, strings.Join(clones, " or "))
}

func (c checkout) git(ctx context.Context, args ...string) *exec.Cmd {
	return exec.CommandContext(ctx, "git", append([]string{"--git-dir", c.gitDir}, args...)...)
}

// withTree calls do with a folder that holds the revision's files. A clone is exported through an index of its own,
// which leaves it untouched; `git archive` would drop the files that are marked export-ignore.
func (c checkout) withTree(ctx context.Context, do func(root string) error) error {
	if c.exported != "" {
		return do(c.exported)
	}
	scratch, err := os.MkdirTemp("", "seqpoint-field")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	root := filepath.Join(scratch, "tree")
	if err := os.Mkdir(root, 0o755); err != nil {
		return err
	}
	for _, step := range [][]string{{"read-tree", "--no-sparse-checkout", c.commit}, {"checkout-index", "--all"}} {
		cmd := c.git(ctx, append([]string{"--work-tree", root, "-c", "core.hooksPath=" + os.DevNull}, step...)...)
		cmd.Dir, cmd.Env = root, append(os.Environ(), "GIT_INDEX_FILE="+filepath.Join(scratch, "index"))
		if output, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("git %s: %w\n%s", step[0], err, output)
		}
	}
	return do(root)
}
