package order_test

import (
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// wantObjects checks which objects have conflicts, given as "expression => object; object".
func wantObjects(t *testing.T, oracle program, cases ...string) {
	t.Helper()
	for _, c := range cases {
		text, want, _ := strings.Cut(c, " => ")
		var objects []string
		for _, conflict := range order.Judge(build(text), order.C11, oracle).Conflicts {
			objects = append(objects, conflict.Object)
		}
		if got := strings.Join(objects, "; "); got != want {
			t.Errorf("%s has conflicts over %q, want %q", text, got, want)
		}
	}
}

func TestPlaces(t *testing.T) {
	wantObjects(t, program{},
		"*p = p[0]++ => *p", "*p = 0[p]++ => *p", "*(p + 1) = p[1]++ => p[1]", "*&x = x++ => x",
		"a[i + j] = a[j + i]++ => a[j + i]", "a[2 * i + 1] = a[i + 1 + i]++ => a[i + 1 + i]",
		"a[i * j] = a[j * i]++ => a[j * i]", "a[i - j] = a[j - i]++", "a[i] = a[i + 1]++", "a[0] = a[1]++",
		"(p + i)[1] = p[i + 1]++ => p[i + 1]", "a[a[i + j]] = a[a[j + i]]++ => a[a[j + i]]",
		"m[i][j] = m[i][j]++ => m[i][j]", "m[i][j] = m[j][i]++", "a[a[0]] = 1", "a[a[0] = 0] => a[0]",
		"s.q = s.r++", "f(s, s.r++) => s.r", "f(s, s.a[i]++) => s.a[i]", "f(*sp, sp->a[i]++) => sp->a[i]",
		"sp->q = (*sp).q++ => sp->q", "sp[1].q = (sp + 1)->q++ => sp[1].q", "s.a[i] = s.q++", "f(s, t.q++)",
		"w.part[0] = w.part[1]++", "f(w.all, w.part[2]++) => w.part[2]", "f(w.all, w.part[i]++) => w.part[i]",
		"chain->at[chain->n++] = 0", "chain->at[0] = chain->n++", "free(chain) + chain->at[i] => chain->at[i]",
		"chain->at[0] = chain->at[i]++", "open[0] = open[i]++", "hack->at[0] = hack->at[i]++",
		"*0x4010 = (*0x4010)++ => *0x4010", "*f() = (*f())++", "f().x = f().x++",
		"f(va_arg(i), va_arg(i)) => i", "f(va_arg(i), va_arg(j))",
	)
}

func TestPlacesOfUnknownType(t *testing.T) {
	wantObjects(t, program{},
		"port->head = port->head++ => port->head", "port->head = port->tail++", "port->u.x = port->v.x++",
		"port->fifo[i] = port->fifo[i]++ => port->fifo[i]", "port->fifo[0] = port->fifo[1]++",
		"f(port->u, port->u.x++) => port->u.x", "f(*port, port->head++) => port->head",
	)
}

func TestValuesChangeAcrossSequencePoints(t *testing.T) {
	wantObjects(t, program{},
		"*(p = q, p) = (*q)++ => *q", "(p = &x, (*p)++ + x) => x", "(i++, a[i] = a[i]++) => a[i]",
		"(j = i, i++, a[j]++ + a[i])", "(j = i++, a[j + 1]++ + a[i]) => a[j + 1]", "(j = i, wi(), a[j]++ + a[i])",
		"(c && (p = &x), (*p)++ + x)", "(c && (p = &x), (*p)++ + *p) => *p", "c ? (p = &x) : (*p)++ + x",
		"(j = s.q, s = t, a[j]++ + a[s.q])", "a[vx]++ + a[vx] => vx",
	)
	wantObjects(t, program{known: map[string]*symbolic.Value{"p": symbolic.AddressOf(variable("x")), "c": symbolic.Constant(0)}},
		"(*p)++ + x => x", "(p = &y, (*p)++ + x)", "(wp(), (*p)++ + x)", "bump(p) + x => x",
		"(c && x++) + x => x", "(c && x++) + (!c && x++)",
	)
}

func TestConditions(t *testing.T) {
	wantObjects(t, program{},
		"(c && x++) + (!c && x++)", "(c && x++) + (c && x++) => x", "(c && x++) + (d && x++) => x",
		"(c && x++) + (c || x++)", "(c ? x++ : y++) + (c ? y : x)", "(c == 0 && x++) + (c && x++)",
		"(i == 1 && x++) + (i == 2 && x++)", "(i != 1 && x++) + (i != 2 && x++) => x",
		"(i < j && x++) + (i >= j && x++)", "(i < j && x++) + (j < i && x++)", "(i <= j && x++) + (j <= i && x++) => x",
		"(i < 3 && x++) + (2 < i && x++)", "(i < 4 && x++) + (2 < i && x++) => x",
		"((c || d) && x++) + (!c && !d && x++)", "((c || d) && x++) + (!c && x++) => x",
		"(c && x++) + (wc(), !c && x++) => x; c", "(vx && x++) + (!vx && x++) => vx; x",
		"(f() && x++) + (!f() && x++) => x",
		"(0 && x++) + x", "(1 || x++) + x", "(1 ? y : x++) + x", "(1 && x++) + x => x", "((y++, 0) && x++) + x",
	)
}

func TestOneFindingPerObject(t *testing.T) {
	wantObjects(t, program{},
		"i++ + i++ + i => i", "i++ + j++ + i + j => i; j", "f(s, s.q++, s.r++) => s.q",
		"s.q++ + s.q + s.r++ + s.r => s.q; s.r", "a[i] = a[i++]++ => i", "(*p)++ + *p++ => p",
		"wb_wc_wd_wi_wj_wx() + rb_rc_rd_ri_rj_rx() + x => b; c; d; i",
	)
	if got, want := summarise(judge("wx() + x + x++", order.C11).Conflicts), "x: unsequenced undefined"; got != want {
		t.Errorf("the worst is %q, want %q", got, want)
	}
}

func TestCalls(t *testing.T) {
	wantObjects(t, program{},
		"bump(&x) + x => x", "bump(&x) + y", "bump(p) + bump(p) => *p", "bump(p) + bump(q)",
		"bump(&sp->q) + sp->q => sp->q",
		"(q = p, bump(p++) + *q) => *q", "(q = p, bump(++p) + *q)", "(x = 1) + rx() => x", "rx() + rx() + x",
		"free(sp) + sp->r => sp->r", "free(s.a) + s.q", "poke() + poke()", "poke() + a[0]",
		"sqrt(1) + sqrt(2) => errno", "sqrt(1) + *errno() => errno",
		"x = ({ x++; })", "({ x++; y; }) + x => x", "({ x++ + x; })", "({ c && x++; }) + (!c && x)",
	)
	c := judge("x + bump(&x)", order.C11).Conflicts[0]
	if blamed, _ := c.Blamed(); blamed.Trace != "bump" || blamed.Function != "bump" || !blamed.Guarded {
		t.Errorf("the blamed access is %+v, want bump's write", blamed)
	}
}

func TestModels(t *testing.T) {
	const u, ub = " unspecified", " undefined"
	const list, call, volatile = "i: initializer-order", "x: call-order", "vx: volatile-order"
	for text, want := range map[string][3]string{
		"{i++, i++}":               {list + u, list + ub, list + ub},
		"{i++, i++ + i}":           {"i: unsequenced" + ub, list + ub, list + ub},
		"{wi(), i}":                {list + u, list + u, list + u},
		"init(i, 1, i)":            {list + u, list + u, list + u},
		"init(i, (wi(), i))":       {},
		"init(s, 1, &s, x)":        {},
		"x += wx(x)":               {"", call + u, call + u},
		"(x += 1) + rx()":          {call + u, call + u, call + u},
		"x = wx() + wx()":          {call + u, "", call + u},
		"x = (wx() + wx(), x)":     {call + u, call + u, call + u},
		"x += f(x++)":              {"x: unsequenced" + ub, "x: unsequenced" + ub, "x: unsequenced" + ub},
		"vx + vx":                  {volatile + u, volatile + u, volatile + ub},
		"vx + vy":                  {volatile + u, "", volatile + ub},
		"(vx = 1) + *vp":           {volatile + u, "", volatile + ub},
		"vx + rvx()":               {volatile + u, volatile + u, volatile + u},
		"vx++ + vx":                {"vx: unsequenced" + ub, "vx: unsequenced" + ub, "vx: unsequenced" + ub},
		"vx = vx + 1, vy = vx++":   {},
		"({ *vp; }) + ({ *vp; })":  {},
		"fetestexcept() + (x / y)": {},
	} {
		for i, model := range order.Models {
			j := judge(text, model)
			if got := summarise(j.Conflicts); got != want[i] {
				t.Errorf("%s: %s has %q, want %q", model.Name, text, got, want[i])
			} else if paths := j.Paths(1); got != "" && paths[0].Status != j.Status {
				t.Errorf("%s: %s is %v, but %v by its path", model.Name, text, j.Status, paths[0].Status)
			}
		}
	}
}

func TestFloatingPointEnvironment(t *testing.T) {
	const flags = "the floating-point flags: fenv-order unspecified"
	for text, want := range map[string][3]string{
		"x * y + y * z":             {"", flags, ""},
		"x * y * z":                 {"", flags, ""},
		"x * f(y * z)":              {},
		"x / y + fetestexcept()":    {flags, flags, flags},
		"fesetround() + x / y":      {flags, flags, flags},
		"z = x / y, fetestexcept()": {},
	} {
		for i, model := range order.Models {
			j := order.Judge((&lowering{fenv: true}).expr(parse(text)), model, program{})
			if got := summarise(j.Conflicts); got != want[i] {
				t.Errorf("%s: %s has %q, want %q", model.Name, text, got, want[i])
			}
		}
	}
}

func TestPartitions(t *testing.T) {
	model := order.N926
	model.Partitions = [][]string{{"vx", "0x5000"}, {"0x4000-0x40ff"}}
	for text, want := range map[string]order.Status{
		"vx + vy": defined, "vx + vx": undefined, "vy + *vp": undefined, "vx + *0x5000": undefined,
		"*0x4000 + *0x40fc": undefined, "*0x40fc + *0x4100": defined,
	} {
		if got := judge(text, model).Status; got != want {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
	}
	if model.Hash() == order.N926.Hash() {
		t.Error("partitions do not change the model's hash")
	}
}

func TestPairsListsEveryUnspecifiedPair(t *testing.T) {
	for text, want := range map[string]int{
		"wx() + wx() + wx()": 3, "wx() + x + y": 1, "(wx(), x)": 0, "c ? wx() : x": 0, "x++ + x + wx()": 0, "vx + vy": 1,
	} {
		j, got := judge(text, order.C11), 0
		for c := range j.Pairs {
			if got++; j.Describe(c).Object == "" || len(j.Orderings(j.Describe(c))) != 2 {
				t.Errorf("%s has a pair without a name or without two orderings", text)
			}
		}
		if got != want {
			t.Errorf("%s has %d pairs, want %d", text, got, want)
		}
	}
}

func TestSignals(t *testing.T) {
	accesses := []order.Access{
		{Place: variable("x"), Write: true}, {Place: variable("y")}, {Place: variable("counter"), Write: true},
	}
	oracle := program{handlers: []order.Handler{{Name: "alarm", Accesses: accesses}}}
	wantObjects(t, oracle,
		"x-- => x", "x = x + 1 => x", "x && x => x", "x = 0", "y--", "c ? x : -x", "counter++",
		"counter = counter + 1 => counter", "x++ + x => x")
	j := order.Judge(build("x--"), order.C11, oracle)
	orderings := j.Orderings(j.Conflicts[0])
	got, want := []string{spell(orderings[0]), spell(orderings[1])}, []string{"Rx Falarm! Wx!", "Rx Wx! Falarm!"}
	if !slices.Equal(got, want) || j.Conflicts[0].Code != codes.SignalOrder {
		t.Errorf("%s has orderings %q, want %q", j.Conflicts[0].Code, got, want)
	}
}

func TestPossibleOverlap(t *testing.T) {
	for text, want := range map[string]string{
		"a[i]++ + a[j]": "i == j", "a[0] = a[j]++": "j == 0",
		"(i = 3, a[i]++ + a[j])": "i == j", "a[i + 1]++ + a[j]": "i + 1 == j",
		"m[i][x]++ + m[j][x]": "i == j", "m[i][x]++ + m[j][y]": "i == j && x == y", "ss[i].q++ + ss[j].q": "i == j",
		"(x = 3) + (*q = 10)": "q == &x", "(*p)++ + *q": "p == q", "sp->q++ + tp->q": "sp == tp",
		"sp->q++ + s.q": "sp == &s", "f(s, (*p)++)": "p points into s",
		"(hidden = 3) + (*q = 10)": "", "(*only)++ + *q": "", "(*p)++ + *pd": "", "sp->q++ + tp->r": "",
		"sp->q++ + x": "", "s.a[i]++ + s.q": "", "a[i] = a[j]": "", "a[i]++, a[j]": "", "a[i]++ + a[i]": "",
		"bump(p) + *q": "", "port->head++ + port->tail": "", "a[i++] = a[i]++": "",
	} {
		var conditions []string
		for _, c := range order.Judge(build(text), order.C11, program{private: "hidden"}).Possible() {
			conditions = append(conditions, c.Condition)
			if c.Code != codes.PossibleOverlap || c.Status != undefined {
				t.Errorf("%s: %+v", text, c)
			}
		}
		if got := strings.Join(conditions, "; "); got != want {
			t.Errorf("%s is undefined if %q, want %q", text, got, want)
		}
	}
}

// The side effect asked about is the last in the expression.
func TestWhySafe(t *testing.T) {
	for text, want := range map[string]order.Reason{
		"x++ + y": order.ReasonAlone, "x += y": order.ReasonAlone, "x = x + 1": order.ReasonReadFirst,
		"x = f(x++)": order.ReasonSequencePoint, "x && x++": order.ReasonSequencePoint,
		"c ? x : x++": order.ReasonExclusive, "(c && x) + (c || x++)": order.ReasonExclusive,
		"x += wx()": order.ReasonSingleEvaluation,
	} {
		j := judge(text, order.C11)
		if path, ok := j.WhySafe(lastWrite(j.Expr)); !ok || path.Why != want {
			t.Errorf("%s is safe (%v) for reason %d, want %d", text, ok, path.Why, want)
		}
	}
	for _, text := range []string{"x = x++", "f(s, s.q++, s.r++)", "rx() + x++"} {
		j := judge(text, order.C11)
		if _, ok := j.WhySafe(lastWrite(j.Expr)); ok {
			t.Errorf("%s is said to be safe", text)
		}
	}
}

func lastWrite(e *order.Expr) order.NodeID {
	n := e.Root()
	for !e.Nodes[n].Op.Writes() {
		n--
	}
	return n
}

func TestNeeds(t *testing.T) {
	for text, want := range map[string]order.Needs{
		"x = y + z": 0, "x = f(y, z)": 0, "f(g(x))": 0, "f() && g()": 0, "init(s, x, y)": 0,
		"*p = (*q)++": order.NeedsJudging, "vx + vy": order.NeedsJudging, "f() + x": order.NeedsCalls,
		"x++": order.NeedsHandlers,
	} {
		if got := build(text).Needs(); got != want {
			t.Errorf("%s needs %03b, want %03b", text, got, want)
		}
	}
}

func TestLookupModel(t *testing.T) {
	if model, err := order.LookupModel("n926"); err != nil || model.Name != "n926" {
		t.Errorf("n926 gives %+v, %v", model, err)
	}
	if _, err := order.LookupModel("c89"); err == nil || !strings.Contains(err.Error(), "c11, n908, n926") {
		t.Errorf("c89 gives %v, want the valid names", err)
	}
}
