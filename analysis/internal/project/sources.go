package project

import (
	"fmt"
	"io/fs"
	"path/filepath"

	"seqpoint/analysis/internal/notice"
)

// filter says which files of a tree are wanted besides its .c files, and which are not.
type filter struct {
	headers  bool                   // .h files are wanted
	excluded func(path string) bool // the user excludes this file or folder
	listed   func() []string        // the files of the build, which git's patterns do not take away
}

// sourcesUnder lists the C files under root in a stable order, without hidden folders and what git ignores. Outside a
// repository, the .gitignore files between root and the current folder count.
func sourcesUnder(root, current string, f filter) ([]string, []notice.InFile) {
	ignored := newIgnorer(root, current, f.listed)
	w := walk{
		limit:   maxSourceEntries,
		wanted:  func(name string) bool { ext := filepath.Ext(name); return ext == ".c" || f.headers && ext == ".h" },
		skipped: func(path string, isDir bool) bool { return f.excluded(path) || ignored.ignores(path, isDir) },
		entered: func(dir string, _ []fs.DirEntry) { ignored.enter(dir) },
	}
	if w.run(root); ignored.count > 0 {
		message := fmt.Sprintf("files and folders left out because git ignores them: %d", ignored.count)
		w.notices = append(w.notices, notice.About(root, notice.Assumption, message))
	}
	return w.files, w.notices
}
