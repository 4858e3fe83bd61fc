package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"seqpoint/analysis"
)

const jsonVersion = 1

type jsonReport struct {
	Version  int           `json:"version"`
	Findings []jsonFinding `json:"findings"`
	Notices  []jsonNotice  `json:"notices"`
	Stats    jsonStats     `json:"stats"`
}

type jsonLocation struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

type jsonFinding struct {
	jsonLocation
	Code          string               `json:"code"`
	Status        analysis.Status      `json:"status"`
	Severity      analysis.Severity    `json:"severity"`
	Consequence   analysis.Consequence `json:"consequence,omitempty"`
	Object        string               `json:"object"`
	Cause         string               `json:"cause"`
	SettledBy     []string             `json:"settledBy,omitempty"`
	Message       string               `json:"message"`
	Condition     string               `json:"condition,omitempty"`
	Related       []jsonRelated        `json:"related"`
	Orderings     [][]jsonEvent        `json:"orderings"`
	OrderingLines []string             `json:"orderingLines"`
	Example       *jsonExample         `json:"example,omitempty"`
}

type jsonRelated struct {
	jsonLocation
	Message string `json:"message"`
}

type jsonEvent struct {
	Kind     string `json:"kind"`
	Object   string `json:"object"`
	File     string `json:"file,omitempty"` // only if it is not the finding's
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Conflict bool   `json:"conflict,omitempty"`
}

type jsonNotice struct {
	jsonLocation
	Kind    analysis.NoticeKind `json:"kind"`
	Message string              `json:"message"`
}

type jsonStats struct {
	Files           int `json:"files"`
	FullExpressions int `json:"fullExpressions"`
	Skipped         int `json:"skipped"`
	MissingIncludes int `json:"missingIncludes"`
	LeftAlone       int `json:"leftAlone,omitempty"`
	Baselined       int `json:"baselined,omitempty"`
}

// JSON writes a report in the form that docs/command-line.md describes.
func JSON(w io.Writer, r *analysis.Report, names Names) error {
	return encode(w, jsonReport{
		Version:  jsonVersion,
		Findings: each(r.Findings, names.jsonFinding),
		Notices: each(r.Notices, func(n analysis.Notice) jsonNotice {
			return jsonNotice{names.jsonLocation(n.Location), n.Kind, n.Message}
		}),
		Stats: jsonStats(r.Stats),
	})
}

func (n Names) jsonLocation(at analysis.Location) jsonLocation {
	return jsonLocation{n.of(at.File), at.Start.Line, at.Start.Column, at.End.Line, at.End.Column}
}

func (n Names) jsonFinding(f analysis.Finding) jsonFinding {
	event := func(e analysis.Event) jsonEvent {
		step := jsonEvent{
			Kind: e.Kind, Object: e.Object, Line: e.Start.Line, Column: e.Start.Column, Conflict: e.Conflict,
		}
		if e.File != f.File {
			step.File = n.of(e.File)
		}
		return step
	}
	return jsonFinding{
		jsonLocation: n.jsonLocation(f.Location),
		Code:         f.Code, Status: f.Status, Severity: f.Severity, Consequence: f.Consequence,
		Object: f.Object, Cause: f.Cause, SettledBy: f.SettledBy, Message: f.Message, Condition: f.Condition,
		OrderingLines: f.OrderingLines, Example: exampleOf(f),
		Related: each(f.Related, func(r analysis.Related) jsonRelated {
			return jsonRelated{n.jsonLocation(r.Location), r.Message}
		}),
		Orderings: each(f.Orderings, func(o analysis.Ordering) []jsonEvent { return each(o, event) }),
	}
}

// each converts a list. The result is never nil, which JSON would write as null.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, element := range list {
		converted[i] = convert(element)
	}
	return converted
}

// encode writes indented JSON, escaping also the characters that JSON allows but that a terminal would obey.
func encode(w io.Writer, value any) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	var out bytes.Buffer
	for _, r := range text.String() {
		if r > '~' && isTerminalControl(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	_, err := out.WriteTo(w)
	return err
}
