package project

import (
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/source"
)

// IsDatabase reports whether a path is, by its name, that of a compilation database.
func IsDatabase(path string) bool { return filepath.Base(path) == databaseName }

// Listed returns the files of a database, or with "" those of the one that the options name.
func (p *Project) Listed(database string) ([]string, []Problem) {
	v := p.view.Load()
	if database == "" {
		database = v.chosenSource().path
	}
	if filepath.Base(database) == flagsFileName {
		return nil, []Problem{{FilePosition{Path: database}, Mistake, "this lists no files; name those to check"}}
	}
	db := p.databases.load(database, v.disk.stamp(database))
	return db.files(), db.problems
}

// Companions returns the C files of the databases that list any of some files.
func (p *Project) Companions(paths []string) (all []string) {
	v, seen := p.view.Load(), map[string]bool{}
	for _, path := range paths {
		if src := v.sourceFor(path); src != nil && !seen[src.path] && v.file(path).Listed {
			seen[src.path] = true
			files, _ := p.Listed(src.path)
			all = append(all, slices.DeleteFunc(files, isOtherLanguage)...)
		}
	}
	return all
}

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
