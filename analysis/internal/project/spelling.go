package project

import (
	"path/filepath"

	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// respelled returns the path of a file from the current folder, if it lies there but a link hides that. A build and its
// user often reach one tree by different ways.
func (v *view) respelled(path string) string {
	dir := v.project.options.Dir
	if pathname.IsUnder(dir, path) || !filepath.IsAbs(path) {
		return path
	}
	if rest, ok := pathname.Below(v.realFolder(dir), v.realFolder(filepath.Dir(path))); ok {
		return filepath.Join(dir, rest, filepath.Base(path))
	}
	return path
}

func (v *view) realFolder(dir string) string {
	return v.realFolders.Get(dir, func() string { return source.RealPath(dir) })
}
