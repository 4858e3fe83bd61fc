package symbolic

import "seqpoint/analysis/internal/source"

// A load by itself does not say when it happens, so a[i] before and after i++ would be equal. A value is settled
// once each load in it is tied to the write that it sees.

// Settled reports whether every load in the value is tied to a write.
func (v *Value) Settled() bool { return v.settled }

// LoadAfter returns a settled load that sees a given write, or none if that is 0.
func LoadAfter(p *Place, write source.Hash) *Value {
	v := Load(p)
	v.settled = true
	if write != 0 {
		v.sum = atom(ValueLoad, p.Hash().MixHash(write))
	}
	return v
}

// SettleOpaque returns a settled value that is equal to an opaque one.
func (v *Value) SettleOpaque() *Value {
	return &Value{Kind: ValueOpaque, makeup: opaqueLeaf, settled: true, Text: v.Text, sum: v.sum, constant: v.constant}
}
