package order_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

const (
	defined     = order.WellDefined
	unspecified = order.Unspecified
	undefined   = order.Undefined
)

// allOrderings spells every permitted ordering, sorted, without marks.
func allOrderings(j *order.Judgement) (spelled []string) {
	for _, ordering := range j.Enumerate(1000, 1000).Orderings {
		spelled = append(spelled, strings.ReplaceAll(spell(ordering), "!", ""))
	}
	slices.Sort(spelled)
	return spelled
}

func TestN908Examples(t *testing.T) {
	for _, example := range []struct {
		name, text string
		status     order.Status
		orderings  []string
	}{
		{"introduction", "(x += 0) + (x *= 1)", undefined, nil},
		{"introduction", "(0, x = 1, 1) + (2, x = 3, 3)", undefined, nil},
		{"S.2.1", "x = y + z", defined, []string{"Ry Rz Wx", "Rz Ry Wx"}},
		{"S.2.2", "x = 0 * f(x)", defined, []string{"Rx Ff Wx"}},
		{"1", "x = y++", defined, []string{"Ry Wy Wx"}},
		{"2", "x = ++x", undefined, []string{"Rx Wx Wx"}},
		{"3", "x += x * x", defined, slices.Repeat([]string{"Rx Rx Rx Wx"}, 6)},
		{"4", "x = rx_wx(x++)", defined, []string{"Rx Wx Frx_wx Wx"}},
		{"4", "x = 2 * f(x++)", defined, []string{"Rx Wx Ff Wx"}},
		{"4", "x = 0 * f(x++)", defined, []string{"Rx Wx Ff Wx"}},
		{"5", "(x = y) + x", undefined, []string{"Rx Ry Wx", "Ry Rx Wx", "Ry Wx Rx"}},
		{"6", "(x = y) + (x = z)", undefined, []string{
			"Ry Rz Wx Wx", "Ry Rz Wx Wx", "Ry Wx Rz Wx", "Rz Ry Wx Wx", "Rz Ry Wx Wx", "Rz Wx Ry Wx",
		}},
		{"7", "dd[y] /= &dd[y]", defined, []string{
			"Ry Rdd[y] Ry Wdd[y]", "Ry Ry Rdd[y] Wdd[y]", "Ry Ry Rdd[y] Wdd[y]",
		}},
		{"8", "x = s.q", defined, []string{"Rs.q Wx"}},
		// A slip: the listing drops the reads of the pointer, which S.3.2.6 keeps, and calls the last read a W.
		{"9", "sp->q = sp->r", defined, []string{
			"Rsp Rsp Rsp->r Wsp->q", "Rsp Rsp Rsp->r Wsp->q", "Rsp Rsp->r Rsp Wsp->q",
		}},
		// The paper's two orderings differ only in the order of the two bytes of bf.x, which are one event here.
		{"10", "bf.x = bf.y++", defined, []string{"Rbf.y Wbf.y Wbf.x"}},
		{"10", "ub.x = ub.y++", undefined, nil},
		// A slip: the example leaves out the sequence point when x is 0, but S.3.1 gives (x++, 0).
		{"11", "x++ && x--", defined, []string{"Rx Wx S", "Rx Wx S Rx Wx"}},
		{"12", "x++ * y++ ? x-- : y--", defined, nil},
		{"13", "*p = f(p++)", undefined, []string{
			"Rp Rp Wp Ff W*p", "Rp Rp Wp Ff W*p", "Rp Wp Ff Rp W*p", "Rp Wp Rp Ff W*p",
		}},
		{"S.4.1", "sizes(x, x++)", undefined, []string{"Rx Rx Wx", "Rx Rx Wx", "Rx Wx Rx"}},
	} {
		t.Run(example.name, func(t *testing.T) {
			j := judge(example.text, order.N908)
			if j.Status != example.status {
				t.Errorf("%s is %v, want %v", example.text, j.Status, example.status)
			}
			if example.orderings == nil {
				return
			}
			if diff := cmp.Diff(example.orderings, allOrderings(j)); diff != "" {
				t.Errorf("orderings of %s (-want +got):\n%s", example.text, diff)
			}
		})
	}
}

// N908 says of example 6 that all six orderings are forbidden, and of example 13 that only the third is.
func TestN908OffendingOrderings(t *testing.T) {
	for text, want := range map[string]int{"(x = y) + (x = z)": 6, "*p = f(p++)": 1, "(x = y) + x": 1} {
		got := 0
		for _, ordering := range judge(text, order.N908).Enumerate(10, 10).Orderings {
			got += len(marked(ordering)) / 2
		}
		if got != want {
			t.Errorf("%s has %d offending orderings, want %d", text, got, want)
		}
	}
}

