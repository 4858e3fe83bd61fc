package language

import (
	"slices"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

var cPlusPlusOpeners = names("namespace", "template", "class", "using")

// isCPlusPlus recognises items that only C++ has:
//
//	template <class T> T max(T, T);
//	class Stack : Base {
func isCPlusPlus(it *item.Item) bool {
	tokens := it.Head()
	if len(tokens) < 3 || !slices.Contains(cPlusPlusOpeners, tokens[0].Text) {
		return false
	}
	second, third := tokens[1], tokens[2]
	return second.Kind == token.Less || second.Kind == token.LBrace || second.Text == cPlusPlusOpeners[0] ||
		second.IsName() && (third.Kind == token.LBrace || third.Kind == token.Colon)
}

var operatorName = source.Intern("operator")

// IsCPlusPlusWord reports whether a name is a keyword that starts or marks a declaration of C++.
func IsCPlusPlusWord(name source.Name) bool {
	return name == operatorName || slices.Contains(cPlusPlusOpeners, name)
}

// FailsAsCPlusPlus reports whether a declaration, which begins at index start and stops being C at index failed, shows a
// sign of C++ by then:
//
//	void swap(int &a, int &b);
//	extern "C" int f(void);
func FailsAsCPlusPlus(tokens []token.Token, start, failed int32) bool {
	at := func(i int32) token.Token {
		if i < 0 || int(i) >= len(tokens) {
			return token.Token{Kind: token.KindCount}
		}
		return tokens[i]
	}
	switch at(failed).Kind {
	case token.Amp, token.AndAnd, token.Less, token.Colon:
		return at(failed-1).Kind == token.Identifier && failed > start
	case token.String:
		return at(failed-1).Keyword() == token.Extern
	}
	return IsCPlusPlusWord(at(start).Text) || IsCPlusPlusWord(at(failed-1).Text)
}
