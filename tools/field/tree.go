package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// countLines returns the number of lines in the .c files of a tree.
func countLines(root string) (int, error) {
	lines, tree := 0, os.DirFS(root)
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || path.Ext(name) != ".c" {
			return err
		}
		text, err := fs.ReadFile(tree, name)
		lines += bytes.Count(text, []byte("\n"))
		return err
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
