package example

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
)

// Bounds on the values that are given. An array counts as one.
const (
	maxGiven      = 12
	maxGivenBytes = 300
	// Past so many, those that are zero are not listed one by one.
	fewGiven = 5
)

// input is a cell with its value at the start.
type input struct {
	cell
	value interp.Value
	// isFree says that neither an initializer nor the code before the expression has a say in it.
	isFree bool
}

// with returns a state in which a cell has another value, or nil.
func (k *maker) with(from *interp.State, c cell, v interp.Value) *interp.State {
	t := k.newTrace(from.Fork(), nil)
	if t.try(func() { t.write(c, v) }) != nil {
		return nil
	}
	return t.layer
}

// inputsOf returns the inputs of some runs from a state, split into the cells that have names where they can be.
func (k *maker) inputsOf(a *attempt) (inputs []input) {
	at := k.newTrace(a.from.Fork(), a.holders)
	defer k.machine.Discard(at.layer)
	var cells []cell
	for _, c := range a.inputs() {
		parts := at.named(c)
		if parts == nil {
			parts = []cell{c}
		}
		for _, part := range parts {
			cells = addCell(cells, part)
		}
	}
	for _, c := range cells {
		in := input{cell: c}
		_ = at.try(func() { in.value = at.load(c) }) // a run has read it
		_, isWritten := k.before.changed[c.place]
		d := k.machine.Describe(c.object)
		in.isFree = in.value.Input != 0 && !isWritten && !d.HasInitializer && !slices.ContainsFunc(k.before.inputs, c.isSame)
		// Where a file stands is as made up as where it stood when the function began.
		in.isFree = in.isFree || d.Role == interp.FilePosition || d.Role == interp.RandomPosition
		inputs = append(inputs, in)
	}
	return inputs
}

// others returns some values that an input does not have. The first is zero, unless it is that.
func (k *maker) others(in input) (values []interp.Value) {
	switch bits := in.value.Bits; {
	case in.t.Class == ir.Pointer && in.value.IsNull():
		return []interp.Value{k.machine.Address(in.object).Plus(in.offset)}
	case in.t.Class == ir.Pointer:
		return []interp.Value{{}}
	case in.t.Class == ir.Bool:
		return []interp.Value{{Bits: 1 - bits}}
	case in.t.Class == ir.Float:
		values = []interp.Value{{}, {Bits: bits ^ 1<<62}}
	default:
		values = []interp.Value{{}, {Bits: in.t.Wrap(bits + 1)}, {Bits: in.t.Wrap(bits ^ 0x56)}}
	}
	return slices.DeleteFunc(values, func(v interp.Value) bool { return v.Bits == in.value.Bits })
}

// needs returns the inputs that the outcomes of an attempt rest on. It sets the others to zero, so that no two of them can
// matter only together, and returns the attempt from that state.
func (k *maker) needs(a *attempt) (needed []input, last *attempt) {
	for _, in := range k.inputsOf(a) {
		if h, ok := a.holders[in.value.Object]; ok && h.isSame(in.cell) {
			continue // it points to an object of its own
		}
		if k.machine.Describe(in.object).IsTable && in.value.Input == 0 && !a.hasWritten(in.object) {
			continue // its initializer tells
		}
		var zeroed *interp.State
		matters := slices.ContainsFunc(k.others(in), func(v interp.Value) bool {
			from := k.with(a.from, in.cell, v)
			if v.IsNull() {
				zeroed = from
			}
			return from == nil || !k.agrees(a, from)
		})
		if matters {
			needed = append(needed, in)
		} else if zeroed != nil && in.isFree {
			a = new(*a)
			a.from = zeroed
		}
	}
	return needed, a
}

func (k *maker) agrees(a *attempt, from *interp.State) bool {
	other, stop := k.attempt(from, a.schedules, a.watched)
	defer k.discard(other)
	return stop == nil && reflect.DeepEqual(other.outcomes, a.outcomes)
}

