package preprocess

import (
	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
)

// headerStretchWork is the work after which a header's stretch ends. Larger stretches replay faster, but are shared
// less.
const headerStretchWork = 512

// reader runs stretches: it reads their text, obeys directives, expands macros and cuts items.
type reader struct {
	driver *driver
	table  *table
	cutter item.Cutter
	expander
	pass

	frame   *frame // of the stretch's file
	start   int32
	stretch *stretch
	// alternatives are the branches inside items that the stretch passed over.
	alternatives alternatives
}

// pass is the state of one reading of a stretch's text. There is more than one if the stretch has variants.
type pass struct {
	input
	outer        []input    // the inputs that nested files have interrupted
	nestedVia    localRange // the name in the #include of the outermost nested file
	pragmas      pragmas
	fenvScopes   []fenvScope
	firstToken   int32       // offset in the stretch, or negative
	emitted      token.Token // the last
	hadDirective bool
	muted        bool // no notices are recorded
	// spanned is the conjunction of the conditions of the tokens in the item under way, the last of which was latest.
	spanned, latest *presence.Condition
	// branches has an element for each open conditional that this pass opened in the stretch's own text.
	branches  []branchKey
	variant   *variant // nil in the first pass
	constants constants
}

// input is a file being read.
type input struct {
	lexer       lexer
	current     found
	file        uint16 // as in Token.File
	conditional *conditional
	base        *presence.Condition // that of the text outside its conditionals
	mark        *lineMark
}

// run reads the stretch that starts at an offset, and leaves its writes in the table.
func (r *reader) run(f *frame, offset int32, in state) *stretch {
	u := &stretch{in: in, foundIn: f.folder}
	r.frame, r.start, r.stretch, r.alternatives = f, offset, u, alternatives{}
	r.table.beginStretch()
	r.read(nil)
	u.length, u.writes = r.lexer.offset(), detached(r.table.writes)
	u.out = state{r.conditional, in.base, r.pragmas, in.options}
	end := int(offset + u.length)
	u.open = u.last || end == f.file.Text.Len() || f.file.Text.Slice(end-1, end) != "\n"
	r.addVariants()
	u.reads = r.table.reads()
	if u.positional {
		u.work += int(u.length) / bytesPerWork
	}
	return u
}

func (r *reader) read(v *variant) {
	in := r.stretch.in
	r.pass = pass{pragmas: in.pragmas, firstToken: -1, variant: v}
	r.input = input{
		lexer:   newLexer(r.frame.file.Text, int(r.start), in.options.trigraphs),
		current: r.frame.found, conditional: in.conditional, base: in.base, mark: r.frame.mark.after(nil, -r.start),
	}
	if v != nil {
		r.lexer.stopAt(int(r.start + r.stretch.length))
	}
	r.scope, r.carried = scope{exact: in.options.exact}, 0
	for r.readToken() {
	}
	r.flush()
}

// readToken deals with the next token, and reports whether the stretch goes on.
func (r *reader) readToken() bool {
	t := r.next()
	switch {
	case r.driver.work+r.stretch.work > MaxWork:
		r.halt(t)
		return false
	case t.Kind == endOfLine:
		r.carried = 0
		return !r.mayEnd()
	case t.Kind == endOfInput:
		return r.endInput()
	}
	t.Flags, r.carried = t.Flags|r.carried, 0
	if t.Kind != token.Identifier {
		r.emit(t)
		r.followConstants(t)
		return true
	}
	r.constants.count = 0
	if r.meaning(t.Text) == nil {
		r.noteRivals(t, nil)
		r.emit(t)
		return true
	}
	tokens := r.expandUse(r.buffer(), t)
	for _, t := range tokens {
		r.emit(t)
	}
	r.recycle(tokens)
	return true
}

