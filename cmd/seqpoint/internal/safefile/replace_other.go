//go:build !linux

package safefile

import (
	"io/fs"
	"os"
)

// Here a file's other names and its access control list are not examined, so every file is overwritten in place.

func isReplaceable(string, fs.FileInfo) bool { return false }

func imitate(*os.File, fs.FileInfo) bool { return false }
