package interp_test

import (
	"slices"
	"testing"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/run/runtest"
	"seqpoint/analysis/internal/source"
)

// operands is a machine with the two operands of the sum that its function returns.
type operands struct {
	*interp.Machine
	t        *testing.T
	function *ir.Function
	unit     *runtest.Unit
	nodes    []*ir.Node
}

const shapes = `struct inner { short a; int bits : 5; char text[40]; double d; };
struct outer { char tag; struct inner in; struct outer *next; int n; } global, spare;
int counter, other, slots[64];
static int mixed[] = {1, UNDECLARED, 3};
static const struct inner constant = {UNDECLARED, 2};
struct outer same(struct outer s) { return s; }
long copied(struct outer *p) { struct outer a = *p, b; b.in = a.in; return b.in.text[33]; }
long shifted(struct outer *p) { char bytes[99]; int n; memcpy(bytes + 3, p, sizeof *p); memcpy(&n, bytes + 3 + ((char *)&p->n - (char *)p), 4); return n; }
int next(void) { return counter++; }
`

func operandsOf(t *testing.T, left, right string) *operands {
	p := runtest.New(t, declarations+shapes+"long f(struct outer *p, FILE *in) { return (long)("+left+") + (long)("+right+"); }")
	items := slices.Collect(p.Units[0].Functions())
	item := items[len(items)-1]
	at := slices.IndexFunc(item.Function.Statements, func(s ir.Statement) bool { return s.Action == ir.Return })
	return &operands{interp.New(p, item, tight), t, item.Function, p.Units[0], item.Function.Statements[at].Node.Args}
}

func (o *operands) in(state *interp.State, operand int) (v interp.Value) {
	o.t.Helper()
	if stop := o.Try(state, func() { v = o.Evaluate(o.nodes[operand]) }); stop != nil {
		o.t.Fatal(stop)
	}
	return v
}

func TestAnInputIsTheSameWhicheverLayerReadsItFirst(t *testing.T) {
	for _, pair := range [][2]string{
		{"p->n", "p->n"},
		{"p->next", "p[0].next"},
		{"global.n", "same(global).n"},
		{"p->in.bits", "same(same(*p)).in.bits"},
		{"p->in.d * 2", "(spare = *p, spare.in.d * 2)"},
		{"p->in.text[33]", "copied(p)"},
		{"p->n", "shifted(p)"},
		{"p->n", "(spare = *p, p->n = 77, spare.n)"},
		{"p->n & 255", "*(unsigned char *)&p->n"},
		{"p->n >> 8 & 255", "((unsigned char *)&p->n)[1]"},
		{"slots[3]", "(memmove(slots + 1, slots, 200), memmove(slots, slots + 2, 200), slots[2])"},
		{"strlen(p->in.text)", "strlen(same(*p).in.text)"},
		{"getc(in)", "({ char c; fread(&c, 1, 1, in); c & 255; })"},
		{"unseen(1)", "unseen(1)"},
		{"(mixed[1], mixed[2])", "mixed[2]"},
		{"(constant.a, 2)", "({ struct inner copy = constant; copy.bits; })"},
	} {
		o := operandsOf(t, pair[0], pair[1])
		for seed := range uint64(12) {
			first := int(seed % 2)
			start := o.Reset(interp.World{Seed: seed / 2}, o.function, o.unit)
			a, b := o.in(start.Begin(0), first), o.in(start.Begin(0), 1-first)
			if a.Bits != b.Bits {
				t.Errorf("%s is %d, and then %s is %d, with the seed %d", pair[first], a.Bits, pair[1-first], b.Bits, seed/2)
			}
		}
	}
}

func TestAWorldDecidesTheInputs(t *testing.T) {
	o, fresh := operandsOf(t, "p->n", "counter"), operandsOf(t, "p->n", "0")
	values := map[uint64]bool{}
	for seed := range uint64(20) {
		world := interp.World{Seed: seed}
		start := o.Reset(world, o.function, o.unit)
		o.in(start, 1)
		v := o.in(start, 0)
		if want := fresh.in(fresh.Reset(world, fresh.function, fresh.unit), 0); v.Bits != want.Bits {
			t.Errorf("with the seed %d it is %d, but %d if nothing else is read", seed, v.Bits, want.Bits)
		}
		values[v.Bits], world.Choices = true, map[source.Hash]interp.Choice{o.Input(v.Input).Key: {Bits: 1234}}
		if chosen := o.in(o.Reset(world, o.function, o.unit), 0); chosen.Bits != 1234 {
			t.Errorf("with a choice it is %d", chosen.Bits)
		}
	}
	if len(values) < 5 {
		t.Errorf("the seeds give only %v", values)
	}
}

func TestALayerLeavesThoseBelowAlone(t *testing.T) {
	o := operandsOf(t, "counter += 100, free(p), 0", "p->n, counter")
	start := o.Reset(interp.World{Seed: 1}, o.function, o.unit)
	before, upper := o.in(start, 1), start.Fork()
	o.in(upper, 0)
	if after := o.in(start.Fork(), 1); after.Bits != before.Bits {
		t.Errorf("got %d beside the layer, want %d", after.Bits, before.Bits)
	}
	if stop := o.Try(upper.Fork(), func() { o.Evaluate(o.nodes[1]) }); stop == nil || stop.Reason != interp.Fault {
		t.Errorf("above the layer, reading what it has freed ends with %v", stop)
	}
}

func TestTheSecondOperandKnowsHowTheFirstHasAffectedIt(t *testing.T) {
	for _, c := range []struct {
		first, second string
		marks         interp.Marks
		conflicts     bool
	}{
		{"next()", "other", 0, false},
		{"next()", "next() * 2", interp.Counted, true},
		{"counter = counter + 1", "counter", interp.Counted, true},
		{"next()", "slots[next()]", interp.Fed, true},
		{"counter = 100", "counter", interp.Fed, true},
		{"global.n = 100", "same(global).n", interp.Fed, true},
		{"counter++, counter--", "counter", 0, true},
		{"counter = 100", "counter = 5, counter", 0, true},
		{"p->tag = 100", "p->n", 0, false},
		{"getc(in)", "getc(in)", interp.Fed, true},
	} {
		o := operandsOf(t, c.first, c.second)
		first := o.Reset(interp.World{Seed: 1}, o.function, o.unit).Begin(0)
		o.in(first, 0)
		second, conflicts := first.Then(1), false
		marks := o.in(second, 1).Marks & interp.Affected
		for range first.Conflicts(second) {
			conflicts = true
		}
		if marks != c.marks || conflicts != c.conflicts {
			t.Errorf("after %s, %s has the marks %d and conflicts: %v; want %d and %v", c.first, c.second, marks, conflicts, c.marks, c.conflicts)
		}
	}
}

// Peek is called outside Try, where nothing would catch a Stop.
func TestPeekNeverStops(t *testing.T) {
	call := callOf(t, `static const long table[] = {1e99, 7}; | return (long)table;`, tight)
	state := call.Start(interp.World{})
	address, stop := call.In(state)
	if got := call.Peek(state, address.Plus(8), 8); stop != nil || got.Bits != 7 {
		t.Errorf("got %d (stop: %v), want 7", got.Bits, stop)
	}
}
