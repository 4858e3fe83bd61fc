package trial

import (
	"math/rand/v2"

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
	Effort      Effort
}

// Effort says how long to search.
type Effort uint8

// The efforts.
const (
	// Probe only looks briefly for a state in which the operands meet. Most that might never do.
	Probe Effort = iota
	Thorough
)

// budget bounds the search with one prelude.
type budget struct {
	attempts, steps int
	// seeds bounds those that are tried until the operands have met.
	seeds    int
	meetings int
}

// budgets is by effort.
var budgets = [...]budget{Probe: {attempts: 12, steps: 2000, seeds: 3, meetings: 1}, Thorough: {attempts: 160, steps: 60_000, seeds: 12, meetings: 48}}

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
	moves bool
	visit func(interp.World, *interp.State) *interp.Stop

	tally
	budget              budget
	attempts, firstStep int
	// fruitful holds the choices of the trials in which the operands have met.
	fruitful []map[source.Hash]interp.Choice
	// ways are those that some trial has taken or been steered to, and unexplored the worlds that may take others.
	ways       map[way]bool
	unexplored []interp.World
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
	machine, preludes := interp.New(program, item, limits), at.preludes()
	if operands.Effort == Probe {
		preludes = preludes[len(preludes)-1:]
	}
	var outcome *Outcome
	for _, prelude := range preludes {
		s := &search{
			site: at, steering: steering{machine, rand.NewPCG(1, 2)}, machine: machine, unit: unit, prelude: prelude,
			readsTarget: operands.ReadsTarget && at.operator.Op == ir.Update,
			budget:      budgets[operands.Effort], firstStep: machine.Steps(), ways: map[way]bool{},
		}
		if outcome = s.run(); outcome.Verdict != CannotTell {
			break
		}
	}
	outcome.Steps = machine.Steps()
	return outcome
}

func (s *search) hasBudget() bool {
	return s.attempts < s.budget.attempts && s.machine.Steps()-s.firstStep < s.budget.steps && s.met < s.budget.meetings &&
		!s.isSettled(len(s.unexplored) == 0)
}

func (s *search) run() *Outcome {
	const explorations = 2 // for each new seed
	for seed := uint64(1); s.hasBudget() && (s.met > 0 || int(seed) <= s.budget.seeds); seed++ {
		world := interp.World{Seed: seed}
		if len(s.fruitful) > 0 && seed%4 != 0 {
			world.Choices = s.fruitful[s.roll(len(s.fruitful))]
		}
		s.trial(world, false)
		for i := 0; i < explorations && len(s.unexplored) > 0 && s.hasBudget(); i++ {
			at := s.roll(len(s.unexplored))
			world, s.unexplored[at] = s.unexplored[at], s.unexplored[len(s.unexplored)-1]
			s.unexplored = s.unexplored[:len(s.unexplored)-1]
			s.trial(world, true)
		}
	}
	return s.outcome()
}

func (s *search) trial(world interp.World, isExploration bool) {
	done, furthest, isLopsided := map[flipped]bool{}, 0, false
	for setbacks := 0; setbacks < maxSetbacks && s.hasBudget(); setbacks++ {
		s.attempts, s.machine.Limits.Steps = s.attempts+1, min(limits.Steps, s.budget.steps/2)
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
		if !ok || isExploration && stop.Reason == interp.Abnormal && len(done) > 2 {
			return
		}
		world = c.appliedTo(world)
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
				s.unexplored = append(s.unexplored, c.appliedTo(world))
			}
		}
		for range min(len(b.Cases), maxCases) {
			if c := b.Cases[s.roll(len(b.Cases))]; !s.ways[way{b.Node, uint64(c.Target)}] {
				s.ways[way{b.Node, uint64(c.Target)}] = true
				s.unexplored = append(s.unexplored, s.aim(b.Left, uint64(c.Low)).appliedTo(world))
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
	if d > numbered && (orders[0].disturbs(operand) || orders[1].disturbs(operand)) {
		if d = s.confirm(d, orders[0].last); d == same {
			s.met, s.passing = s.met+1, s.passing+1
			return
		}
	}
	s.note(d, orders)
}

// confirm compares the orders again, from the state after both operands have run once. A made-up cache holds nonsense, which an
// operand finds only if the other has not yet replaced it. So where the affected operand writes too, a difference must last.
func (s *search) confirm(first difference, after *interp.State) difference {
	orders, stop := s.runBoth(after, 1)
	switch {
	case stop != nil:
		return unclear
	case orders[1] == nil:
		return same
	}
	if again, _ := s.compare(orders); again <= numbered {
		return again
	}
	return first
}
