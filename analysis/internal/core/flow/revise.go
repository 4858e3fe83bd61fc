package flow

import (
	"maps"
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/source"
)

// A function that is being edited is walked in runs (run.go). What each run took from the walk so far, and what it
// added, is recorded. After the next edit a run whose code and inputs are as they were is not followed again: its
// record is copied, with steps and Defs renumbered (replay.go). The result is exactly that of a walk from nothing.
//
// A record is only as good as its list of inputs. Whatever makes evaluating an expression look at, or change, more of
// the walk must be added to the trace, or else call discard.

// Revision is what a walk leaves for that of the next version of its function. It is immutable.
type Revision struct {
	// Followed counts the full expressions that were evaluated rather than copied.
	Followed int

	size     mark // of the whole walk
	segments int32
	context  source.Hash // what all runs rest on
	traces   []*trace    // by run; nil for one that cannot be replayed
	// unfit holds the keys of the runs whose traces have turned out, in the middle of copying them, to be beyond
	// renumbering. The walk is then made again, and they are always followed.
	unfit map[source.Hash]bool
}

// trace is the record of one run. Its steps, Defs and serials have the numbers of the walk that made it.
type trace struct {
	key   source.Hash
	start int32 // the first token of its first full expression

	// Its inputs.
	entry      snapshot
	variables  []*variable   // those that it looks at; a snapshot has a binding for each
	bySlot     []int         // the indexes of the tracked ones, in the order of their slots
	undeclared []source.Hash // the automatic objects that it finds no variable for
	loopTest   *symbolic.Value
	addresses  []*symbolic.Value
	readsKnown []tracedRead  // the reads that one from before the run could stand for, with that one if there is any
	valuesUsed []tracedValue // of the expressions before it, in statement expressions
	named      []*Call       // its calls by name, for their attributes

	// Its outputs.
	added     Code // the first of its Segments is the one that it starts in
	lists     Definition
	reads     []tracedRead
	values    []tracedValue
	handovers []handover
	exit      snapshot
	reached   bool
	tests     int32 // the most that it adds to the condition on entry
}

// mark says how much a walk has made.
type mark struct{ steps, defs, serial int32 }

// snapshot is the state of a walk at one point of a run.
type snapshot struct {
	mark
	segment   int32
	knowledge // its bindings are by index in trace.variables; those that it lacks are as on entry
}

// handover is a point at which a run does something that is never recorded, but done again: it leads out of the run, or
// notes the facts for a full expression. Both depend on more than the run's inputs, and change nothing within it.
type handover struct {
	snapshot
	after mark
	expr  int32 // counted from the run's first, unless piece is set
	piece int32 // one more than the index of the piece that is left
	next  int   // the index in its block's Next
	way   way
}

type tracedRead struct {
	access Access
	earlierRead
}

type tracedValue struct {
	expr int32 // counted from the run's first
	input
}

// recorder makes the trace of the run under way.
type recorder struct {
	*trace
	run       run
	number    int32 // tells it from the other runs of the walk
	first     int32 // the index of its first full expression
	piece     int32 // as in handover
	discarded bool
}

// Revise is Analyze for a function that is being edited. Earlier may be nil. It must be of a version with the same
// head.
func Revise(body *derive.Body, earlier *Revision) (*Definition, *Revision) {
	next := &Revision{unfit: map[source.Hash]bool{}}
	if earlier != nil {
		maps.Copy(next.unfit, earlier.unfit)
	}
	for {
		known := len(next.unfit)
		if d := analyze(body, nil, func(f *walk) { f.revise(earlier, next) }); len(next.unfit) == known {
			return d, next
		}
	}
}

// revise goes through all the runs.
func (f *walk) revise(earlier, next *Revision) {
	runs := f.cutRuns()
	next.context, next.traces = source.Hash(f.Returns).MixBool(f.interruptible), make([]*trace, len(runs))
	var old []*trace
	if earlier != nil && earlier.context == next.context {
		old = earlier.traces
		f.reserve(earlier.size, earlier.segments)
	}
	byKey := make(map[source.Hash]*trace, len(old))
	for _, t := range old {
		if t != nil {
			byKey[t.key] = t
		}
	}
	p := newReplay(f)
	for i, r := range runs {
		if r[0].first == 0 {
			f.enter(r[0].at)
		}
		key, first := f.keyOf(r)
		if first < 0 || !f.reached || next.unfit[key] {
			f.followRun(r)
			continue
		}
		// Of runs with equal code, the one that stood as far from the start or from the end is likeliest to fit.
		for _, t := range [...]*trace{traceAt(old, i), traceAt(old, i+len(old)-len(runs)), byKey[key]} {
			if t != nil && t.key == key && p.fits(t, r, first) {
				if p.copyRun(); p.failed {
					next.unfit[key] = true
				}
				next.traces[i] = t
				break
			}
		}
		if next.traces[i] == nil {
			next.traces[i] = f.record(&recorder{trace: &trace{key: key}, run: r, number: int32(i + 1), first: first})
		}
	}
	next.Followed += f.evaluated
	next.size, next.segments = f.mark(), int32(len(f.Segments))
}