// spellTable writes each row as "text | central | incidental | rules".
func spellTable(table order.Table) (rows []string) {
	for _, row := range table.Rows {
		events := func(numbers []int) (text string) {
			for _, n := range numbers {
				if e := table.Events[n-1]; slices.Contains(row.New, n) {
					text += fmt.Sprintf("{%d:%v%s}", n, e.Kind, strings.TrimRight(" "+e.Object, " "))
				} else {
					text += fmt.Sprintf("{%d}", n)
				}
			}
			return text
		}
		rules := ""
		for _, rule := range row.Rules {
			rules += fmt.Sprintf(" %d%s%d", rule.Before, map[bool]string{false: "<", true: "="}[rule.Same], rule.After)
		}
		rows = append(rows, row.Text+" | "+events(row.Central)+" | "+events(row.Incidental)+" |"+rules)
	}
	return rows
}

func TestN908Tables(t *testing.T) {
	for text, want := range map[string][]string{
		"x = y++": {
			"x | {1:L x} |  |", "y | {2:L y} |  |", "y++ | {3:R y}{4:W y} |  | 2=3 3<4",
			"x = y++ | {5:W x} | {3}{4} | 1<5 3<5 4<5",
		},
		// A slip: the listing makes {6} central, where S.3.2.11 makes it incidental.
		"x += x * x": {
			"x | {1:L x} |  |", "x | {2:L x} |  |", "$x | {3:R x} |  | 2=3", "x | {4:L x} |  |",
			"$x | {5:R x} |  | 4=5",
			"$x * $x | {3}{5} |  |", "x += $x * $x | {7:W x} | {3}{5}{6:R x} | 1<6 6<7 3<7 5<7",
		},
		"*p = f(p++)": {
			"p | {1:L p} |  |", "$p | {2:R p} |  | 1=2", "*$p | {2}{3:L *p} |  | 2<3", "f |  |  |", "@f |  |  |",
			"p | {4:L p} |  |", "p++ | {5:R p}{6:W p} |  | 4=5 5<6", "(@f)(p++) | {7:F f} | {5}{6} | 5<7 6<7",
			"*$p = (@f)(p++) | {8:W *p} | {2}{5}{6}{7} | 3<8 5<8 6<8 7<8",
		},
		"x++ && x--": {
			"x | {1:L x} |  |", "x++ | {2:R x}{3:W x} |  | 1=2 2<3", "x | {4:L x} |  |",
			"x-- | {5:R x}{6:W x} |  | 4=5 5<6",
			"x++ , x-- | {2}{3}{5}{6}{7:S &&} |  | 2<7 3<7 7<5 7<6",
		},
		"&dd[y]": {
			"dd | {1:L dd} |  |", "@dd | {2:D} |  | 1=2", "y | {3:L y} |  |", "$y | {4:R y} |  | 3=4",
			"@dd + $y | {2}{4} |  |",
		},
		"x = s.q": {
			"x | {1:L x} |  |", "s | {2:L s} |  |", "s.q | {3:L s.q} |  | 2=3", "$(s.q) | {4:R s.q} |  | 3=4",
			"x = $(s.q) | {5:W x} | {4} | 1<5 4<5",
		},
		"lit{x, y}": {
			"x | {1:L x} |  |", "$x | {2:R x} |  | 1=2", "y | {3:L y} |  |", "$y | {4:R y} |  | 3=4",
			"{ $x, $y } | {2}{4} |  |",
			"(type){ $x, $y } | {5:L (compound literal)} | {2}{4} | 2<5 4<5",
			"@(type){ $x, $y } | {6:D} | {2}{4} | 5=6",
		},
	} {
		tables, _ := judge(text, order.N908).Tables(1)
		if diff := cmp.Diff(want, spellTable(tables[0])); diff != "" {
			t.Errorf("table of %s (-want +got):\n%s", text, diff)
		}
	}
}

func TestN908CanonicalForms(t *testing.T) {
	for text, want := range map[string][]string{
		"(x = y) + (x = z)":     {"(x = $y) + (x = $z)"},
		"dd[y] /= &dd[y]":       {"*(@dd + $y) /= @dd + $y"},
		"sp->q = sp->r":         {"(*$sp).q = $((*$sp).r)"},
		"x++ * y++ ? x-- : y--": {"x++ * y++ , x--", "x++ * y++ , y--"},
		"x++ || x--":            {"x++ , x--", "x++ , 1"},
		"0 && x++":              {"0 , 0"},
	} {
		var got []string
		tables, more := judge(text, order.N908).Tables(2)
		for _, table := range tables {
			got = append(got, table.Canonical)
		}
		if !slices.Equal(got, want) || more {
			t.Errorf("canonical forms of %s are %q, want %q", text, got, want)
		}
	}
}

// S.4.3: in x + y * z, the flags are set after y and z are read, in no order with the read of x.
func TestN908FloatingPointExample(t *testing.T) {
	j := order.Judge((&lowering{fenv: true}).expr(parse("x + y * z")), order.N908, nil)
	orderings := allOrderings(j)
	if j.Status != defined || len(orderings) != 8 {
		t.Errorf("it is %v with %d orderings, want well-defined with 8", j.Status, len(orderings))
	}
	for _, ordering := range orderings {
		before, _, _ := strings.Cut(ordering, "W")
		if !strings.Contains(before, "Ry") || !strings.Contains(before, "Rz") {
			t.Errorf("%s sets the flags too early", ordering)
		}
	}
}

