package worktree

import (
	"fmt"
	"io/fs"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
)

// Filter says which files of a tree are wanted besides its .c files, and which are not.
type Filter struct {
	Headers  bool                   // .h files are wanted
	Excluded func(path string) bool // the user excludes this file or folder
	Listed   func() []string        // the files of the build, which git's patterns do not take away
}

// Sources lists the C files under root in a stable order, without hidden folders and what git ignores. Outside a
// repository, the .gitignore files between root and the current folder count.
func Sources(root, current string, f Filter) ([]string, []notice.InFile) {
	ignored := newIgnorer(root, current, f.Listed)
	w := walk{
		limit: maxSourceEntries,
		wanted: func(name string) bool {
			return language.IsSourceName(name) || f.Headers && language.IsPlainHeaderName(name)
		},
		skipped: func(path string, isDir bool) bool { return f.Excluded(path) || ignored.ignores(path, isDir) },
		entered: func(dir string, _ []fs.DirEntry) { ignored.enter(dir) },
	}
	if w.run(root); ignored.count > 0 {
		message := fmt.Sprintf("files and folders left out because git ignores them: %d", ignored.count)
		w.notices = append(w.notices, notice.About(root, notice.Assumption, message))
	}
	return w.files, w.notices
}
