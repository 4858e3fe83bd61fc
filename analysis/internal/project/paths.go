package project

import (
	"iter"
	"path/filepath"
	"strings"
)

// resolve returns the clean path that a name in a folder stands for.
func resolve(dir, name string) string {
	if filepath.IsAbs(name) || hasDrive(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(dir, name)
}

// hasDrive reports whether a path starts as an absolute one on Windows does, whatever system this is.
func hasDrive(path string) bool {
	return len(path) > 2 && path[1] == ':' && (path[2] == '\\' || path[2] == '/')
}

// withSlashes lets a path that was written on Windows be read anywhere.
func withSlashes(path string) string { return strings.ReplaceAll(path, `\`, "/") }

// upwards yields a path and then each folder above it.
func upwards(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := path; yield(at) && filepath.Dir(at) != at; {
			at = filepath.Dir(at)
		}
	}
}

// below returns the rest of a clean path that is dir or lies under it.
func below(dir, path string) (rest string, ok bool) {
	const separator = string(filepath.Separator)
	if path == dir {
		return "", true
	}
	return strings.CutPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}

func isUnder(dir, path string) bool {
	_, ok := below(dir, path)
	return ok
}

func isUnderAny(path string, dirs map[string]bool) bool {
	for dir := range upwards(path) {
		if dirs[dir] {
			return true
		}
	}
	return false
}

func segments(path string) []string { return strings.Split(filepath.ToSlash(path), "/") }

func setOf(members []string) map[string]bool {
	set := make(map[string]bool, len(members))
	for _, member := range members {
		set[member] = true
	}
	return set
}
