package report

import (
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Passage is a run of an item's tokens, with the way back to the text that the user wrote.
type Passage struct {
	Tokens []token.Token

	placed preprocess.Placed
	first  int32 // the index of Tokens[0] in the item
	result *preprocess.Result
	index  int // of the item
}

// Passage returns the expression's tokens.
func (x *Expression) Passage() Passage {
	return Passage{x.Tokens(), x.Item, x.Span.Start, x.file.Result, x.slot.Index}
}

// Slice returns the text that some of the tokens come from.
func (p Passage) Slice(span source.Span) string {
	at := p.placed.LocateSpan(span.Shift(p.first))
	return at.File.Text.Slice(at.Start, at.End)
}

// Directive returns the #if under which some of the tokens are compiled as they are, or "" if they are active.
func (p Passage) Directive(spans ...source.Span) string {
	shifted := make([]source.Span, len(spans))
	for i, span := range spans {
		shifted[i] = span.Shift(p.first)
	}
	return p.placed.ConditionAt(shifted...).Directive()
}

// IsObjectMacro reports whether a name is, at this place, a macro without parameters that some file defines.
func (p Passage) IsObjectMacro(name source.Name) bool {
	at, ok := p.result.Definition(name, p.index)
	return ok && at.File.Text.Slice(at.End, min(at.End+1, at.File.Text.Len())) != "("
}
