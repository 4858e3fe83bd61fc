package safefile

import (
	"io/fs"
	"os"
	"syscall"
)

// isReplaceable reports whether a file has one name, and no extended attribute such as an access control list.
func isReplaceable(path string, info fs.FileInfo) bool {
	return info.Sys().(*syscall.Stat_t).Nlink == 1 && !hasAttributes(path)
}

func hasAttributes(path string) bool {
	size, err := syscall.Listxattr(path, nil)
	return err == nil && size > 0
}

// imitate gives a new file the owner, group and mode of another, and reports whether the two are then alike. They are not
// if the new one has inherited an access control list from its folder.
func imitate(file *os.File, info fs.FileInfo) bool {
	stat := info.Sys().(*syscall.Stat_t)
	return file.Chown(int(stat.Uid), int(stat.Gid)) == nil && file.Chmod(info.Mode()) == nil && !hasAttributes(file.Name())
}
