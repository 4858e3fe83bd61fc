package oracle

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

const caller = `int outer(void); int use(void) { return 2 * outer() - outer(); }`

func TestChainLeadsDownToTheAccess(t *testing.T) {
	w := newWorkspace(t, map[string]string{
		"/use.c": caller + `
			int apply(int (*)(void)), rand(void); static int roll(void) { return rand(); }
			int dice(void) { return apply(roll) - rand(); }`,
		"/lib.c": `static int n; static int inner(int *p) { return ++*p; } int outer(void) { return inner(&n); }
			int apply(int (*f)(void)) { return f(); }`,
	})
	w.expect("/use.c", "call-order n: outer > inner > *p\ncall-order the state of rand: apply > roll > rand")
}

func TestEditsCostOnlyWhatTheyChange(t *testing.T) {
	library := func(body string) string {
		return `static int n; static int inner(int k) { ` + body + ` } int outer(void) { return inner(1); }
			int unrelated(void) { return n; }`
	}
	w := newWorkspace(t, map[string]string{"/use.c": caller, "/lib.c": library("return n++;")})
	uses := w.judge("/use.c")[0].uses
	for _, edit := range []struct {
		what, body   string
		compositions int
		holds        bool
		want         string
	}{
		{"the same steps", "int t = k * 2; return n++;", 0, true, "call-order n: outer > inner > n"},
		{"the same summary", "if (k) k = 2; return n++;", 1, true, "call-order n: outer > inner > n"},
		{"another summary", "return n;", 3, false, ""},
	} {
		version, compositions := w.Unit("/use.c").Version(), w.Compositions()
		w.Set("/lib.c", library(edit.body))
		moved, holds := w.Unit("/use.c").Version() != version, w.Unit("/use.c").Holds(t.Context(), uses)
		if moved == edit.holds || holds != edit.holds {
			t.Errorf("%s: version moved = %v, holds = %v", edit.what, moved, holds)
		}
		w.expect("/use.c", edit.want)
		if got := w.Compositions() - compositions; got != edit.compositions {
			t.Errorf("%s: composed %d summaries, want %d", edit.what, got, edit.compositions)
		}
	}
}

func TestRemovingAUnitUnlinksIt(t *testing.T) {
	w := newWorkspace(t, map[string]string{"/use.c": caller, "/lib.c": `int n; int outer(void) { return n++; }`})
	uses := w.judge("/use.c")[0].uses
	w.Unit("/lib.c").Remove()
	if w.Unit("/use.c").Holds(t.Context(), uses) {
		t.Error("the judgement still holds")
	}
	w.expect("/use.c", "call-order the state of outer")
}

func TestDeclarationsOverrideDefinitions(t *testing.T) {
	w := newWorkspace(t, map[string]string{"/use.c": caller, "/lib.c": `int n; int outer(void) { return n++; }`})
	for text, want := range map[string]string{"pure": "", "updates port(3)": "call-order port 3"} {
		d, err := library.ParseDeclaration("outer", text)
		if err != nil {
			t.Fatal(err)
		}
		w.Unit("/use.c").Configure(link.Settings{Declared: []library.Declaration{d}})
		w.expect("/use.c", want)
	}
	w.Unit("/use.c").Configure(link.Settings{})
	w.expect("/use.c", "call-order n: outer > n")
}

// randomProgram is functions spread over files, whose bodies can be drawn again one at a time.
type randomProgram struct {
	*rand.Rand
	bodies [randomFunctions]string // "" for one that is not defined
}

const randomFiles, randomFunctions = 3, 9

func (p *randomProgram) draw(function int) {
	call := func() string {
		node := []string{"p", "p->next", "&node"}[p.IntN(3)]
		return fmt.Sprintf("f%d(%s, %d)", p.IntN(randomFunctions), node, p.IntN(2))
	}
	body := ""
	for range 1 + p.IntN(3) {
		body += []string{
			"own++;", "k = shared;", "shared = k;", "if (k) p->n++;", "k = p->n;",
			"if (!own) own = 1;", "if (k) exit(1);",
			call() + ";", call() + " - " + call() + ";", "shared - " + call() + ";", "hook(p, k) - own;",
			fmt.Sprintf("hook = f%d;", p.IntN(randomFunctions)),
			fmt.Sprintf("signal(1, f%d);", p.IntN(randomFunctions)),
			fmt.Sprintf("p->op = f%d;", p.IntN(randomFunctions)), "p->op = hook;", "p->op(p, k) - shared;",
		}[p.IntN(16)]
	}
	if p.bodies[function] = body; p.IntN(8) == 0 {
		p.bodies[function] = ""
	}
}

func (p *randomProgram) files() map[string]string {
	files := map[string]string{}
	for file := range randomFiles {
		text := `struct s { struct s *next; int n; int (*op)(struct s *, int); }; extern struct s node; extern int shared; static int own;
			static int (*hook)(struct s *, int); int f0(), f1(), f2(), f3(), f4(), f5(), f6(), f7(), f8();`
		for f := file; f < randomFunctions; f += randomFiles {
			if p.bodies[f] != "" {
				text += fmt.Sprintf("\nint f%d(struct s *p, int k) { %s return k; }", f, p.bodies[f])
			}
		}
		files[fmt.Sprintf("/%d.c", file)] = text
	}
	return files
}

