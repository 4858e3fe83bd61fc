package analysis

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/presentation/suppress"
)

// maxSilencedShown bounds the hover of a comment on a macro that is used in many places.
const maxSilencedShown = 8

var markdownSigns = regexp.MustCompile("[\\\\`*_\\[\\]<>&~|]")

func (s *Snapshot) asFile() *preprocess.File {
	return &preprocess.File{Path: s.path, Text: s.file.Text}
}

// hoverSuppression says what the suppression comment at an offset silences. It returns nil if there is none.
func (s *Snapshot) hoverSuppression(ctx context.Context, offset int) (*Hover, error) {
	comments := suppress.For(s.file.Text, s.file.Text.LineOf(offset))
	at := slices.IndexFunc(comments, func(c suppress.Comment) bool { return c.Start <= offset && offset <= c.End })
	if at < 0 {
		return nil, nil
	}
	comment := comments[at]
	r, err := s.file.Preview(ctx)
	if err != nil || r.Files == 0 {
		return nil, err
	}
	lines := s.silencedLines(r.SilencedBy(s.path, comment))
	switch mistake := comment.Check(); {
	case mistake != nil:
		lines = append(lines, "This comment has a mistake: "+mistake.Error())
	case report.ServesIncluders(s.asFile(), comment):
		lines = append(lines, "Silences findings wherever this macro is used.")
	case len(lines) == 0:
		lines = append(lines, "This comment silences nothing, and can be removed.")
	}
	markdown := markdownSigns.ReplaceAllString(strings.Join(lines, "\n\n"), `\$0`)
	place := preprocess.Location{File: s.asFile(), Range: preprocess.Range{Start: comment.Start, End: comment.End}}
	return &Hover{Range: s.location(place).Range, Markdown: markdown, PlainText: strings.Join(lines, "\n"), Brief: markdown}, nil
}

func (s *Snapshot) silencedLines(all []report.Silenced) (lines []string) {
	for _, x := range all[:min(len(all), maxSilencedShown)] {
		code, message := codes.VolatileOrder, "what MISRA C rule 13.2 forbids"
		if x.Conflict != nil {
			code, message = x.Conflict.Code, s.words(x.Expression).Message(*x.Conflict)
		}
		line := fmt.Sprintf("Silences %s on line %d. %s", code, s.location(x.Location()).Start.Line, message)
		if !slices.Contains(lines, line) { // an inactive branch gives its function a second version
			lines = append(lines, line)
		}
	}
	if len(all) > maxSilencedShown {
		lines = append(lines, fmt.Sprintf("And %d more.", len(all)-maxSilencedShown))
	}
	return lines
}
