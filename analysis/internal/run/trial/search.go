package trial

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Operands are two operands of one operator, which does not order them.
type Operands struct {
	// First and Second are some tokens of each, in the order of the source.
	First, Second source.Span
	// ReadsTarget says that the read which a compound assignment implies belongs to its left operand.
	ReadsTarget bool
	// OnlyCalls says that First and Second are whole calls, and that the rest of the operands is to be left out.
	OnlyCalls bool
	Effort    Effort
}

// Effort says how long to search.
type Effort uint8

// The efforts.
const (
	// Glance and Brief find a frequent difference, and give up soon if the operands do not meet. Most that might never do.
	Glance Effort = iota
	Brief
	// Thorough also finds a rare one, and only it can show that the orders agree.
	Thorough
	// persistent is that of a Finder. It is spent only on a finding, and only until a few states are found.
	persistent
)

// budget bounds the search with one prelude.
type budget struct {
	attempts, steps, seeds int
	meetings               int // without a difference
	deadEnds               int // attempts that are not understood or too long, while none has come to its end
}

// budgets has those of each effort, until the operands have met and after.
var budgets = [...][2]budget{
	Glance:     {{attempts: 12, steps: 2000, seeds: 3, meetings: 1, deadEnds: 2}, {attempts: 30, steps: 8000, seeds: 30, meetings: 4}},
	Brief:      {{attempts: 40, steps: 8000, seeds: 4, meetings: 1, deadEnds: 4}, {attempts: 60, steps: 12_000, seeds: 60, meetings: 6}},
	Thorough:   {{attempts: 120, steps: 30_000, seeds: 12, meetings: 1, deadEnds: 16}, {attempts: 240, steps: 50_000, seeds: 240, meetings: 120}},
	persistent: {{attempts: 500, steps: 200_000, seeds: 50, deadEnds: 100}, {attempts: 500, steps: 200_000, seeds: 50}},
}

// cheapSteps is how many a search may spend on further trials when nothing is left to explore.
const cheapSteps = 12_000

// A trial is given up after so many attempts that get no further.
const maxSetbacks = 10

var limits = interp.Limits{Steps: 8000, Depth: 32, Memory: 1 << 18}

// search is the trials of one site with one prelude.
type search struct {
	*site
	steering
	machine     *interp.Machine
	unit        interp.Unit
	readsTarget bool
	prelude     []step
	// A Finder sets these. Its visit takes the place of running both orders.
	moves  bool
	wanted int // states
	visit  func(interp.World, *interp.State) *interp.Stop

	tally
	effort              Effort
	attempts, firstStep int
	// fruitful holds the choices of the trials in which the operands have met.
	fruitful []map[source.Hash]interp.Choice
	// ways are those that some trial has taken or been steered to, and unexplored the worlds that may take others.
	ways       map[way]bool
	unexplored []exploration
}

// exploration is a change of a world that is meant to lead another way.
type exploration struct {
	world interp.World
	change
}

// way is one direction of a branch.
type way struct {
	node      *ir.Node
	direction uint64
}

// Run runs two operands in a function of a unit.
func Run(program interp.Program, item *ir.Item, unit interp.Unit, operands Operands) *Outcome {
	var at *site
	if item.Function != nil {
		at = findSite(item.Function, operands.First, operands.Second)
	}
	if at == nil {
		return &Outcome{Obstacle: "the operands are in code that is not understood"}
	}
	if operands.OnlyCalls {
		at.narrow(operands.First, operands.Second)
	}
	machine := interp.New(program, item, limits)
	searchAfter := func(prelude []step) *search {
		s := &search{
			site: at, steering: steering{machine, rand.NewPCG(1, 2)}, machine: machine, unit: unit, prelude: prelude,
			readsTarget: operands.ReadsTarget && at.operator.Op == ir.Update,
			effort:      operands.Effort, firstStep: machine.Steps(), ways: map[way]bool{},
		}
		s.run()
		return s
	}
	// The earlier statements may make a state that the operands need, or rule out the one in which they differ.
	plain, whole := at.preludes()
	first := searchAfter(plain)
	outcome := first.outcome()
	switch {
	case operands.Effort != Thorough || slices.Equal(plain, whole):
	case first.completed > 0 && first.met == 0:
		outcome = searchAfter(whole).outcome()
	case outcome.Verdict == Differ:
		if s := searchAfter(whole); s.completed >= enoughDiffering && s.verdict() < MayDiffer {
			outcome.Verdict = MayDiffer
		}
	}
	outcome.Steps = machine.Steps()
	return outcome
}

func (s *search) budget() budget {
	b := budgets[s.effort][min(s.met, 1)]
	b.meetings = cmp.Or(s.wanted, b.meetings)
	return b
}

func (s *search) hasBudget() bool {
	b := s.budget()
	return (s.completed > 0 || s.met > 0 || s.deadEnds < b.deadEnds) && s.attempts < b.attempts &&
		s.machine.Steps()-s.firstStep < b.steps && (s.met < b.meetings || s.differing() > 0) &&
		!s.isSettled(len(s.unexplored) == 0 && s.machine.Steps()-s.firstStep > cheapSteps)
}

