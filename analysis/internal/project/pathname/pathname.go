package pathname

import (
	"iter"
	"path/filepath"
	"strings"
)

// Resolve returns the clean path that a name in a folder stands for.
func Resolve(dir, name string) string {
	if filepath.IsAbs(name) || HasDrive(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(dir, name)
}

// HasDrive reports whether a path starts as an absolute one on Windows does, whatever system this is.
func HasDrive(path string) bool {
	return len(path) > 2 && path[1] == ':' && (path[2] == '\\' || path[2] == '/')
}

// WithSlashes lets a path that was written on Windows be read anywhere.
func WithSlashes(path string) string { return strings.ReplaceAll(path, `\`, "/") }

// Upwards yields a path and then each folder above it.
func Upwards(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := path; yield(at) && filepath.Dir(at) != at; {
			at = filepath.Dir(at)
		}
	}
}

// Below returns the rest of a clean path that is dir or lies under it.
func Below(dir, path string) (rest string, ok bool) {
	const separator = string(filepath.Separator)
	if path == dir {
		return "", true
	}
	return strings.CutPrefix(path, strings.TrimSuffix(dir, separator)+separator)
}

// IsUnder reports whether a clean path is dir or lies under it.
func IsUnder(dir, path string) bool {
	_, ok := Below(dir, path)
	return ok
}

// IsUnderAny is IsUnder for a set of folders.
func IsUnderAny(path string, dirs map[string]bool) bool {
	for dir := range Upwards(path) {
		if dirs[dir] {
			return true
		}
	}
	return false
}

// Segments splits a path at its separators.
func Segments(path string) []string { return strings.Split(filepath.ToSlash(path), "/") }

// SetOf returns some paths or names as a set.
func SetOf(members []string) map[string]bool {
	set := make(map[string]bool, len(members))
	for _, member := range members {
		set[member] = true
	}
	return set
}