// After any edits the findings and chains equal a fresh program's, and a judgement whose uses hold is still right.
func TestEditedProgramEqualsFreshOne(t *testing.T) {
	found := 0
	for seed := range uint64(12) {
		p := &randomProgram{Rand: rand.New(rand.NewPCG(seed, 4))}
		for f := range randomFunctions {
			p.draw(f)
		}
		w := newWorkspace(t, p.files())
		for range 20 {
			f := p.IntN(randomFunctions)
			edited, other := fmt.Sprintf("/%d.c", f%randomFiles), fmt.Sprintf("/%d.c", (f+1)%randomFiles)
			before, version := w.judge(other), w.Unit(other).Version()
			p.draw(f)
			w.Set(edited, p.files()[edited])
			moved := w.Unit(other).Version() != version
			for i, now := range w.judge(other) {
				if (!moved || w.Unit(other).Holds(t.Context(), before[i].uses)) && len(now.findings) != len(before[i].findings) {
					t.Fatalf("seed %d: %q was kept, but is now %q in %v",
						seed, before[i].findings, now.findings, p.files())
				}
			}
			fresh := newWorkspace(t, p.files())
			for _, path := range []string{edited, other} {
				want := fresh.findings(path)
				w.expect(path, want)
				found += len(want)
			}
		}
	}
	if found == 0 {
		t.Error("no program had a finding")
	}
}

func TestConcurrentJudgements(t *testing.T) {
	w := newWorkspace(t, map[string]string{"/use.c": caller, "/lib.c": `int n; int outer(void) { return n++; }`})
	other := w.Files["/lib.c"][1].Definition
	var group sync.WaitGroup
	for i := range 4 {
		group.Go(func() { w.expect("/use.c", "call-order n: outer > n") })
		group.Go(func() { w.Unit(fmt.Sprintf("/far/%d.c", i)).Update([]*flow.Definition{other}, nil) })
	}
	group.Wait()
}

func TestLargePrograms(t *testing.T) {
	repeat := func(n int, line func(i int) string) string {
		var text strings.Builder
		for i := range n {
			text.WriteString(line(i))
		}
		return text.String()
	}
	const n = 1000
	declarations := "int g;" + repeat(n+1, func(i int) string { return fmt.Sprintf("int f%d(int *), g%d;\n", i, i) })
	chain := repeat(n, func(i int) string { return fmt.Sprintf("int f%d(int *p) { return f%d(p); }\n", i, i+1) })
	for what, definitions := range map[string]string{
		"a deep chain": chain + fmt.Sprintf("int f%d(int *p) { return g++; }", n),
		"a long cycle": chain + fmt.Sprintf("int f%d(int *p) { return p ? f0(p + 1) : g++; }", n),
		"calls that double": "int f0(int *p) { f1(p); return g++; }" + repeat(60, func(i int) string {
			return fmt.Sprintf("int f%d(int *p) { f%d(p); f%[2]d(p + %d); return ++*p; }\n", i+1, i+2, 1<<(i%30))
		}),
		"values that double": "int f0(int *p) { int x = *p;" + strings.Repeat("x = x * x;", n) +
			"p[x] = 1; return g++; }",
		"many globals": "int f0(int *p) { f1(p); return g++; } int f1(int *p) {" +
			repeat(n, func(i int) string { return fmt.Sprintf("if (!g%d) g%[1]d = *p;", i) }) + "return 0; }",
	} {
		text := declarations + definitions + "int use(int *p) { return f0(p) - g; }"
		w := newWorkspace(t, map[string]string{"/a.c": text})
		if got := w.findings("/a.c"); !strings.HasPrefix(got, "call-order g: f0") {
			t.Errorf("%s: findings %q", what, got)
		}
		if w.Compositions() > 4*(n+1) {
			t.Errorf("%s: composed %d summaries", what, w.Compositions())
		}
		f0 := symbolic.Object{Name: source.Intern("f0"), Storage: symbolic.Function}
		callee := w.Unit("/a.c").Query(t.Context(), link.Once).Callee(symbolic.AddressOf(symbolic.Variable(f0, symbolic.Shape{})), 1, order.Signature{})
		if len(callee.Effects) > summary.MaxEffects || what == "many globals" && !callee.Cut {
			t.Errorf("%s: %d effects, cut = %v", what, len(callee.Effects), callee.Cut)
		}
	}
}

func TestAnEditInACycleStopsAtTheSummariesThatStayEqual(t *testing.T) {
	const ring = 30
	library := func(body string) string {
		text := "static int n; static int f0(int k); static int inner(int k) { " + body + " return k ? f0(k) : n++; }\n"
		text += fmt.Sprintf("static int f%d(int k) { return inner(k); }\n", ring)
		for i := ring - 1; i >= 0; i-- {
			text += fmt.Sprintf("static int f%d(int k) { return f%d(k); }\n", i, i+1)
		}
		return text + "int outer(void) { return inner(0); }"
	}
	w := newWorkspace(t, map[string]string{"/use.c": caller, "/lib.c": library("")})
	var costs []int
	for _, body := range []string{"", "int a; int *p = &a; *p = 1;", "int a; int *p = &a; *p = 1; *p = 2; *p = 3;"} {
		before := w.Compositions()
		w.Set("/lib.c", library(body))
		w.expect("/use.c", "call-order n: outer > inner > n")
		costs = append(costs, w.Compositions()-before)
	}
	if costs[1] < ring || costs[2] > 3 {
		t.Errorf("composed %v summaries, want the whole cycle for the first edit and one function for the next", costs)
	}
}
