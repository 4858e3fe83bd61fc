package worktree

import (
	"os"
	"path/filepath"
	"slices"
	"sync"

	"seqpoint/analysis/internal/project/pathname"
)

// ignorer follows git's rules along one walk, which enters a folder before it asks about what is in it.
type ignorer struct {
	folders map[string]ignoreRules
	listed  func() map[string]bool // the files of the build, with the folders above them
	count   int                    // of the files and folders that were ignored
}

// ignoreRules are those that hold in one folder.
type ignoreRules struct {
	repository *repository
	patterns   []pattern // the last that matches decides
	// all is set if git ignores the folder itself, which is entered only for what is tracked or listed. No pattern can
	// bring back anything else in it.
	all bool
}

// newIgnorer reads the files above the root of a walk, up to the top of the repository. Outside a repository it goes
// up to dir, if that is above the root. They do not count if they ignore the root itself, which was asked for by name.
//
// A file that git tracks is never ignored, nor one of those that listed returns.
func newIgnorer(root, dir string, listed func() []string) *ignorer {
	g := &ignorer{folders: map[string]ignoreRules{}, listed: sync.OnceValue(func() map[string]bool { return withFolders(listed()) })}
	above := slices.Collect(pathname.Upwards(root))
	top := slices.IndexFunc(above, isRepository)
	if top < 0 {
		top = max(0, slices.Index(above, dir))
	}
	for _, folder := range slices.Backward(above[1 : top+1]) {
		g.enter(folder)
	}
	if outer := g.folders[filepath.Dir(root)]; outer.ignore(root, true) {
		g.folders[filepath.Dir(root)] = ignoreRules{repository: outer.repository}
	}
	return g
}

func (g *ignorer) enter(dir string) {
	rules := g.folders[filepath.Dir(dir)]
	rules.all = rules.ignore(dir, true)
	if rules.repository == nil || isRepository(dir) {
		r := openRepository(dir)
		rules = ignoreRules{repository: r, patterns: r.patterns(filepath.Join(r.commonDir, "info", "exclude"), dir)}
	}
	path := filepath.Join(dir, ".gitignore")
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() { // git does not follow a link here
		rules.patterns = append(slices.Clip(rules.patterns), rules.repository.patterns(path, dir)...)
	}
	g.folders[dir] = rules
}

func (r ignoreRules) ignore(path string, isDir bool) bool {
	if r.all || len(r.patterns) == 0 {
		return r.all
	}
	segments := pathname.Segments(path)
	for _, p := range slices.Backward(r.patterns) {
		if p.matches(segments, isDir) {
			return !p.negated
		}
	}
	return false
}

func (g *ignorer) ignores(path string, isDir bool) bool {
	rules := g.folders[filepath.Dir(path)]
	ignored := rules.ignore(path, isDir) && !rules.repository.mayTrack(path) && !g.listed()[path]
	if ignored {
		g.count++
	}
	return ignored
}
