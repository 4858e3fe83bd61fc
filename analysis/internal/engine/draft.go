package engine

import (
	"context"
	"strings"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// A draft is the quick answer to an edit. It judges only the full expressions on the changed lines, with the file
// scope of the last report and the summaries at hand. It changes nothing that a report rests on, and does not wait for
// a report that is under way. In a large function it reads only the statements around the edit; see outline.go.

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
	setup    *setup
	result   *preprocess.Result
	target   types.Target
	scope    *scope.File
	outlines map[int]*outline // by the index of the item
}

// Draft is what has become of some lines since a report.
type Draft struct {
	Report // of the full expressions on those lines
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

func (u *unit) newBase() *Base {
	b := &reported{setup: u.setup, result: u.result, target: u.target, scope: u.scope, outlines: map[int]*outline{}}
	for s := range u.large {
		b.outlines[s.index] = s.outline
	}
	base := new(Base)
	base.Store(b)
	return base
}

// Draft returns nil if a report should be made instead: the program is small, or the edit reaches far.
func (s *Snapshot) Draft(ctx context.Context, from *Base) (draft *Draft) {
	if from == nil {
		return nil
	}
	u, base := s.unit, from.Load()
	if base == nil || base.setup.environment != u.engine.environment.Load() ||
		u.program.Size() < smallProgram && len(base.outlines) == 0 {
		return nil
	}
	defer u.engine.foreground.begin()()
	u.drafter.mu.Lock()
	defer u.drafter.mu.Unlock()
	if u.closed.Load() || u.engine.Contain(u.path, func() { draft = u.draft(ctx, base, s.Text) }) != nil || ctx.Err() != nil {
		return nil
	}
	return draft
}

func (u *unit) draft(ctx context.Context, base *reported, text *source.Text) *Draft {
	old := base.result.Main.Text
	change := source.Diff(old, text)
	d := &Draft{First: lineOf(text, change.Start), OldLast: lineOf(old, change.OldEnd), NewLast: lineOf(text, change.NewEnd)}
	if change.IsEmpty() {
		d.OldLast, d.NewLast = d.First-1, d.First-1
		return d
	}
	mentionsUs := func(t *source.Text, line int) bool {
		content, _ := t.Line(line)
		return strings.Contains(content, "seqpoint")
	}
	if mentionsUs(old, d.OldLast) || mentionsUs(text, d.NewLast) { // a suppression comment covers the next line
		d.OldLast, d.NewLast = d.OldLast+1, d.NewLast+1
	}

	read, whole := base.abridge(text, change, linesOf(old, d.First, d.OldLast))
	result := base.result.Sketch(ctx, read)
	if result == nil || result.Splice.Start >= base.result.Len() || countActive(base.result, result.Splice) > maxDraftedItems {
		return nil
	}
	d.File = result.Main
	d.noteBaseline(base.setup)
	lines := linesOf(read, d.First, d.NewLast)
	scratch := &unit{engine: u.engine, program: u.program, path: u.path, purpose: drafting}
	scratch.setup, scratch.result = base.setup, result
	for index, placed := range result.Items(result.Splice.Start, result.Splice.NewEnd) {
		if !placed.Main || !mayTouch(placed, lines) || ctx.Err() != nil {
			continue
		}
		s := &slot{analysed: new(analysed), index: index, condition: placed.Condition}
		body := u.deriveDraft(base, result.Splice, placed)
		if len(body.Functions) > 0 {
			s.function = body.Functions[0].Symbol.Name
		}
		s.definition = flow.AnalyzePart(body, whole)
		for i, expr := range body.Exprs {
			if at := locate(placed, expr.Span); at.File == d.File && overlaps(at.Range, lines) {
				remark := remarkOn(expr, placed.Tokens)
				if d.Judged = append(d.Judged, at); remark != nil || s.definition.NeedsJudging(i, expr.Expr) {
					u.engine.work.judged.Add(1)
					d.addExpression(scratch.expression(ctx, s, suspect{expr, i, remark}, forReport))
				}
			}
		}
	}
	return d
}

func (u *unit) deriveDraft(base *reported, splice preprocess.Splice, placed preprocess.Placed) *derive.Body {
	view := base.scope.View(base.standIn(splice, placed.Condition))
	parse, previous := u.drafter.reparser.Parse, u.drafter.body
	if placed.Inactive {
		parse = syntax.Parse
	}
	tree := parse(placed.Tokens, view.Meaning)
	body := derive.Item(tree, types.Check(tree, view, base.target), previous)
	u.engine.work.note(len(placed.Tokens), body)
	if !placed.Inactive {
		u.drafter.body = body
	}
	return body
}

// standIn returns the index of an old item whose file scope a drafted item can use: the first replaced one with the
// same presence condition.
func (b *reported) standIn(splice preprocess.Splice, condition *presence.Condition) int {
	for index, placed := range b.result.Items(splice.Start, splice.OldEnd) {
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
		if overlaps(only, in) {
			return true
		}
	}
	first, last := placed.Locate(placed.Tokens[0]), placed.Locate(placed.Tokens[len(placed.Tokens)-1])
	return placed.Only() == nil && first.Start <= in.End && (last.File != first.File || in.Start <= last.End)
}

func overlaps(a, b preprocess.Range) bool { return a.Start <= b.End && b.Start <= a.End }

func lineOf(text *source.Text, offset int) int { return text.Position(offset, source.Bytes).Line }

func linesOf(text *source.Text, first, last int) preprocess.Range {
	_, start := text.Line(first)
	content, end := text.Line(last)
	return preprocess.Range{Start: start, End: end + len(content)}
}
