package summary

import "seqpoint/analysis/internal/core/symbolic"

// firstAddress is the least constant that is taken for an address, and not for a count, a character or a mode.
const firstAddress = 0x100

// isAddressed reports whether a block is one of many branches, and runs only if an argument is at or above some
// address. That is how an emulator decodes its bus:
//
//	if (address >= 0xff00) return read_device(address);
func (c *composition) isAddressed(block int32) bool {
	p := &c.paths[block]
	if !p.decoded && p.rarity >= 3*ordinary {
		p.decoded = true
		for when := c.Blocks[block].When; when != nil && !p.addressed; when = when.Outer {
			p.addressed = decodes(when.Test) || decodes(when.OneCase)
		}
	}
	return p.addressed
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
