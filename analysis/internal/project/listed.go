package project

import (
	"path/filepath"
	"slices"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/document"
)

// IsDatabase reports whether a path is, by its name, that of a compilation database.
func IsDatabase(path string) bool { return filepath.Base(path) == document.DatabaseName }

// Listed returns the files of a database, or with "" those of the one that the options name.
func (p *Project) Listed(database string) ([]string, []notice.InFile) {
	v := p.view.Load()
	if database == "" {
		database = v.chosenSource().path
	}
	if filepath.Base(database) == document.FlagsFileName {
		return nil, []notice.InFile{notice.About(database, notice.Configuration, "this lists no files; name those to check")}
	}
	db := p.databases.Load(database, v.disk.Stamp(database))
	files := db.Files()
	for i, path := range files {
		files[i] = v.respelled(path)
	}
	return files, db.Notices
}

// Companions returns the C files of the databases that list any of some files.
func (p *Project) Companions(paths []string) (all []string) {
	v, seen := p.view.Load(), map[string]bool{}
	for _, path := range paths {
		if src := v.sourceFor(path); src != nil && !seen[src.path] && v.file(path).Listed {
			seen[src.path] = true
			files, _ := p.Listed(src.path)
			all = append(all, slices.DeleteFunc(files, language.IsOtherName)...)
		}
	}
	return all
}
