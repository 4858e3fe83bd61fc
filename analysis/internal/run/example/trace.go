package example

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// place is a byte of an object.
type place struct {
	object interp.ObjectID
	offset int64
}

func (p place) plus(bytes int64) place { return place{p.object, p.offset + bytes} }

// cell is a scalar in memory. The field is nil except for a bit-field.
type cell struct {
	place
	t     ir.Type
	field *ir.Field
}

var byteType = ir.Type{Class: ir.Unsigned, Size: 1}

func (c cell) isSame(other cell) bool {
	if c.field != nil && other.field != nil {
		return c.place == other.place && c.field.Shift == other.field.Shift
	}
	return c.place == other.place && c.field == other.field && c.t.Size == other.t.Size
}

func addCell(cells []cell, c cell) []cell {
	if slices.ContainsFunc(cells, c.isSame) {
		return cells
	}
	return append(cells, c)
}

// record is a structure or union that the code has taken some bytes of an object for.
type record struct {
	offset int64
	layout *ir.Layout
}

// maxCells bounds the inputs and the writes that a trace lists. A run with more inputs makes no example.
const maxCells = 160

// objects is what all runs have found out about the objects, since the machine was reset.
type objects struct {
	machine *interp.Machine
	host    source.Name // the function that the expression is in
	records map[interp.ObjectID][]record
	// readBy has the function of the library that has first read each file.
	readBy map[interp.ObjectID]string
	// isGiven has the inputs that the example names, once its table is being made.
	isGiven map[place]bool
}

// trace is what has been done in one layer.
type trace struct {
	layer *interp.State
	*objects
	// holders has a pointer to each object without a name. The runs of one attempt share it.
	holders map[interp.ObjectID]holder

	// changed has the bytes that have been written. A copy of a byte that had not been leads to that.
	changed        map[place]place
	inputs, writes []cell
	namesStart     bool // names are those of the state at the start
	hasMoved       bool
	lastCall       string // the function that the expression itself is calling
}

func (k *maker) newTrace(layer *interp.State, holders map[interp.ObjectID]holder) *trace {
	return &trace{objects: k.objects, layer: layer, holders: holders, changed: map[place]place{}}
}

// try is Machine.Try in the trace's layer.
func (tr *trace) try(do func()) *interp.Stop {
	tr.machine.Observer, tr.machine.RefusesUnseen = tr, true
	defer func() { tr.machine.Observer, tr.machine.RefusesUnseen = nil, false }()
	return tr.machine.Try(tr.layer, do)
}

func (tr *trace) placeOf(address interp.Value) place {
	return place{address.Object, tr.machine.Offset(address)}
}

func (tr *trace) cellAt(address interp.Value, of ir.Type, field *ir.Field) cell {
	if field != nil && field.Bits == 0 {
		field = nil
	}
	return cell{tr.placeOf(address), of, field}
}

func (tr *trace) address(c cell) interp.Value { return tr.machine.Address(c.object).Plus(c.offset) }

func (tr *trace) load(c cell) interp.Value { return tr.machine.Load(tr.address(c), c.t, c.field) }

func (tr *trace) write(c cell, v interp.Value) interp.Value {
	return tr.machine.Write(tr.address(c), c.t, c.field, v)
}

// origin returns where a byte was when the run started, and false if the run has made it.
func (tr *trace) origin(p place) (place, bool) {
	if from, ok := tr.changed[p]; ok {
		return from, from != place{}
	}
	return p, !tr.isNew(p.object)
}

func (tr *trace) isNew(id interp.ObjectID) bool {
	return id != 0 && tr.layer != nil && tr.machine.IsNew(tr.machine.Address(id), tr.layer)
}

func (tr *trace) Record(address interp.Value, layout *ir.Layout) {
	if address.Object == 0 {
		return
	}
	at := tr.placeOf(address)
	from, _ := tr.origin(at)
	for _, p := range []place{at, from} {
		isKnown := func(r record) bool { return r.offset == p.offset && isSameRecord(r.layout, layout) }
		if known := tr.records[p.object]; p.object != 0 && len(known) < maxCells && !slices.ContainsFunc(known, isKnown) {
			tr.records[p.object] = append(known, record{p.offset, layout})
		}
	}
}

// isSameRecord compares the layouts that two items have made.
func isSameRecord(a, b *ir.Layout) bool {
	return a == b || a.Type == b.Type && len(a.Parts) == len(b.Parts) && (len(a.Parts) == 0 || *a.Parts[0].Field == *b.Parts[0].Field)
}

func (tr *trace) Load(address interp.Value, of ir.Type, field *ir.Field, v interp.Value) {
	c := tr.cellAt(address, of, field)
	size := of.Size
	if field != nil {
		size = 1
	}
	for i := range size {
		from, ok := tr.origin(c.plus(i))
		if field != nil && !ok && !tr.isNew(c.object) && !slices.ContainsFunc(tr.writes, func(w cell) bool {
			return w.isSame(c) || w.field == nil && w.object == c.object && w.offset <= c.offset && c.offset < w.offset+w.t.Size
		}) {
			from, ok = c.place, true // only a neighbour has been written
		}
		if ok {
			tr.noteInput(cell{from.plus(-i), of, field}, v)
			return
		}
	}
}

func (tr *trace) noteInput(c cell, v interp.Value) {
	d := tr.machine.Describe(c.object)
	if d.IsConstant || d.Role == interp.Decision || len(tr.inputs) > maxCells {
		return
	}
	tr.noteReader(c.object)
	tr.inputs = addCell(tr.inputs, c)
	if tr.holders != nil && v.Object != 0 && v.Object != c.object && c.t.Class == ir.Pointer {
		tr.noteHolder(holder{cell: c, offset: tr.machine.Offset(v)}, v.Object)
	}
}

// noteHolder keeps the first pointer into an object, unless a later one points to its start.
func (tr *trace) noteHolder(h holder, id interp.ObjectID) {
	known, isHeld := tr.holders[id]
	if d := tr.machine.Describe(id); d.Name != 0 || d.IsConstant || d.IsFunction || isHeld && (known.offset <= 0 || h.offset != 0) {
		return
	}
	if tr.holders[id] = h; isHeld && tr.name(h.cell).text == "" { // it is itself reached through the object
		tr.holders[id] = known
	}
}

func (tr *trace) noteReader(id interp.ObjectID) {
	if call := tr.machine.LibraryCall(); call != 0 && tr.readBy[id] == "" {
		tr.readBy[id] = call.String()
	}
}

func (tr *trace) Store(address interp.Value, of ir.Type, field *ir.Field) {
	c := tr.cellAt(address, of, field)
	for i := range of.Size {
		tr.changed[c.plus(i)] = place{}
	}
	tr.noteWrite(c)
}

func (tr *trace) noteWrite(c cell) {
	if len(tr.writes) < 4*maxCells && !tr.machine.Describe(c.object).IsAutomatic {
		tr.writes = addCell(tr.writes, c)
	}
}

func (tr *trace) Copy(to, from interp.Value, size int64) {
	target, original := tr.placeOf(to), tr.placeOf(from)
	origins := make([]place, size)
	for i := range origins {
		if origin, ok := tr.origin(original.plus(int64(i))); ok {
			origins[i] = origin
		}
	}
	for i, origin := range origins {
		tr.changed[target.plus(int64(i))] = origin
	}
	tr.noteReader(original.object)
	tr.noteWrite(cell{place: target, t: ir.Type{Class: ir.Aggregate, Size: size}})
	tr.hasMoved = tr.hasMoved || strings.Contains(tr.machine.LibraryCall().String(), "realloc")
}
