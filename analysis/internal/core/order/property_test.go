package order_test

import (
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/order"
)

var trials = flag.Int("trials", 1000, "random expressions for each model")

// These keep the literal enumeration quick.
const (
	maxEvents    = 14
	maxOrderings = 150
	maxChoices   = 4
)

// generator writes random expressions whose addresses are known, as the literal analysis needs.
type generator struct {
	*rand.Rand
	objects, functions []string
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// expand replaces E by an expression, L by an lvalue, C by a condition and F by a function.
func (g generator) expand(form string, depth int) string {
	var out strings.Builder
	for _, r := range form {
		switch r {
		case 'E':
			out.WriteString(g.expression(depth - 1 - g.IntN(2)))
		case 'L':
			out.WriteString(g.lvalue(depth - 1))
		case 'C':
			out.WriteString(g.expand(g.pick(
				"c", "!c", "c", "!c", "d", "(c && d)", "(!c || d)",
				"(E, c)", "(E + __)", "(E + __)", "0", "1"), depth-1))
		case 'F':
			out.WriteString(g.pick(g.functions...))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func (g generator) lvalue(depth int) string {
	if depth > 0 && g.IntN(5) == 0 {
		return g.expand(g.pick("a[0 * E]", "a[1 + 0 * E]"), depth)
	}
	return g.pick(g.objects...)
}

func (g generator) expression(depth int) string {
	if depth <= 0 {
		return g.expand(g.pick("L", "L", "2", "L++", "(L = 2)", "F()", "F()"), 0)
	}
	return g.expand(g.pick(
		"(E + E)", "(E + E)", "(E + E)", "(L = E)", "(L = E)", "(L += E)", "(--L)", "L", "(E, E)", "(E, E)",
		"(C && E)", "(C || E)", "(C ? E : E)", "((C && E) + (C ? E : E))",
		"F(E)", "F(E, E)", "f(s, E)", "lit{E, E}[0 * 2]"), depth)
}

func randomExpression(seed int) string {
	g := generator{Rand: rand.New(rand.NewPCG(908, uint64(seed)))}
	g.objects = [][]string{{"x"}, {"x", "y"}, {"x", "y", "s.q", "s.r"}, {"x", "vx", "vy"}, {"b", "y"}}[g.IntN(5)]
	g.functions = [][]string{{"f"}, {"f", "rx", "wx", "rx_wx", "rx_wy"}, {"wx"}, {"wx", "wx", "rx", "f"}}[g.IntN(4)]
	return g.expand(g.pick("E + E", "L = E", "E, E", "E", "E", "{E, E}", "{E, E, E}"), 3+g.IntN(3))
}

// forRandomExpressions checks a property in every model.
func forRandomExpressions(t *testing.T, check func(*testing.T, string, *order.Judgement, map[string][][]*event)) {
	for _, model := range order.Models {
		t.Run(model.Name, func(t *testing.T) {
			statuses := map[order.Status]int{}
			for seed, done := 0, 0; done < *trials && !t.Failed(); seed++ {
				text := randomExpression(seed)
				if j := judge(text, model); isSmall(text, j) {
					check(t, text, j, everyOrdering(parse(text), model))
					statuses[j.Status]++
					done++
				}
			}
			for status := range order.Undefined + 1 {
				if statuses[status] < *trials/20 && !t.Failed() {
					t.Errorf("only %d expressions were %v", statuses[status], status)
				}
			}
		})
	}
}

func isSmall(text string, j *order.Judgement) bool {
	events := 0
	for n := range j.Expr.Root() + 1 {
		if _, ok := j.Event(n); ok {
			events++
		}
	}
	return events <= maxEvents && countChoices(parse(text)) <= maxChoices && !j.Enumerate(0, maxOrderings).AtLeast
}

func TestVerdictEqualsLiteralEnumeration(t *testing.T) {
	forRandomExpressions(t, func(t *testing.T, text string, j *order.Judgement, paths map[string][][]*event) {
		want := order.WellDefined
		for _, orderings := range paths {
			want = max(want, literalStatus(orderings, j.Model))
		}
		if j.Status != want {
			t.Errorf("%s is %v (%s), want %v", text, j.Status, summarise(j.Conflicts), want)
		}
		if j.Expr.Needs()&(order.NeedsJudging|order.NeedsCalls) == 0 && want != order.WellDefined {
			t.Errorf("%s is %v, but says that it need not be judged", text, want)
		}
		if blind := order.Judge(j.Expr, j.Model, nil); j.Expr.Needs()&order.NeedsCalls == 0 && blind.Status != want {
			t.Errorf("%s depends on its calls, but says that it does not", text)
		}
	})
}

// byKey indexes the literal orderings by their listed events.
func byKey(paths map[string][][]*event, keep func([]*event) bool) map[string][]*event {
	index := map[string][]*event{}
	for _, orderings := range paths {
		for _, ordering := range orderings {
			listed := slices.DeleteFunc(slices.Clone(ordering), func(e *event) bool { return e.unlisted })
			keys := ""
			for _, e := range listed {
				keys += e.key()
			}
			if keep(ordering) {
				index[keys] = listed
			}
		}
	}
	return index
}

func keyOf(ordering order.Ordering) (keys string) {
	for _, e := range ordering {
		keys += key(byte(e.Kind), e.Span)
	}
	return keys
}

func marked(ordering order.Ordering) (at []int) {
	for i, e := range ordering {
		if e.Conflict {
			at = append(at, i)
		}
	}
	return at
}

func TestReportedOrderingsObeyTheRulesAndHoldTheirConflict(t *testing.T) {
	forRandomExpressions(t, func(t *testing.T, text string, j *order.Judgement, paths map[string][][]*event) {
		for _, c := range j.Conflicts {
			// Where a call must split an update to show that it is undefined, C11 has nothing more to say.
			permitted := byKey(paths, func(o []*event) bool {
				return j.Model.Name != "c11" || !splitsUpdate(o) || j.Status == order.Undefined
			})
			if problem := checkOrderings(j, c, permitted); problem != "" {
				t.Errorf("%s: %s: %s", text, problem, spell(j.Orderings(c)[0]))
			}
			for _, first := range []order.Party{c.First, c.Second} {
				if c.Status != order.Unspecified {
					break
				}
				if o := j.CutIn(c, first); permitted[keyOf(o)] == nil || o[marked(o)[0]].Node != first.Node {
					t.Errorf("%s: cutting in gives %s", text, spell(o))
				}
			}
			if path := j.Path(c.First, c.Second); path.Status != c.Status {
				t.Errorf("%s: the path of a conflict that is %v is %v by %s", text, c.Status, path.Status, path.Rule)
			}
		}
	})
}

func checkOrderings(j *order.Judgement, c order.Conflict, permitted map[string][]*event) (problem string) {
	orderings := j.Orderings(c)
	if want := map[order.Status]int{order.Undefined: 1, order.Unspecified: 2}[c.Status]; len(orderings) != want {
		return "wrong number of orderings"
	}
	for i, ordering := range orderings {
		events, at := permitted[keyOf(ordering)], marked(ordering)
		switch {
		case events == nil:
			return "not permitted"
		case len(at) != 2 || ordering[at[i]].Node != c.First.Node || ordering[at[1-i]].Node != c.Second.Node:
			return "wrong events marked"
		}
		a, b := events[at[0]], events[at[1]]
		separated := slices.ContainsFunc(events[at[0]:at[1]+1], (*event).separates)
		switch {
		case !b.touches(a.writes) && statusEitherWayRound(a, b, j.Model) == order.WellDefined:
			return "the marked events do not conflict"
		case c.Status == order.Undefined && (separated || c.Code != "volatile-order" && !b.touches(a.writes)):
			return "not undefined"
		}
	}
	return ""
}

func TestEnumerateDistinctListsTheOrderingsWithoutTheirHarmlessReads(t *testing.T) {
	forRandomExpressions(t, func(t *testing.T, text string, j *order.Judgement, _ map[string][][]*event) {
		all, got := j.Enumerate(2000, 2000), j.EnumerateDistinct(2000, 2000)
		if all.AtLeast {
			return
		}
		want, listed := map[string]bool{}, map[string]bool{}
		for _, o := range all.Orderings {
			want[keyOf(slices.DeleteFunc(o, func(e order.Event) bool { return j.IsHarmlessRead(e.Node) }))] = true
		}
		for _, o := range got.Orderings {
			listed[keyOf(o)] = true
		}
		if !maps.Equal(want, listed) {
			t.Errorf("%s has %d distinct orderings, want %d", text, len(listed), len(want))
		}
	})
}

func TestEnumerateListsExactlyThePermittedOrderings(t *testing.T) {
	forRandomExpressions(t, func(t *testing.T, text string, j *order.Judgement, paths map[string][][]*event) {
		want := byKey(paths, func(o []*event) bool { return j.Model.Name != "c11" || !splitsUpdate(o) })
		got := j.Enumerate(20, 1<<30)
		if got.Count != len(want) || got.AtLeast {
			t.Errorf("%s has %d orderings, want %d", text, got.Count, len(want))
		}
		for _, ordering := range got.Orderings {
			events, ok := want[keyOf(ordering)]
			if !ok {
				t.Errorf("%s: %s is not permitted", text, spell(ordering))
			}
			if j.Model.Name == "n908" && isUndefined(events) != (len(marked(ordering)) == 2) {
				t.Errorf("%s: %s is wrongly marked", text, spell(ordering))
			}
		}
	})
}
