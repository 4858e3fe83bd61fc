package machine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

// generator makes a random expression together with its text.
type generator struct {
	program
	random *rand.Rand
}

func (g *generator) variable() (order.Ref, string) {
	name := []string{"x", "y", "z"}[g.random.IntN(3)]
	return g.name(name), name
}

// condition has a value that says nothing about any other, since the machine takes each arm regardless.
func (g *generator) condition(size int) (order.Ref, string) {
	operand, text := g.expression(size)
	return g.Unordered(g.at("any"), operand), "any(" + text + ")"
}

func (g *generator) expression(size int) (order.Ref, string) {
	if size <= 1 {
		operand, text := g.variable()
		switch g.random.IntN(4) {
		case 0:
			return g.increment(operand), text + "++"
		case 1:
			return g.number(1), "1"
		}
		return operand, text
	}
	left := 1 + g.random.IntN(size-1)
	binary := func(format string, first func(int) (order.Ref, string), join func(a, b order.Ref) order.Ref) (
		order.Ref, string,
	) {
		a, aText := first(left)
		b, bText := g.expression(size - left)
		return join(a, b), fmt.Sprintf(format, aText, bText)
	}
	lvalue := func(int) (order.Ref, string) { return g.variable() }
	switch g.random.IntN(10) {
	case 0:
		return binary("(%s = %s)", lvalue, g.assign)
	case 1:
		return binary("(%s += %s)", lvalue, func(a, b order.Ref) order.Ref { return g.Compound(g.at("+="), a, b, 0) })
	case 2:
		return binary("(%s, %s)", g.expression, g.comma)
	case 3:
		return binary("(%s && %s)", g.condition, func(a, b order.Ref) order.Ref { return g.And(g.at("&&"), a, b) })
	case 4:
		return binary("(%s || %s)", g.condition, func(a, b order.Ref) order.Ref { return g.Or(g.at("||"), a, b) })
	case 5:
		otherwise, text := g.expression(1)
		return binary("(%s ? %s : "+text+")", g.condition, func(a, b order.Ref) order.Ref {
			return g.Conditional(g.at("?"), a, b, otherwise)
		})
	case 6:
		name := []string{"pure", "reads_x", "writes_y"}[g.random.IntN(3)]
		return binary(name+"(%s, %s)", g.expression, func(a, b order.Ref) order.Ref { return g.call(name, a, b) })
	case 7:
		return binary("(T){%s, %s}", g.expression, func(a, b order.Ref) order.Ref {
			return g.Literal(g.at("T"), intShape, g.List(g.at("{"), nil, source.Span{}, a, b))
		})
	}
	return binary("(%s + %s)", g.expression, g.plus)
}

// forRandomExpressions judges seeded random expressions under every model.
func forRandomExpressions(check func(j *order.Judgement, random *rand.Rand, text string)) {
	for seed := range uint64(6000) {
		g := generator{random: rand.New(rand.NewPCG(seed, 0))}
		g.effects = oracle{"reads_x": {reads("x")}, "writes_y": {writes("y")}}
		root, text := g.expression(2 + g.random.IntN(6))
		model := order.Models[seed%uint64(len(order.Models))]
		check(g.judge(root, model), g.random, model.Name+": "+text)
	}
}

// While no pointer changes, a path that is stuck only locally can be reordered into one that is stuck globally too.
func TestFastVerdictAgreesWithTheLockMachine(t *testing.T) {
	verdicts := map[order.Status]int{}
	forRandomExpressions(func(j *order.Judgement, _ *rand.Rand, text string) {
		verdicts[j.Status]++
		for _, unlocking := range []Unlocking{Global, Local} {
			if stuck := getsStuck(Machine{Judgement: j, Unlocking: unlocking}); stuck != (j.Status == order.Undefined) {
				t.Fatalf("%s is %v, but stuck is %v under unlocking %d", text, j.Status, stuck, unlocking)
			}
		}
	})
	for _, status := range []order.Status{order.WellDefined, order.Unspecified, order.Undefined} {
		if verdicts[status] < 50 {
			t.Errorf("only %d expressions were %v", verdicts[status], status)
		}
	}
}

func TestWhatSeparatesIsWellDefined(t *testing.T) {
	forRandomExpressions(func(j *order.Judgement, _ *rand.Rand, text string) {
		// Only N926 has no rule that allows more than separation does.
		got, want := separates(j), j.Status == order.WellDefined
		if got && !want || want && !got && j.Model.Name == "n926" {
			t.Fatalf("%s is %v, but separates is %v", text, j.Status, got)
		}
	})
}

func TestOrderingsOfUndefinedConflictsGetStuck(t *testing.T) {
	forRandomExpressions(func(j *order.Judgement, _ *rand.Rand, text string) {
		for _, c := range j.Conflicts {
			if c.Status == order.Undefined && (Machine{Judgement: j}).Replay(j.Orderings(c)[0]).Violation == nil {
				t.Fatalf("%s: the ordering for %s runs to its end", text, c.Object)
			}
		}
	})
}

func TestSchedulesArePermitted(t *testing.T) {
	forRandomExpressions(func(j *order.Judgement, random *rand.Rand, text string) {
		goal := func() order.NodeID { return order.NodeID(random.IntN(len(j.Expr.Nodes))) }
		e := explorer{Machine: Machine{Judgement: j}}
		states := []state{{reduced: make([]bool, len(j.Expr.Nodes))}}
		for _, event := range Schedule(j, goal(), goal()) {
			var next []state
			for _, s := range states {
				if slices.Contains(e.redexes(s, j.Expr.Root()), event.Node) {
					for _, reduced := range e.reductions(s, event.Node) {
						next = append(next, state{reduced: reduced})
					}
				}
			}
			states = next
		}
		if !slices.ContainsFunc(states, func(s state) bool { return e.redexes(s, j.Expr.Root()) == nil }) {
			t.Fatalf("%s: the schedule is not a whole path", text)
		}
	})
}
