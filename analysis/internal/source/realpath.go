package source

import "path/filepath"

// RealPath returns the one name of a file that has several: without links, and on Windows in the case that the disk
// has. Of a file that does not exist, it resolves the folders that do.
func RealPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(RealPath(dir), filepath.Base(path))
	}
	return path
}
