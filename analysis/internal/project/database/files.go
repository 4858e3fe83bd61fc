package database

import (
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// Files returns the paths of the entries, sorted. Where the tree has moved, they are those in the tree that holds the
// database.
func (db *Database) Files() (paths []string) {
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
func (db *Database) movedTo(path string) string {
	folders := slices.Collect(pathname.Upwards(filepath.Dir(db.file.Path)))
	for parts := pathname.Segments(path); len(parts) > 0; parts = parts[1:] {
		for _, dir := range folders[:min(len(folders), 3)] {
			if moved := filepath.Join(dir, filepath.Join(parts...)); source.StampOf(moved).IsFile() {
				return moved
			}
		}
	}
	return path
}
