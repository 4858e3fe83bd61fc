package preprocess

import (
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
)

// directiveWork is what a directive costs, in tokens.
const directiveWork = 4

// directive obeys the line whose # has just been read. It returns endOfLine; or endOfInput, leaving the line unread,
// if the line ends an inactive branch in the middle of an item.
func (r *reader) directive(hash token.Token) token.Token {
	name, ok := r.lexer.inLine()
	name.File = r.file
	r.stretch.work += directiveWork
	r.hadDirective = true
	var included *header
	switch word := r.lexer.spelling; {
	case !ok:
	case name.Kind == token.Number && !r.pragmas.assembler:
		r.lexer.name(&name)
		r.setLine(name, r.operands([]token.Token{name}))
	case continuesConditional(word) && r.conditional != nil && r.conditional.readAnyway && !r.isClean():
		r.rewind(hash)
		return token.Token{Kind: endOfInput}
	case opensConditional(word) || continuesConditional(word):
		r.conditionalDirective(word, name)
	case r.pragmas.assembler && word == "include": // of more assembler
	case word == "include" || word == "include_next" || word == "import":
		included = r.includeDirective(word, name)
	default:
		r.plainDirective(word, name)
	}
	r.lexer.skipLine()
	r.lexer.advance()
	if included != nil {
		r.include(*included)
	}
	hash.Kind = endOfLine
	return hash
}

func (r *reader) rewind(hash token.Token) {
	old := r.lexer
	r.lexer = newLexer(old.text, old.origin+int(hash.Start), old.trigraphs)
	r.lexer.origin = old.origin
	r.lexer.stopAt(old.end)
}

func (r *reader) plainDirective(word string, name token.Token) {
	switch word {
	case "define", "undef":
		r.define(word, name)
	case "pragma":
		r.pragma(r.operands(nil))
	case "line":
		r.setLine(name, r.operands(nil))
	case "embed":
		r.embed(name)
	case "error":
		start := r.lexer.offset()
		message := strings.Join(strings.Fields(r.lexer.slice(start, r.lexer.skipLine())), " ")
		r.notify(notice.Skipped, rangeOf(name), "#error %s", excerpt(message))
	case "warning", "ident", "sccs", "assert", "unassert":
	default:
		if !r.markAssembler(word) && !r.pragmas.assembler {
			r.notify(notice.Skipped, rangeOf(name), "unknown directive #%s", excerpt(word))
		}
	}
}

// operands appends the rest of the directive's line.
func (r *reader) operands(tokens []token.Token) []token.Token {
	tokens = r.lexer.restOfLine(tokens)
	for i := range tokens {
		tokens[i].File = r.file
	}
	r.stretch.work += len(tokens)
	return tokens
}

// define obeys #define and #undef.
func (r *reader) define(word string, directive token.Token) {
	name, _ := r.lexer.inLine()
	r.lexer.name(&name)
	if name.File = r.file; name.Kind != token.Identifier || name.Text == nameDefined {
		r.notify(notice.Skipped, rangeOf(directive), "#%s needs a macro's name", word)
		return
	}
	w := write{name: name.Text}
	if word == "define" {
		text := r.lexer.slice(name.End, r.lexer.skipLine())
		w.at, w.macro = rangeOf(name), newMacro(name.Text, text, r.lexer.trigraphs)
	}
	r.recordDefinition(w)
}
