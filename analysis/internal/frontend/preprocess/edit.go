package preprocess

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/source"
)

// precedes reports whether a change leaves the text of a step, and all that it looked at, alone and in place.
func (s step) precedes(change source.Change) bool {
	end, open := int(s.end().anchor), s.in.main && s.unit.open
	return end < change.Start || end == change.Start && !open
}

// patch runs only the stretches that an edit touched, against the macro table as it was there. It succeeds if they end
// at an old boundary, in the old state, and have defined the same macros. Otherwise it returns no result, and the
// placements that it made, which a full run can reuse.
func (r *Result) patch(ctx context.Context, main *File, change source.Change, sketch bool) (*Result, []step) {
	first := r.steps.find(func(s step) bool { return !s.precedes(change) })
	start := r.steps.at(first)
	if at := int(start.anchor); at > 0 && at == change.Start && r.Main.Text.Slice(at-1, at) != "\n" {
		return nil, nil // the change may go on with an #include, whose header's steps hid it from the search
	}
	d := newDriver(ctx, acquireTable(r.past(), start.writes), newSearch(r.preprocessor, r.config))
	d.open, d.end, d.work = []*File{main}, start.position, r.work
	isLocal := (*unit).isLocal
	if sketch {
		isLocal = func(u *unit) bool { return !u.positional && u.include == nil }
	}
	last, ok := r.rerun(d, mainFrame(main), first, change, isLocal)
	d.table.release()
	if !ok {
		return nil, d.steps
	}

	var before, after []write
	for i := first; i != r.steps.next(last); i = r.steps.next(i) {
		old := r.steps.at(i).unit
		before, d.work = append(before, old.writes...), d.work-old.work
	}
	for _, s := range d.steps {
		after = append(after, s.unit.writes...)
	}
	if sketch {
		declares := func(w write) bool { return w.macro == declared }
		before, after = slices.DeleteFunc(before, declares), slices.DeleteFunc(after, declares)
	}
	if !slices.EqualFunc(before, after, sameWrite) {
		return nil, d.steps
	}
	next := *r
	next.Main, next.Work, next.work = main, d.counts, d.work
	if sketch {
		next.historyEnd = start.writes
	}
	next.steps = r.steps.replace(first, last, d.steps)
	next.Splice = Splice{int(start.items), int(r.steps.at(last).end().items), int(d.end.items)}
	return &next, nil
}

// Sketch returns the result for a changed text, or nil if that would take more than running the units that the change
// touches. Its items are right, but its dependencies, and the places of macros, are those of r.
func (r *Result) Sketch(ctx context.Context, text *source.Text) *Result {
	if r.positional || r.Stale() {
		return nil
	}
	result, _ := r.patch(ctx, &File{Path: r.Main.Path, Text: text}, source.Diff(r.Main.Text, text), true)
	return result
}

func sameWrite(a, b write) bool { return a.name == b.name && a.macro.digest() == b.macro.digest() }

// rerun runs units from a step on until they meet the old ones again, and returns the last step that they replace.
func (r *Result) rerun(d *driver, f *frame, first cursor, change source.Change, isLocal func(*unit) bool) (last cursor, ok bool) {
	moved := int32(change.NewEnd - change.OldEnd)
	last, in := first, r.steps.at(first).unit.in
	for {
		offset := d.end.anchor
		u := d.unitAt(f, offset, in)
		if d.account(f, offset, u); !isLocal(u) || d.halted {
			return last, false
		}
		in = u.out
		reached := d.end.anchor - moved
		old := r.steps.at(last)
		for isLocal(old.unit) && !old.unit.last && (u.last || old.end().anchor < reached) {
			last = r.steps.next(last)
			old = r.steps.at(last)
		}
		if !isLocal(old.unit) || u.last {
			return last, isLocal(old.unit)
		}
		if !old.unit.last && old.end().anchor == reached && int(reached) >= change.OldEnd && old.unit.out.equal(in) {
			return last, true
		}
	}
}

// reusable returns the units of the main file whose text a change leaves alone, by their new offsets.
func (r *Result) reusable(change source.Change) map[int32]*unit {
	units := make(map[int32]*unit, len(r.steps)*chunkSize)
	for s := range r.steps.from(cursor{}) {
		switch {
		case !s.in.main:
		case change.IsEmpty() || s.precedes(change):
			units[s.anchor] = s.unit
		case int(s.anchor) >= change.OldEnd:
			units[s.anchor+int32(change.NewEnd-change.OldEnd)] = s.unit
		}
	}
	return units
}

// spliceFrom compares the items of a whole run with those of an earlier result.
func (r *Result) spliceFrom(previous *Result) Splice {
	splice := Splice{OldEnd: previous.Len(), NewEnd: r.Len()}
	a, b := previous.stepsWithItems(), r.stepsWithItems()
	same := func(x, y step) bool { return x.unit == y.unit && x.in.system == y.in.system }
	for len(a) > 0 && len(b) > 0 && same(a[0], b[0]) {
		splice.Start = int(a[0].end().items)
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && same(a[len(a)-1], b[len(b)-1]) {
		splice.OldEnd, splice.NewEnd = int(a[len(a)-1].items), int(b[len(b)-1].items)
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return splice
}

func (r *Result) stepsWithItems() []step {
	steps := make([]step, 0, len(r.steps)*chunkSize)
	for s := range r.steps.from(cursor{}) {
		if len(s.unit.items) > 0 {
			steps = append(steps, s)
		}
	}
	return steps
}
