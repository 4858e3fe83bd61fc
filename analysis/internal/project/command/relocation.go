package command

import (
	"path/filepath"
	"strings"

	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

// Relocation says that what was under one folder is now under another. The zero value moves nothing.
type Relocation struct{ from, To string }

// RelocationOf strips the end that two paths share.
func RelocationOf(from, to string) Relocation {
	for filepath.Dir(from) != from && filepath.Dir(to) != to &&
		strings.EqualFold(filepath.Base(from), filepath.Base(to)) {
		from, to = filepath.Dir(from), filepath.Dir(to)
	}
	return Relocation{from, to}
}

// apply leaves a path alone if it still exists, as a system folder does.
func (r Relocation) apply(path string) string {
	if r.from == "" {
		return path
	}
	if rest, ok := pathname.Below(r.from, path); ok && !source.StampOf(path).Exists() {
		return filepath.Join(r.To, rest)
	}
	return path
}
