package order

import (
	"fmt"
	"strings"

	"seqpoint/analysis/internal/source"
)

// Status is what a model says of an expression or of a pair of accesses (N908 S.3.3). A greater one is worse.
type Status uint8

// The statuses.
const (
	WellDefined Status = iota
	Unspecified
	Undefined
)

func (s Status) String() string { return [...]string{"well-defined", "unspecified", "undefined"}[s] }

// Model holds every point on which C11, N908 and N926 differ.
type Model struct {
	Name string
	// SequencedElements: the elements of an initializer list are indeterminately sequenced (C11 6.7.9p23), not
	// unsequenced (N908 S.4.1).
	SequencedElements bool
	// SingleEvaluation: no call comes between the read and the write of a compound assignment, increment or
	// decrement (C11 6.5.16.2p3, 6.5.2.4p2).
	SingleEvaluation bool
	// LastWriteDecides: two writes in either order do not matter if a third always follows them (N908 S.3.3).
	LastWriteDecides bool
	// SameVolatile and OtherVolatile are the statuses of unordered accesses to one volatile object, and to two.
	SameVolatile, OtherVolatile Status
	// StickyFlags: operations that set floating-point flags do not conflict with each other (N926 R.3).
	StickyFlags bool
	// Partitions divide the volatile objects into sets that do not affect each other (N926 11.2). A member is the
	// name of an object, a place as it prints ("uart->data"), an address ("0x4010") or an inclusive range of
	// addresses ("0x4000-0x40ff"). All that is not listed forms one more set.
	Partitions [][]string
}

// The models. C11 covers C11 to C23.
var (
	C11 = Model{
		Name: "c11", SequencedElements: true, SingleEvaluation: true, StickyFlags: true,
		SameVolatile: Unspecified, OtherVolatile: Unspecified,
	}
	N908 = Model{Name: "n908", LastWriteDecides: true, SameVolatile: Unspecified}
	N926 = Model{Name: "n926", StickyFlags: true, SameVolatile: Undefined, OtherVolatile: Undefined}
)

// Models lists the models, the default first.
var Models = []Model{C11, N908, N926}

// LookupModel returns the model with a name, or an error that lists the valid names.
func LookupModel(name string) (Model, error) {
	valid := make([]string, len(Models))
	for i, model := range Models {
		if model.Name == name {
			return model, nil
		}
		valid[i] = model.Name
	}
	return Model{}, fmt.Errorf("unknown model %q; valid models are %s", name, strings.Join(valid, ", "))
}

// Hash identifies one of Models together with its partitions.
func (m Model) Hash() source.Hash {
	h := source.Hash(0).MixString(m.Name)
	for _, partition := range m.Partitions {
		h = h.Mix(uint64(len(partition)))
		for _, member := range partition {
			h = h.MixString(member)
		}
	}
	return h
}
