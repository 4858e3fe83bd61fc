package machine

import (
	"testing"

	"seqpoint/analysis/internal/core/order"
)

func TestExamples(t *testing.T) {
	effects := oracle{"f": {writes("x")}, "printf": {writes("stdout")}}
	for _, test := range []struct {
		text             string
		build            func(p *program) order.Ref
		stuck, separates bool
	}{
		{"(x = 3) + (x = 4)", func(p *program) order.Ref {
			return p.plus(p.assign(p.name("x"), p.number(3)), p.assign(p.name("x"), p.number(4)))
		}, true, false},
		{"x = x + x", func(p *program) order.Ref {
			return p.assign(p.name("x"), p.plus(p.name("x"), p.name("x")))
		}, false, true},
		{"f(3) + f(4)", func(p *program) order.Ref {
			return p.plus(p.call("f", p.number(3)), p.call("f", p.number(4)))
		}, false, false},
		{"printf() + (printf() + printf())", func(p *program) order.Ref {
			return p.plus(p.call("printf"), p.plus(p.call("printf"), p.call("printf")))
		}, false, false},
		{"x = x++", func(p *program) order.Ref { return p.assign(p.name("x"), p.increment(p.name("x"))) }, true, false},
		{"x = f(x++)", func(p *program) order.Ref {
			return p.assign(p.name("x"), p.call("f", p.increment(p.name("x"))))
		}, false, true},
		{"x++ ? x++ : x++", func(p *program) order.Ref {
			x := func() order.Ref { return p.increment(p.name("x")) }
			return p.Conditional(p.at("?"), x(), x(), x())
		}, false, true},
	} {
		p := program{effects: effects}
		j := p.judge(test.build(&p), order.C11)
		for _, unlocking := range []Unlocking{Global, Local} {
			if got := getsStuck(Machine{Judgement: j, Unlocking: unlocking}); got != test.stuck {
				t.Errorf("%s: stuck is %v under unlocking %d", test.text, got, unlocking)
			}
		}
		if got := separates(j); got != test.separates {
			t.Errorf("%s: separates is %v", test.text, got)
		}
	}
}

func TestVerdictDependsOnWhereAPointerPoints(t *testing.T) {
	var p program
	j := p.judge(p.plus(p.assign(p.name("x"), p.number(3)), p.assign(p.deref(p.name("p")), p.number(10))), order.C11)
	bothWrite := func(a, b order.Party) bool { return a.Write && b.Write }
	if getsStuck(Machine{Judgement: j}) || !getsStuck(Machine{Judgement: j, Aliased: bothWrite}) {
		t.Error("(x = 3) + (*p = 10) must be undefined exactly if p points to x")
	}
}

// In (x = 1) + (*p = 2) + f(), f points p at x once x is 1.
func TestLockSurvivesACallOnlyLocally(t *testing.T) {
	p := program{effects: oracle{"f": {reads("x"), writes("p")}}}
	sum := p.plus(p.assign(p.name("x"), p.number(1)), p.assign(p.deref(p.name("p")), p.number(2)))
	j := p.judge(p.plus(sum, p.call("f")), order.C11)
	assignments := nodesOf(j, order.OpAssign)
	path := Schedule(j, assignments[0], nodesOf(j, order.OpCall)[0], assignments[1])
	kinds := ""
	for _, event := range path {
		kinds += event.Kind.String()
	}
	if kinds != "WFRW" {
		t.Fatalf("the path has the events %s", kinds)
	}
	m := Machine{Judgement: j, Aliased: func(a, b order.Party) bool { return a.Write && b.Write }}
	if run := m.Replay(path); run.Violation != nil || len(run.Locked[0]) != 1 || len(run.Locked[1]) != 0 {
		t.Errorf("globally: %+v", run)
	}
	m.Unlocking = Local
	if run := m.Replay(path); len(run.Locked) != 3 || run.Violation.Lock.Node != assignments[0] {
		t.Errorf("locally: %+v", run)
	}
}
