package link

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Frame is a function during whose call an access is made.
type Frame struct {
	Function source.Name
	// The rest is zero for a function whose body is not in sight.
	Path       string // of the unit
	Definition *flow.Definition
	Place      *symbolic.Place // of the access, in the function's terms; nil above a call through a pointer
	unit       *Unit
}

func frameOf(at *summary.Origin) (Frame, bool) {
	s, ok := at.Function.(*symbol)
	if !ok || s.definition == nil || int(at.Step) >= s.definition.Function.Size {
		return Frame{}, false // the program has changed since
	}
	return Frame{s.name, s.unit.path, s.definition, at.Place, s.unit}, true
}

// Frames returns the functions along some chains of origins, as Chain does the hops, outermost first.
func (q *Query) Frames(origins []*summary.Origin) (frames []Frame) {
	defer q.unit.program.lock()()
	for _, at := range origins {
		for ; at != nil && len(frames) < maxFrames; at = at.Next {
			f, ok := frameOf(at)
			if !ok {
				return nil
			}
			if frames = append(frames, f); at.Next != nil {
				continue
			}
			if call := f.Definition.Function.Unpack().Steps[at.Step].Call; call != nil && call.Function.Function() != nil {
				frames = append(frames, Frame{Function: call.Function.Function().Name})
			}
		}
	}
	return frames
}

const maxFrames = 256

// Makers tells who makes the reads, or the writes, of a frame's place: the function itself, and which of its callees. A
// summary merges these into one effect, whose chain shows only one of them.
func (q *Query) Makers(f Frame, write bool) (itself bool, callees []Frame) {
	if f.Place == nil {
		return false, nil
	}
	isAlike := func(a flow.Access) bool { return a.Writes() == write && symbolic.MayShare(a.Place, f.Place) }
	inside := f.unit.Query(q.ctx, AtHand) // the function has a summary, and so have its callees
	for _, step := range f.Definition.Function.Unpack().Steps {
		call := step.Call
		if call == nil {
			itself = itself || isAlike(step.Access)
			continue
		}
		callee := inside.Callee(call.Function, len(call.Arguments), call.Signature)
		if callee.Summary == nil {
			continue
		}
		for _, e := range callee.Passed(callee.Passing(call.Arguments, call.Contents), len(call.Arguments), call.Attributes) {
			if !isAlike(e.Access) {
				continue
			}
			frames := append(q.Frames([]*summary.Origin{e.Origin}), Frame{Function: call.Function.Function().Name})
			callees = append(callees, frames[0])
		}
	}
	return itself, callees
}

// Home returns the path of the unit that has a static object at file scope, or "".
func (q *Query) Home(object *symbolic.Object) string {
	defer q.unit.program.lock()()
	if owner := q.unit.owner(object.Scope); owner != nil {
		return owner.path
	}
	return ""
}

// MayLinkWith reports whether the query's unit and that of a file can be parts of one program.
func (q *Query) MayLinkWith(path string) bool {
	defer q.unit.program.lock()()
	other := q.unit.program.units[path]
	return other != nil && q.unit.mayLinkWith(other)
}
