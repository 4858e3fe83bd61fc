package project

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-git/go-git/v5/plumbing/format/gitignore"

	"seqpoint/analysis/internal/source"
)

// ignorer follows the .gitignore files along one walk, which enters a folder before it asks about what is in it.
type ignorer struct {
	patterns map[string][]gitignore.Pattern // by folder: all that hold in it
	count    int                            // of the files and folders that were ignored
}

// newIgnorer reads the files above the root of a walk, up to the top of the repository. Outside a repository it goes
// up to dir, if that is above the root. They do not count if they ignore the root itself, which was asked for by name.
func newIgnorer(root, dir string) *ignorer {
	above := slices.Collect(upwards(root))
	top := slices.IndexFunc(above, func(d string) bool { return source.StampOf(filepath.Join(d, ".git")).Exists() })
	if top < 0 {
		top = max(0, slices.Index(above, dir))
	}
	patterns := readPatterns(filepath.Join(above[top], ".git", "info", "exclude"), above[top])
	for _, folder := range slices.Backward(above[1 : top+1]) {
		patterns = append(patterns, readPatterns(filepath.Join(folder, ".gitignore"), folder)...)
	}
	if gitignore.NewMatcher(patterns).Match(segments(root), true) {
		patterns = nil
	}
	return &ignorer{patterns: map[string][]gitignore.Pattern{filepath.Dir(root): patterns}}
}

func readPatterns(path, dir string) (patterns []gitignore.Pattern) {
	text, _ := source.ReadFile(path) // one that cannot be read ignores nothing
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, "\r\n"); strings.TrimSpace(line) != "" && line[0] != '#' {
			patterns = append(patterns, gitignore.ParsePattern(line, segments(dir)))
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
	ignored := len(patterns) > 0 && gitignore.NewMatcher(patterns).Match(segments(path), isDir)
	if ignored {
		g.count++
	}
	return ignored
}
