package order_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/order"
)

// anyExpression writes what the literal analysis cannot follow: pointers, blocks, and operands of the wrong type.
func anyExpression(g generator, depth int) string {
	if depth == 0 {
		return g.pick("x", "x", "i", "p", "a", "s", "sp", "vx", "vy", "port", "0", "1", "0x4000", "__", "wx()", "rx()")
	}
	parts := strings.Split(g.pick(
		"E + E", "E + E", "E * E", "E = E", "E += E", "E++", "--E", "*E", "&E", "!E", "E[E]", "E.q", "E->a", "E, E",
		"E && E", "E || E", "E ? E : E", "E == E", "f(E, E)", "E(__)", "bump(E)", "free(E)", "va_arg(E)", "({ E; E; })",
		"lit{E, E}", "init(s, E, E)", "fetestexcept(E)"), "E")
	text := "(" + parts[0]
	for _, part := range parts[1:] {
		text += " " + anyExpression(g, g.IntN(depth)) + " " + part
	}
	return text + " )"
}

func TestAnyExpressionCanBeExplained(t *testing.T) {
	oracle := program{handlers: []order.Handler{{Accesses: []order.Access{{Place: variable("i"), Write: true}}}}}
	for seed := range *trials {
		text := anyExpression(generator{Rand: rand.New(rand.NewPCG(926, uint64(seed)))}, 7)
		j := order.Judge((&lowering{fenv: seed%2 == 0}).expr(parse(text)), order.Models[seed%3], oracle)
		for _, c := range slices.Concat(j.Conflicts, j.Possible()) {
			for _, ordering := range j.Orderings(c) {
				if len(marked(ordering)) != 2 {
					t.Errorf("%s: %s does not mark two events", text, spell(ordering))
				}
			}
			if path := j.Path(c.First, c.Second); path.Status != c.Status {
				t.Errorf("%s: %s is %v, but %v by its path", text, c.Code, c.Status, path.Status)
			}
		}
		if tables, _ := j.Tables(1); len(tables) != 1 || len(j.Enumerate(1, 1).Orderings) != 1 {
			t.Errorf("%s has no table or no ordering", text)
		}
		for _, path := range j.Paths(5) {
			if path.Status > j.Status {
				t.Errorf("%s is %v, but has a path that is %v", text, j.Status, path.Status)
			}
		}
		for n := range j.Expr.Root() + 1 {
			if path, ok := j.WhySafe(n); ok && path.Status != defined {
				t.Errorf("%s: a side effect is safe by a path that is %v", text, path.Status)
			}
		}
	}
}