// Each example gives the operators on the path that the paper discusses, and the rule that decides it.
func TestN926Examples(t *testing.T) {
	for _, example := range []struct {
		name, text string
		status     order.Status
		path, rule string
	}{
		{"4.1", "x = x * y", defined, "$ * =", "R.1.1"},
		{"3", "x = x * a[i]", defined, "$ * =", "R.1.1"},
		{"example 2", "x = ++x", undefined, "++ =", "R.1.2"},
		{"example 3", "x += x * x", defined, "$ * +=", "R.1.1"},
		{"example 4", "x = f(x++)", defined, "++ f =", "R.1.1"},
		{"example 5", "(x = y) + x", undefined, "= + $", "R.2.3"},
		{"example 6", "(x = y) + (x = z)", undefined, "= + =", "R.2.3"},
		{"example 9", "sp->q = sp->r", defined, "", ""},
		{"example 11", "x++ && x--", defined, "++ && --", "R.1.1"},
		{"example 12", "x++ * y++ ? x-- : y--", defined, "++ * ? --", "R.1.1"},
		{"example 13", "*p = f(p++)", undefined, "$ * = f ++", "R.2.3"},
		{"example T1", "*(*p = 2, p) = 7", defined, "= , * =", "R.1.1"},
		{"A.6", "c ? x++ : x--", defined, "++ ? --", "A.6"},
		{"8.1", "x = sizes(x)", defined, "$ call =", "R.1.1"},
		{"9.1", "x = wx_ry()", defined, "wx_ry =", "R.1.1"},
		{"9.2", "x++ * x--", undefined, "++ * --", "R.2.3"},
		{"9.2", "rx_wx() * wx_rx()", unspecified, "rx_wx * wx_rx", "R.2.2"},
		{"11.1", "i = f(vy) + vx", undefined, "$ f + $", "11.1"},
		{"12.1", "(x++, x) + (x--, x)", undefined, "++ , + , --", "R.2.3"},
		{"12.4.1", "v += rv_wv(v)", unspecified, "$ += rv_wv", "R.2.2"},
		{"12.4.2", "rv_wv(1) + rv_wv(2)", unspecified, "rv_wv + rv_wv", "R.2.2"},
		{"X.1", "x = f(x)", defined, "$ f =", "R.1.1"},
		{"X.2.2", "u * v + z * x", defined, "", ""},
	} {
		t.Run(example.name, func(t *testing.T) {
			j := judge(example.text, order.N926)
			var operators []string
			rule := ""
			for _, path := range j.Paths(1) {
				for _, n := range path.Nodes {
					operators = append(operators, j.Expr.Nodes[n].Text.String())
				}
				rule = path.Rule
			}
			path := strings.Join(operators, " ")
			if j.Status != example.status || path != example.path || rule != example.rule {
				t.Errorf("%s is %v by %q on %q, want %+v", example.text, j.Status, rule, path, example)
			}
		})
	}
}

// 12.3: the two writes, then the two sequence points.
func TestN926Interleaving(t *testing.T) {
	j := judge("(x++, x) + (x--, x)", order.N926)
	if got, want := spell(j.Orderings(j.Conflicts[0])[0]), "Rx Rx Wx! Wx! S Rx S Rx"; got != want {
		t.Errorf("the ordering is %s, want %s", got, want)
	}
}

func TestKrebbersExamples(t *testing.T) {
	pointsToY := program{known: map[string]*symbolic.Value{"p": symbolic.AddressOf(variable("y"))}}
	for _, model := range order.Models {
		for text, want := range map[string]string{
			"printf((x = 3) + (x = 4))": "x: unsequenced undefined",
			"x = x + x":                 "",
			"printf(wx(3) + wx(4))":     "x: call-order unspecified",
			// Undefined on one path of his local semantics, which the lock machine finds; by these rules unspecified.
			"(x = 1) + (*p = 2) + rx_wp()":        "x: call-order unspecified; p: call-order unspecified",
			"printf(1) + (printf(2) + printf(3))": "the stream stdout: call-order unspecified",
		} {
			if got := summarise(order.Judge(build(text), model, pointsToY).Conflicts); got != want {
				t.Errorf("%s: %s has %q, want %q", model.Name, text, got, want)
			}
		}
	}
	j := judge("printf((x = 3) + (*p = 10))", order.C11)
	if possible := j.Possible(); j.Status != defined || len(possible) != 1 || possible[0].Condition != "p == &x" {
		t.Errorf("the undecidable example is %v, with possible conflicts %+v", j.Status, possible)
	}
}

func TestKrebbersThreeCallsComeInAllSixOrders(t *testing.T) {
	want := []string{"Fa Fb Fc", "Fa Fc Fb", "Fb Fa Fc", "Fb Fc Fa", "Fc Fa Fb", "Fc Fb Fa"}
	if got := allOrderings(judge("a() + (b() + c())", order.C11)); !slices.Equal(got, want) {
		t.Errorf("the orderings are %q, want %q", got, want)
	}
}
