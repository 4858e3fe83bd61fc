// Package safefile writes files so that nothing is lost: not the old content after a failure or an interrupt, and not
// the file's owner, permissions, extended attributes or other names.
//
// Where a new file can be made to equal the old one in all but content, it takes that one's place in one step. Any
// other file is overwritten in place, and restored if that fails.
package safefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write sets the content of a file, which need not exist. It writes through links. An error does not name the file.
func Write(path string, content []byte) error {
	err := write(path, content)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok && !errors.Is(err, errDamaged) {
		return pathError.Err
	}
	return err
}

var (
	errReadOnly = errors.New("it is read-only")
	errDamaged  = errors.New("its old content could not be put back")
	// errIrreplaceable says that the file is untouched, and may still be written in place.
	errIrreplaceable = errors.New("no other file can take its place")
)

func write(path string, content []byte) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return create(path, content)
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return os.WriteFile(path, content, 0o666)
	case info.Mode().Perm()&0o222 == 0: // root could write it all the same
		return errReadOnly
	}
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer holdSignals()()
	if err = replace(path, info, content); errors.Is(err, errIrreplaceable) {
		err = overwrite(file, info, content)
	}
	return errors.Join(err, file.Close())
}

// create leaves the permissions to the umask. The path may be a link that leads nowhere yet.
func create(path string, content []byte) error {
	defer holdSignals()()
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Close()); err != nil {
		made, _ := filepath.EvalSymlinks(path)
		_ = os.Remove(made)
	}
	return err
}

func replace(path string, info fs.FileInfo, content []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil || !isReplaceable(path, info) {
		return errIrreplaceable
	}
	name := filepath.Join(filepath.Dir(path), ".seqpoint-"+rand.Text())
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil { // the folder may be read-only
		return errIrreplaceable
	}
	defer os.Remove(name)
	_, err = file.Write(content)
	alike := err == nil && imitate(file, info)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	if !alike || os.Rename(name, path) != nil { // a file that is mounted by itself cannot be renamed over
		return errIrreplaceable
	}
	return nil
}

// overwrite lengthens the file first, so that a full disk shows before any old byte is touched.
func overwrite(file *os.File, info fs.FileInfo, content []byte) error {
	old, err := io.ReadAll(file)
	if err != nil {
		return err
	}
	common := min(len(old), len(content))
	if _, err := file.WriteAt(content[common:], int64(common)); err != nil {
		return errors.Join(err, file.Truncate(int64(len(old))))
	}
	put := func(start []byte, size int) error {
		if _, err := file.WriteAt(start, 0); err != nil {
			return err
		}
		return errors.Join(file.Truncate(int64(size)), file.Sync())
	}
	if err = put(content[:common], len(content)); err != nil && put(old, len(old)) != nil {
		return fmt.Errorf("%w, and %w", err, errDamaged)
	}
	if info.Mode()&(fs.ModeSetuid|fs.ModeSetgid) != 0 { // writing clears them, and only the owner can set them
		_ = file.Chmod(info.Mode())
	}
	return err
}
