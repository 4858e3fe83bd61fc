package engine

import (
	"errors"
	"io/fs"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/source"
)

// NoticeKind classifies a Notice. The values are those of the public API.
type NoticeKind string

// The kinds of notice.
const (
	Skipped           NoticeKind = "skipped"
	MissingInclude    NoticeKind = "missing-include"
	Limit             NoticeKind = "limit"
	Unreadable        NoticeKind = "unreadable"
	Configuration     NoticeKind = "configuration"
	Internal          NoticeKind = "internal"
	Assumption        NoticeKind = "assumption"
	UnusedSuppression NoticeKind = "unused-suppression"
)

// Notice says what was not analysed, or was analysed on an assumption.
type Notice struct {
	Kind    NoticeKind
	Message string
	At      preprocess.Location
	Place   project.FilePosition // used instead if At has no File
}

func fileNotice(kind NoticeKind, path, message string) Notice {
	return Notice{Kind: kind, Message: message, Place: project.FilePosition{Path: path}}
}

func problemNotice(p project.Problem) Notice {
	kinds := map[project.ProblemKind]NoticeKind{
		project.Mistake: Configuration, project.Unreadable: Unreadable, project.Limit: Limit, project.Assumption: Assumption,
	}
	return Notice{Kind: kinds[p.Kind], Message: p.Message, Place: p.FilePosition}
}

func readNotice(path string, err error) Notice {
	if detail := (*fs.PathError)(nil); errors.As(err, &detail) {
		err = detail.Err
	}
	if errors.Is(err, source.ErrTooLarge) {
		return fileNotice(Limit, path, err.Error())
	}
	return fileNotice(Unreadable, path, err.Error())
}

// addPreprocessorNotices places each at the main file's own #include that led to it, where the user can act.
func (r *Report) addPreprocessorNotices(result *preprocess.Result) {
	missing := map[string]bool{}
	for _, n := range result.Notices() {
		notice := Notice{Kind: Skipped, Message: n.Message, At: n.At}
		switch n.Kind {
		case preprocess.MissingHeader:
			if missing[n.Header] {
				continue
			}
			missing[n.Header] = true
			notice.Kind, notice.At = MissingInclude, preprocess.Location{File: result.Main, Range: n.Via}
		case preprocess.Limit:
			notice.Kind = Limit
		case preprocess.Malformed:
			if n.System {
				continue
			}
		}
		r.Notices = append(r.Notices, notice)
	}
}
