package project

import (
	"slices"

	"seqpoint/analysis/internal/project/worktree"
)

// ExcludedSources lists the .c files under a folder that Sources leaves out only because they are excluded. Nothing is
// reported in them, but other files may call their functions.
func (p *Project) ExcludedSources(dir string) []string {
	// What cannot be read there is no fault of the check.
	all, _ := worktree.Sources(dir, p.options.Dir, worktree.Filter{
		Excluded: func(string) bool { return false }, Listed: func() []string { return nil },
	})
	return slices.DeleteFunc(all, func(path string) bool { return !p.Excluded(path) })
}
