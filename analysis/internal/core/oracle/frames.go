package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/link"
)

// Frames returns the functions during whose calls the order.Access with a given Trace is made, outermost first.
func (o *Oracle) Frames(trace any) []link.Frame {
	a, ok := trace.(*Access)
	if !ok {
		return nil
	}
	frames := o.query.Frames(append(slices.Clip(a.through), a.Origin))
	switch {
	case a.Origin != nil:
	case a.Target.Function != 0:
		frames = append(frames, link.Frame{Function: a.Target.Function})
	case a.Call != nil && a.Call.Function.Function() != nil:
		frames = append(frames, link.Frame{Function: a.Call.Function.Function().Name})
	}
	return frames
}
