package language

import (
	"iter"
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

const (
	leastSigns   = 2  // lines that only assembler has
	linesPerSign = 10 // at most, in a file that is not named like a header
)

// isAssembler counts the lines that only assembler has. Its comments start with a semicolon, so most other lines
// reach here as prose.
func isAssembler(items []*item.Item, header bool) bool {
	signs, all := 0, 0
	for line := range outerLines(items) {
		if all++; isDirective(line) || isInstruction(line) {
			signs++
		}
	}
	return signs >= leastSigns && (header || signs*linesPerSign >= all)
}

// outerLines yields the lines that start outside braces. A new item starts a new line.
func outerLines(items []*item.Item) iter.Seq[[]token.Token] {
	return func(yield func([]token.Token) bool) {
		for _, it := range items {
			tokens, start, depth, outer := it.Head(), 0, 0, true
			for i, t := range tokens {
				switch t.Kind {
				case token.LBrace:
					depth++
				case token.RBrace:
					depth--
				}
				if i+1 < len(tokens) && tokens[i+1].Flags&token.LineStart == 0 {
					continue
				}
				if outer && !yield(tokens[start:i+1]) {
					return
				}
				start, outer = i+1, depth <= 0
			}
		}
	}
}

var (
	equName       = source.Intern("EQU")
	definingWords = []string{"EQU", "MACRO", "PROC", "DEFINE", "SEGMENT"} // after the name that they define
	closingWords  = []string{"ENDM", "ENDP", "MEND", "ENDS"}
)

// isDirective recognises ".macro save" of GNU as, "%define" of NASM, and "SIZE EQU 4" and "ENDM" of the others.
func isDirective(line []token.Token) bool {
	is := func(i int, words []string) bool {
		return i < len(line) && slices.Contains(words, strings.ToUpper(line[i].Text.String()))
	}
	// The name before EQU may have been expanded, where a header defines it for C as well.
	if line[0].Kind == token.LParen || line[0].Kind == token.Number {
		return slices.ContainsFunc(line, func(t token.Token) bool { return t.Text == equName })
	}
	switch line[0].Kind {
	case token.Dot, token.Percent:
		designator := slices.ContainsFunc(line, func(t token.Token) bool { return t.Kind == token.Assign })
		return kindAt(line, 1) == token.Identifier && !designator
	case token.Identifier:
		if len(line) == 1 {
			return is(0, closingWords)
		}
		// "port_t segment;" and "handler_t proc(void);" are C.
		next := kindAt(line, 2)
		operand := next == token.Number || next == token.Identifier || next == token.KindCount ||
			next == token.LParen && kindAt(line, 3) == token.Number
		return line[0].IsName() && is(1, definingWords) && operand
	}
	return false
}

// isInstruction recognises operands that C cannot have: "mov r0, #1", "push %eax", "sw ra, 4(sp)".
func isInstruction(line []token.Token) bool {
	if len(line) < 3 || !line[0].IsName() {
		return false
	}
	for i := 1; i < len(line); i++ {
		kind, previous := line[i].Kind, line[i-1].Kind
		if kind == token.Hash || kind == token.LParen && previous == token.Number ||
			kind == token.Percent && (i == 1 || previous == token.Comma) {
			return true
		}
	}
	return false
}
