package source

import (
	"io/fs"
	"os"
)

// Stamp tells versions of a file or folder apart. It is zero for one that does not exist.
type Stamp struct {
	Size, Modified int64
	Mode           fs.FileMode
}

// StampOf returns the stamp that a path has now.
func StampOf(path string) Stamp {
	info, err := os.Stat(path)
	if err != nil {
		return Stamp{}
	}
	return Stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}
}

// Exists reports whether there was anything at the path.
func (s Stamp) Exists() bool { return s != Stamp{} }

// IsFile reports whether there was something other than a folder.
func (s Stamp) IsFile() bool { return s.Exists() && !s.Mode.IsDir() }
