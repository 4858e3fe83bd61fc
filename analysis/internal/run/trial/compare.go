package trial

import (
	"slices"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
)

// difference says how the two orders of one attempt differ. A larger one hides a smaller.
type difference uint8

const (
	same difference = iota
	// passing: the results differ only until both operands have run once, from a state that may be impossible.
	passing
	// unclear: the results are not the same, but may be as good, as two blocks from a free list are.
	unclear
	// numbered: only the numbers or positions of new things differ.
	numbered
	// once: the results differ, but that could not be repeated.
	once
	// stored: the results agree, but an operand stores something else.
	stored
	// steered: a result differs because its operand has taken another branch.
	steered
	// inside: a new object, or a structure, holds other data.
	inside
	// computed: a result is computed from other data.
	computed
)

// Bounds on what is compared behind a pointer.
const (
	maxExtent   = 256 // bytes
	maxPointers = 32
	// A pointer into an older object leads to a new thing if the operand has filled in one of so many bytes there.
	headSize = 64
)

// comparison compares what one operand gives in the two orders.
type comparison struct {
	*interp.Machine
	orders   [2]*order
	operand  int
	placed   bool // it has made a thing with a number or at a position
	followed map[[2]interp.Value]bool
}

// compare returns how the two orders differ, and for which operand.
func (s *search) compare(orders [2]*order) (worst difference, operand int) {
	of := func(i int) *comparison {
		return &comparison{s.machine, orders, i, orders[0].layers[i].Placed || orders[1].layers[i].Placed, map[[2]interp.Value]bool{}}
	}
	comparisons := [2]*comparison{of(0), of(1)}
	for i, c := range comparisons {
		t := s.operands[i].Type
		if i == 0 && s.readsTarget {
			t = s.operator.Type
		}
		d := max(c.values(t, orders[0].values[i], orders[1].values[i]), c.appends(), c.stores())
		if d > worst {
			worst, operand = d, i
		}
	}
	if s.computes() && worst > stored {
		c := comparisons[operand]
		worst = c.values(s.operator.Type, orders[0].result, orders[1].result)
		if s.readsTarget {
			worst = max(worst, c.values(c.PointerType(), orders[0].target, orders[1].target))
		}
	}
	return worst, operand
}

func (c *comparison) values(t ir.Type, x, y interp.Value) difference {
	switch t.Class {
	case ir.Void:
		return same
	case ir.Aggregate:
		return min(inside, c.bytes(x, y, min(t.Size, maxExtent), false, func(int64) bool { return true }))
	}
	if t.Pointee == ir.ToText && x.Object != 0 && y.Object != 0 && !c.isStale(x, y) {
		return c.texts(x, y)
	}
	return c.scalars(x, y, false)
}

func (c *comparison) isStale(x, y interp.Value) bool {
	return c.IsFreed(x, c.orders[0].last) || c.IsFreed(y, c.orders[1].last)
}

// scalars compares a result, or a part of a new object.
func (c *comparison) scalars(x, y interp.Value, isInside bool) difference {
	if x.Object != 0 || y.Object != 0 {
		return c.pointers(x, y, isInside)
	}
	if x.Bits == y.Bits {
		return same
	}
	return c.explain(x.Marks|y.Marks, isInside)
}

// explain says why two values differ, by their marks.
func (c *comparison) explain(marks interp.Marks, isInside bool) difference {
	switch marks &= interp.Affected; {
	case marks == 0 && isInside:
		return unclear
	case marks == 0:
		return steered
	case marks == interp.Counted && (isInside || c.placed):
		return numbered
	case isInside:
		return inside
	}
	return computed
}

// maker says which operand has made the thing that a pointer points to.
type maker uint8

const (
	neither maker = iota
	itself
	theOther
)

func (c *comparison) makerOf(pointer interp.Value, in *order) maker {
	if pointer.Object == 0 {
		return neither
	}
	own, other := in.layers[c.operand], in.layers[1-c.operand]
	switch {
	case c.IsNew(pointer, own):
		return itself
	case c.IsNew(pointer, other):
		return theOther
	case c.fillsIn(pointer, own):
		return itself
	case c.fillsIn(pointer, other):
		return theOther
	}
	return neither
}

func (c *comparison) fillsIn(pointer interp.Value, layer *interp.State) bool {
	for store := range c.Stores(layer, pointer, headSize) {
		if store.IsBlind {
			return true
		}
	}
	return false
}

func (c *comparison) pointers(x, y interp.Value, isInside bool) difference {
	if c.isStale(x, y) {
		return unclear
	}
	marks := x.Marks | y.Marks
	if isSamePointer(x, y) {
		if isInside {
			return same
		}
		return min(c.contents(x, y), unclear)
	}
	first, second := c.makerOf(x, c.orders[0]), c.makerOf(y, c.orders[1])
	switch {
	case isInside && (first == theOther || second == theOther):
		return same // a link in a list of all objects
	case !x.Object.IsLasting() && !y.Object.IsLasting() && first != neither && second != neither:
		// A tagged pointer need not lie inside its object.
		return max(c.contents(c.Address(x.Object), c.Address(y.Object)), c.scalars(c.Size(x.Object), c.Size(y.Object), true))
	case first != neither && second != neither:
		if x.Object.IsLasting() && y.Object.IsLasting() && marks&interp.Affected != interp.Counted {
			return max(unclear, c.contents(x, y)) // the head of a free list, or else of a queue
		}
		return c.contents(x, y)
	case first != neither || second != neither, c.IsUnseen(x) && c.IsUnseen(y), marks&interp.Untyped != 0 && marks&interp.Affected != interp.Fed:
		return unclear
	}
	if marks&interp.Counted != 0 { // a cursor into what was there before is no position of a new thing
		marks |= interp.Fed
	}
	return c.explain(marks, isInside)
}

