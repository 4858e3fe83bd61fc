package notice

import (
	"errors"
	"io/fs"

	"seqpoint/analysis/internal/source"
)

// InFile is a notice at a line and a column, or about a whole file.
type InFile = Notice[source.FilePosition]

// InItem is a notice about some tokens of an item.
type InItem = Notice[source.Span]

// About returns a notice about a whole file or folder.
func About(path string, kind Kind, message string) InFile {
	return New(source.FilePosition{Path: path}, kind, message)
}

// Cause strips the operation and the path from an error, since a notice names the path itself.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
