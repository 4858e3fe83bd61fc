// Package report writes the results of an analysis as text, JSON and SARIF.
package report

import (
	"fmt"
	"path/filepath"

	"seqpoint/analysis"
)

// Names spells absolute paths the way the user did.
type Names struct {
	dir, realDir string
	given        map[string]string // the user's spelling of each path on the command line, by its absolute path
}

// NewNames returns the names for a run in the folder dir on some files and folders.
func NewNames(dir string, paths []string) Names {
	n := Names{dir, analysis.RealPath(dir), map[string]string{}}
	for _, path := range paths {
		if filepath.IsAbs(path) {
			n.given[filepath.Clean(path)] = path
		} else {
			n.given[filepath.Join(dir, path)] = path
		}
	}
	return n
}

// of names a file from the nearest path given above it, or else from the current folder if it lies there.
func (n Names) of(file string) string {
	for above := file; ; above = filepath.Dir(above) {
		if given, ok := n.given[above]; ok {
			below, _ := within(above, file)
			return filepath.Join(given, below)
		}
		if above == filepath.Dir(above) {
			break
		}
	}
	return n.fromDir(file)
}

// fromDir names a file from the current folder if it lies there, even if one of the two is reached through a link.
func (n Names) fromDir(file string) string {
	if below, ok := within(n.dir, file); ok {
		return below
	}
	if filepath.IsAbs(file) {
		if below, ok := within(n.realDir, filepath.Join(analysis.RealPath(filepath.Dir(file)), filepath.Base(file))); ok {
			return below
		}
	}
	return file
}

// place returns file:line:column, or as much of it as is known.
func (n Names) place(at analysis.Location) string {
	switch {
	case at.File == "":
		return "seqpoint"
	case at.Start.Line == 0:
		return printable(n.of(at.File))
	}
	return fmt.Sprintf("%s:%d:%d", printable(n.of(at.File)), at.Start.Line, max(at.Start.Column, 1))
}

// within returns the path from a folder down to a file, if the file lies under it.
func within(dir, file string) (string, bool) {
	below, err := filepath.Rel(dir, file)
	return below, err == nil && filepath.IsLocal(below)
}
