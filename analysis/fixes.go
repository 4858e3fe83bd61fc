package analysis

import "context"

// Fixes returns the fixes for the findings whose full expressions touch a range.
func (s *Snapshot) Fixes(ctx context.Context, in Range) ([]Fix, error) { return nil, nil }
