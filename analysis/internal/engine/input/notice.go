package input

import (
	"errors"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Notice is a notice as a report has it.
type Notice = notice.Notice[Where]

// Where is a range of a text that was analysed or, if Text has no File, a position in some other file.
type Where struct {
	Text  preprocess.Location
	Other source.FilePosition
}

// InText returns the place of a range in an analysed file.
func InText(file *preprocess.File, r preprocess.Range) Where {
	return Where{Text: preprocess.Location{File: file, Range: r}}
}

// FileNotice returns a notice about a whole file.
func FileNotice(kind notice.Kind, path, message string) Notice {
	return ProjectNotice(notice.About(path, kind, message))
}

// ProjectNotice converts a notice about a file that was not analysed.
func ProjectNotice(n notice.InFile) Notice { return notice.Move(n, Where{Other: n.At}) }

// ReadNotice returns the notice for an error of Read.
func ReadNotice(path string, err error) Notice {
	if errors.Is(err, source.ErrTooLarge) {
		return FileNotice(notice.Limit, path, notice.Cause(err).Error())
	}
	return FileNotice(notice.Unreadable, path, notice.Cause(err).Error())
}
