package item

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Cutter cuts a stream of tokens into items. The zero value is ready for use.
//
// An item ends with a semicolon or with a function's body. Code being typed has unclosed brackets, so there is
// one more cut: a function definition that starts in column one is never part of the item before it. That item
// then ends at its first closing brace in column one. Indentation is believed only in that case, so code whose
// brackets balance is cut rightly however it is laid out.
//
// The cuts depend on the tokens since the cutter was last idle, and on nothing else.
type Cutter struct {
	tokens []token.Token // of the item under way
	parens []int32       // indices of its unclosed parentheses and square brackets
	state  progress
	// trustsColumns is set while tokens known to hold an unclosed brace are cut again.
	trustsColumns bool
	done          []*Item
}

// progress is what is known of the item under way.
type progress struct {
	braces      int
	outerParens int   // those open outside all braces
	lastGroup   int32 // index of the opening parenthesis that was closed last
	body        int32
	endsAtBrace bool
	initializer bool        // an = has been seen outside all brackets
	parameters  source.Span // the identifier list of an old-style definition
	declaration int32       // where the current declaration of those parameters starts
}

// Idle reports whether every token pushed is part of a finished item.
func (c *Cutter) Idle() bool { return len(c.tokens) == 0 }

// Depth returns the number of unclosed braces.
func (c *Cutter) Depth() int { return c.state.braces }

// InBraces reports whether a brace is open, and no other bracket.
func (c *Cutter) InBraces() bool { return c.state.braces > 0 && len(c.parens) == 0 }

// AwaitsName reports whether the item under way is so far a type, and the name that it declares has yet to come.
func (c *Cutter) AwaitsName() bool {
	n := len(c.tokens)
	if n == 0 || c.state.braces > 0 || len(c.parens) > 0 || c.state.initializer || c.state.declaration != 0 {
		return false
	}
	last := c.tokens[n-1]
	if !last.IsName() {
		return last.Kind == token.Star || last.Keyword().IsTypeSpecifier() && !last.Keyword().IsTag()
	}
	return n == 1 || c.tokens[n-2].Keyword().IsSpecifier() && !c.tokens[n-2].Keyword().IsTypeSpecifier()
}

// Take returns the items finished since the last call.
func (c *Cutter) Take() []*Item {
	done := c.done
	c.done = nil
	return done
}

// Flush ends the item under way, as at the end of a file.
func (c *Cutter) Flush() {
	if c.state.braces > 0 && !c.trustsColumns {
		c.cutAgain(c.detach())
	}
	c.finish()
}

// Push adds the next token.
func (c *Cutter) Push(t token.Token) {
	if len(c.tokens) == cap(c.tokens) {
		c.tokens = slices.Grow(c.tokens, len(c.tokens)) // append alone would copy a long function five times over
	}
	c.tokens = append(c.tokens, t)
	s := &c.state
	switch t.Kind {
	case token.LParen, token.LBracket:
		c.parens = append(c.parens, int32(len(c.tokens)-1))
		if s.braces == 0 {
			s.outerParens++
		}
	case token.RParen, token.RBracket:
		if last := len(c.parens) - 1; last >= 0 {
			s.lastGroup, c.parens = c.parens[last], c.parens[:last]
		}
		if s.braces == 0 && s.outerParens > 0 {
			s.outerParens--
		}
	case token.LBrace:
		c.openBrace()
	case token.RBrace:
		c.closeBrace(t)
	case token.Assign:
		s.initializer = s.initializer || s.braces == 0 && s.outerParens == 0
	case token.Semicolon:
		if s.braces == 0 && !c.declaresParameter() {
			c.finish()
		}
	case token.Identifier:
		if s.braces == 0 && s.outerParens == 0 && s.declaration == 0 {
			c.noteOldStyleParameters(t)
		}
	}
}

