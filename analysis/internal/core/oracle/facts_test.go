package oracle

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// pointers are the variables of the generated programs. The address of e escapes, and a call may change it, g and s->m.
var pointers = []string{"p", "q", "r", "e", "g", "s->m", "own.m"}

// run is one execution of a generated program, in which addresses are numbers.
type run struct {
	*rand.Rand
	values []int
	apart  []bool // for each probe: its two pointers were seen to differ
}

// statement is C, and what it does. Running it reports whether it breaks out of its loop.
type statement struct {
	text string
	run  func(*run) (breaks bool)
}

type generator struct {
	*rand.Rand
	used   []int // a few of the pointers, so that they meet often
	probes int
}

func (g *generator) block(depth int, inLoop bool) statement {
	var parts []statement
	text := "{ "
	for range 3 + g.IntN(7) {
		s := g.statement(depth, inLoop)
		parts, text = append(parts, s), text+s.text+" "
	}
	return statement{text + "}", func(r *run) bool {
		return slices.ContainsFunc(parts, func(s statement) bool { return s.run(r) })
	}}
}

func (g *generator) statement(depth int, inLoop bool) statement {
	switch choice := g.IntN(12); {
	case choice == 0 && depth > 0:
		arms := []statement{g.block(depth-1, inLoop), g.block(depth-1, inLoop)}
		return statement{"if (toss()) " + arms[0].text + " else " + arms[1].text, func(r *run) bool {
			return arms[r.IntN(2)].run(r)
		}}
	case choice == 1 && depth > 0:
		body := g.block(depth-1, true)
		return statement{"while (toss()) " + body.text, func(r *run) bool {
			for again := r.IntN(3) > 0; again; {
				again = !body.run(r) && r.IntN(3) > 0
			}
			return false
		}}
	case choice == 2 && inLoop:
		return statement{"if (toss()) break;", func(r *run) bool { return r.IntN(2) == 0 }}
	}
	text, do := g.simple(g.used[g.IntN(len(g.used))], g.used[g.IntN(len(g.used))])
	return statement{text, func(r *run) bool { do(r); return false }}
}

func (g *generator) simple(a, b int) (string, func(*run)) {
	to, from, n := pointers[a], pointers[b], g.IntN(2)
	switch choice := g.IntN(14); {
	case choice == 0:
		return fmt.Sprintf("%s = array + %d;", to, n), func(r *run) { r.values[a] = n }
	case choice == 1:
		return to + " = some();", func(r *run) { r.values[a] = r.Int() / 2 }
	case choice == 2:
		return to + "++;", func(r *run) { r.values[a]++ }
	case choice == 3:
		return "change(&e);", func(r *run) { r.values[3], r.values[4], r.values[5] = r.Int()/2, r.Int()/2, r.Int()/2 }
	case choice == 4 && a != b:
		return to + " = " + from + "++;", func(r *run) { r.values[a], r.values[b] = r.values[b], r.values[b]+1 }
	case choice == 5:
		return "*alias = " + from + ";", func(r *run) { r.values[4+r.IntN(2)] = r.values[b] }
	case choice < 9 || a == b:
		return fmt.Sprintf("%s = %s + %d;", to, from, n), func(r *run) { r.values[a] = r.values[b] + n }
	}
	probe := g.probes
	g.probes++
	return fmt.Sprintf("*%s * ++*%s;", to, from), func(r *run) {
		r.apart[probe] = r.apart[probe] || r.values[a] != r.values[b]
	}
}

// A conflict that pointer facts make certain happens in every execution.
func TestCertainConflictsHappen(t *testing.T) {
	const head = `struct s { int *m; }; int *g, array[9], *some(void), toss(void); void change(int **);
		void f(int *p, int *e, struct s *s, int **alias) { int *q = some(), *r = some(); struct s own = { some() };`
	certain := 0
	for seed := range uint64(500) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
		g.used = append(g.Perm(len(pointers))[:2], 0)[:2+g.IntN(2)]
		program := g.block(3, false)
		apart := make([]bool, g.probes)
		for range 100 {
			program.run(&run{g.Rand, []int{100, 200, 300, 400, 500, 600, 700}, apart})
		}
		w := newWorkspace(t, map[string]string{"/a.c": head + program.text + "}"})
		f, probe := w.Files["/a.c"][3], 0
		for i, e := range f.Body.Exprs {
			if e.Nodes[e.Root()].Text != symbolic.Times {
				continue
			}
			if len(order.Judge(e.Expr, order.C11, New(w.Unit("/a.c").Query(context.Background(), link.Once), f.Definition, i, e.Expr)).Conflicts) > 0 {
				if certain++; apart[probe] {
					t.Fatalf("seed %d: the pointers of probe %d can differ in %s", seed, probe, program.text)
				}
			}
			probe++
		}
	}
	if certain < 20 {
		t.Errorf("only %d conflicts were certain", certain)
	}
}
