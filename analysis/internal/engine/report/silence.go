package report

import (
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/suppress"
	"seqpoint/analysis/internal/source"
)

// commentPlace is where a suppression comment, or an any-order entry of a configuration, starts.
type commentPlace struct {
	path   string
	offset int
}

// silenced reports whether a conflict is not to be reported: because of a pragma, or a comment on any line of the
// expression or of the definition of a macro that brings it about.
func (x *Expression) silenced(c order.Conflict) bool {
	blamed, other := c.Blamed()
	if !x.isResponsibleFor(x.Extent(blamed), other.Span) {
		return true
	}
	first := x.Tokens()[min(int(blamed.Span.Start), len(x.Tokens())-1)]
	if first.Flags&token.Ignored != 0 && c.Code == codes.Unsequenced {
		return true // the pragma names the compilers' warning, which is this code and no other
	}
	at, whole := x.Locate(x.Extent(blamed)), x.Location()
	return x.commented(whole, c.Code) || at.File != whole.File && x.commented(at, c.Code) ||
		slices.ContainsFunc(x.Macros(c), func(m Macro) bool { return x.commented(definitionOf(m), c.Code) })
}

// isResponsibleFor reports whether this version of the item is the one to report a conflict at some spans. An inactive variant
// reports only in its own branches, since the active version covers the rest.
func (x *Expression) isResponsibleFor(spans ...source.Span) bool {
	only := x.Item.Only()
	return only == nil || slices.ContainsFunc(spans, func(span source.Span) bool {
		at := x.Locate(span)
		return slices.ContainsFunc(only, func(r preprocess.Range) bool { return r.Start <= at.Start && at.Start < r.End })
	})
}

// definitionOf returns a place that has all the lines of a #define.
func definitionOf(m Macro) preprocess.Location {
	at := m.At
	for number := at.File.Text.LineOf(at.Start); ; number++ {
		line, start := at.File.Text.Line(number)
		if at.End = start + len(line); !strings.HasSuffix(strings.TrimRight(line, " \t"), `\`) {
			return at
		}
	}
}

// commented reports whether a comment on some line of a place silences a code.
func (x *Expression) commented(at preprocess.Location, code string) (silenced bool) {
	text := at.File.Text
	for number, last := text.LineOf(at.Start), text.LineOf(at.End); number <= last; number++ {
		for _, comment := range suppress.For(text, number) {
			if err := comment.Check(); err != nil {
				x.mistakes = append(x.mistakes, commentNotice(notice.Configuration, at.File, comment, err.Error()))
			}
			if comment.Covers(code) {
				x.used, silenced = append(x.used, commentPlace{at.File.Path, comment.Start}), true
			}
		}
	}
	return silenced
}

func commentNotice(kind notice.Kind, file *preprocess.File, c suppress.Comment, message string) input.Notice {
	at := preprocess.Location{File: file, Range: preprocess.Range{Start: c.Start, End: c.End}}
	return notice.New(input.Where{Text: at}, kind, message)
}

// Silenced is a conflict that a comment keeps from being reported. Conflict is nil for the expression's remark.
type Silenced struct {
	*Expression
	Conflict *order.Conflict
}

// SilencedBy returns what a comment in a file silences.
func (r *Report) SilencedBy(path string, comment suppress.Comment) (all []Silenced) {
	place := commentPlace{path, comment.Start}
	for _, x := range r.commented {
		if !slices.Contains(x.used, place) {
			continue
		}
		var conflicts []order.Conflict
		for _, v := range x.file.Setup.Wanted(x.Judgement, x.Ranking) {
			before := len(x.used)
			if x.silenced(v.Conflict) && slices.Contains(x.used[before:], place) {
				conflicts = append(conflicts, v.Conflict)
			}
		}
		if len(conflicts) == 0 {
			all = append(all, Silenced{x, nil})
		}
		for _, c := range x.onePerPlace(conflicts) {
			all = append(all, Silenced{x, &c})
		}
	}
	return all
}

// NoteUnusedSuppressions tells of the comments in the checked files that have silenced nothing.
func (r *Report) NoteUnusedSuppressions(in *input.Inputs) {
	used := r.usedComments()
	for _, path := range r.Checked {
		if text, err := in.Read(path); err == nil {
			file := &preprocess.File{Path: path, Text: text}
			r.noteUnused(file, suppress.All(text), used)
			r.noteUnusedMarks(file, used)
		}
	}
	r.noteUnusedEntries(in.Environment(), used)
}

// NoteUnusedSuppressionsIn is the same for the report on one file, which knows nothing of those that include it.
func (r *Report) NoteUnusedSuppressionsIn(file *preprocess.File) {
	if r.Files > 0 {
		own := slices.DeleteFunc(suppress.All(file.Text), func(c suppress.Comment) bool { return ServesIncluders(file, c) })
		r.noteUnused(file, own, r.usedComments())
	}
}

// ServesIncluders reports whether a comment stands on, or just above, the definition of a macro in a header.
func ServesIncluders(file *preprocess.File, c suppress.Comment) bool {
	line := func(number int) string {
		text, _ := file.Text.Line(number)
		return strings.TrimSpace(text)
	}
	own := file.Text.LineOf(c.Start)
	first := suppress.FirstSpliced(file.Text, own)
	return language.IsHeaderName(file.Path) && (macroStart.MatchString(line(first)) || macroStart.MatchString(line(own+1)))
}

var macroStart = regexp.MustCompile(`^#\s*define\b`)

func (r *Report) usedComments() map[commentPlace]bool {
	used := map[commentPlace]bool{}
	for _, x := range r.commented {
		for _, at := range x.used {
			used[at] = true
		}
	}
	return used
}

func (r *Report) noteUnused(file *preprocess.File, comments []suppress.Comment, used map[commentPlace]bool) {
	for _, comment := range comments {
		if !used[commentPlace{file.Path, comment.Start}] {
			r.Notices = append(r.Notices, commentNotice(notice.UnusedSuppression, file, comment, "this comment silences nothing"))
		}
	}
}
