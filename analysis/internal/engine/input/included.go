package input

import (
	"context"
	"slices"
)

// SetUpIncluded returns the setup of a header with the flags of the nearest of some files that are known to include it.
func (in *Inputs) SetUpIncluded(ctx context.Context, header string, includers []string) *Setup {
	includer := Lender(header, includers)
	s, lender := in.SetUp(ctx, header, nil), in.SetUp(ctx, includer, nil)
	s.borrow(includer, header)
	s.Config.Inactive, lender.Rules.Partitions = true, s.Partitions
	s.Rules = lender.Rules
	return s
}

// Lender returns the includer from which SetUpIncluded takes the flags.
func Lender(header string, includers []string) string {
	return nearestFirst(slices.Sorted(slices.Values(includers)), header)[0]
}
