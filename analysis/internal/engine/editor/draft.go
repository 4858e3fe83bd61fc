package editor

import (
	"context"
	"strings"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/outline"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// A draft is the quick answer to an edit. It judges only the full expressions on the changed lines, with the file
// scope of the last report and the summaries at hand. It changes nothing that a report rests on, and does not wait for
// a report that is under way. In a large function it reads only the statements around the edit; see package outline.

const (
	// smallProgram is the number of accesses and calls up to which a whole report is as quick as a draft.
	smallProgram = 4000
	// maxDraftedItems bounds the active items that a draft replaces.
	maxDraftedItems = 16
)

// Base is what a report leaves for later drafts. It is emptied when its file is trimmed.
type Base struct{ atomic.Pointer[reported] }

// reported is a file as a report saw it. It is immutable.
type reported struct {
	setup *input.Setup
	unit.Source
	outlines outline.ByItem
}

// Draft is what has become of some lines since a report.
type Draft struct {
	report.Report // of the full expressions on those lines
	// The lines from First to OldLast have given way to those from First to NewLast.
	First, OldLast, NewLast int
	// Judged are the places of the full expressions on the new lines.
	Judged []preprocess.Location
	// File is the one that the draft read. It has the snapshot's lines and columns, but not its offsets.
	File *preprocess.File
}

// drafter is what one draft of a file hands to the next.
type drafter struct {
	mu       sync.Mutex // guards the fields below
	reparser syntax.Reparser
	body     *derive.Body
}

func (d *drafter) close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.reparser.Close()
	d.body = nil
}

// newBase returns nil unless the file can be drafted.
func (d *document) newBase() *Base {
	u := d.editable()
	if u == nil {
		return nil
	}
	d.base = new(Base)
	d.base.Store(&reported{u.Setup, u.Source, u.Outlines()})
	return d.base
}

// Draft returns nil if a report should be made instead: the program is small, or the edit reaches far.
func (s *Snapshot) Draft(ctx context.Context, from *Base) (draft *Draft) {
	if from == nil {
		return nil
	}
	d, base := s.document, from.Load()
	if base == nil || base.setup.Environment != d.editor.analyzer.Inputs.Environment() ||
		d.program.Size() < smallProgram && len(base.outlines) == 0 {
		return nil
	}
	defer d.editor.foreground.Begin()()
	d.drafter.mu.Lock()
	defer d.drafter.mu.Unlock()
	if d.closed.Load() || d.editor.analyzer.Contain(d.path, func() { draft = d.draft(ctx, base, s.Text) }) != nil || ctx.Err() != nil {
		return nil
	}
	return draft
}

func (d *document) draft(ctx context.Context, base *reported, text *source.Text) *Draft {
	old := base.Result.Main.Text
	change := source.Diff(old, text)
	draft := &Draft{First: text.LineOf(change.Start), OldLast: old.LineOf(change.OldEnd), NewLast: text.LineOf(change.NewEnd)}
	if change.IsEmpty() {
		draft.OldLast, draft.NewLast = draft.First-1, draft.First-1
		return draft
	}
	mentionsUs := func(t *source.Text, line int) bool {
		content, _ := t.Line(line)
		return strings.Contains(content, "seqpoint")
	}
	if mentionsUs(old, draft.OldLast) || mentionsUs(text, draft.NewLast) { // a suppression comment covers the next line
		draft.OldLast, draft.NewLast = draft.OldLast+1, draft.NewLast+1
	}

	read, whole := base.outlines.Abridge(base.Result, text, change, preprocess.Lines(old, draft.First, draft.OldLast))
	result := base.Result.Sketch(ctx, read)
	if result == nil || result.Splice.Start >= base.Result.Len() || countActive(base.Result, result.Splice) > maxDraftedItems {
		return nil
	}
	draft.File = result.Main
	draft.NoteBaseline(base.setup)
	lines := preprocess.Lines(read, draft.First, draft.NewLast)
	f := &report.File{
		Setup: base.setup, Result: result, Program: d.program, Mode: link.AtHand, Source: func() unit.Source { return base.Source },
	}
	for index, placed := range result.Items(result.Splice.Start, result.Splice.NewEnd) {
		if !placed.Main || !mayTouch(placed, lines) || ctx.Err() != nil {
			continue
		}
		body := d.deriveDraft(base, result.Splice, placed)
		item := &unit.Item{Function: unit.FunctionOf(body), Definition: flow.AnalyzePart(body, whole)}
		s := &unit.Slot{Item: item, Index: index, Condition: placed.Condition}
		for i, expr := range body.Exprs {
			at := placed.LocateSpan(expr.Span)
			if at.File != draft.File || !at.Touches(lines) {
				continue
			}
			draft.Judged = append(draft.Judged, at)
			if suspect := unit.NewSuspect(expr, i, placed.Tokens); suspect.NeedsJudging(s.Definition) {
				d.editor.analyzer.Judged.Add(1)
				draft.AddExpression(f.Expression(f.Query(ctx, s), s, suspect))
			}
		}
	}
	return draft
}

func (d *document) deriveDraft(base *reported, splice preprocess.Splice, placed preprocess.Placed) *derive.Body {
	view := base.Scope.View(base.standIn(splice, placed.Condition))
	parse, previous := d.drafter.reparser.Parse, d.drafter.body
	if placed.Inactive {
		parse = syntax.Parse
	}
	tree := parse(placed.Tokens, view.Meaning)
	body := derive.Item(tree, types.Check(tree, view, base.Target), previous)
	d.editor.analyzer.CountItem(len(placed.Tokens), body.Derived)
	if !placed.Inactive {
		d.drafter.body = body
	}
	return body
}

// standIn returns the index of an old item whose file scope a drafted item can use: the first replaced one with the
// same presence condition.
func (b *reported) standIn(splice preprocess.Splice, condition *presence.Condition) int {
	for index, placed := range b.Result.Items(splice.Start, splice.OldEnd) {
		if placed.Condition.Hash() == condition.Hash() {
			return index
		}
	}
	return splice.Start
}

func countActive(result *preprocess.Result, splice preprocess.Splice) (count int) {
	for _, placed := range result.Items(splice.Start, splice.OldEnd) {
		if !placed.Inactive {
			count++
		}
	}
	return count
}

// mayTouch reports whether an item, or the part that an inactive variant alone covers, overlaps a range of its file.
func mayTouch(placed preprocess.Placed, in preprocess.Range) bool {
	for _, only := range placed.Only() {
		if only.Touches(in) {
			return true
		}
	}
	first, last := placed.Locate(placed.Tokens[0]), placed.Locate(placed.Tokens[len(placed.Tokens)-1])
	return placed.Only() == nil && first.Start <= in.End && (last.File != first.File || in.Start <= last.End)
}
