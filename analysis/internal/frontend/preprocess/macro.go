package preprocess

import (
	"errors"
	"sync"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// macro is an immutable entry of the macro table. Entries with equal hashes are interchangeable.
//
// Whatever else one line leaves for later ones is in the table too, under names that no identifier can have:
// the stacks of push_macro and of inactive definitions, and the marks of #pragma once. So stretches track all alike.
type macro struct {
	name source.Name
	hash source.Hash
	// text is all that follows the name. Most macros are never used, so it is parsed on demand.
	text      string
	trigraphs bool
	builtin   builtin
	// saved and below make an entry of a stack: what name meant, and the entry pushed before.
	saved, below *macro
	// condition is that of the #define within its file. An inactive #undef is an entry too, with undefined set.
	condition *presence.Condition
	undefined bool

	parse sync.Once
	form  *form
	err   error
}

func newMacro(name source.Name, text string, trigraphs bool) *macro {
	hash := source.Hash(0).MixName(name).MixBool(trigraphs).MixString(text)
	return &macro{name: name, hash: hash, text: text, trigraphs: trigraphs}
}

func pushed(name source.Name, saved, below *macro) *macro {
	hash := below.digest().Mix(uint64(name)).MixHash(saved.digest())
	return &macro{name: name, hash: hash, saved: saved, below: below}
}

func (m *macro) digest() source.Hash {
	if m == nil {
		return 0
	}
	return m.hash
}

func (m *macro) parsed() (*form, error) {
	m.parse.Do(func() { m.form, m.err = parseForm(m) })
	return m.form, m.err
}

// form is a parsed definition.
type form struct {
	function   bool
	variadic   bool
	parameters int // counting the variable arguments as one
	parts      []part
}

// part is an operand of a replacement list, with the operators that apply to it.
type part struct {
	token     token.Token
	role      role
	stringify bool // # precedes it
	pastes    bool // ## precedes it
	raw       bool // it is an operand of # or ##, so that an argument is not expanded
	parameter int32
	optional  []part
}

type role uint8

const (
	literal   role = iota
	parameter      // stands for an argument
	optional       // __VA_OPT__
)

var (
	nameVaArgs = source.Intern("__VA_ARGS__")
	nameVaOpt  = source.Intern("__VA_OPT__")

	errParameters = errors.New("its parameter list is malformed")
	errOptional   = errors.New("__VA_OPT__ is nested or not closed")
	errPaste      = errors.New("## lacks an operand")
	errStringify  = errors.New("# is not followed by a parameter")
)

type formParser struct {
	form
	lexer   lexer
	macro   source.Name
	indexes map[source.Name]int32
}

func parseForm(m *macro) (*form, error) {
	p := formParser{lexer: lexer{block: m.text, trigraphs: m.trigraphs}, macro: m.name}
	if c, _ := p.lexer.character(m.text, 0); c == '(' {
		p.function = true
		p.lexer.next()
		if err := p.parseParameters(); err != nil {
			return nil, err
		}
	}
	parts, err := p.parseParts(false)
	return &form{p.function, p.variadic, p.parameters, parts}, err
}

// parameters: ) | (name ,)* (name | name? ...) )
func (p *formParser) parseParameters() error {
	p.indexes = map[source.Name]int32{}
	for {
		t, name := p.lexer.next(), nameVaArgs
		switch {
		case t.Kind == token.RParen && p.parameters == 0:
			return nil
		case t.Kind == token.Identifier:
			name, t = t.Text, p.lexer.next()
		case t.Kind != token.Ellipsis:
			return errParameters
		}
		if t.Kind == token.Ellipsis {
			p.variadic, t = true, p.lexer.next()
		}
		p.indexes[name] = int32(p.parameters)
		p.parameters++
		if t.Kind == token.RParen {
			return nil
		}
		if t.Kind != token.Comma || p.variadic {
			return errParameters
		}
	}
}

// parseParts reads to the end of the definition, or to the parenthesis that closes a __VA_OPT__.
func (p *formParser) parseParts(inOptional bool) (parts []part, err error) {
	pastes, depth := false, 0
	for {
		t := p.lexer.next()
		depth += t.Kind.Nesting()
		switch {
		case t.Kind == endOfInput && inOptional:
			return nil, errOptional
		case t.Kind == endOfInput || inOptional && depth < 0:
			if pastes {
				return nil, errPaste
			}
			return parts, nil
		case t.Kind != token.HashHash:
			next, err := p.parsePart(t, inOptional)
			if err != nil {
				return nil, err
			}
			next.pastes, next.raw = pastes, pastes || next.stringify
			parts, pastes = append(parts, next), false
		case len(parts) == 0:
			return nil, errPaste
		default:
			parts[len(parts)-1].raw, pastes = true, true
		}
	}
}

func (p *formParser) parsePart(t token.Token, inOptional bool) (next part, err error) {
	next.token = t
	next.token.Macro = p.macro
	if t.Kind == token.Hash && p.function {
		next.stringify, t = true, p.lexer.next()
	}
	switch index, isParameter := p.indexes[t.Text]; {
	case isParameter:
		next.role, next.parameter = parameter, index
	case t.Text == nameVaOpt && p.variadic:
		if inOptional || p.lexer.next().Kind != token.LParen {
			return next, errOptional
		}
		next.role = optional
		next.optional, err = p.parseParts(true)
	case next.stringify:
		err = errStringify
	}
	return next, err
}
