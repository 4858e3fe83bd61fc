package project

import (
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/source"
)

// files returns the paths of the entries, sorted. Where the tree has moved, they are those in the tree that holds the
// database.
func (db *database) files() (paths []string) {
	for path, e := range db.byPath {
		if !source.StampOf(e.dir).Exists() {
			path = db.movedTo(path)
		}
		paths = append(paths, path)
	}
	slices.Sort(paths)
	return paths
}

// movedTo looks for the longest end of a path in the database's folder and the two above it.
func (db *database) movedTo(path string) string {
	folders := slices.Collect(upwards(filepath.Dir(db.file.path)))
	for parts := segments(path); len(parts) > 0; parts = parts[1:] {
		for _, dir := range folders[:min(len(folders), 3)] {
			if moved := filepath.Join(dir, filepath.Join(parts...)); source.StampOf(moved).IsFile() {
				return moved
			}
		}
	}
	return path
}
