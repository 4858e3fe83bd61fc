package preprocess

import (
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// A function is one stretch, however long it is. So when an edit runs a stretch again, each line inside braces is
// recorded with its expansion, and the next edit of that stretch expands only the lines that it changes. Directives are
// always obeyed again, and so is a line that rests on more than its own text and the macros.

// revision is the record of the lines of the stretch that was edited last. It is immutable once that has been run.
type revision struct {
	stretch *stretch
	passes  [][]expandedLine // each in the order of the text
}

// expandedLine is a line, with the further lines that a macro's arguments take.
type expandedLine struct {
	start, end int32 // in the stretch
	*expansion
}

// expansion is what reading a line has done. Its offsets count from the start of the line.
type expansion struct {
	context source.Hash // see reader.lineContext
	tokens  []token.Token
	uses    []macroUse
	closes  int // how many of the braces before the line it closes, at most

	work, counted, constants int
}

// macroUse is a use of a macro that is to be read again under a condition.
type macroUse struct {
	at        localRange
	condition *presence.Condition
}

// reviser runs a stretch with the help of its earlier revision, and makes the next.
type reviser struct {
	revision
	earlier [][]expandedLine // the passes that are still to come
	change  source.Change    // since then, in offsets of the stretch

	// The digest of the first so many writes of this pass.
	writes  source.Hash
	digests int

	// line is what the line under way has done so far. It is nil between lines, and in one that cannot be replayed.
	line      *expansion
	lookahead int32 // the offset up to which that line has looked at the text
}

// revise prepares for running the stretch of a placement again.
func (r *Result) revise(s placement, change source.Change) *reviser {
	at := int(s.anchor)
	v := &reviser{change: source.Change{Start: change.Start - at, OldEnd: change.OldEnd - at, NewEnd: change.NewEnd - at}}
	if r.revision.stretch == s.stretch {
		v.stretch, v.earlier = s.stretch, r.revision.passes
	}
	return v
}

// readRevised reads one pass over the stretch.
func (r *reader) readRevised() {
	v := r.reviser
	var earlier, lines []expandedLine
	if len(v.earlier) > 0 {
		earlier, v.earlier = v.unchanged(v.earlier[0]), v.earlier[1:]
		lines = make([]expandedLine, 0, len(earlier)+1)
	}
	v.writes, v.digests = 0, 0
	for more := true; more; {
		if !r.isAtLineStart() || r.file != 0 || r.cutter.Depth() == 0 {
			more = r.readToken()
			continue
		}
		line, context := expandedLine{start: r.lexer.offset()}, r.lineContext()
		for len(earlier) > 0 && earlier[0].start < line.start {
			earlier = earlier[1:]
		}
		if len(earlier) > 0 && earlier[0].start == line.start && r.canReplay(earlier[0], context) {
			r.replayLine(earlier[0])
			lines, more = append(lines, earlier[0]), !r.mayEnd()
		} else if line.expansion, more = r.recordLine(context); line.expansion != nil {
			line.end = r.lexer.offset()
			lines = append(lines, line)
		}
	}
	v.passes = append(v.passes, lines)
}

// unchanged returns the lines that the change leaves alone, where they now are.
func (v *reviser) unchanged(lines []expandedLine) []expandedLine {
	kept, moved := make([]expandedLine, 0, len(lines)), int32(v.change.NewEnd-v.change.OldEnd)
	for _, line := range lines {
		switch {
		case int(line.end) < v.change.Start: // a \n typed after a \r would belong to the line
			kept = append(kept, line)
		case int(line.start) >= v.change.OldEnd:
			kept = append(kept, expandedLine{line.start + moved, line.end + moved, line.expansion})
		}
	}
	return kept
}

func (r *reader) isAtLineStart() bool { return r.lexer.flags == spacing && len(r.backlog) == 0 }

// lineContext digests all that the expansion of a line rests on, beyond its text and the macros before the stretch.
func (r *reader) lineContext() source.Hash {
	v := r.reviser
	for _, w := range r.table.writes[v.digests:] {
		v.writes = v.writes.Mix(uint64(w.name)).MixHash(w.macro.digest())
	}
	v.digests = len(r.table.writes)
	return v.writes.MixHash(r.context().Hash()).Mix(uint64(r.constants.count))
}

func (r *reader) canReplay(line expandedLine, context source.Hash) bool {
	return line.context == context && line.closes < r.cutter.Depth() && int(r.start+line.end) <= r.lexer.end &&
		r.driver.work+r.stretch.work+line.work <= MaxWork
}

func (r *reader) replayLine(line expandedLine) {
	for _, t := range line.tokens {
		t.Start, t.End = t.Start+line.start, t.End+line.start
		r.emit(t)
	}
	for _, use := range line.uses {
		r.addUse(localRange{start: use.at.start + line.start, end: use.at.end + line.start}, use.condition)
	}
	r.stretch.work, r.stretch.counted = r.stretch.work+line.work, r.stretch.counted+line.counted
	r.constants.count = line.constants
	r.lexer.moveToLine(line.end)
}

// recordLine reads a line, and reports whether the stretch goes on. It returns nil if the line cannot be replayed.
func (r *reader) recordLine(context source.Hash) (_ *expansion, more bool) {
	v, line := r.reviser, &expansion{context: context}
	start, depth, before := r.lexer.offset(), r.cutter.Depth(), r.stretch.cost
	v.line, v.lookahead = line, 0
	for more = r.readToken(); more && v.line != nil && !r.isAtLineStart(); {
		more = r.readToken()
	}
	replayable := more && v.line != nil && v.lookahead <= r.lexer.offset()
	v.line = nil
	if line.closes = closedBraces(line.tokens); !replayable || line.closes >= depth {
		return nil, more
	}
	for i := range line.tokens {
		line.tokens[i].Start -= start
		line.tokens[i].End -= start
	}
	for i := range line.uses {
		line.uses[i].at.start -= start
		line.uses[i].at.end -= start
	}
	line.work, line.counted, line.constants = r.stretch.work-before.work, r.stretch.counted-before.counted, r.constants.count
	return line, true
}

// closedBraces returns the most braces from before some tokens that are closed at any point in them.
func closedBraces(tokens []token.Token) (most int) {
	closed := 0
	for _, t := range tokens {
		switch t.Kind {
		case token.LBrace:
			closed--
		case token.RBrace:
			closed++
			most = max(most, closed)
		}
	}
	return most
}

// recording returns the expansion that is being recorded, or nil. The reviser may be nil, as for the next two.
func (v *reviser) recording() *expansion {
	if v == nil {
		return nil
	}
	return v.line
}

// discardLine says that the line under way does more than an expansion records, or rests on more.
func (v *reviser) discardLine() {
	if v != nil {
		v.line = nil
	}
}

// noteLookahead says that the line under way rests on the text up to an offset.
func (v *reviser) noteLookahead(end int32) {
	if v != nil {
		v.lookahead = max(v.lookahead, end)
	}
}