func (c *Cutter) openBrace() {
	s := &c.state
	at := int32(len(c.tokens) - 1)
	if start := c.definitionStart(); start > 0 && !c.trustsColumns {
		tokens := c.detach()
		c.cutAgain(tokens[:start])
		c.cutAgain(tokens[start:at])
		c.Push(tokens[at])
		return
	}
	if s.braces == 0 && s.outerParens == 0 && !s.initializer && !opensTagBody(c.tokens[:at]) {
		s.body, s.endsAtBrace = at, true
	}
	s.braces++
}

func (c *Cutter) closeBrace(t token.Token) {
	s := &c.state
	inColumnOne := t.Flags&token.ColumnOne != 0 && t.File == c.tokens[0].File // not that of an included table
	s.braces--
	if c.trustsColumns && inColumnOne {
		s.braces = min(s.braces, 0)
	}
	if s.braces < 0 || s.braces == 0 && (s.endsAtBrace || s.outerParens > 0 && inColumnOne && c.trustsColumns) {
		c.finish()
	}
}

// cutAgain ends the item under way and cuts tokens by their layout, leaving the last item open.
func (c *Cutter) cutAgain(tokens []token.Token) {
	c.finish()
	c.trustsColumns = true
	for _, t := range tokens {
		c.Push(t)
	}
	c.trustsColumns = false
}

// definitionStart returns where a function definition starts, if the brace just pushed opens its body, it starts
// in column one, and what precedes it cannot be part of it. Otherwise it returns zero.
func (c *Cutter) definitionStart() int {
	s := &c.state
	name := int(s.lastGroup) - 1
	if name < 1 || c.tokens[len(c.tokens)-2].Kind != token.RParen || !c.tokens[name].IsName() {
		return 0
	}
	start, i := 0, name-1
	for ; i >= 0 && maySpecify(c.tokens[i]); i-- {
		if c.tokens[i].Flags&token.ColumnOne != 0 && c.tokens[i].Kind == token.Identifier {
			start = i
		}
	}
	nested := s.braces > 0 || s.outerParens > 0 || s.initializer
	if i < 0 || !nested && endsAnnotation(c.tokens[:i+1]) {
		return 0
	}
	return start
}

func maySpecify(t token.Token) bool {
	return t.Kind == token.Star || t.IsName() || t.Keyword().IsSpecifier()
}

// noteOldStyleParameters recognises `name ( a , b )` before the word just pushed.
func (c *Cutter) noteOldStyleParameters(word token.Token) {
	s := &c.state
	closing := int32(len(c.tokens) - 2)
	if closing < 3 || c.tokens[closing].Kind != token.RParen || word.Keyword().IsAnnotation() || s.initializer {
		return
	}
	list := source.Span{Start: s.lastGroup + 1, End: closing}
	for i, t := range c.tokens[list.Start:list.End] {
		if i%2 == 0 && !t.IsName() || i%2 == 1 && t.Kind != token.Comma {
			return
		}
	}
	s.parameters, s.declaration = list, closing+1
}

// declaresParameter reports whether the semicolon just pushed ends the declaration of an old-style parameter.
func (c *Cutter) declaresParameter() bool {
	s := &c.state
	if s.declaration == 0 || s.initializer {
		return false
	}
	declaration := c.tokens[s.declaration:]
	s.declaration = int32(len(c.tokens))
	return slices.ContainsFunc(declaration, func(t token.Token) bool {
		return t.IsName() && slices.ContainsFunc(c.tokens[s.parameters.Start:s.parameters.End],
			func(parameter token.Token) bool { return parameter.Text == t.Text })
	})
}

// detach returns the tokens of the item under way and leaves the cutter idle.
func (c *Cutter) detach() []token.Token {
	tokens := slices.Clone(c.tokens)
	c.tokens, c.parens, c.state = c.tokens[:0], c.parens[:0], progress{}
	return tokens
}

func (c *Cutter) finish() {
	body := c.state.body
	if tokens := c.detach(); len(tokens) > 0 {
		c.done = append(c.done, New(tokens, body))
	}
}
