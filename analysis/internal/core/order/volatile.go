package order

import (
	"strconv"
	"strings"

	"seqpoint/analysis/internal/core/symbolic"
)

// countsAsVolatile leaves out what a function or a statement expression does through a pointer to volatile: that is
// how programs spell a relaxed atomic access (READ_ONCE), whose order they do not care about. A device's register
// counts all the same.
func (j *Judgement) countsAsVolatile(a *access) bool {
	if !a.Place.Volatile || !a.guarded || a.Place.Register {
		return a.Place.Volatile
	}
	for p := a.Place; p != nil; p = p.Enclosing() {
		if p.Kind == symbolic.PlaceObject {
			return p.Volatile || a.Place.Kind == symbolic.PlaceMember
		}
	}
	_, pointer := a.Place.Root()
	return pointer != nil && pointer.Kind == symbolic.ValueConstant
}

// blackBoxes returns the volatile accesses of each partition. N926 11.2 treats the volatile objects of one partition as
// a black box, in which any access may affect any other.
func (j *Judgement) blackBoxes() [][]*access {
	boxes := make([][]*access, len(j.Model.Partitions)+1)
	for i := range j.accesses {
		if a := &j.accesses[i]; j.countsAsVolatile(a) {
			box := j.Model.partitionOf(a.Place)
			boxes[box] = append(boxes[box], a)
		}
	}
	return boxes
}

// partitionOf returns the index of the partition that names a place or the nearest thing around it, or else the
// number of partitions.
func (m *Model) partitionOf(p *symbolic.Place) int {
	for ; p != nil && len(m.Partitions) > 0; p = p.Enclosing() {
		text := p.String()
		for i, members := range m.Partitions {
			for _, member := range members {
				if member == text || p.Anchor() == 0 && holdsAddress(member, p.Start()) {
					return i
				}
			}
		}
	}
	return len(m.Partitions)
}

// holdsAddress reports whether a member of a partition is an address, or a range of them, that holds a given bit.
func holdsAddress(member string, bit int64) bool {
	first, last, isRange := strings.Cut(member, "-")
	if !isRange {
		last = first
	}
	low, errLow := strconv.ParseUint(strings.TrimSpace(first), 0, 64)
	high, errHigh := strconv.ParseUint(strings.TrimSpace(last), 0, 64)
	return errLow == nil && errHigh == nil && low<<3 <= uint64(bit) && uint64(bit) <= high<<3|7
}
