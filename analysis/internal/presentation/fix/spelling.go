package fix

import (
	"regexp"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
)

var lexeme = regexp.MustCompile(`\w+|\S`)

// isSpellingUsed reports whether an expression seems to stand in an argument that a macro also stringifies or pastes,
// so that rewriting it would change a string or a name. The tokens do not record this, so their texts are compared.
//
//	#define SHOW(x) printf("%s = %d", #x, x)
func (s *site) isSpellingUsed(id syntax.ID, whole extent) bool {
	tokens := s.tokens(id)
	first, last := tokens[0], tokens[len(tokens)-1]
	if first.Flags&token.Expanded == 0 {
		return false
	}
	var expanded strings.Builder
	for _, t := range tokens {
		expanded.WriteString(t.Text.String() + " ")
	}
	written := commentOrLiteral.ReplaceAllStringFunc(s.text(whole), func(found string) string {
		if found[0] == '/' {
			return " "
		}
		return found
	})
	for _, t := range s.sameExpansion(s.span(id), whole) {
		if t.Macro == 0 || !s.place(t).covers(whole) {
			continue
		}
		text := t.Text.String()
		if t.Kind == token.String && (spells(text, written) || spells(text, expanded.String())) {
			return true
		}
		if t.Kind == token.Identifier && token.KeywordOf(t.Text) == 0 &&
			(isArgumentName(first) && t.Text != first.Text && strings.HasSuffix(text, first.Text.String()) ||
				isArgumentName(last) && t.Text != last.Text && strings.HasPrefix(text, last.Text.String())) {
			return true
		}
	}
	return false
}

func isArgumentName(t token.Token) bool { return isArgument(t) && t.Kind == token.Identifier }

// spells reports whether a string literal holds some code, however that is spaced or escaped.
func spells(literal, code string) bool {
	words := func(text string) string {
		return " " + strings.Join(lexeme.FindAllString(strings.ReplaceAll(text, `\`, ""), -1), " ") + " "
	}
	return strings.Contains(words(literal), words(code))
}
