package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
)

var sourceName = regexp.MustCompile(`\.(c|h|inc|def|inl|h\.in)$`)

// eachSource calls visit for the C files of a tree, and for those that C files usually include.
func eachSource(root string, visit func(name string, text []byte) error) error {
	tree := os.DirFS(root)
	return fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !sourceName.MatchString(name) {
			return err
		}
		text, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		return visit(name, text)
	})
}

// countLines returns the number of lines in the .c files of a tree.
func countLines(root string) (lines int, err error) {
	err = eachSource(root, func(name string, text []byte) error {
		if path.Ext(name) == ".c" {
			lines += bytes.Count(text, []byte("\n"))
		}
		return nil
	})
	return lines, err
}

// expand returns the paths, relative to the root, that folders and globs stand for.
func expand(root string, patterns []string) ([]string, error) {
	var paths []string
	for _, pattern := range patterns {
		matches, err := fs.Glob(os.DirFS(root), path.Clean(pattern))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", pattern, err)
		}
		if len(matches) == 0 {
			return nil, fmt.Errorf("nothing in the tree matches %s", pattern)
		}
		for _, match := range matches {
			paths = append(paths, filepath.FromSlash(match))
		}
	}
	return paths, nil
}
