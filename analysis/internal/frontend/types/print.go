package types

import (
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/source"
)

// Declaration returns the C declaration of a name with type t, keeping typedef names: "const uint8_t *p". With
// an empty name it returns a type name. It reports false if the type cannot be written, being unknown, anonymous
// or of variable length.
func (t *Type) Declaration(name string) (string, bool) {
	return t.DeclarationWithout(name, func(source.Name, bool) bool { return false })
}

// DeclarationWithout is Declaration for a place where some typedef names and tags are hidden. It spells out what a
// hidden typedef name stands for.
func (t *Type) DeclarationWithout(name string, hidden func(name source.Name, tag bool) bool) (string, bool) {
	p := printer{budget: maxPrintedParts, hidden: hidden}
	text := p.declaration(t, name)
	return text, !p.failed
}

func (t *Type) String() string {
	text, _ := t.Declaration("")
	return text
}

// maxPrintedParts bounds the text, since typeof can double a type again and again.
const maxPrintedParts = 256

type printer struct {
	budget int
	failed bool
	hidden func(name source.Name, tag bool) bool
}

func (p *printer) declaration(t *Type, declarator string) string {
	if p.budget--; p.budget < 0 {
		return p.unwritable()
	}
	if p.hasAlias(t) {
		return words((t.Quals &^ t.aliasQuals).String(), t.Alias.String(), declarator)
	}
	switch t.Kind {
	case Pointer:
		declarator = "*" + words(t.Quals.String(), declarator)
		if !p.hasAlias(t.Elem) && (t.Elem.Kind == Array || t.Elem.Kind == Function) {
			declarator = "(" + declarator + ")"
		}
		return p.declaration(t.Elem, declarator)
	case Array:
		return p.declaration(t.Elem, declarator+"["+p.length(t.Length)+"]")
	case Function:
		return p.declaration(t.Elem, declarator+"("+p.parameters(t)+")")
	default:
		return words(t.Quals.String(), p.specifier(t), declarator)
	}
}

func (p *printer) hasAlias(t *Type) bool { return t.Alias != 0 && !p.hidden(t.Alias, false) }

var tagKeywords = map[Kind]string{Struct: "struct", Union: "union", Enum: "enum"}

func (p *printer) specifier(t *Type) string {
	switch {
	case t.Kind == Complex:
		return p.declaration(t.Elem, "_Complex")
	case t.Kind == Vector:
		return p.declaration(t.Elem, "__attribute__((vector_size("+p.length(t.bits/8)+")))")
	case t.Name != 0 && tagKeywords[t.Kind] != "" && p.hidden(t.Name, true):
		return p.unwritable()
	case t.Name != 0:
		return words(tagKeywords[t.Kind], t.Name.String())
	case t.Kind == Enum:
		return p.declaration(t.tag.underlying, "")
	default:
		return words(tagKeywords[t.Kind], p.unwritable())
	}
}

func (p *printer) length(n int64) string {
	switch {
	case n >= 0:
		return strconv.FormatInt(n, 10)
	case n == OpenLength:
		return ""
	default:
		return p.unwritable()
	}
}

func (p *printer) parameters(t *Type) string {
	if t.Params != nil && len(t.Params) == 0 {
		return "void"
	}
	var list []string
	for _, param := range t.Params {
		list = append(list, p.declaration(param, ""))
	}
	if t.Variadic {
		list = append(list, "...")
	}
	return strings.Join(list, ", ")
}

func (p *printer) unwritable() string {
	p.failed = true
	return "?"
}

func (q Qualifiers) String() string {
	text := ""
	for i, word := range [...]string{"const", "volatile", "restrict", "_Atomic"} {
		if q&(1<<i) != 0 {
			text = words(text, word)
		}
	}
	return text
}

// words joins the parts that are not empty with spaces.
func words(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}
