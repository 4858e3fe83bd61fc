package worktree

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/go-git/go-git/v5/plumbing/format/gitignore"
	"github.com/go-git/go-git/v5/plumbing/format/index"

	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// ignorer follows the .gitignore files along one walk, which enters a folder before it asks about what is in it.
type ignorer struct {
	patterns map[string][]gitignore.Pattern // by folder: all that hold in it
	// kept returns the files that no pattern can take away, with the folders above them.
	kept  func() map[string]bool
	count int // of the files and folders that were ignored
}

// newIgnorer reads the files above the root of a walk, up to the top of the repository. Outside a repository it goes
// up to dir, if that is above the root. They do not count if they ignore the root itself, which was asked for by name.
//
// A file that git tracks is never ignored, nor one of those that listed returns.
func newIgnorer(root, dir string, listed func() []string) *ignorer {
	above := slices.Collect(pathname.Upwards(root))
	top := slices.IndexFunc(above, func(d string) bool { return source.StampOf(filepath.Join(d, ".git")).Exists() })
	if top < 0 {
		top = max(0, slices.Index(above, dir))
	}
	patterns := readPatterns(filepath.Join(above[top], ".git", "info", "exclude"), above[top])
	for _, folder := range slices.Backward(above[1 : top+1]) {
		patterns = append(patterns, readPatterns(filepath.Join(folder, ".gitignore"), folder)...)
	}
	if gitignore.NewMatcher(patterns).Match(pathname.Segments(root), true) {
		patterns = nil
	}
	kept := sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for _, file := range append(trackedFiles(above[top]), listed()...) {
			for path := range pathname.Upwards(file) {
				if set[path] {
					break
				}
				set[path] = true
			}
		}
		return set
	})
	return &ignorer{kept: kept, patterns: map[string][]gitignore.Pattern{filepath.Dir(root): patterns}}
}

// trackedFiles reads git's index, without running git. It returns nothing if that cannot be done.
func trackedFiles(top string) (paths []string) {
	gitDir := filepath.Join(top, ".git")
	if link, err := source.ReadFile(gitDir); err == nil { // a work tree or a submodule
		gitDir = pathname.Resolve(top, strings.TrimSpace(strings.TrimPrefix(link, "gitdir:")))
	}
	path := filepath.Join(gitDir, "index")
	if !source.StampOf(path).Mode.IsRegular() {
		return nil
	}
	content, _ := os.ReadFile(path)
	var tracked index.Index
	_ = index.NewDecoder(bytes.NewReader(content)).Decode(&tracked) // an unknown extension comes after the entries
	for _, entry := range tracked.Entries {
		paths = append(paths, filepath.Join(top, entry.Name))
	}
	return paths
}

func readPatterns(path, dir string) (patterns []gitignore.Pattern) {
	text, _ := source.ReadFile(path) // one that cannot be read ignores nothing
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, "\r\n"); strings.TrimSpace(line) != "" && line[0] != '#' {
			patterns = append(patterns, gitignore.ParsePattern(line, pathname.Segments(dir)))
		}
	}
	return patterns
}

func (g *ignorer) enter(dir string) {
	outer := g.patterns[filepath.Dir(dir)]
	if source.StampOf(filepath.Join(dir, ".git")).Exists() && len(g.patterns) > 1 {
		outer = nil // a repository of its own
	}
	g.patterns[dir] = append(slices.Clip(outer), readPatterns(filepath.Join(dir, ".gitignore"), dir)...)
}

func (g *ignorer) ignores(path string, isDir bool) bool {
	patterns := g.patterns[filepath.Dir(path)]
	ignored := len(patterns) > 0 && gitignore.NewMatcher(patterns).Match(pathname.Segments(path), isDir) && !g.kept()[path]
	if ignored {
		g.count++
	}
	return ignored
}
