package order_test

import (
	"strconv"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/order"
)

// repeat joins n copies of a form, with # replaced by the number of each.
func repeat(form string, n int) string {
	var out strings.Builder
	for i := range n {
		out.WriteString(strings.ReplaceAll(form, "#", strconv.Itoa(i)))
	}
	return out.String()
}

// shape is an expression that grows: a start, a repeated opening, a middle and a repeated closing.
type shape struct {
	start, open, middle, closing string
	status                       order.Status
}

func (s shape) text(n int) string {
	return s.start + repeat(s.open, n) + s.middle + repeat(s.closing, n)
}

var largeShapes = map[string]shape{
	"sum":                  {"x = ", "x + ", "x", "", defined},
	"sum with a fault":     {"", "x + ", "x++", "", undefined},
	"sum of objects":       {"", "v#++ + ", "v0", "", undefined},
	"sum of faults":        {"", "x++ + ", "x", "", undefined},
	"sum of calls":         {"", "tally() + ", "0", "", defined},
	"sum of volatiles":     {"", "vx + ", "0", "", unspecified},
	"sum of conditionals":  {"x = ", "(c# ? x : y) + ", "0", "", defined},
	"guarded faults":       {"", "(c# && x++) + ", "0", "", undefined},
	"chain of conditions":  {"y = ", "i == # ? x++ : ", "0", "", defined},
	"chain with a fault":   {"x = ", "i == # ? # : ", "x++", "", undefined},
	"chain of assignments": {"", "c# ? (x = #) : ", "x", "", defined},
	"conjunction":          {"", "x++ && ", "x", "", defined},
	"commas":               {"", "x = x + x, ", "a[x]++ + a[x]", "", undefined},
	"nested calls":         {"", "x = f(", "x", ")", defined},
	"nested guarded calls": {"", "x = f(c# && (", "x", "))", defined},
	"nested updates":       {"", "x += wx(", "x", ")", undefined},
	"nested subscripts":    {"", "a[", "i++", "] + 1", defined},
	"table":                {"{", "a[#]++, ", "a[0]}", "", unspecified},
	"table of indices":     {"f(s, ", "s.a[v#], ", "s.q++)", "", undefined},
}

func TestWorkIsLinear(t *testing.T) {
	const n = 3000
	for name, shape := range largeShapes {
		j := judge(shape.text(n), order.C11)
		if j.Status != shape.status || j.Limit != "" || j.Work() > 4*len(j.Expr.Nodes) {
			t.Errorf("%s is %v after %d steps on %d nodes. %s", name, j.Status, j.Work(), len(j.Expr.Nodes), j.Limit)
		}
		for _, c := range j.Conflicts {
			if at := marked(j.Orderings(c)[0]); len(at) != 2 {
				t.Errorf("%s has %d events marked", name, len(at))
			}
		}
	}
}

func TestNamesOfCallsAreBounded(t *testing.T) {
	e := build("f" + repeat("()", 1000))
	if name := e.Nodes[e.Root()].Text.String(); len(name) > 200 {
		t.Errorf("the last call has a name of %d bytes", len(name))
	}
}

func TestLimitsAreReported(t *testing.T) {
	j := judge(repeat("v#++ + v# + ", order.MaxConflicts+1)+"0", order.C11)
	if len(j.Conflicts) != order.MaxConflicts || !strings.Contains(j.Limit, "limit of 50 findings") {
		t.Errorf("%d conflicts, and the limit %q", len(j.Conflicts), j.Limit)
	}
	j = judge(repeat("(i == # && x++) + ", 300)+"0", order.C11)
	if j.Status != defined || j.Limit != "" {
		t.Errorf("300 exclusive conditions are %v. %s", j.Status, j.Limit)
	}
	j = judge(repeat("(i == # && x++) + ", 3000)+"0", order.C11)
	if !strings.Contains(j.Limit, "limit") {
		t.Errorf("3,000 exclusive conditions give the limit %q", j.Limit)
	}
}

func TestEnumerationIsBounded(t *testing.T) {
	for text, want := range map[string]order.Enumeration{
		repeat("x + ", 3) + "x":                 {Count: 24},
		repeat("x + ", 30) + "x":                {Count: 24, AtLeast: true},
		repeat("x + ", 3000) + "x":              {Count: 1, AtLeast: true},
		repeat("(c# ? x : y), ", 200) + "0":     {Count: 24, AtLeast: true},
		repeat("(c# ? 1 : 2), ", 200) + "x + y": {Count: 2},
	} {
		got := judge(text, order.C11).Enumerate(1, 24)
		if got.Count != want.Count || got.AtLeast != want.AtLeast || len(got.Orderings) != 1 {
			t.Errorf("%.30s: %d orderings (at least: %v), want %+v", text, got.Count, got.AtLeast, want)
		}
	}
}

func BenchmarkJudge(b *testing.B) {
	for name, shape := range largeShapes {
		for _, n := range []int{5_000, 50_000} {
			b.Run(name+"/"+strconv.Itoa(n), func(b *testing.B) {
				e := build(shape.text(n))
				for b.Loop() {
					j := order.Judge(e, order.C11, program{})
					for _, c := range j.Conflicts {
						j.Orderings(c)
					}
				}
			})
		}
	}
}
