package preprocess

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"seqpoint/analysis/internal/frontend/token"
)

// NoticeKind says what a notice is about.
type NoticeKind uint8

// The kinds of notice.
const (
	MissingHeader NoticeKind = iota // not found, or not readable
	Limit                           // something was left out because of a limit
	Malformed                       // a bad directive or macro use, or #error
)

// Notice is something that kept the preprocessor from doing all that the text asks.
type Notice struct {
	Kind    NoticeKind
	Message string
	Header  string // the name as written, for MissingHeader
	At      Location
	// Via is At if that is in the main file, or else the name in the main file's #include that led there.
	// It is empty if there is none.
	Via    Range
	System bool // At is in a system header
}

// recordedNotice is a Notice as a stretch records it.
type recordedNotice struct {
	kind            NoticeKind
	message, header string
	at              localRange
	via             localRange // for a place in a nested file, the #include in the stretch's own text
}

// maxExcerpt is how many characters of the source a message quotes.
const maxExcerpt = 120

// excerpt makes source text fit for a message: short, and free of control characters.
func excerpt(text string) string {
	var out strings.Builder
	for _, c := range text {
		switch {
		case out.Len() >= maxExcerpt:
			return out.String() + "..."
		case unicode.IsGraphic(c):
			out.WriteRune(c)
		default:
			out.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
		}
	}
	return out.String()
}

func (r *reader) notify(kind NoticeKind, at localRange, format string, arguments ...any) {
	r.record(recordedNotice{kind: kind, at: at, message: fmt.Sprintf(format, arguments...)})
}

func (r *reader) notifyUnexpanded(kind NoticeKind, name token.Token, reason string) {
	r.notify(kind, rangeOf(name), "%s is not expanded: %s", excerpt(name.Text.String()), reason)
}

// noticeWork is what a notice costs, in tokens.
const noticeWork = 16

// record adds a notice. It drops those about inactive code, which need not make sense in this configuration.
func (r *reader) record(n recordedNotice) {
	r.stretch.work += noticeWork
	if r.variant != nil || r.muted || (n.kind != Limit || !r.frame.main) && r.isInactive() {
		return
	}
	if n.at.file != 0 {
		n.via = r.nestedVia
	}
	if last := len(r.stretch.notices) - 1; last < 0 || r.stretch.notices[last] != n {
		r.stretch.notices = append(r.stretch.notices, n)
	}
}

// Notices returns the notices in order, each once.
func (r *Result) Notices() []Notice {
	type key struct {
		at      Location
		message string
	}
	var notices []Notice
	seen := map[key]bool{}
	for i := range r.placements {
		if !r.placements[i].hasNotices {
			continue
		}
		for s := range r.placements[i : i+1].from(cursor{}) {
			for _, n := range s.notices() {
				if full := r.notice(s, n); !seen[key{full.At, full.Message}] {
					seen[key{full.At, full.Message}] = true
					notices = append(notices, full)
				}
			}
		}
	}
	return notices
}

func (r *Result) notice(s placement, n recordedNotice) Notice {
	full := Notice{
		Kind: n.kind, Message: n.message, Header: n.header, At: r.locate(s, n.at),
		System: s.in.system || s.stretch.inSystemFile(n.at.file),
	}
	switch {
	case !s.in.main:
		full.Via = Range{int(s.anchor + s.in.via.start), int(s.anchor + s.in.via.end)}
	case n.at.file != 0:
		full.Via = r.locate(s, n.via).Range
	default:
		full.Via = full.At.Range
	}
	return full
}
