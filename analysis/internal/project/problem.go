package project

import (
	"errors"
	"fmt"
	"io/fs"

	"seqpoint/analysis/internal/source"
)

// FilePosition is a position in a file, with the column in characters. Line zero means the whole file.
type FilePosition struct {
	Path string
	source.Position
}

// Problem is something that the user should hear of. It is comparable.
type Problem struct {
	FilePosition
	Kind    ProblemKind
	Message string
}

// ProblemKind classifies a Problem.
type ProblemKind uint8

// The kinds of problem.
const (
	Mistake    ProblemKind = iota // in a configuration file or database
	Unreadable                    // a file or folder could not be read
	Limit                         // the input is past a stated limit
	Assumption                    // such as built-in defaults standing in for a cross compiler's
)

// document is a file of configuration that has been read. The user's options are in a nil document.
type document struct {
	path string
	text *source.Text
}

// spot is a Place whose line and column are worked out only if they are needed.
type spot struct {
	in     *document
	offset int
}

func (s spot) place() FilePosition {
	if s.in == nil {
		return FilePosition{}
	}
	return FilePosition{s.in.path, s.in.text.Position(s.offset, source.Characters)}
}

// maxProblems is the limit on the problems reported for one file of configuration.
const maxProblems = 100

type problems []Problem

func (ps *problems) add(kind ProblemKind, at spot, format string, args ...any) {
	switch {
	case len(*ps) < maxProblems:
		*ps = append(*ps, Problem{at.place(), kind, fmt.Sprintf(format, args...)})
	case len(*ps) == maxProblems:
		message := fmt.Sprintf("past the limit of %d problems in one file; the rest are not listed", maxProblems)
		*ps = append(*ps, Problem{at.place(), Limit, message})
	}
}

var errConfigurationTooLarge = fmt.Errorf("larger than the limit of %d MiB on a file of configuration",
	maxConfigurationSize>>20)

func unreadable(path string, err error) Problem {
	kind := Unreadable
	if errors.Is(err, source.ErrTooLarge) || errors.Is(err, errConfigurationTooLarge) {
		kind = Limit
	}
	return Problem{FilePosition{Path: path}, kind, "cannot be read: " + cause(err).Error()}
}

// cause strips the operation and the path from an error.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
