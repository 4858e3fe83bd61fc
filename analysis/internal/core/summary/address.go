package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// firstAddress is the least constant that is taken for an address, and not for a count, a character or a mode.
const firstAddress = 0x100

// isAddressed reports whether a block is one of many branches, and runs only if an argument is at or above some
// address. That is how an emulator decodes its bus:
//
//	if (address >= 0xff00) return read_device(address);
func (c *composition) isAddressed(block int32) bool {
	p := &c.paths[block]
	if when := c.Blocks[block].When; !p.decoded && when != nil && (when.Outer != nil || when.OneCase != nil) {
		p.decoded = true
		for when := c.Blocks[block].When; when != nil && !p.addressed; when = when.Outer {
			p.addressed = decodes(when.Test) || decodes(when.OneCase)
		}
	}
	return p.addressed
}

// isChosenByAddress reports whether a call goes to the handler that a table has for an address which it is given. That
// is one of the function's arguments, of which the table is indexed by the high bits or searched for the range:
//
//	return pages[at >> 8].read(at);
//	for (p = devices; p->read; p++) if (at >= p->low && at < p->high) return p->read(at);
func (c *composition) isChosenByAddress(call *IndirectCall, block int32) bool {
	isAddress := func(v *symbolic.Value) bool {
		return v.Contains(func(part *symbolic.Value) bool {
			return part.IsArgument() && !flow.IsPointer(part.Place) &&
				slices.ContainsFunc(call.Arguments, func(given *symbolic.Value) bool { return given.Mentions(part.Place) })
		})
	}
	test := c.Blocks[block].When.Innermost()
	return call.Function.Contains(func(v *symbolic.Value) bool { return v.Is(symbolic.ShiftRight) && isAddress(v.Left) }) ||
		call.Function.Contains((*symbolic.Value).IsInLoop) &&
			test.Contains(func(v *symbolic.Value) bool { return v.Is(symbolic.MoreEqual) && isAddress(v.Left) })
}

// decodes reports whether a test compares an argument with a constant that is large enough to be an address.
func decodes(test *symbolic.Value) bool {
	switch {
	case test == nil:
		return false
	case test.Is(symbolic.And):
		return decodes(test.Left) || decodes(test.Right)
	case test.Is(symbolic.Or):
		return decodes(test.Left) && decodes(test.Right)
	case !test.Is(symbolic.Equal) && !test.Is(symbolic.More) && !test.Is(symbolic.MoreEqual):
		return false
	}
	n, constant := test.Right.Constant()
	return constant && n >= firstAddress && isOfArguments(test.Left) && !test.Left.IsConstant()
}
