package project

import (
	"os"
	"path/filepath"
	"strings"

	"seqpoint/analysis/internal/source"
)

// match is the entry of a database that serves a file.
type match struct {
	*entry      // nil if there is none
	listed bool // the entry is the file's own
	moved  relocation
}

// find returns a file's own entry, or else that of a neighbour at or under the folder top.
func (db *database) find(path, top string) match {
	if e := db.byPath[path]; e != nil {
		return match{entry: e, listed: true}
	}
	if m := db.findElsewhere(path); m.entry != nil {
		return m
	}
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	if e := db.byPath[stem+".c"]; e != nil {
		return match{entry: e}
	}
	for dir := range upwards(filepath.Dir(path)) {
		if e := db.standingFor(dir); e != nil {
			return match{entry: e}
		}
		if dir == top {
			break
		}
	}
	return match{}
}

func (db *database) standingFor(dir string) *entry {
	if e := db.byFolder[dir]; e != nil {
		return e
	}
	target, _ := filepath.EvalSymlinks(dir) // empty if there is no such folder
	return db.byFolder[target]
}

// findElsewhere returns the entry that knows a file by another path: through a link, or because the database
// was written in a container or before the tree was moved.
func (db *database) findElsewhere(path string) match {
	info, err := os.Stat(path)
	if err != nil {
		return match{}
	}
	var best match
	for _, e := range db.byName[strings.ToLower(filepath.Base(path))] {
		if other, err := os.Stat(e.path); err == nil && os.SameFile(info, other) {
			return match{entry: e, listed: true}
		}
		moved := relocationOf(e.path, path)
		better := best.entry == nil || len(moved.to) < len(best.moved.to)
		if better && isUnder(moved.to, db.file.path) && !source.StampOf(e.dir).Exists() {
			best = match{e, true, moved}
		}
	}
	return best
}

// relocation says that what was under one folder is now under another. The zero value moves nothing.
type relocation struct{ from, to string }

// relocationOf strips the end that two paths share.
func relocationOf(from, to string) relocation {
	for filepath.Dir(from) != from && filepath.Dir(to) != to &&
		strings.EqualFold(filepath.Base(from), filepath.Base(to)) {
		from, to = filepath.Dir(from), filepath.Dir(to)
	}
	return relocation{from, to}
}

// apply leaves a path alone if it still exists, as a system folder does.
func (r relocation) apply(path string) string {
	if r.from == "" {
		return path
	}
	if rest, ok := below(r.from, path); ok && !source.StampOf(path).Exists() {
		return filepath.Join(r.to, rest)
	}
	return path
}
