package symbolic

import (
	"fmt"
	"strconv"
	"strings"
)

// How tightly a printed form binds.
const (
	bindsLoosely = iota
	bindsAsComparison
	bindsAsSum
	bindsAsProduct
	bindsAsPrefix
	bindsAsPostfix
)

// MaxPrinted is the length in bytes past which a printer elides what is left, since shared subtrees could
// otherwise make the text exponentially long.
const MaxPrinted = 160

type printer struct{ strings.Builder }

// String returns the place as a C lvalue, such as r->at or a[i + 1].
func (p *Place) String() string {
	if p.Kind == PlaceObject {
		return p.Object.Name.String()
	}
	var out printer
	out.place(p, bindsLoosely)
	return out.String()
}

// String returns the value as a C expression.
func (v *Value) String() string {
	var out printer
	out.value(v, bindsLoosely)
	return out.String()
}

// group prints a form that binds as given, in parentheses if its context needs one that binds tighter.
func (out *printer) group(binds, context int, form func()) {
	if binds < context {
		out.WriteByte('(')
		defer out.WriteByte(')')
	}
	form()
}

func (out *printer) place(p *Place, context int) {
	switch p.Kind {
	case PlaceObject:
		out.WriteString(p.Object.Name.String())
	case PlaceMember:
		out.member(p, context)
	case PlaceDeref:
		out.deref(p.Pointer, context)
	}
}

func (out *printer) member(p *Place, context int) {
	parent := p.Parent
	if p.Name == 0 {
		out.place(parent, context)
		return
	}
	for parent.Kind == PlaceMember && parent.Name == 0 {
		parent = parent.Parent
	}
	if parent.Kind == PlaceDeref && parent.Pointer.Kind != ValueOffset && parent.Pointer.Kind != ValueDecay {
		out.pointer(parent.Pointer, bindsAsPostfix)
		out.WriteString("->")
	} else {
		out.place(parent, bindsAsPostfix)
		out.WriteByte('.')
	}
	out.WriteString(p.Name.String())
}

func (out *printer) deref(pointer *Value, context int) {
	if base, key := pointer.split(); base.IsAddress() && base.Place.Object.Storage == Library {
		out.state(base, key)
		return
	}
	switch pointer.Kind {
	case ValueOffset:
		out.pointer(pointer.Left, bindsAsPostfix)
		out.WriteByte('[')
		out.value(pointer.Right, bindsLoosely)
		out.WriteByte(']')
	case ValueDecay:
		out.place(pointer.Place, bindsAsPostfix)
		out.WriteString("[0]")
	case ValueAddress:
		out.place(pointer.Place, context)
	default:
		out.group(bindsAsPrefix, context, func() {
			out.WriteByte('*')
			out.pointer(pointer, bindsAsPrefix)
		})
	}
}

// state prints a piece of a library's state. One of many, such as "the stream in", is kept as an element of an array.
func (out *printer) state(base, key *Value) {
	out.WriteString(base.Place.Object.Name.String())
	if base.Kind == ValueDecay {
		out.WriteByte(' ')
		out.value(key, bindsAsPrefix)
	}
}

func (out *printer) pointer(v *Value, context int) {
	if v.Kind == ValueConstant {
		fmt.Fprintf(out, "%#x", uint64(v.Int))
	} else {
		out.value(v, context)
	}
}

func (out *printer) value(v *Value, context int) {
	switch {
	case out.Len() > MaxPrinted:
		out.WriteString(unknown.Text.String())
	case v.Kind == ValueConstant:
		out.WriteString(strconv.FormatInt(v.Int, 10))
	case v.Kind == ValueLoad, v.Kind == ValueDecay, v.Kind == ValueAddress && v.Place.Object.Storage == Function:
		out.place(v.Place, context)
	case v.Kind == ValueAddress:
		out.group(bindsAsPrefix, context, func() {
			out.WriteByte('&')
			out.place(v.Place, bindsAsPrefix)
		})
	case v.Right != nil && v.Text == Dot:
		out.value(v.Left, bindsAsPostfix)
		out.WriteString("." + v.Right.Text.String())
	case v.Right != nil:
		out.binary(v, context)
	case v.Left != nil:
		out.group(bindsAsPrefix, context, func() {
			out.WriteString(v.Text.String())
			out.value(v.Left, bindsAsPrefix)
		})
	default:
		out.WriteString(v.Text.String())
	}
}

func (out *printer) binary(v *Value, context int) {
	operator := v.Text
	if v.Kind == ValueOffset {
		operator = Plus
	}
	if operator == Colon { // the arms of a conditional, which has any parentheses
		context = bindsLoosely
	}
	binds, left, right := bindsLoosely, bindsAsProduct, bindsAsProduct
	switch operator.String() {
	case "+", "-":
		if rest, n, terms := v.constantTerms(); terms > 1 {
			out.sum(rest, n, context)
			return
		}
		binds, left = bindsAsSum, bindsAsSum
	case "*", "/", "%":
		binds, left, right = bindsAsProduct, bindsAsProduct, bindsAsPrefix
	case "==", "!=", "<", "<=", ">", ">=":
		binds, left, right = bindsAsComparison, bindsAsSum, bindsAsSum
	case "&&", "||", "?", ":":
		left, right = bindsAsComparison, bindsAsComparison
	}
	out.group(binds, context, func() {
		out.value(v.Left, left)
		out.WriteString(" " + operator.String() + " ")
		out.value(v.Right, right)
	})
}

// constantTerms splits a sum such as x + 1 + 1 into x and 2, and counts the constants that it has added up.
func (v *Value) constantTerms() (rest *Value, n int64, terms int) {
	for ; v.Is(Plus) || v.Is(Minus); terms++ {
		switch {
		case v.Right == nil:
			return v, n, terms
		case v.Right.Kind == ValueConstant && v.Text == Minus:
			v, n = v.Left, n-v.Right.Int
		case v.Right.Kind == ValueConstant:
			v, n = v.Left, n+v.Right.Int
		case v.Left.Kind == ValueConstant && v.Text == Plus:
			v, n = v.Right, n+v.Left.Int
		default:
			return v, n, terms
		}
	}
	return v, n, terms
}

func (out *printer) sum(rest *Value, n int64, context int) {
	switch {
	case n == 0:
		out.value(rest, context)
	case n < 0:
		out.binary(compose(ValueOperation, Minus, rest, Constant(-n)), context)
	default:
		out.binary(compose(ValueOperation, Plus, rest, Constant(n)), context)
	}
}
