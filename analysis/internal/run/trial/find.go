package trial

import (
	"math/rand/v2"
	"slices"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
)

// Finder lends the search for states to a caller that makes its own runs of a subexpression.
type Finder struct {
	*interp.Machine
	site *site
	unit interp.Unit
}

// Start is a state at the subexpression. It can be made again, by the Finder that has given it.
type Start struct {
	interp.World
	search *search
}

// Visit makes the caller's runs from a state. It reports whether that is one that it is looking for, or else may return the
// stop that steering should avoid.
type Visit func(Start, *interp.State) (found bool, stop *interp.Stop)

// NewFinder takes the way down from the node of a statement to the subexpression.
func NewFinder(program interp.Program, item *ir.Item, unit interp.Unit, statement int, path []*ir.Node) *Finder {
	top := path[len(path)-1]
	at := &site{function: item.Function, statement: statement, operator: top, operands: [2]*ir.Node{top}}
	for i, n := range path[:len(path)-1] {
		if n.Sequences() && path[i+1] != n.Args[0] {
			at.within = append(at.within, step{n.Args[0], n.Op != ir.Comma, path[i+1] == n.Args[1] && n.Op != ir.Or})
		}
	}
	return &Finder{interp.New(program, item, limits), at, unit}
}

// Search visits states until it has found so many, or its budget is spent. The first is that in which the program starts, and
// is enough by itself if isEnough says so.
func (f *Finder) Search(wanted int, moves bool, visit Visit, isEnough func() bool) {
	plain, whole := f.site.preludes()
	for _, prelude := range slices.CompactFunc([][]step{whole, plain}, slices.Equal) {
		s := &search{
			site: f.site, steering: steering{f.Machine, rand.NewPCG(1, 2)}, machine: f.Machine, unit: f.unit, prelude: prelude,
			effort: persistent, wanted: wanted, firstStep: f.Steps(), ways: map[way]bool{}, moves: moves,
		}
		s.visit = func(world interp.World, start *interp.State) *interp.Stop {
			found, stop := visit(Start{world, s}, start)
			if found {
				s.met, s.fruitful = s.met+1, append(s.fruitful, world.Choices)
			}
			return stop
		}
		if s.trial(interp.World{AtStart: true}, 0); !isEnough() {
			s.run()
		}
		if s.met > 0 {
			return
		}
	}
}

// Begin resets the machine, and returns the state of a Start.
func (s Start) Begin() (*interp.State, *interp.Stop) { return s.search.begin(s.World) }
