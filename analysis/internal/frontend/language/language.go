package language

import (
	"slices"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Language is what a file is written in.
type Language uint8

// The languages.
const (
	C Language = iota
	CPlusPlus
	ObjectiveC
	Assembler
	Fragment // C that makes sense only where another file includes it
)

// File is the active code of a file.
type File struct {
	Header   bool // it is named like one
	ForcedC  bool // the user has said -x c, which leaves open only whether it is a fragment
	Items    []*item.Item
	Included []*item.Item // those of the project's headers; needed only for a header
}

// Of returns the language of a file.
func Of(f File) Language {
	hasFunction := slices.ContainsFunc(f.Items, isFunction)
	switch {
	case f.ForcedC && !hasFunction && isFragment(f.Items, f.Header):
		return Fragment
	case f.ForcedC:
		return C
	case isObjectiveC(f.Items, hasFunction):
		return ObjectiveC
	case slices.ContainsFunc(f.Items, isCPlusPlus):
		return CPlusPlus
	case hasFunction:
		return C
	case f.Header && isObjectiveC(f.Included, true):
		return ObjectiveC
	case isAssembler(f.Items, f.Header):
		return Assembler
	case isFragment(f.Items, f.Header):
		return Fragment
	}
	return C
}

// isFunction tells "f(int i) {", "f(i) int i; {" and "f(void) NOTHROW {" from "if (i) {" and "push {r0}".
func isFunction(it *item.Item) bool {
	head := it.Tokens[:it.Body]
	if len(head) == 0 || head[0].Keyword().IsStatement() {
		return false
	}
	for len(head) > 1 && head[len(head)-1].Kind == token.Identifier {
		head = head[:len(head)-1]
	}
	last := head[len(head)-1].Kind
	return (last == token.RParen || last == token.RBracket || last == token.Semicolon) &&
		slices.ContainsFunc(head, func(t token.Token) bool { return t.Kind == token.LParen }) &&
		!slices.ContainsFunc(head, func(t token.Token) bool { return t.Kind == token.Hash })
}

var (
	atSign            = source.Intern("@")
	objectiveCOpeners = names("interface", "implementation", "protocol", "class", "import")
	objectiveCEnd     = source.Intern("end")
)

// isObjectiveC looks for @interface and its kin. Beside C functions it takes an @end too, since a documentation
// comment that has lost its opening may hold @class.
func isObjectiveC(items []*item.Item, hasFunction bool) bool {
	opened := false
	for _, it := range items {
		tokens := it.Head()
		for i, t := range tokens[:len(tokens)-1] {
			if t.Text != atSign {
				continue
			}
			word := tokens[i+1].Text
			opened = opened || slices.Contains(objectiveCOpeners, word)
			if opened && (!hasFunction || word == objectiveCEnd) {
				return true
			}
		}
	}
	return false
}

func names(words ...string) []source.Name {
	interned := make([]source.Name, len(words))
	for i, word := range words {
		interned[i] = source.Intern(word)
	}
	return interned
}

func kindAt(tokens []token.Token, i int) token.Kind {
	if i < len(tokens) {
		return tokens[i].Kind
	}
	return token.KindCount
}
