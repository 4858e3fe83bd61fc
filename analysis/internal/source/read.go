package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxFileSize is the limit on the size of one file, in bytes.
const MaxFileSize = 128 << 20

// Errors for files that are not read.
var (
	ErrTooLarge   = fmt.Errorf("larger than the file size limit of %d MiB", MaxFileSize>>20)
	ErrNotRegular = errors.New("not a regular file")
)

// ReadFile reads and decodes a regular file. It does not open anything else, since opening a FIFO would wait
// for ever. Its errors are of type *fs.PathError.
func ReadFile(path string) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	content := ""
	switch {
	case !info.Mode().IsRegular():
		err = ErrNotRegular
	case info.Size() > MaxFileSize:
		err = ErrTooLarge
	default:
		var data []byte
		if data, err = os.ReadFile(path); err != nil {
			return "", err
		}
		content, err = Decode(data)
	}
	if err != nil {
		return "", &fs.PathError{Op: "read", Path: path, Err: err}
	}
	return content, nil
}

// Read reads and decodes a stream.
func Read(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return "", err
	}
	if len(data) > MaxFileSize {
		return "", ErrTooLarge
	}
	return Decode(data)
}
