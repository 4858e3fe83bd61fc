package preprocess

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/source"
)

// precedes reports whether a change leaves the text of a placement, and all that it looked at, alone and in place.
func (s placement) precedes(change source.Change) bool {
	end, open := int(s.end().anchor), s.in.main && s.stretch.open
	return end < change.Start || end == change.Start && !open
}

// patch runs only the stretches that an edit touched, against the macro table as it was there. It succeeds if they end
// at an old boundary, in the old state, and have defined the same macros and read the same files. Otherwise it returns
// no result, and the placements that it made, which a full run can reuse.
func (r *Result) patch(ctx context.Context, main *File, change source.Change, sketch bool) (*Result, []placement) {
	first := r.placements.find(func(s placement) bool { return !s.precedes(change) })
	start := r.placements.at(first)
	if at := int(start.anchor); at > 0 && at == change.Start && r.Main.Text.Slice(at-1, at) != "\n" {
		return nil, nil // the change may go on with an #include, whose header's placements hid it from the search
	}
	d := newDriver(ctx, acquireTable(r.past(), start.writes), newSearch(r.preprocessor, r.config))
	d.open, d.end, d.work = []*File{main}, start.position, r.work
	last, ok := r.rerun(d, mainFrame(main), first, change)
	d.table.release()
	if !ok {
		return nil, d.placements
	}

	var before, after []write
	var old, made []*stretch
	for i := first; i != r.placements.next(last); i = r.placements.next(i) {
		u := r.placements.at(i).stretch
		old, before, d.work = append(old, u), append(before, u.writes...), d.work-u.work
	}
	for _, s := range d.placements {
		made, after = append(made, s.stretch), append(after, s.stretch.writes...)
	}
	if sketch {
		declares := func(w write) bool { return w.macro == declared }
		before, after = slices.DeleteFunc(before, declares), slices.DeleteFunc(after, declares)
	}
	if !slices.EqualFunc(before, after, sameWrite) || !sketch && !readSameFiles(old, made) {
		return nil, d.placements
	}
	next := *r
	next.Main, next.Work, next.work = main, d.counts, d.work
	if sketch {
		next.historyEnd = start.writes
	}
	next.placements = r.placements.replace(first, last, d.placements)
	next.Splice = Splice{int(start.items), int(r.placements.at(last).end().items), int(d.end.items)}
	return &next, nil
}

// Sketch returns the result for a changed text, or nil if that would take more than running the stretches that the
// change touches. Its items are right, but its dependencies, and the places of macros, are those of r.
func (r *Result) Sketch(ctx context.Context, text *source.Text) *Result {
	if r.positional || r.Stale() {
		return nil
	}
	result, _ := r.patch(ctx, &File{Path: r.Main.Path, Text: text}, source.Diff(r.Main.Text, text), true)
	return result
}

func sameWrite(a, b write) bool { return a.name == b.name && a.macro.digest() == b.macro.digest() }

// readSameFiles reports whether two lists of stretches have sought, found and nested the same headers.
func readSameFiles(a, b []*stretch) bool {
	files := func(stretches []*stretch) (lookups []lookup, nested []nestedFile) {
		for _, u := range stretches {
			for _, l := range u.lookups {
				l.header.at = localRange{}
				lookups = append(lookups, l)
			}
			nested = append(nested, u.nested...)
		}
		return lookups, nested
	}
	aLookups, aNested := files(a)
	bLookups, bNested := files(b)
	return slices.Equal(aLookups, bLookups) && slices.Equal(aNested, bNested)
}

// rerun runs stretches from a placement on until they meet the old ones again, and returns the last placement that they
// replace.
func (r *Result) rerun(d *driver, f *frame, first cursor, change source.Change) (last cursor, ok bool) {
	moved := int32(change.NewEnd - change.OldEnd)
	last, in := first, r.placements.at(first).stretch.in
	for {
		offset := d.end.anchor
		u := d.stretchAt(f, offset, in)
		if d.account(f, offset, u); !u.isLocal() || d.halted {
			return last, false
		}
		in = u.out
		reached := d.end.anchor - moved
		old := r.placements.at(last)
		for old.stretch.isLocal() && !old.stretch.last && (u.last || old.end().anchor < reached) {
			last = r.placements.next(last)
			old = r.placements.at(last)
		}
		if !old.stretch.isLocal() || u.last {
			return last, old.stretch.isLocal()
		}
		if !old.stretch.last && old.end().anchor == reached && int(reached) >= change.OldEnd && old.stretch.out.equal(in) {
			return last, true
		}
	}
}

// reusable returns the stretches of the main file whose text a change leaves alone, by their new offsets.
func (r *Result) reusable(change source.Change) map[int32]*stretch {
	stretches := make(map[int32]*stretch, len(r.placements)*chunkSize)
	for s := range r.placements.from(cursor{}) {
		switch {
		case !s.in.main:
		case change.IsEmpty() || s.precedes(change):
			stretches[s.anchor] = s.stretch
		case int(s.anchor) >= change.OldEnd:
			stretches[s.anchor+int32(change.NewEnd-change.OldEnd)] = s.stretch
		}
	}
	return stretches
}

// spliceFrom compares the items of a whole run with those of an earlier result.
func (r *Result) spliceFrom(previous *Result) Splice {
	splice := Splice{OldEnd: previous.Len(), NewEnd: r.Len()}
	a, b := previous.placementsWithItems(), r.placementsWithItems()
	for len(a) > 0 && len(b) > 0 && a[0].isSame(b[0]) {
		splice.Start = int(a[0].items) + len(a[0].stretch.items)
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1].isSame(b[len(b)-1]) {
		splice.OldEnd, splice.NewEnd = int(a[len(a)-1].items), int(b[len(b)-1].items)
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return splice
}

// itemRun is as much of a placement as a Splice rests on.
type itemRun struct {
	stretch *stretch
	items   int32 // before it
	system  bool
}

func (a itemRun) isSame(b itemRun) bool { return a.stretch == b.stretch && a.system == b.system }

func (r *Result) placementsWithItems() []itemRun {
	runs := make([]itemRun, 0, len(r.placements)*chunkSize)
	for s := range r.placements.from(cursor{}) {
		if len(s.stretch.items) > 0 {
			runs = append(runs, itemRun{s.stretch, s.items, s.in.system})
		}
	}
	return runs
}
