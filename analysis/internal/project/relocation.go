package project

import (
	"path/filepath"
	"strings"

	"seqpoint/analysis/internal/source"
)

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
