package input

import "context"

// SetUpIncluded returns the setup of a header with the flags of the nearest of some files that are known to include it.
func (in *Inputs) SetUpIncluded(ctx context.Context, header string, includers []string) *Setup {
	includer := nearestFirst(includers, header)[0]
	s, lender := in.SetUp(ctx, header, nil), in.SetUp(ctx, includer, nil)
	s.borrow(includer, header)
	s.Config.Inactive, lender.Rules.Partitions = true, s.Partitions
	s.Rules = lender.Rules
	return s
}