// contents compares what the operand has written behind two pointers, as it is in the end.
func (c *comparison) contents(x, y interp.Value) difference {
	key := [2]interp.Value{{Bits: x.Bits}, {Bits: y.Bits}}
	if c.followed[key] || len(c.followed) == maxPointers {
		return same
	}
	c.followed[key] = true
	return c.bytes(x, y, maxExtent, true, func(at int64) bool {
		first, second := c.HasWritten(c.orders[0].layers[c.operand], x.Plus(at)), c.HasWritten(c.orders[1].layers[c.operand], y.Plus(at))
		// In a pool, what only one order has written may belong to another thing.
		return first && second || (first || second) && !x.Object.IsLasting() && !y.Object.IsLasting()
	})
}

func (c *comparison) bytes(x, y interp.Value, length int64, isInside bool, wanted func(at int64) bool) (worst difference) {
	for at := int64(0); at < length; at++ {
		if !wanted(at) {
			continue
		}
		a, b := c.Peek(c.orders[0].last, x.Plus(at), 1), c.Peek(c.orders[1].last, y.Plus(at), 1)
		if a.Object != 0 || b.Object != 0 {
			size := c.PointerType().Size
			a, b = c.Peek(c.orders[0].last, x.Plus(at), size), c.Peek(c.orders[1].last, y.Plus(at), size)
			at += size - 1
		}
		worst = max(worst, c.scalars(a, b, isInside))
	}
	return worst
}

// texts compares two strings by what they hold in the end.
func (c *comparison) texts(x, y interp.Value) difference {
	isSame := isSamePointer(x, y)
	if !isSame && (c.makerOf(x, c.orders[0]) == neither || c.makerOf(y, c.orders[1]) == neither) {
		return c.pointers(x, y, false)
	}
	if !isSame && !x.Object.IsLasting() && !y.Object.IsLasting() && c.scalars(c.Size(x.Object), c.Size(y.Object), true) == inside {
		return inside
	}
	for at := range int64(maxExtent) {
		if !isSame && !c.HasWritten(c.orders[0].layers[c.operand], x.Plus(at)) && !c.HasWritten(c.orders[1].layers[c.operand], y.Plus(at)) {
			break // room that is still to be filled, or what the other operand has made
		}
		a, b := c.Peek(c.orders[0].last, x.Plus(at), 1), c.Peek(c.orders[1].last, y.Plus(at), 1)
		if a.Bits != b.Bits {
			return c.explain(a.Marks|b.Marks, false)
		}
		if a.Bits == 0 {
			break
		}
	}
	return same
}

// appends finds a result that the operand also puts at the next position of a list:
//
//	plan->steps[plan->count++] = step;
//	return step;
func (c *comparison) appends() difference {
	for _, in := range c.orders {
		result := in.values[c.operand]
		for _, v := range in.layers[c.operand].Appended {
			if v.IsElement && isSameThing(v.Value, result) {
				return numbered
			}
		}
	}
	return same
}

func isSamePointer(x, y interp.Value) bool {
	return x.Object != 0 && x.Object == y.Object && x.Bits == y.Bits
}

// isSameThing also holds for two pointers into one new object.
func isSameThing(x, y interp.Value) bool {
	return isSamePointer(x, y) || x.Object != 0 && x.Object == y.Object && !x.Object.IsLasting()
}

// emits reports whether an operand has put something other than its result where the other left off.
func (o *order) emits() bool {
	for i, layer := range o.layers {
		if layer.Prints || slices.ContainsFunc(layer.Appended, func(v interp.Appended) bool { return !isSameThing(v.Value, o.values[i]) }) {
			return true
		}
	}
	return false
}

// stores finds data of the other operand's that this one stores, in both orders, where the other writes nothing:
//
//	m->answer = m->file; // the other sets m->file
func (c *comparison) stores() difference {
	first, second := c.orders[c.operand], c.orders[1-c.operand]
	if second.layers[c.operand].Redirected {
		return unclear
	}
	if len(second.layers[c.operand].Appended) > 0 { // the same data at other positions would look like other data
		return same
	}
	for store := range c.SharedStores(second.layers[c.operand]) {
		at := store.Address
		if !store.IsBlind || !c.HasWritten(first.layers[c.operand], at) ||
			c.HasWritten(first.layers[1-c.operand], at) || c.HasWritten(second.layers[1-c.operand], at) {
			continue
		}
		x, y := c.Peek(first.last, at, 1), c.Peek(second.last, at, 1)
		if y.Has(interp.Fed) && (x.Bits != y.Bits || x.Object != y.Object) && (y.Object == 0 || y.Object.IsLasting()) {
			return stored
		}
	}
	return same
}
