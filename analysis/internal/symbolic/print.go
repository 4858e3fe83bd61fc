package symbolic

import (
	"fmt"
	"strconv"
	"strings"
)

// How tightly a printed form binds.
const (
	bindsLoosely = iota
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
	switch pointer.Kind {
	case ValueOffset:
		if state := pointer.Left.Place; state != nil && state.Object.Storage == Library { // as in "the stream in"
			out.WriteString(state.Object.Name.String() + " ")
			out.value(pointer.Right, bindsAsPrefix)
			return
		}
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
		binds, left = bindsAsSum, bindsAsSum
	case "*", "/", "%":
		binds, right = bindsAsProduct, bindsAsPrefix
	}
	out.group(binds, context, func() {
		out.value(v.Left, left)
		out.WriteString(" " + operator.String() + " ")
		out.value(v.Right, right)
	})
}
