package types

import (
	"strconv"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// specification is what the specifiers of a declaration say.
type specification struct {
	annotations
	typ      *Type
	words    wordSet
	inferred bool // the type is that of the initializer, with the qualifiers of typ
}

type wordSet uint64

func (w wordSet) has(k token.Keyword) bool { return w&(1<<k) != 0 }

var qualifierWords = map[token.Keyword]Qualifiers{
	token.Const: Const, token.Volatile: Volatile, token.Restrict: Restrict, token.Atomic: Atomic,
}

var specifierAttributes = map[token.Keyword]Attributes{
	token.Inline: Inline, token.Noreturn: Noreturn, token.Interrupt: Interrupt, token.Constexpr: Constexpr,
}

func (c *checker) specifiers(id syntax.ID) specification {
	var spec specification
	var quals Qualifiers
	longs := 0
	for _, child := range c.tree.Children(id) {
		switch c.tree.Kind(child) {
		case syntax.Word:
			word := c.tree.Keyword(child)
			spec.words |= 1 << word
			switch {
			case word == token.Long:
				longs++
			case word == token.SizedInt || word == token.SizedFloat:
				spec.typ = c.sized(c.tree.Name(child))
			case word.IsQualifier():
				quals |= qualifierWords[word]
			case !word.IsTypeSpecifier():
				spec.attributes |= specifierAttributes[word]
			}
		case syntax.Attribute, syntax.Alignas:
			c.annotate(&spec.annotations, child)
		default:
			spec.typ = c.typeSpecifier(child)
		}
	}
	if spec.words.has(token.Constexpr) {
		quals |= Const
	}
	const typeWords = 1<<token.Const - 1
	spec.inferred = spec.words.has(token.AutoType) || spec.typ == nil && spec.words&typeWords == 0 &&
		(spec.words.has(token.Auto) || spec.words.has(token.Constexpr))
	spec.typ = c.basic(spec.typ, spec.words, longs).qualified(quals)
	return spec
}

// basic combines the keywords that spell a type with the one specifier, if any, that is a type by itself.
func (c *checker) basic(t *Type, words wordSet, longs int) *Type {
	unsigned := words.has(token.Unsigned)
	switch {
	case t != nil && unsigned && t.Kind == Integer && t.rank == bitIntRank:
		t = c.bitInt(t.Length, true)
	case t != nil && unsigned && t.Kind == Integer:
		t = c.unsigned[t.rank]
	case t != nil:
	case words.has(token.Void):
		t = void
	case words.has(token.Bool):
		t = c.boolean
	case words.has(token.VaList):
		t = c.vaList
	case words.has(token.Float):
		t = c.signed[floatRank]
	case words.has(token.Double) && longs > 0:
		t = c.signed[longDoubleRank]
	case words.has(token.Double) || words&(1<<token.Complex-1) == 0 && words.has(token.Complex):
		t = c.signed[doubleRank]
	case words.has(token.CharType) && !unsigned && !words.has(token.Signed):
		t = c.char
	case words.has(token.CharType):
		t = c.ranked(charRank, unsigned)
	case words.has(token.Short):
		t = c.ranked(shortRank, unsigned)
	default:
		t = c.ranked(intRank+rank(min(longs, 2)), unsigned)
	}
	if words.has(token.Complex) {
		return complexOf(t)
	}
	return t
}

func complexOf(t *Type) *Type {
	return Type{Kind: Complex, Elem: t, bits: 2 * t.bits, align: t.align}.sealed()
}

// sized returns a type such as __int64 or _Float128, whose name says its width.
func (c *checker) sized(name source.Name) *Type {
	text := name.String()
	bits, _ := strconv.ParseInt(strings.TrimFunc(text, func(r rune) bool { return r < '0' || r > '9' }), 10, 64)
	if strings.Contains(text, "int") {
		return c.integer(bits, strings.Contains(text, "uint"))
	}
	if strings.HasSuffix(text, "x") {
		bits *= 2
	}
	size, r := uint8(bits/8), longDoubleRank
	switch {
	case bits == 80 || text == "_Float64x":
		size = c.LongDouble
	case bits <= 32:
		r = floatRank
	case bits == 64:
		r = doubleRank
	}
	return c.scalar(Float, r, text, size, false)
}

// bitInt keeps the width in Length.
func (c *checker) bitInt(width int64, unsigned bool) *Type {
	const maxWidth, chunk = 1 << 23, 64
	if width <= 0 || width > maxWidth {
		return unknown
	}
	t := *c.integer(min(width, chunk), unsigned)
	name := "_BitInt(" + strconv.FormatInt(width, 10) + ")"
	if unsigned {
		name = "unsigned " + name
	}
	t.Name, t.Length, t.rank, t.bits = source.Intern(name), width, bitIntRank, alignUp(width, t.bits)
	return t.sealed()
}

func (c *checker) typeSpecifier(id syntax.ID) *Type {
	operand := c.tree.Child(id, 0)
	switch c.tree.Kind(id) {
	case syntax.TypedefName:
		if s := c.lookup(c.tree.Name(id)); s.Class == Typedef {
			return s.Type
		}
		return Type{Name: c.tree.Name(id)}.sealed()
	case syntax.Record:
		return c.record(id)
	case syntax.Enum:
		return c.enum(id)
	case syntax.Typeof:
		if operand == syntax.None {
			return unknown
		}
		t := c.expression(operand).typ
		if c.tree.Keyword(id) == token.TypeofUnqual {
			t = t.Unqualified()
		}
		c.facts[id].typ = t
		return t
	case syntax.AtomicType:
		return c.expression(operand).typ.qualified(Atomic)
	case syntax.BitInt:
		if width := c.expression(operand); width.is(known) {
			return c.bitInt(width.value, false)
		}
	}
	return unknown
}
