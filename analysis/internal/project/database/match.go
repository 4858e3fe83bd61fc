package database

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// match is the entry of a database that serves a file.
type match struct {
	*entry      // nil if there is none
	listed bool // the entry is the file's own
	moved  command.Relocation
}

// CommandFor returns the command that serves a file, and whether it is the file's own. Otherwise it is that of a
// neighbour at or under the folder top, or empty. Of several for one file it takes the first that compiles it as C:
// a build may compile the same file as C++ for its tests.
func (db *Database) CommandFor(path, top string, disk *document.Disk) (c *command.Command, listed bool, ns document.Notices) {
	ns = slices.Clip(db.Notices)
	m := db.find(path, top)
	if m.entry == nil {
		return &command.Command{}, false, ns
	}
	if len(m.later) > 0 {
		all := append([]*entry{m.entry}, m.later...)
		first := slices.IndexFunc(all, func(e *entry) bool { return db.compilesAsC(match{e, true, m.moved}, disk) })
		m.entry = all[max(first, 0)]
	}
	c = db.commandOf(m, &ns)
	return c, m.listed, ns
}

func (db *Database) compilesAsC(m match, disk *document.Disk) bool {
	c, f := db.commandOf(m, new(document.Notices)), command.NewFlags(disk)
	f.Read(c)
	return !f.Build(c.Program, true).IsOther(m.path)
}

// find returns a file's own entry, or else that of a neighbour at or under the folder top.
func (db *Database) find(path, top string) match {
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
	for dir := range pathname.Upwards(filepath.Dir(path)) {
		if e := db.standingFor(dir); e != nil {
			return match{entry: e}
		}
		if dir == top {
			break
		}
	}
	return match{}
}

func (db *Database) standingFor(dir string) *entry {
	if e := db.byFolder[dir]; e != nil {
		return e
	}
	target, _ := filepath.EvalSymlinks(dir) // empty if there is no such folder
	return db.byFolder[target]
}

// findElsewhere returns the entry that knows a file by another path: through a link, or because the database
// was written in a container or before the tree was moved.
func (db *Database) findElsewhere(path string) match {
	info, err := os.Stat(path)
	if err != nil {
		return match{}
	}
	var best match
	for _, e := range db.byName[strings.ToLower(filepath.Base(path))] {
		if other, err := os.Stat(e.path); err == nil && os.SameFile(info, other) {
			return match{entry: e, listed: true}
		}
		moved := command.RelocationOf(e.path, path)
		better := best.entry == nil || len(moved.To) < len(best.moved.To)
		if better && pathname.IsUnder(moved.To, db.file.Path) && !source.StampOf(e.dir).Exists() {
			best = match{e, true, moved}
		}
	}
	return best
}
