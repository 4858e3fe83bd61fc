package preprocess

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// substitute appends a replacement list with its arguments put in and its # and ## applied (C11 6.10.3.1 to 3).
func (r *reader) substitute(out []token.Token, u *use, parts []part) []token.Token {
	var space token.Flags // owed to the next token
	left := len(out)      // where the left operand of a ## would start; if that is the end, it is a placemarker
	for i := range parts {
		p, start := &parts[i], len(out)
		if !p.pastes {
			left, space = start, space|p.token.Flags&token.SpaceBefore
		}
		if out = r.appendOperand(out, u, p); !r.spend(1 + len(out) - start) {
			break
		}
		switch {
		case start > left && isCommaElision(u, p, out[start-1]):
			if u.omitted {
				out = out[:start-1]
			}
		case start == len(out):
		case start > left:
			out = r.paste(out, start, u)
		default:
			out[start].Flags = out[start].Flags&^token.SpaceBefore | space
			space = 0
		}
		if p.role == parameter && !p.raw {
			space |= u.arguments[p.parameter].spaceAfter
		}
	}
	u.spaceAfter = space
	return out
}

// isCommaElision recognises GNU's `, ## __VA_ARGS__`, which pastes nothing.
func isCommaElision(u *use, p *part, before token.Token) bool {
	return before.Kind == token.Comma && u.variadic && p.role == parameter && !p.stringify &&
		int(p.parameter) == u.parameters-1
}

func (r *reader) appendOperand(out []token.Token, u *use, p *part) []token.Token {
	start := len(out)
	switch {
	case p.role == literal:
		return append(out, u.made(p.token))
	case p.role == optional:
		if len(r.expandedArgument(u, int32(u.parameters-1))) > 0 {
			out = r.substitute(out, u, p.optional)
		}
	case p.raw:
		out = append(out, u.written(p.parameter)...)
	default:
		out = append(out, r.expandedArgument(u, p.parameter)...)
	}
	if p.stringify {
		t := u.made(p.token)
		t.Kind, t.Text = token.String, r.stringify(out[start:])
		return append(out[:start], t)
	}
	for i := start; i < len(out); i++ {
		out[i].Flags = out[i].Flags&^(token.LineStart|token.ColumnOne) | token.Expanded
	}
	return out
}

// made gives a token the place of the use that made it.
func (u *use) made(t token.Token) token.Token {
	t.Start, t.End, t.File = u.name.Start, u.name.End, u.name.File
	t.Flags = t.Flags&token.SpaceBefore | token.Expanded
	return t
}

// paste joins the token at an index to the one before it. If they make no token, both stay.
func (r *reader) paste(out []token.Token, right int, u *use) []token.Token {
	left := &out[right-1]
	text := r.spelling(*left) + r.spelling(out[right])
	if !r.spend(len(text)) {
		return out
	}
	kind, size := scan(text)
	if size < len(text) || kind == token.Invalid {
		r.notify(notice.Skipped, rangeOf(u.name), "pasting gives %s, which is not one token", excerpt(text))
		return out
	}
	name := kind.Name()
	if name == 0 {
		name = source.Intern(text)
	}
	*left = u.made(token.Token{Kind: kind, Text: name, Macro: u.name.Text, Flags: left.Flags})
	return slices.Delete(out, right, right+1)
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

func quoted(text string) string { return `"` + escaper.Replace(text) + `"` }

func (r *reader) stringify(tokens []token.Token) source.Name {
	text := append(make([]byte, 0, 128), '"')
	for i, t := range tokens {
		if i > 0 && t.Flags&token.SpaceBefore != 0 {
			text = append(text, ' ')
		}
		spelling := r.spelling(t)
		if !r.spend(len(spelling)) {
			break
		}
		if t.Kind == token.String || t.Kind == token.Char {
			spelling = escaper.Replace(spelling)
		}
		text = append(text, spelling...)
	}
	return source.Intern(string(append(text, '"')))
}