// reserve makes room for a little more than an earlier walk has made.
func (f *walk) reserve(size mark, segments int32) {
	room := func(n int32) int { return int(n + n/16) }
	f.Steps, f.Defs = slices.Grow(f.Steps, room(size.steps)), slices.Grow(f.Defs, room(size.defs))
	f.Segments = slices.Grow(f.Segments, room(segments))
}

func traceAt(traces []*trace, i int) *trace {
	if i < 0 || i >= len(traces) {
		return nil
	}
	return traces[i]
}

// followRun goes through a run whose first block has been entered.
func (f *walk) followRun(r run) {
	for i, p := range r {
		if i > 0 {
			f.enter(p.at)
		}
		if f.recorder != nil {
			f.recorder.piece = int32(i + 1)
		}
		f.follow(p)
	}
}

// record follows a run, and returns its trace or nil.
func (f *walk) record(r *recorder) *trace {
	before, lists := *f.Code, *f.definition
	r.start, r.entry, r.loopTest = f.body.Exprs[r.first].Span.Start, f.snapshot(r), f.when.loopTest()
	r.addresses = slices.Clone(f.Addresses)
	f.recorder, f.Scrambles = r, false
	f.followRun(r.run)
	f.recorder = nil

	r.exit, r.reached = f.snapshot(r), f.reached
	r.added = Code{
		Steps: since(f.Steps, before.Steps), Defs: since(f.Defs, before.Defs), Exits: since(f.Exits, before.Exits),
		Segments: slices.Clone(f.Segments[r.entry.segment:]), Addresses: since(f.Addresses, before.Addresses), Scrambles: f.Scrambles,
	}
	d := f.definition
	r.lists = Definition{
		Assignments: since(d.Assignments, lists.Assignments), Bindings: since(d.Bindings, lists.Bindings),
		Registrations: since(d.Registrations, lists.Registrations),
	}
	if f.Scrambles = f.Scrambles || before.Scrambles; r.discarded {
		return nil
	}
	r.seal()
	return r.trace
}

// since returns a copy of what has been appended to a list.
func since[T any](now, before []T) []T { return append([]T(nil), now[len(before):]...) }

// seal works out what is the same for every replay.
func (t *trace) seal() {
	for i := range t.added.Segments {
		s := &t.added.Segments[i]
		s.Next = slices.DeleteFunc(slices.Clone(s.Next), func(next int32) bool { return next <= t.entry.segment })
		t.tests = max(t.tests, s.When.length()+1-t.entry.when.length())
	}
	for _, s := range t.added.Steps {
		if s.Call != nil && s.Call.Function.Function() != nil {
			t.named = append(t.named, s.Call)
		}
	}
	for i, v := range t.variables {
		if v.slot >= 0 {
			t.bySlot = append(t.bySlot, i)
		}
	}
	slices.SortFunc(t.bySlot, func(a, b int) int { return t.variables[a].slot - t.variables[b].slot })
}

func (f *walk) mark() mark { return mark{int32(len(f.Steps)), int32(len(f.Defs)), f.serial} }

func (f *walk) snapshot(r *recorder) snapshot {
	s := snapshot{f.mark(), f.current, f.knowledge}
	s.bindings = make([]*binding, len(r.variables))
	for i, v := range r.variables {
		s.bindings[i] = f.bindingOf(v)
	}
	return s
}

// handOver does a thing outside the record of the run under way, and notes where it is due.
func (f *walk) handOver(h handover, do func()) {
	r := f.recorder
	h.snapshot, f.recorder = f.snapshot(r), nil
	do()
	h.after, f.recorder = f.mark(), r
	r.handovers = append(r.handovers, h)
}

// The methods below note an input or an output of the run. Their recorder may be nil.

// discard says that the run rests on something that a trace does not hold.
func (r *recorder) discard() {
	if r != nil {
		r.discarded = true
	}
}

// noteVariable is told what a lookup of an object has found. Nothing changes a variable without looking it up, so the
// first lookup finds the binding on entry.
func (r *recorder) noteVariable(f *walk, object source.Hash, v *variable) {
	switch {
	case r == nil:
	case v == nil && !slices.Contains(r.undeclared, object):
		r.undeclared = append(r.undeclared, object)
	case v != nil && v.lastRun != r.number:
		v.lastRun, r.variables, r.entry.bindings = r.number, append(r.variables, v), append(r.entry.bindings, f.bindingOf(v))
	}
}

// noteLookup is told of a search for an earlier read that can stand for one. The zero earlierRead stands for none.
func (r *recorder) noteLookup(a Access, found earlierRead, epoch int32) {
	if r != nil && epoch == r.entry.epoch && int32(found.def) < r.entry.defs {
		r.readsKnown = append(r.readsKnown, tracedRead{a, found.holdingAt(&r.entry.knowledge)})
	}
}

func (r *recorder) noteRead(a Access, read earlierRead) {
	if r != nil {
		r.reads = append(r.reads, tracedRead{a, read})
	}
}

func (r *recorder) noteValue(index int32, value input) {
	if r != nil {
		r.values = append(r.values, tracedValue{index - r.first, value})
	}
}

func (r *recorder) noteValueUsed(index int32, value input) {
	if r != nil && !slices.ContainsFunc(r.values, func(own tracedValue) bool { return own.expr == index-r.first }) {
		r.valuesUsed = append(r.valuesUsed, tracedValue{index - r.first, value})
	}
}
