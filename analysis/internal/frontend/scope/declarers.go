package scope

import (
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/source"
)

// PossibleDeclarers returns the indexes of the items, active or not, that may declare an ordinary identifier or define
// a tag for the item at an index, in some configuration that meets a condition. That item itself may be among them.
func (f *File) PossibleDeclarers(name source.Name, isTag bool, index int, given *presence.Condition) (indexes []int) {
	in := ordinary
	if isTag {
		in = tags
	}
	for _, e := range slices.Concat(f.latest(name, in, index+1), f.latest(name, in+inactive, index+1)) {
		if !given.Excludes(f.items[e.index()].Condition) {
			indexes = append(indexes, e.index())
		}
	}
	return indexes
}