// next returns the next token of the file. A directive is obeyed and reads as endOfLine.
func (r *reader) next() token.Token {
	if last := len(r.backlog) - 1; last >= 0 {
		t := r.backlog[last]
		r.backlog = r.backlog[:last]
		return t
	}
	t := r.lexer.next()
	t.File = r.file
	if t.Kind >= endOfLine {
		return t
	}
	r.driver.counts.Lexed++
	if r.stretch.work++; r.firstToken < 0 {
		r.firstToken = t.Start
	}
	if t.Kind == token.Hash && t.Flags&token.LineStart != 0 {
		return r.directive(t)
	}
	return t
}

// isClean reports whether the reader stands between items, outside any macro's arguments or nested file.
func (r *reader) isClean() bool { return r.cutter.Idle() && !r.collecting && r.file == 0 }

func (r *reader) mayEnd() bool {
	switch {
	case r.variant != nil || !r.isClean() || len(r.backlog) > 0 || r.lexer.openComment > 0:
		return false
	case r.frame.main:
		return r.hadDirective || len(r.stretch.items) > 0
	default:
		return r.stretch.include != nil || r.stretch.work >= headerStretchWork
	}
}

// endInput deals with the end of a file or of an inactive branch, and reports whether the stretch goes on.
func (r *reader) endInput() bool {
	if r.lexer.at < len(r.lexer.block) {
		r.flush()
		return true
	}
	end := r.lexer.offset()
	if r.lexer.openComment > 0 {
		start := int32(r.lexer.openComment - 1 - r.lexer.origin)
		r.notify(notice.Skipped, localRange{r.file, start, start + 2}, "this comment is not closed")
	} else if r.conditional != nil {
		r.notify(notice.Skipped, localRange{r.file, end, end}, "#endif is missing")
	}
	if r.pragmas.assembler {
		r.notify(notice.Skipped, localRange{r.file, end, end}, "#pragma endasm is missing")
		r.pragmas.assembler = false
	}
	if r.file != 0 {
		r.leaveNested()
		return true
	}
	r.stretch.last = r.stretch.last || r.variant == nil
	return false
}

// halt ends the translation unit because it has reached MaxWork.
func (r *reader) halt(at token.Token) {
	r.stretch.positional, r.backlog = true, nil
	if r.variant == nil {
		r.stretch.last, r.driver.halted = true, true
		r.stretch.notices = append(r.stretch.notices,
			noticeAt(rangeOf(at), notice.Limit, "the rest is not checked: it exceeds "+pastWork))
	}
	for r.file != 0 {
		r.leaveNested()
	}
}

func (r *reader) emit(t token.Token) {
	if t.Kind == pragmaOperator {
		r.pragmaOperator(t)
		return
	}
	if r.pragmas.assembler {
		return
	}
	if isSymbolic(t) {
		t.Macro = 0
	}
	t.Flags = t.Flags&^painted | r.pragmas.flags
	if c := r.branchCondition(); c != r.latest {
		r.spanned, r.latest = r.spanned.And(c.Clauses()...), c
	}
	r.cutter.Push(t)
	r.emitted = t
	if t.Kind == token.RBrace || r.cutter.Idle() {
		r.takeItems()
	}
}

func (r *reader) flush() {
	r.cutter.Flush()
	r.takeItems()
}

func (r *reader) takeItems() {
	r.closeFenvScopes()
	taken := r.cutter.Take()
	for _, it := range taken {
		e := entry{item: it, condition: r.context()}
		if it.Body != 0 { // a function is one of several variants, while a declaration stands for them all
			e.condition = e.condition.And(r.spanned.Clauses()...)
		}
		if r.variant != nil {
			r.variant.items = append(r.variant.items, e)
			continue
		}
		if r.stretch.items = append(r.stretch.items, e); r.stretch.in.options.declarations && !e.condition.Inactive() {
			r.recordDeclarations(it)
		}
	}
	if len(taken) > 0 || r.cutter.Idle() {
		r.spanned, r.latest = nil, nil
	}
}
