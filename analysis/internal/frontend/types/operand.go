package types

import (
	"strconv"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
)

// These give the types and values that evaluating an expression needs, beyond those of its nodes.

// Promoted returns the type of an operand after the integer promotions.
func (in *Info) Promoted(id syntax.ID) *Type { return in.promoted(in.value(id).typ) }

// Common returns the type of two operands after the usual arithmetic conversions.
func (in *Info) Common(x, y syntax.ID) *Type { return in.common(in.value(x).typ, in.value(y).typ) }

// Floating returns the value of a floating constant.
func (in *Info) Floating(id syntax.ID) (value float64, ok bool) {
	if id = in.tree.Unparen(id); in.tree.Kind(id) != syntax.Number || in.Type(id).Kind != Float {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.TrimRight(in.tree.Name(id).String(), "fFlL"), 64)
	return value, err == nil
}

// Text returns the bytes of a string literal with its terminator. Wide characters are little-endian.
func (in *Info) Text(id syntax.ID) (text []byte, ok bool) {
	id = in.tree.Unparen(id)
	t, span := in.Type(id), in.tree.Node(id).Span
	if in.tree.Kind(id) != syntax.String || t.Length < 0 {
		return nil, false
	}
	add := func(code int64) {
		for shift := int64(0); shift < t.Elem.bits; shift += 8 {
			text = append(text, byte(code>>shift))
		}
	}
	for _, token := range in.tree.Tokens[span.Start:span.End] {
		_, body := splitLiteral(token.Text.String())
		decode(body, t.Elem.bits, add)
	}
	add(0)
	return text, true
}

// IsBitPrecise reports whether t is a _BitInt.
func (t *Type) IsBitPrecise() bool { return t.Kind == Integer && t.rank == bitIntRank }
