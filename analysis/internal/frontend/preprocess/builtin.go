package preprocess

import (
	"strconv"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// builtin is a macro whose replacement is computed.
type builtin uint8

const (
	notBuiltin builtin = iota
	builtinLine
	builtinCounter
	builtinFile
	builtinIncludeLevel
	// Those from here on take an operand in parentheses.
	builtinPragma
	builtinHasInclude
	builtinHasIncludeNext
	builtinHasEmbed
	builtinHasAttribute
	builtinHasStandardAttribute
	builtinHasBuiltin
)

var (
	nameDefined = source.Intern("defined")
	nameLine    = source.Intern("__LINE__")
	nameCounter = source.Intern("__COUNTER__")
)

// builtins is the stretch that every translation unit starts with.
var builtins = func() *stretch {
	u := new(stretch)
	for _, b := range []struct {
		name string
		builtin
	}{
		{"__LINE__", builtinLine}, {"__COUNTER__", builtinCounter}, {"__FILE__", builtinFile},
		{"__FILE_NAME__", builtinFile}, {"__INCLUDE_LEVEL__", builtinIncludeLevel}, {"_Pragma", builtinPragma},
		{"__has_include", builtinHasInclude}, {"__has_include_next", builtinHasIncludeNext},
		{"__has_embed", builtinHasEmbed}, {"__has_attribute", builtinHasAttribute},
		{"__has_cpp_attribute", builtinHasAttribute}, {"__has_c_attribute", builtinHasStandardAttribute},
		{"__has_builtin", builtinHasBuiltin},
	} {
		m := newMacro(source.Intern(b.name), "\nbuilt in", false) // no definition starts with a newline
		m.builtin = b.builtin
		u.writes = append(u.writes, write{name: m.name, macro: m})
	}
	return u
}()

// unlisted defines what compilers do not list among their predefined macros. The date and time are those that gcc
// gives when it has no clock, so that results never vary.
const unlisted = `
#define __DATE__ "??? ?? ????"
#define __TIME__ "??:??:??"
#define __TIMESTAMP__ "??? ??? ?? ??:??:?? ????"
#define __STDC_EMBED_NOT_FOUND__ 0
#define __STDC_EMBED_FOUND__ 1
#define __STDC_EMBED_EMPTY__ 2
#ifdef __clang__
#define __has_feature(x) 0
#define __has_extension(x) 0
#define __has_warning(x) 0
#define __has_declspec_attribute(x) 0
#define __building_module(x) 0
#define __is_identifier(x) 1
#endif
`

func withText(t token.Token, kind token.Kind, text string) token.Token {
	t.Kind, t.Text = kind, source.Intern(text)
	t.Flags |= token.Expanded
	return t
}

func withNumber(t token.Token, n int) token.Token { return withText(t, token.Number, strconv.Itoa(n)) }

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// defined evaluates `defined name` or `defined ( name )`.
func (r *reader) defined(operator token.Token) token.Token {
	name := r.unexpanded()
	parenthesised := name.Kind == token.LParen
	if parenthesised {
		name = r.unexpanded()
	}
	if name.Kind != token.Identifier || parenthesised && r.unexpanded().Kind != token.RParen {
		operator.Kind = token.Invalid
		return operator
	}
	return withNumber(operator, oneIf(r.meaning(name.Text) != nil))
}

func (r *reader) expandBuiltin(b builtin, name token.Token) token.Token {
	switch b {
	case builtinLine:
		return r.line(name)
	case builtinCounter:
		return r.count(name)
	case builtinFile:
		return r.fileName(name)
	case builtinIncludeLevel:
		r.stretch.positional = true
		return withNumber(name, len(r.driver.open)-1)
	}
	// A _Pragma in an argument takes effect where the argument is put.
	if b == builtinPragma && r.isolated || !r.follows(token.LParen) {
		return name
	}
	u := r.beginUse(&form{parameters: 1, variadic: true}, name)
	defer r.endUse(u)
	if !r.collect(u) {
		return name
	}
	operand := u.written(0)
	if _, _, isHeader := spelledHeader(operand); !isHeader {
		operand = r.expandedArgument(u, 0)
	}
	return r.applyBuiltin(b, u.name, operand)
}

func (r *reader) applyBuiltin(b builtin, name token.Token, operand []token.Token) token.Token {
	switch b {
	case builtinPragma:
		name.Kind, name.Text = pragmaOperator, 0
		if len(operand) == 1 && operand[0].Kind == token.String {
			name.Text = operand[0].Text
		}
		return name
	case builtinHasAttribute, builtinHasStandardAttribute:
		return withNumber(name, attributeVersion(operand, b == builtinHasStandardAttribute))
	case builtinHasBuiltin:
		return withNumber(name, oneIf(len(operand) == 1 && isBuiltinFunction(operand[0].Text.String())))
	}
	h, rest, ok := spelledHeader(operand)
	if !ok {
		r.notify(notice.Skipped, rangeOf(name), "%s needs a header's name", name.Text)
		return withNumber(name, 0)
	}
	h.next = b == builtinHasIncludeNext
	if b == builtinHasEmbed {
		return withNumber(name, r.hasEmbed(h, rest))
	}
	return withNumber(name, oneIf(r.seek(h, false).exists()))
}