func (s *search) run() {
	const explorations = 2 // for each new seed
	for seed := uint64(1); s.hasBudget() && int(seed) <= s.budget().seeds; seed++ {
		world := interp.World{Seed: seed}
		if len(s.fruitful) > 0 && seed%4 != 0 {
			world.Choices = s.fruitful[s.roll(len(s.fruitful))]
		}
		s.trial(world, 0)
		for i := 0; i < explorations && len(s.unexplored) > 0 && s.hasBudget(); i++ {
			at := s.roll(len(s.unexplored))
			e := s.unexplored[at]
			s.unexplored = slices.Delete(s.unexplored, at, at+1)
			s.trial(e.appliedTo(e.world), e.key)
		}
	}
}

// trial steers until an attempt comes to its end. It leaves alone the input with one key, which may be zero.
func (s *search) trial(world interp.World, kept source.Hash) {
	done, furthest, isLopsided := map[flipped]bool{}, 0, false
	for setbacks := 0; setbacks < maxSetbacks && s.hasBudget(); setbacks++ {
		s.attempts, s.machine.Limits.Steps = s.attempts+1, min(limits.Steps, s.budget().steps/2)
		before := s.machine.Steps()
		var orders [2]*order
		start, stop := s.begin(world)
		if stop == nil && s.visit != nil {
			stop = s.visit(world, start)
		} else if stop == nil {
			orders, stop = s.runBoth(start, 0)
		}
		if stop == nil {
			s.explore(world)
			s.conclude(world, orders)
			return
		}
		if orders[0] != nil && !isLopsided && stop.Reason == interp.Abnormal {
			s.lopsided, isLopsided = s.lopsided+1, true
		}
		s.noteStop(stop)
		if steps := s.machine.Steps() - before; steps > furthest && stop.Reason != interp.Exhausted {
			furthest, setbacks = steps, 0
		}
		c, ok := s.avoid(stop, world, done)
		if !ok || c.key == kept && stop.Reason != interp.Fault {
			return
		}
		if c.key != kept {
			world = c.appliedTo(world)
		}
	}
}

// explore notes the ways that the last attempt has taken, and plans a world for each that none has.
func (s *search) explore(world interp.World) {
	branches := s.machine.Branches()
	direction := func(holds bool) uint64 {
		if holds {
			return 1
		}
		return 0
	}
	for _, b := range branches {
		if b.Cases == nil {
			s.ways[way{b.Node, direction(b.Holds)}] = true
		} else {
			s.ways[way{b.Node, b.Right.Bits}] = true
		}
	}
	const maxCases = 4 // of one switch, from one trial
	for _, b := range branches {
		if other := (way{b.Node, direction(!b.Holds)}); b.Cases == nil && !s.ways[other] {
			s.ways[other] = true
			if c, ok := s.flip(b, world); ok {
				s.unexplored = append(s.unexplored, exploration{world, c})
			}
		}
		for range min(len(b.Cases), maxCases) {
			if c := b.Cases[s.roll(len(b.Cases))]; !s.ways[way{b.Node, uint64(c.Target)}] {
				s.ways[way{b.Node, uint64(c.Target)}] = true
				s.unexplored = append(s.unexplored, exploration{world, s.aim(b.Left, uint64(c.Low))})
			}
		}
	}
}

// conclude counts an attempt that has come to its end.
func (s *search) conclude(world interp.World, orders [2]*order) {
	if s.completed++; orders[1] == nil {
		return
	}
	s.fruitful = append(s.fruitful, world.Choices)
	d, operand := s.compare(orders)
	if d >= stored && (orders[0].disturbs(operand) || orders[1].disturbs(operand)) {
		if d = s.confirm(d, orders[0].last); d == passing && !s.mayBeImpossible(orders, operand) {
			d = once
		}
	}
	s.note(d, orders)
}

// mayBeImpossible reports whether a difference in an operand may come from a state that the program is never in. A made-up cache
// holds nonsense, which the operand reads in one order and replaces in the other. A made-up hint need not point into its list.
func (s *search) mayBeImpossible(orders [2]*order, operand int) bool {
	m := s.machine
	for i, o := range orders {
		for store := range m.SharedStores(o.layers[operand]) {
			at := store.Address
			if store.IsBlind && m.HasRead(orders[1-i].layers[operand], at) ||
				m.HasRead(o.layers[1-operand], at) && m.Peek(o.layers[operand], at, 1).Object != 0 {
				return true
			}
		}
	}
	return false
}

// confirm compares the orders again, from the state after both operands have run once, which is one that they have made
// themselves. The difference must last.
func (s *search) confirm(first difference, after *interp.State) difference {
	orders, stop := s.runBoth(after, 1)
	switch {
	case stop != nil:
		return once
	case orders[1] == nil:
		return passing
	}
	switch again, _ := s.compare(orders); {
	case again >= stored:
		return first
	case again != same:
		return again
	case s.movesOn(orders[0], after):
		return once // it has only consumed the input that made the difference
	}
	return passing
}

// movesOn reports whether an order moves a cursor that both operands use.
func (s *search) movesOn(o *order, start *interp.State) bool {
	for i, layer := range o.layers {
		for store := range s.machine.SharedStores(layer) {
			at := store.Address
			if store.IsStep && s.machine.HasRead(o.layers[1-i], at) && s.machine.Peek(o.last, at, 1).Bits != s.machine.Peek(start, at, 1).Bits {
				return true
			}
		}
	}
	return false
}
