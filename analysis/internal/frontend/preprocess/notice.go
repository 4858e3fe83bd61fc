package preprocess

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
)

// Site is where the preprocessor could not do all that the text asks. A bad directive or macro use, and #error, give a
// notice of the kind Skipped.
type Site struct {
	Location
	// Via is the location's range if that is in the main file, or else the name in the main file's #include that led
	// there. It is empty if there is none.
	Via    Range
	System bool   // the location is in a system header
	Header string // the name of a missing header, as written
}

// localSite is a Site as a stretch records it.
type localSite struct {
	localRange
	via    localRange // for a range in a nested file, the #include in the stretch's own text
	header string
}

type localNotice = notice.Notice[localSite]

func noticeAt(at localRange, kind notice.Kind, message string) localNotice {
	return notice.New(localSite{localRange: at}, kind, message)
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

func (r *reader) notify(kind notice.Kind, at localRange, format string, arguments ...any) {
	r.record(noticeAt(at, kind, fmt.Sprintf(format, arguments...)))
}

func (r *reader) notifyUnexpanded(kind notice.Kind, name token.Token, reason string) {
	r.notify(kind, rangeOf(name), "%s is not expanded: %s", excerpt(name.Text.String()), reason)
}

// noticeWork is what a notice costs, in tokens.
const noticeWork = 16

// record adds a notice. It drops those about inactive code, which need not make sense in this configuration.
func (r *reader) record(n localNotice) {
	r.stretch.work += noticeWork
	if r.variant != nil || r.muted || (n.Kind != notice.Limit || !r.frame.main) && r.isInactive() {
		return
	}
	if n.At.file != 0 {
		n.At.via = r.nestedVia
	}
	if last := len(r.stretch.notices) - 1; last < 0 || r.stretch.notices[last] != n {
		r.stretch.notices = append(r.stretch.notices, n)
	}
}

// noteBound records that a bound keeps some code from being followed in full. Unlike record, it also speaks of inactive
// code, which is what most of these bounds are about.
func (r *reader) noteBound(at localRange, format string, arguments ...any) {
	n := noticeAt(at, notice.Assumption, fmt.Sprintf(format, arguments...))
	if at.file != 0 {
		n.At.via = r.nestedVia
	}
	if r.variant == nil && !slices.ContainsFunc(r.stretch.notices, func(o localNotice) bool { return o.Message == n.Message }) {
		r.stretch.notices = append(r.stretch.notices, n)
	}
}

// Notices returns the notices in order, each once.
func (r *Result) Notices() []notice.Notice[Site] {
	type key struct {
		at      Location
		message string
	}
	var notices []notice.Notice[Site]
	seen := map[key]bool{}
	for i := range r.placements {
		if !r.placements[i].hasNotices {
			continue
		}
		for s := range r.placements[i : i+1].from(cursor{}) {
			for _, n := range s.notices() {
				if full := notice.Move(n, r.site(s, n.At)); !seen[key{full.At.Location, full.Message}] {
					seen[key{full.At.Location, full.Message}] = true
					notices = append(notices, full)
				}
			}
		}
	}
	return notices
}

func (r *Result) site(s placement, at localSite) Site {
	full := Site{
		Header: at.header, Location: r.locate(s, at.localRange),
		System: s.in.system || s.stretch.inSystemFile(at.file),
	}
	switch {
	case !s.in.main:
		full.Via = Range{int(s.anchor + s.in.via.start), int(s.anchor + s.in.via.end)}
	case at.file != 0:
		full.Via = r.locate(s, at.via).Range
	default:
		full.Via = full.Range
	}
	return full
}
