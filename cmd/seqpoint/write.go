package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// writeWhole replaces a file in one step, so that a failure leaves the old one. It keeps the file's permissions, and
// writes through a link.
func writeWhole(path string, content []byte) error {
	path = realPath(path)
	mode := fs.FileMode(0o644)
	switch info, err := os.Stat(path); {
	case err != nil:
	case !info.Mode().IsRegular():
		return os.WriteFile(path, content, mode) // such as /dev/stdout
	case info.Mode().Perm()&0o200 == 0:
		return fmt.Errorf("%s is read-only", path)
	default:
		mode = info.Mode().Perm()
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".seqpoint-*")
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, pathError.Err)
	} else if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Sync(), file.Close(), os.Chmod(file.Name(), mode)); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