// example returns nil if an input that matters has no name, or too many do.
func (k *maker) example(a *attempt) (*Example, *attempt) {
	needed, a := k.needs(a)
	// Zero may have sent a run another way, past inputs that it had not read.
	again, stop := k.attempt(a.from, a.schedules, a.watched)
	if stop != nil || !reflect.DeepEqual(again.outcomes, a.outcomes) {
		return nil, nil
	}
	if slices.ContainsFunc(again.inputs(), func(c cell) bool { return !slices.ContainsFunc(a.inputs(), c.isSame) }) {
		needed, again = k.needs(again)
	}
	e := &Example{Scope: k.top.Span.Shift(-k.start), Outcomes: a.outcomes}
	var bindings []binding
	at := k.newTrace(again.from.Fork(), again.holders)
	at.namesStart = true
	for _, in := range needed {
		switch role := k.machine.Describe(in.object).Role; {
		case in.value.Bits == 0 && (role == interp.FilePosition || role == interp.RandomPosition):
		case in.value.IsNull() && role == interp.SavedToken:
			e.Assumed = append(e.Assumed, "no earlier call of strtok")
		default:
			b := binding{at.name(in.cell), in.object, at.given(in)}
			if b.text == "" || b.value == "" {
				return nil, nil
			}
			bindings = append(bindings, b)
		}
	}
	if isAmbiguous(bindings) {
		return nil, nil
	}
	e.Given = grouped(bindings)
	isZero := func(b Binding) bool { return b.Value == "0" || b.Value == "NULL" }
	if rest := slices.DeleteFunc(slices.Clone(e.Given), isZero); len(e.Given) > fewGiven && len(e.Given)-len(rest) > 1 {
		e.Given, e.Assumed = rest, append(e.Assumed, "the rest zero")
	}
	if slices.ContainsFunc(again.runs, func(r *run) bool { return r.hasMoved }) {
		e.Assumed = append(e.Assumed, "a realloc that moves the block")
	}
	if len(e.Given) > maxGiven || e.length() > maxGivenBytes {
		return nil, nil
	}
	again.needed = needed
	return e, again
}

// given is scalar for an input, which may also point to a constant string.
func (tr *trace) given(in input) string {
	if in.t.Pointee == ir.ToText && in.value.Object != 0 {
		if d := tr.machine.Describe(in.value.Object); d.IsConstant && d.Name == 0 {
			literal, _ := tr.text(tr.placeOf(in.value))
			return literal
		}
	}
	return tr.scalar(in.value, in.t)
}

func (e *Example) length() (bytes int) {
	for _, b := range e.Given {
		bytes += len(b.Name) + len(" = ") + len(b.Value) + len(", ")
	}
	return bytes
}

// binding is a Binding whose name can still be taken apart.
type binding struct {
	name
	object interp.ObjectID
	value  string
}

// isAmbiguous reports whether two objects have the same name, as a local and a static variable may.
func isAmbiguous(bindings []binding) bool {
	objects := map[string]interp.ObjectID{}
	for _, b := range bindings {
		if known, ok := objects[b.text]; ok && known != b.object {
			return true
		}
		objects[b.text] = b.object
	}
	return false
}

// grouped writes the elements of one array together, where the first of them stands.
func grouped(bindings []binding) (all []Binding) {
	for i, b := range bindings {
		isSibling := func(other binding) bool { return other.isElement && other.text == b.text }
		switch {
		case !b.isElement:
			all = append(all, Binding{b.text, b.value})
		case !slices.ContainsFunc(bindings[:i], isSibling):
			all = append(all, array(slices.DeleteFunc(slices.Clone(bindings), func(other binding) bool { return !isSibling(other) })))
		}
	}
	return all
}

// array writes some elements as an initializer would: {2, 9}, {[4] = 2, 9} or "abc".
func array(elements []binding) Binding {
	slices.SortFunc(elements, func(a, b binding) int { return int(a.index - b.index) })
	first, last := elements[0], elements[len(elements)-1]
	switch {
	case len(elements) == 1 && first.isPointed && first.index == 0 && !first.isWords():
		return Binding{"*" + first.text, first.value}
	case len(elements) == 1 && !first.isWords():
		return Binding{first.String(), first.value}
	}
	var values []string
	var text []byte
	for i, e := range elements {
		if i == 0 && e.index != 0 || i > 0 && e.index != elements[i-1].index+1 {
			e.value = fmt.Sprintf("[%d] = %s", e.index, e.value)
		}
		if letter, err := strconv.Unquote(e.value); err == nil && e.value[0] == '\'' {
			text = append(text, letter...)
		}
		values = append(values, e.value)
	}
	if len(text) > 0 && len(text) == len(values)-1 && values[len(text)] == "0" && last.layout.Type.IsChar {
		return Binding{first.text, quote(text)}
	}
	return Binding{first.text, "{" + strings.Join(values, ", ") + "}"}
}
