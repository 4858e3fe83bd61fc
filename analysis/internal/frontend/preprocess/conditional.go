package preprocess

import (
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// conditional is an open #if, and through outer the stack of them. It is immutable.
type conditional struct {
	outer   *conditional
	hash    source.Hash
	taken   bool // this branch or an earlier one is the active one
	sawElse bool
	foreign bool // the later branches are for another language
	// readAnyway says that this branch is left out by its condition and read all the same. After it, pragmas hold again.
	readAnyway bool
	pragmas    pragmas
	// condition is that of this branch, and rest that under which the later ones are reached. Both include the
	// conditions of the branches around, and are nil unless inactive branches are asked for.
	condition, rest *presence.Condition
}

// sealed returns the conditional with its hash.
func (c conditional) sealed() *conditional {
	c.hash = c.outer.digest().MixBool(c.taken).MixBool(c.sawElse).MixBool(c.foreign).MixBool(c.readAnyway).
		Mix(uint64(c.pragmas.flags)).Mix(c.pragmas.pushed).MixBool(c.pragmas.assembler).
		MixHash(c.condition.Hash()).MixHash(c.rest.Hash())
	return &c
}

func (c *conditional) digest() source.Hash {
	if c == nil {
		return 0
	}
	return c.hash
}

func opensConditional(word string) bool { return word == "if" || word == "ifdef" || word == "ifndef" }

func continuesConditional(word string) bool {
	return word == "endif" || word == "else" || word == "elif" || word == "elifdef" || word == "elifndef"
}

// conditionalDirective leaves the lexer in the directive that starts the next branch to read, or in the #endif.
func (r *reader) conditionalDirective(word string, name token.Token) {
	c := conditional{outer: r.conditional, rest: r.branchCondition()}
	key := branchKey{conditional: name.Start}
	if !opensConditional(word) {
		if r.conditional == nil {
			r.notify(notice.Skipped, rangeOf(name), "#%s without #if", word)
			return
		}
		c, key = r.leaveBranch()
	}
	for ; word != "endif"; word, name = r.skipBranch() {
		if name.Kind == endOfInput {
			c.condition = r.branchCondition()
			r.enterBranch(c, key)
			return
		}
		if c.sawElse {
			r.notify(notice.Skipped, rangeOf(name), "#%s after #else", word)
		}
		c.sawElse = c.sawElse || word == "else"
		if key.branch = name.Start; r.reads(&c, key, word, name) {
			r.enterBranch(c, key)
			return
		}
	}
}

// reads reports whether the branch that a directive starts is to be read.
func (r *reader) reads(c *conditional, key branchKey, word string, name token.Token) bool {
	operands := r.operands(r.buffer())
	defer r.recycle(operands)
	negated := word == "ifndef" || word == "elifndef"
	language, foreign := languageTest(operands, negated), c.foreign
	c.foreign = c.foreign || language < 0
	holds := r.decide(c, word, name, operands, negated)
	if chosen, forced := r.variant.choice(r.file, key); forced {
		c.taken = c.taken || chosen
		return chosen
	}
	if holds {
		c.taken = true
		return true
	}
	if !r.stretch.in.options.inactive || !c.condition.Inactive() || r.file != 0 || foreign || language > 0 || isZero(operands) {
		return false
	}
	if r.variant == nil && r.isClean() {
		c.readAnyway, c.pragmas = true, r.pragmas
		return true
	}
	if r.frame.main {
		r.alternatives.addBranch(key, c.condition, r.branches)
	}
	return false
}

// decide reports whether a branch is the one that its conditional takes, and works out its presence condition.
func (r *reader) decide(c *conditional, word string, name token.Token, operands []token.Token, negated bool) (holds bool) {
	context := r.context()
	if !context.Inactive() {
		holds = !c.taken && r.holds(word, name, operands, negated)
	}
	if !r.stretch.in.options.inactive {
		return holds
	}
	taken, passed := r.clausesOf(word, operands, negated)
	if context.Inactive() {
		holds = !c.taken && holdsUnder(context, taken)
	} else if !c.taken {
		taken, passed = reconcile(taken, holds), reconcile(passed, !holds)
	}
	c.condition, c.rest = c.rest.And(taken...), c.rest.And(passed...)
	if c.condition.Inactive() && len(c.condition.Clauses()) == presence.MaxClauses {
		r.noteBound(rangeOf(name), "of the tests that lead to an inactive branch, only the innermost %d choose its definitions", presence.MaxClauses)
	}
	return holds
}

func (r *reader) holds(word string, name token.Token, operands []token.Token, negated bool) bool {
	switch {
	case word == "else":
		return true
	case word == "if" || word == "elif":
		return r.evaluate(name, operands).bits != 0
	case len(operands) == 0 || operands[0].Kind != token.Identifier:
		r.notify(notice.Skipped, rangeOf(name), "#%s needs a macro's name", word)
		return false
	default:
		return (r.table.lookup(operands[0].Text) != nil) != negated
	}
}

func (r *reader) enterBranch(c conditional, key branchKey) {
	r.conditional = c.sealed()
	if r.file == 0 && key.conditional != openedEarlier {
		r.branches = append(r.branches, key)
	}
}

func (r *reader) leaveBranch() (conditional, branchKey) {
	c, key := *r.conditional, branchKey{conditional: openedEarlier}
	r.conditional = c.outer
	if last := len(r.branches) - 1; r.file == 0 && last >= 0 {
		key, r.branches = r.branches[last], r.branches[:last]
		r.variant.leave(key, r.lexer.offset())
	}
	if c.readAnyway {
		r.pragmas, c.readAnyway, c.pragmas = c.pragmas, false, pragmas{}
	}
	return c, key
}

// skipBranch reads up to the name of the directive that ends the branch, or to the end of the file.
func (r *reader) skipBranch() (string, token.Token) {
	l := &r.lexer
	for depth := 0; ; {
		l.skipLine()
		if t := l.advance(); t.Kind == endOfInput {
			return "", t
		}
		if t, _ := l.inLine(); t.Kind != token.Hash {
			continue
		}
		switch name, ok := l.inLine(); {
		case !ok:
		case opensConditional(l.spelling):
			depth++
		case depth == 0 && continuesConditional(l.spelling):
			name.File = r.file
			return l.spelling, name
		case l.spelling == "endif":
			depth--
		}
	}
}
