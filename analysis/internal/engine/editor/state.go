package editor

import (
	"slices"

	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/source"
)

// state is a document's analysis of one text: *whole or *trimmed.
type state interface {
	items() *unit.Items
	// tokens returns nil if they have been dropped.
	tokens() *preprocess.Result
	headers() *preprocess.Dependencies
	// localReport returns a new copy of the part of the report that does not depend on other files.
	localReport() *report.Report
	// serves reports whether the state is of a text, and has every full expression if that is asked for.
	serves(text *source.Text, bodies bool) bool
}

// whole is the state of a file that the user works in.
type whole struct {
	*unit.Unit
	// unlinked says that the program lacks the last edit, since building the unit again was cancelled.
	unlinked bool
}

func (w *whole) items() *unit.Items                { return w.Items }
func (w *whole) tokens() *preprocess.Result        { return w.Result }
func (w *whole) headers() *preprocess.Dependencies { return w.Result.Dependencies }
func (w *whole) localReport() *report.Report       { return report.Local(w.Unit) }

func (w *whole) serves(text *source.Text, _ bool) bool {
	return !w.unlinked && w.Result.Main.Text == text
}

// trimmed is the state of an idle file. It can be judged again, but an edit or a hover must analyse it anew.
type trimmed struct {
	kept         *unit.Items
	text         *source.Text
	dependencies *preprocess.Dependencies
	local        *report.Report
	result       *preprocess.Result // kept only if there are findings, whose places it gives
}

func (t *trimmed) items() *unit.Items                { return t.kept }
func (t *trimmed) tokens() *preprocess.Result        { return t.result }
func (t *trimmed) headers() *preprocess.Dependencies { return t.dependencies }

func (t *trimmed) localReport() *report.Report {
	r := *t.local
	r.Notices = slices.Clone(r.Notices)
	return &r
}

func (t *trimmed) serves(text *source.Text, bodies bool) bool { return !bodies && t.text == text }
