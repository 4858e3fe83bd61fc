package example

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
)

// Bounds on what is shown of a value, and on what is looked at.
const (
	maxText   = 32 // bytes
	maxLeaves = 200
	maxDepth  = 3 // of pointers
)

// What stands for a pointer that has no name.
const (
	newObject  = "a new object"
	freedBlock = "a dangling pointer"
)

// number returns an integer or a floating value as C, or "". An integer that is made from an address has no value to show.
func number(v interp.Value, t ir.Type) string {
	switch {
	case v.Object != 0:
	case t.Class == ir.Float:
		return strconv.FormatFloat(v.Float(), 'g', -1, int(8*min(t.Size, 8)))
	case t.IsChar && v.Bits >= ' ' && v.Bits <= '~':
		return strconv.QuoteRune(rune(v.Bits))
	case t.Class == ir.Signed:
		return strconv.FormatInt(int64(v.Bits), 10)
	case t.IsInteger() && v.Bits > 0xffff:
		return fmt.Sprintf("%#x", v.Bits)
	case t.IsInteger():
		return strconv.FormatUint(v.Bits, 10)
	}
	return ""
}

var escapes = map[byte]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\t': `\t`}

// quote returns a string literal. It has octal escapes, since a hexadecimal one would swallow a digit after it.
func quote(text []byte) string {
	var b strings.Builder
	for _, c := range text {
		switch {
		case escapes[c] != "":
			b.WriteString(escapes[c])
		case c < ' ' || c > '~':
			fmt.Fprintf(&b, `\%03o`, c)
		default:
			b.WriteByte(c)
		}
	}
	return `"` + b.String() + `"`
}

// scalar returns a value as C, or "" if it cannot be shown. It reads nothing.
func (tr *trace) scalar(v interp.Value, t ir.Type) string {
	switch {
	case t.Class != ir.Pointer:
		return number(v, t)
	case v.IsNull():
		return "NULL"
	case v.Object == 0:
		return ""
	case tr.machine.IsFreed(v, tr.layer):
		return freedBlock
	case tr.isNew(v.Object):
		return newObject
	}
	return tr.pointer(tr.placeOf(v))
}

// leaf is a scalar in a value, or behind it. Its path is empty for the value itself, and else like ".left->kind".
type leaf struct{ path, text string }

// flattener lists the leaves of one value.
type flattener struct {
	*run
	leaves  []leaf
	visited map[place]bool
}

// flatten returns the leaves of a value as they are when a run has ended. The layout may be nil.
func (r *run) flatten(v interp.Value, t ir.Type, layout *ir.Layout) []leaf {
	f := flattener{run: r, visited: map[place]bool{}}
	if t.Class != ir.Aggregate {
		f.value("", v, t, layout, 0)
	} else if layout != nil {
		f.parts("", ".", r.placeOf(v), layout, 0, true)
	}
	return f.leaves
}

func (f *flattener) value(path string, v interp.Value, t ir.Type, pointee *ir.Layout, depth int) {
	text := f.scalar(v, t)
	isFollowed := t.Class == ir.Pointer && v.Object != 0 && text != freedBlock && !f.machine.Describe(v.Object).IsFunction
	if isFollowed && t.Pointee == ir.ToText {
		if literal, ok := f.text(f.placeOf(v)); ok {
			text, isFollowed = literal, false
		}
	}
	if text != "" {
		f.leaves = append(f.leaves, leaf{path, text})
	}
	if !isFollowed || depth == maxDepth || f.visited[f.placeOf(v)] {
		return
	}
	at := f.placeOf(v)
	f.visited[at] = true
	for _, r := range f.records[at.object] {
		if r.offset == at.offset && (pointee == nil || r.layout.Type.Size > pointee.Type.Size && f.isNew(at.object)) {
			pointee = r.layout
		}
	}
	switch {
	case pointee == nil:
	case path == "" && len(pointee.Parts) > 0:
		f.parts(path, ".", at, pointee, depth+1, f.isNew(at.object))
	case len(pointee.Parts) > 0:
		f.parts(path, "->", at, pointee, depth+1, f.isNew(at.object))
	case pointee.Type.Size > 0 && f.isNew(at.object):
		f.parts(path, "", at, &ir.Layout{Element: pointee}, depth+1, false)
	}
}

