package token

import "seqpoint/analysis/internal/source"

// Token is a preprocessing token. It holds no pointer, so the collector never scans a slice of them.
//
// Start and End give the place that the user sees: where the token is written, if it stands in the file
// itself or in a macro's argument there; otherwise the whole use of the outermost macro that produced it.
// They are byte offsets in the file that File names. In an item they are relative to a base, so that an item
// stays valid when text is inserted above it.
type Token struct {
	Text       source.Name // the spelling, without splices; digraphs are spelled as what they stand for
	Start, End int32
	Macro      source.Name // the macro in whose replacement list the token is written, or zero
	Kind       Kind
	Flags      Flags
	File       uint16 // zero for the file in which the item starts; otherwise one included from inside it
}

// Kind is the lexical class of a token. Keywords are identifiers; see KeywordOf.
type Kind uint8

// The kinds of token. Each punctuator has its own.
const (
	Invalid Kind = iota // a stray character, or a literal without its closing quote
	Identifier
	Number
	Char
	String
	LParen
	RParen
	LBracket
	RBracket
	LBrace
	RBrace
	Semicolon
	Comma
	Colon
	Question
	Dot
	Arrow
	Ellipsis
	Increment
	Decrement
	Plus
	Minus
	Star
	Slash
	Percent
	Amp
	Pipe
	Caret
	Tilde
	Not
	ShiftLeft
	ShiftRight
	Less
	Greater
	LessEqual
	GreaterEqual
	Equal
	NotEqual
	AndAnd
	OrOr
	Assign
	PlusAssign
	MinusAssign
	StarAssign
	SlashAssign
	PercentAssign
	AmpAssign
	PipeAssign
	CaretAssign
	ShiftLeftAssign
	ShiftRightAssign
	Hash
	HashHash
	KindCount
)

var spellings = [KindCount]string{
	LParen: "(", RParen: ")", LBracket: "[", RBracket: "]", LBrace: "{", RBrace: "}", Semicolon: ";", Comma: ",",
	Colon: ":", Question: "?", Dot: ".", Arrow: "->", Ellipsis: "...", Increment: "++", Decrement: "--",
	Plus: "+", Minus: "-", Star: "*", Slash: "/", Percent: "%", Amp: "&", Pipe: "|", Caret: "^", Tilde: "~",
	Not: "!", ShiftLeft: "<<", ShiftRight: ">>", Less: "<", Greater: ">", LessEqual: "<=", GreaterEqual: ">=",
	Equal: "==", NotEqual: "!=", AndAnd: "&&", OrOr: "||", Assign: "=", PlusAssign: "+=", MinusAssign: "-=",
	StarAssign: "*=", SlashAssign: "/=", PercentAssign: "%=", AmpAssign: "&=", PipeAssign: "|=",
	CaretAssign: "^=", ShiftLeftAssign: "<<=", ShiftRightAssign: ">>=", Hash: "#", HashHash: "##",
}

var punctuatorNames = func() (names [KindCount]source.Name) {
	for kind, text := range spellings {
		names[kind] = source.Intern(text)
	}
	return names
}()

// Spelling returns the text of a punctuator, and "" for other kinds.
func (k Kind) Spelling() string { return spellings[k] }

// Name returns the interned text of a punctuator, and zero for other kinds.
func (k Kind) Name() source.Name { return punctuatorNames[k] }

// IsAssignment reports whether k is = or a compound assignment operator.
func (k Kind) IsAssignment() bool { return k >= Assign && k <= ShiftRightAssign }

// Opens reports whether k is an opening bracket of any shape.
func (k Kind) Opens() bool { return k == LParen || k == LBracket || k == LBrace }

// Closes reports whether k is a closing bracket of any shape.
func (k Kind) Closes() bool { return k == RParen || k == RBracket || k == RBrace }

// Flags are facts about a token's surroundings.
type Flags uint8

// The flags. The highest two bits are the preprocessor's own and are clear in an item.
const (
	// SpaceBefore says that white space or a comment precedes the token.
	SpaceBefore Flags = 1 << iota
	// LineStart says that the token is the first of its line, or the first to come from a macro that is.
	LineStart
	// ColumnOne says, beside LineStart, that the line is not indented.
	ColumnOne
	// Expanded says that the token came out of a macro, from its replacement list or from an argument.
	Expanded
	// FenvAccess says that the token is in the scope of #pragma STDC FENV_ACCESS ON.
	FenvAccess
	// Ignored says that a pragma has switched off -Wsequence-point or -Wunsequenced here.
	Ignored
)

// Digest returns a key for what the tokens mean. It does not depend on where they stand.
func Digest(tokens []Token) source.Hash {
	var h source.Hash
	for i := range tokens {
		h = h.Mix(uint64(tokens[i].Text.Hash()) ^ uint64(tokens[i].Flags&FenvAccess))
	}
	return h
}

// Nesting returns by how much a token of this kind changes the number of open parentheses.
func (k Kind) Nesting() int {
	switch k {
	case LParen:
		return 1
	case RParen:
		return -1
	default:
		return 0
	}
}
