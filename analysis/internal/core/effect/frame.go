package effect

import (
	"math"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// function is a callee, with what the walk has learnt of it.
type function struct {
	link.Body
	name source.Name

	code   *flow.Code // nil until it has a frame
	frames []*frame
	// confined caches frame.confines, by object.
	confined map[source.Hash]bool
	// determined caches walk.isDetermined. It is false while that is being worked out.
	determined *bool
}

// functionKey holds all on which it depends what a call reaches.
type functionKey struct {
	address   source.Hash
	arguments int
	signature order.Signature
}

func (w *walk) function(address *symbolic.Value, c Call) *function {
	key := functionKey{address.Hash(), len(c.Arguments), c.Signature}
	if w.functions[key] == nil {
		w.functions[key] = &function{Body: w.query.Body(address, len(c.Arguments), c.Signature), name: address.Function().Name}
	}
	return w.functions[key]
}

func (f *function) unpack() *flow.Code {
	if f.code == nil {
		f.code, f.confined = f.Definition.Function.Unpack(), map[source.Hash]bool{}
	}
	return f.code
}

// frame is a function with a body, called with some arguments.
type frame struct {
	*function
	walk      *walk
	arguments []*symbolic.Value
	onlyReads bool // it is called by way of a function that is declared pure
	caller    site
	queued    bool

	terms   symbolic.Translation // from the function's into the expression's
	live    []bool               // see liveBlocks
	results map[int32]*symbolic.Value
	result  *symbolic.Value // nil until it is asked for
}

// frame returns a frame that stands for a call, and perhaps for others too.
func (w *walk) frame(f *function, arguments []*symbolic.Value, caller site, onlyReads bool) *frame {
	find := func() int {
		return slices.IndexFunc(f.frames, func(other *frame) bool {
			return other.onlyReads == onlyReads && slices.EqualFunc(other.arguments, arguments, areAlike)
		})
	}
	at := find()
	if at < 0 && (len(f.frames) >= maxFrames || len(f.frames) > 0 && w.steps > NearSteps) {
		arguments = slices.Clone(arguments)
		for i, earlier := range f.frames[len(f.frames)-1].arguments {
			arguments[i] = join(earlier, arguments[i])
		}
		at = find()
	}
	if at >= 0 {
		return f.frames[at]
	}
	f.unpack()
	made := &frame{function: f, walk: w, arguments: arguments, onlyReads: onlyReads, caller: caller}
	made.terms = symbolic.Translation{Shift: f.Shift, Replace: made.meaningOf}
	f.frames = append(f.frames, made)
	return made
}

// areAlike reports whether two values are the same, or unknown in the same way.
func areAlike(a, b *symbolic.Value) bool { return a == b || a.Spelling() == b.Spelling() }

// join returns a value that stands for both of two. Joining again and again ends with Unknown.
func join(a, b *symbolic.Value) *symbolic.Value {
	if areAlike(a, b) {
		return a
	}
	if a, b = a.EveryPass().Base(), b.EveryPass().Base(); areAlike(a, b) && !a.IsConstant() {
		return symbolic.Somewhere(a)
	}
	return symbolic.Unknown()
}

// meaningOf translates the values that mean something else outside the frame, or nothing. It returns nil for the others.
func (f *frame) meaningOf(v *symbolic.Value) *symbolic.Value {
	switch {
	case v.IsArgument():
		at := slices.Index(f.Parameters, v.Place.Outermost().Object.Name)
		if at < 0 || at >= len(f.arguments) || f.converts(at, v.Place.Bits) {
			return symbolic.Unknown()
		}
		return symbolic.MemberOf(f.arguments[at], v.Place)
	case v.Place != nil:
		return f.meaningOfPlace(v)
	case v.Kind == symbolic.ValueOpaque && !v.IsText():
		if step, ok := flow.CallBehind(v); ok {
			return f.resultAt(step)
		}
		return symbolic.Unknown()
	case v.IsInLoop() && slices.Contains(f.code.Reassigned, v.Hash()):
		return symbolic.Unary(symbolic.AtFirst, f.terms.Value(v.Left))
	case v.Is(symbolic.Colon):
		if IsPrivate(f.terms.Value(v.Left)) && IsPrivate(f.terms.Value(v.Right)) {
			return symbolic.Binary(symbolic.Colon, private, private)
		}
	}
	return nil
}

// converts reports whether a constant argument may change on its way into a parameter of so many bits, as -1 does for
// an unsigned one.
func (f *frame) converts(at int, bits int64) bool {
	n, isConstant := f.arguments[at].Constant()
	switch function := f.Definition.Function; {
	case !isConstant:
		return false
	case function.Boolean&(1<<at) != 0:
		return n != 0 && n != 1
	case function.Unsigned&(1<<at) != 0 && n < 0:
		return true
	}
	return 0 < bits && bits < 64 && n>>(bits-1) != 0 && n>>(bits-1) != -1
}

// meaningOfPlace translates a load or an address.
func (f *frame) meaningOfPlace(v *symbolic.Value) *symbolic.Value {
	if object, _ := v.Place.Root(); !isAutomatic(object) {
		if p := f.terms.Place(v.Place); !isPrivate(p.EveryPass()) {
			if !p.IsSmall() {
				p = p.Widened()
			}
			return v.WithPlace(p)
		}
	}
	switch {
	case v.IsAddress():
		return private
	case v.Place.Callable && v.Place.Kind == symbolic.PlaceMember: // the member still says which functions it may hold
		return symbolic.Load(symbolic.Member(symbolic.Deref(symbolic.Unknown(), v.Place.Parent.Shape), v.Place.Field))
	}
	return symbolic.Unknown() // private storage may hold any pointer
}

// callAt returns the call at a step, in the expression's terms.
func (f *frame) callAt(step int32) Call {
	c := f.code.Steps[step].Call
	call := Call{f.terms.Value(c.Function), make([]*symbolic.Value, len(c.Arguments)), c.Signature, c.Attributes}
	for i, argument := range c.Arguments {
		call.Arguments[i] = small(f.terms.Value(argument))
	}
	return call
}

// small widens a value that has grown too large to pass on.
func small(v *symbolic.Value) *symbolic.Value {
	if v.IsSmall() {
		return v
	}
	if base := v.EveryPass().Base(); base.IsAddress() {
		return symbolic.Somewhere(base.WithPlace(base.Place.Widened()))
	}
	return symbolic.Unknown()
}

// liveBlocks marks the blocks that the frame's arguments do not rule out, and that lie on a path which returns.
func (f *frame) liveBlocks() []bool {
	if f.live != nil {
		return f.live
	}
	blocks := f.code.Blocks
	exit := int32(len(blocks))
	previous := make([][]int32, exit+1)
	flow.Flood(0, len(blocks), func(at int32) []int32 {
		if !f.isPassable(&blocks[at]) {
			return nil
		}
		if blocks[at].Leaves {
			previous[exit] = append(previous[exit], at)
		}
		for _, next := range blocks[at].Next {
			previous[next] = append(previous[next], at)
		}
		return blocks[at].Next
	})
	f.live = flow.Flood(exit, len(previous), func(at int32) []int32 { return previous[at] })[:exit]
	return f.live
}

// isPassable reports whether a block can be entered with the frame's arguments, and left.
func (f *frame) isPassable(b *flow.Block) bool {
	precondition := b.When.Precondition()
	if _, possible := symbolic.PreconditionFrom(f.terms.Value(precondition)); !possible && !precondition.Contains(f.mayWrap) {
		return false
	}
	for _, s := range f.code.Steps[b.First:b.End] {
		if s.Call == nil || s.Call.Function.Function() == nil {
			continue
		}
		callee := f.walk.function(f.terms.Value(s.Call.Function), Call{Arguments: s.Call.Arguments, Signature: s.Call.Signature})
		if s.Call.Attributes&types.Noreturn != 0 || !callee.CanReturn(s.Call.Arguments) {
			return false
		}
	}
	return true
}

// mayWrap reports whether some arithmetic has a result that depends on its type, which constants are folded without.
func (f *frame) mayWrap(v *symbolic.Value) bool {
	if v.Kind != symbolic.ValueOperation {
		return false
	}
	n, isConstant := f.terms.Value(v).Constant()
	return isConstant && (n < 0 || n > math.MaxInt32)
}

// confines reports whether no pointer leads to a static object, which is in the function's terms.
func (f *frame) confines(object symbolic.Object) bool {
	confined, known := f.confined[object.Hash()]
	if !known {
		confined = object.Storage != symbolic.External && !f.walk.query.ExposedBy(f.Body, object)
		f.confined[object.Hash()] = confined
	}
	return confined
}