// parts lists the leaves of an object: all of them, or those that the run has written.
func (f *flattener) parts(path, dot string, at place, l *ir.Layout, depth int, all bool) {
	const maxElements = 4
	switch {
	case len(f.leaves) >= maxLeaves:
	case l.Element != nil:
		for i := int64(0); i < maxElements && (l.Type.Size == 0 || (i+1)*l.Element.Type.Size <= l.Type.Size); i++ {
			f.parts(fmt.Sprintf("%s[%d]", path, i), ".", at.plus(i*l.Element.Type.Size), l.Element, depth, all && l.Type.Size > 0)
		}
	case l.Type.Class != ir.Aggregate:
		f.cell(path, cell{place: at, t: l.Type}, l, depth, all)
	}
	for i, part := range l.Parts {
		isOverlaid := slices.ContainsFunc(l.Parts, func(other ir.Part) bool {
			return other.Offset == part.Offset && other.Field != l.Parts[i].Field && other.Bits == 0
		})
		switch inner := path + dot + part.Name.String(); {
		case part.Bits > 0:
			f.cell(inner, cell{at.plus(part.Offset), part.Layout.Type, part.Field}, part.Layout, depth, all)
		case isOverlaid && part.Layout.Parts == nil && part.Layout.Element == nil && f.hasOtherType(at.plus(part.Offset), part.Layout.Type):
		case part.Name == 0:
			f.parts(path, dot, at.plus(part.Offset), part.Layout, depth, all)
		default:
			f.parts(inner, ".", at.plus(part.Offset), part.Layout, depth, all)
		}
	}
}

// hasOtherType reports whether the run has written a member of a union other than as some type.
func (f *flattener) hasOtherType(at place, t ir.Type) bool {
	return slices.ContainsFunc(f.writes, func(w cell) bool { return w.place == at && w.t.Class != ir.Aggregate && !isAlike(w.t, t) })
}

func (f *flattener) cell(path string, c cell, l *ir.Layout, depth int, all bool) {
	if _, isWritten := f.changed[c.place]; !isWritten && (!all || f.isNew(c.object)) || c.t.Class <= ir.Void {
		return
	}
	var v interp.Value
	if f.try(func() { v = f.load(c) }) == nil {
		f.value(path, v, c.t, l.Pointee, depth)
	}
}

// text returns the string at a place as a literal, unless it is long.
func (tr *trace) text(at place) (literal string, ok bool) {
	var text []byte
	stop := tr.try(func() {
		for i := range int64(maxText) {
			c := tr.load(cell{place: at.plus(i), t: charType})
			if ok = c.Bits == 0; ok {
				return
			}
			text = append(text, byte(c.Bits))
		}
	})
	if !ok || stop != nil {
		return "", false
	}
	return quote(text), true
}

var charType = ir.Type{Class: ir.Unsigned, Size: 1, IsChar: true}

// contrast returns, for each of some values, a text with the few leaves by which they differ most plainly. It returns nil if
// they do not.
func contrast(values [][]leaf, isPointer bool) []string {
	const maxShown = 2
	var differing [][]leaf // each has one leaf of every value
	for _, first := range values[0] {
		var row []leaf
		for _, leaves := range values {
			if at := slices.IndexFunc(leaves, func(l leaf) bool { return l.path == first.path }); at >= 0 {
				row = append(row, leaves[at])
			}
		}
		if len(row) == len(values) && slices.ContainsFunc(row, func(l leaf) bool { return l.text != first.text }) {
			differing = append(differing, row)
		}
	}
	if differing == nil {
		return nil
	}
	slices.SortStableFunc(differing, func(a, b []leaf) int { return obscurity(a) - obscurity(b) })
	if len(differing) > 1 && (differing[0][0].path == "" || obscurity(differing[1]) > obscurity(differing[0])) {
		differing = differing[:1]
	}
	texts := make([]string, len(values))
	for i := range texts {
		var members []string
		for _, row := range differing[:min(len(differing), maxShown)] {
			members = append(members, row[i].path+" = "+row[i].text)
		}
		switch texts[i] = "{" + strings.Join(members, ", ") + "}"; {
		case differing[0][i].path == "":
			texts[i] = differing[0][i].text
		case isPointer:
			texts[i] = "&" + texts[i]
		}
	}
	return texts
}

// obscurity is low for data that lie near, and high for addresses, which may differ where all else is the same.
func obscurity(row []leaf) int {
	rank := 2 * strings.Count(row[0].path, "->")
	for _, l := range row {
		if l.text == newObject || l.text[0] == '&' {
			return rank + 2*maxDepth
		}
	}
	if row[0].path != "" {
		rank++
	}
	return rank
}
