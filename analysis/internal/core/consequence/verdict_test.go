package consequence_test

import (
	"fmt"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/link/linktest"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

const functions = `
void *realloc(void *, unsigned long), free(void *);
int rand(void), puts(const char *), now(void);
void use(int, int), keep(const void *, const void *);
#define FIFO (*(volatile unsigned char *)0x4000)
#define HIGH (*(volatile unsigned char *)0x4001)
struct item { int id; } *item;
int stack[8], depth, *table, mode, calls, ready, squares[4];
char text[2], *unused;
int pop(void) { return stack[--depth]; }
int grow(void) { table = realloc(table, 64); return 1; }
int release(struct item *p) { free(p); return 1; }
char *digit(int n) { text[0] = '0' + n; return text; }
int set(int n) { mode = n; return n; }
int twice(int n) { calls++; return 2 * n; }
int add(int n) { calls += n; return n; }
int square(int n) { if (!ready) { squares[2] = 4; ready = 1; } return squares[n]; }
int nested(void) { depth++; int r = now(); depth--; return r; }
void *take(int n) { void *p = unused; unused += n; return p; }
`

var evidenceNames = map[consequence.Evidence]string{
	consequence.Moved: "moved", consequence.Stale: "stale", consequence.Freed: "freed", consequence.Overwritten: "overwritten",
	consequence.Swapped: "swapped", consequence.Changed: "changed", consequence.Sequence: "sequence",
	consequence.LastWrite: "last-write", consequence.Halves: "halves",
}

// worst describes the first verdict on the last of some statements. The judge asks what wrap makes of the oracle.
func worst(t *testing.T, statements string, wrap func(*oracle.Oracle) order.Oracle) string {
	p := linktest.New(t, map[string]string{"a.c": functions + "void test(void) { " + statements + "; }"})
	item := p.Files["a.c"][len(p.Files["a.c"])-1]
	last := len(item.Body.Exprs) - 1
	expr := item.Body.Exprs[last].Expr
	o := oracle.New(p.Unit("a.c").Query(t.Context(), link.Once), item.Definition, last, expr)
	verdicts := consequence.New(order.Judge(expr, order.C11, wrap(o)), o).Verdicts(func(consequence.Verdict) bool { return true })
	if len(verdicts) == 0 {
		return "no conflict"
	}
	v, why := verdicts[0], evidenceNames[verdicts[0].Evidence]
	if v.Rule != nil {
		why = v.Rule.Name
	}
	return strings.Join(strings.Fields(fmt.Sprintln(v.Severity, v.Consequence, why)), " ")
}

var verdicts = []struct{ statements, want string }{
	{"use(pop(), mode)", "no conflict"},
	{"depth = depth++", "error"},

	{"table[0] = grow()", "warning dangling moved"},
	{"int *rows = table; rows[0] = grow()", "warning dangling stale"},
	{"use(release(item), item->id)", "warning dangling freed"},
	{"keep(digit(1), digit(2))", "warning dangling overwritten"},
	{"pop() - pop()", "warning value swapped"},
	{"use(set(1), mode)", "warning value changed"},
	{`puts("a") + puts("b")`, "warning output sequence"},
	{"set(1) + set(2)", "warning output last-write"},
	{"rand() - rand()", "information random swapped"},
	{"FIFO << 8 | FIFO", "warning value swapped"},
	{"HIGH << 8 | FIFO", "information value halves"},

	{"add(1) + add(2)", "information none only-counting"},
	{"pop() + pop()", "none symmetric"},
	{"use(square(2), square(2))", "none repeated-call"},
	{"use(square(1), square(2))", "none first-use"},
	{"use(now(), now() / 2)", "none unseen-body"},
	{"CHECK(pop(), pop())", "none unknown-macro"},
	{"keep(take(1), take(2))", "none new-object"},
	{"use(nested(), depth)", "none restored"},
	{"use(twice(1), twice(2))", "none commuting"},
	{"HIGH & FIFO", "none plain-volatile"},

	// The worst consequence decides, and of harmless conflicts the most telling rule, wherever they stand.
	{"table[pop()] = set(1) + set(2) + pop() + grow()", "warning dangling moved"},
	{"twice(1) + twice(2) + pop() + pop()", "none symmetric"},
	{"pop() + pop() + twice(1) + twice(2)", "none symmetric"},
}

func TestVerdicts(t *testing.T) {
	for _, c := range verdicts {
		if got := worst(t, c.statements, func(o *oracle.Oracle) order.Oracle { return o }); got != c.want {
			t.Errorf("%s: got %q, want %q", c.statements, got, c.want)
		}
	}
}

// bareOracle marks every access of a call as Bare.
type bareOracle struct{ *oracle.Oracle }

func (o bareOracle) Call(node order.NodeID, function *symbolic.Value, arguments []*symbolic.Value) order.Effects {
	effects := o.Oracle.Call(node, function, arguments)
	for _, a := range effects.Accesses {
		a.Trace.(*oracle.Access).Bare = true
	}
	return effects
}

func TestABareAccessIsNoEvidence(t *testing.T) {
	for _, statements := range []string{
		"table[0] = grow()", "keep(digit(1), digit(2))", "pop() - pop()", "use(set(1), mode)", "set(1) + set(2)", "rand() - rand()",
		"add(1) + add(2)",
	} {
		if got := worst(t, statements, func(o *oracle.Oracle) order.Oracle { return bareOracle{o} }); got != "none no-evidence" {
			t.Errorf("%s: got %q", statements, got)
		}
	}
}
