package types

import (
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
)

// annotations is what attributes and _Alignas say of a declaration or a type.
type annotations struct {
	attributes Attributes
	packed     bool
	align      int64 // in bits, as are the next two
	vectorBits int64
	modeBits   int64
	lanes      int64
}

var attributesByName = map[string]Attributes{
	"pure": Pure, "reproducible": Pure, "const": ConstFunc, "noreturn": Noreturn, "Noreturn": Noreturn,
	"interrupt": Interrupt, "interrupt_handler": Interrupt, "signal": Interrupt, "isr": Interrupt,
	"weak": Weak, "malloc": Malloc, "alloc_size": Malloc, "cold": Cold,
}

var modeBits = map[string]int64{"QI": 8, "byte": 8, "HI": 16, "SI": 32, "DI": 64, "TI": 128}

// maxAlignment bounds alignments and vector sizes, in bytes, as gcc does.
const maxAlignment = 1 << 28

func (c *checker) annotate(a *annotations, id syntax.ID) {
	argument := c.tree.Child(id, 0)
	name := "aligned"
	if c.tree.Kind(id) == syntax.Attribute {
		name = c.tree.AttributeName(id)
	}
	switch name {
	case "cleanup":
		c.HasCleanup = true
	case "packed":
		a.packed = true
	case "aligned", "align":
		a.align = max(a.align, c.requestedAlign(argument))
	case "vector_size":
		a.vectorBits = 8 * c.smallConstant(argument)
	case "ext_vector_type":
		a.lanes = c.smallConstant(argument)
	case "mode":
		mode := strings.Trim(c.tree.Name(argument).String(), "_")
		if a.modeBits = modeBits[mode]; mode == "word" || mode == "pointer" {
			a.modeBits = c.voidPointer.bits
		}
	default:
		a.attributes |= attributesByName[name]
	}
}

func (c *checker) annotationsAmong(a annotations, ids []syntax.ID) annotations {
	for _, id := range ids {
		if c.tree.Kind(id) == syntax.Attribute {
			c.annotate(&a, id)
		}
	}
	return a
}

func (c *checker) requestedAlign(argument syntax.ID) int64 {
	switch c.tree.Kind(argument) {
	case syntax.Absent:
		return 8 * int64(c.MaxAlign)
	case syntax.TypeName:
		return c.layout(c.expression(argument).typ).align
	default:
		return 8 * c.smallConstant(argument)
	}
}

// smallConstant returns zero for anything else.
func (c *checker) smallConstant(id syntax.ID) int64 {
	if f := c.expression(id); f.is(known) && f.value > 0 && f.value <= maxAlignment {
		return f.value
	}
	return 0
}

// reshaped applies the attributes that make another type of an arithmetic one.
func (c *checker) reshaped(t *Type, a annotations) *Type {
	if a.modeBits > 0 && t.IsInteger() {
		t = c.integer(a.modeBits, t.Unsigned).qualified(t.Quals)
	}
	if bits := max(a.vectorBits, a.lanes*t.bits); bits > 0 && t.IsArithmetic() && t.bits > 0 {
		return Type{
			Kind: Vector, Quals: t.Quals, Elem: t.Unqualified(), Length: bits / t.bits, bits: bits,
			align: min(bits, 8*int64(c.MaxAlign)),
		}.sealed()
	}
	return t
}
