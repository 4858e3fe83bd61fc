package engine

import (
	"errors"
	"slices"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Notice is a notice as a Report has it.
type Notice = notice.Notice[Where]

// Where is a range of a text that was analysed or, if Text has no File, a position in some other file.
type Where struct {
	Text  preprocess.Location
	Other source.FilePosition
}

func inText(file *preprocess.File, r preprocess.Range) Where {
	return Where{Text: preprocess.Location{File: file, Range: r}}
}

func fileNotice(kind notice.Kind, path, message string) Notice {
	return projectNotice(notice.About(path, kind, message))
}

func projectNotice(n notice.InFile) Notice { return notice.Move(n, Where{Other: n.At}) }

func readNotice(path string, err error) Notice {
	if errors.Is(err, source.ErrTooLarge) {
		return fileNotice(notice.Limit, path, notice.Cause(err).Error())
	}
	return fileNotice(notice.Unreadable, path, notice.Cause(err).Error())
}

func (r *Report) hasNotice(kind notice.Kind) bool {
	return slices.ContainsFunc(r.Notices, func(n Notice) bool { return n.Kind == kind })
}

func (r *Report) addItemNotices(placed preprocess.Placed, notices []notice.InItem) {
	for _, n := range notices {
		r.Notices = append(r.Notices, notice.Move(n, Where{Text: locate(placed, n.At)}))
	}
}

// addPreprocessorNotices places a missing header at the main file's own #include that led to it, where the user can act.
func (r *Report) addPreprocessorNotices(result *preprocess.Result) {
	missing, assumed := map[string]bool{}, map[string]bool{}
	for _, n := range result.Notices() {
		at := Where{Text: n.At.Location}
		switch {
		case n.Kind == notice.Skipped && n.At.System, n.Kind == notice.MissingInclude && missing[n.At.Header]:
			continue
		case n.Kind == notice.Assumption && (n.At.System || assumed[n.Message]):
			continue
		case n.Kind == notice.Assumption:
			assumed[n.Message] = true
		case n.Kind == notice.MissingInclude:
			missing[n.At.Header], at = true, inText(result.Main, n.At.Via)
		}
		r.Notices = append(r.Notices, notice.Move(n, at))
	}
}
