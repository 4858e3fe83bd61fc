package example

import (
	"cmp"
	"math"
	"slices"

	"seqpoint/analysis/internal/run/ir"
)

// plainNumbers stand in for made-up data. They are small, and unlike each other in their sums and differences.
var plainNumbers = [...]uint64{2, 9, 4, 7, 3, 8, 5, 6}

// simplify makes the counts and indexes that were made up as small as they can be, and then the data plain.
func (k *maker) simplify(a *attempt) *attempt {
	const smallest = 4
	for _, in := range k.inputsOf(a) {
		for n := uint64(0); in.isNumber() && in.t.Size > 1 && n < smallest && n != in.value.Bits; n++ {
			a = k.changed(a, in, n, k.cost(a)-1)
		}
	}
	inputs, next := k.inputsOf(a), 0
	rank := func(in input) int {
		return slices.IndexFunc(inputs, func(other input) bool { return other.object == in.object })
	}
	for _, in := range slices.SortedStableFunc(slices.Values(inputs), func(x, y input) int {
		return cmp.Or(rank(x)-rank(y), cmp.Compare(x.offset, y.offset))
	}) {
		// Among many values, zeros need not be listed.
		if in.isNumber() && (in.value.Bits != 0 || len(inputs) <= fewGiven) && !k.isIndex(a, in) {
			a, next = k.changed(a, in, plainNumbers[next%len(plainNumbers)], k.cost(a)), next+1
		}
	}
	return a
}

func (in input) isNumber() bool {
	return in.isFree && in.t.IsInteger() && in.t.Class != ir.Bool && !in.t.IsChar && in.field == nil
}

// isIndex reports whether an input decides which others are read, or where the expression stores.
func (k *maker) isIndex(a *attempt, in input) bool {
	other := k.changed(a, in, in.value.Bits+1, math.MaxInt)
	if other == a { // it may just have become equal to its neighbour
		other = k.changed(a, in, in.value.Bits+2, math.MaxInt)
	}
	if other == a {
		return true
	}
	defer k.discard(other)
	return !slices.EqualFunc(a.touched(), other.touched(), cell.isSame)
}

// changed returns the attempt with another value for an input, if the orders still differ and it costs at most so much. Otherwise
// it returns the one that it is given.
func (k *maker) changed(a *attempt, in input, bits uint64, most int) *attempt {
	v := in.value
	v.Bits = in.t.Wrap(bits)
	from := k.with(a.from, in.cell, v)
	if from == nil || k.machine.Steps() > maxSteps {
		return a
	}
	other, stop := k.attempt(from, a.schedules, nil)
	if stop == nil && other.outcomes != nil && k.cost(other) <= most {
		return other
	}
	k.discard(other)
	return a
}
