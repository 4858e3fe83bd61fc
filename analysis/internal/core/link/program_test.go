package link_test

import (
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/link/linktest"
)

type files = map[string]string

// written returns the places that a function without parameters writes, as a file names it, or "unknown".
func written(p *linktest.Program, path, function string) string {
	s := p.Summary(path, function, 0)
	if s == nil {
		return "unknown"
	}
	var places []string
	for _, e := range s.Effects {
		if e.Writes() {
			places = append(places, e.Place.String())
		}
	}
	slices.Sort(places)
	return strings.Join(slices.Compact(places), " ")
}

// writing defines f so that it can be told from other definitions.
func writing(object string) string {
	return "void f(void) { extern int " + object + "; " + object + "++; }"
}

const mainFunction = " int main(void) { return 0; }"

func TestChoiceOfDefinition(t *testing.T) {
	for _, c := range []struct {
		name   string
		caller string // what /a/use.c has besides main
		others files
		header string // the file that shares a header with the caller
		want   string
	}{
		{name: "none", want: "unknown"},
		{name: "the only one", others: files{"/lib/x.c": writing("x")}, want: "x"},
		{name: "the caller's own", caller: "static " + writing("own"), others: files{"/a/x.c": writing("x")}, want: "own"},
		{name: "a static one", others: files{"/a/x.c": "static " + writing("x")}, want: "unknown"},
		{name: "the nearer one", others: files{"/a/x.c": writing("x"), "/b/y.c": writing("y")}, want: "x"},
		{name: "two equally near", others: files{"/a/x.c": writing("x"), "/a/y.c": writing("y")}, want: "unknown"},
		{name: "a header breaks a tie", others: files{"/a/x.c": writing("x"), "/a/y.c": writing("y")}, header: "/a/y.c", want: "y"},
		{name: "strong before near", others: files{"/a/x.c": "__attribute__((weak)) " + writing("x"), "/b/y.c": writing("y")}, want: "y"},
		{name: "one with a main", others: files{"/a/x.c": writing("x") + mainFunction}, want: "unknown"},
		{name: "another program's", others: files{"/b/x.c": writing("x"), "/b/main.c": mainFunction}, want: "unknown"},
		{name: "its, through a header", others: files{"/b/x.c": writing("x"), "/b/main.c": mainFunction}, header: "/b/x.c", want: "x"},
	} {
		p := linktest.New(t, c.others)
		p.Set("/a/use.c", c.caller+mainFunction)
		if c.header != "" {
			p.Unit("/a/use.c").Configure(link.Settings{Headers: []string{"/f.h"}})
			p.Unit(c.header).Configure(link.Settings{Headers: []string{"/f.h"}})
		}
		if got := written(p, "/a/use.c", "f"); got != c.want {
			t.Errorf("%s: f writes %q, want %q", c.name, got, c.want)
		}
	}
}

func TestLikeNamedStaticObjectsStayApart(t *testing.T) {
	p := linktest.New(t, files{
		"/a.c": "static int n; int shared; void b(void); void a(void) { n++; shared++; b(); }",
		"/b.c": "static int n; extern int shared; void b(void) { n++; shared++; }",
	})
	writes := map[string]int{}
	for _, e := range p.Summary("/a.c", "a", 0).Effects {
		writes[e.Place.String()]++
	}
	if writes["n"] != 2 || writes["shared"] != 1 {
		t.Errorf("a has these writes: %v; want two objects named n, and one named shared", writes)
	}
}

func TestEachFunctionOfACycleHasTheEffectsOfAll(t *testing.T) {
	cycle := files{
		"/a.c": "int x; void b(void); void a(void) { if (x--) b(); }",
		"/b.c": "int y; void c(void); void b(void) { y++; c(); }",
		"/c.c": "int z; void a(void); void c(void) { z++; a(); }",
	}
	for _, first := range []string{"a", "b", "c"} {
		p := linktest.New(t, cycle)
		for _, function := range []string{first, "a", "b", "c"} {
			if got := written(p, "/a.c", function); got != "x y z" {
				t.Errorf("asked for %s first, %s writes %q", first, function, got)
			}
		}
	}
}

func TestOnlyTheSummariesAboveAnEditAreComposedAgain(t *testing.T) {
	p := linktest.New(t, files{
		"/top.c":  "int s; void leaf(void); void middle(void) { leaf(); } void top(void) { middle(); } void side(void) { s++; }",
		"/leaf.c": "int x, y; void leaf(void) { x++; }",
	})
	ask := func() string { return written(p, "/top.c", "top") + "; " + written(p, "/top.c", "side") }
	ask()
	for _, c := range []struct {
		name, text   string
		compositions int
		want         string
	}{
		{"another layout", "int x, y; void leaf(void) { (x)++; }", 0, "x; s"},
		{"another object", "int x, y; void leaf(void) { y++; }", 4, "y; s"}, // one finds that the summary of leaf has changed
		{"no definition", "int x, y;", 2, "; s"},
	} {
		before := p.Compositions()
		p.Set("/leaf.c", c.text)
		if got := ask(); got != c.want || p.Compositions()-before != c.compositions {
			t.Errorf("%s: %q after %d compositions, want %q after %d", c.name, got, p.Compositions()-before, c.want, c.compositions)
		}
	}
}

func TestCallersFollowFilesThatComeAndGo(t *testing.T) {
	p := linktest.New(t, files{"/a/use.c": "void f(void); void use(void) { f(); }"})
	for _, c := range []struct {
		name   string
		change func()
		want   string
	}{
		{"at first", func() {}, ""},
		{"a definition comes", func() { p.Set("/b/far.c", writing("far_away")) }, "far_away"},
		{"a nearer one comes", func() { p.Set("/a/near.c", writing("nearby")) }, "nearby"},
		{"that one goes", func() { p.Unit("/a/near.c").Remove() }, "far_away"},
	} {
		c.change()
		if got := written(p, "/a/use.c", "use"); got != c.want {
			t.Errorf("%s: use writes %q, want %q", c.name, got, c.want)
		}
	}
}

// targets returns the functions that the one call through a pointer in use may reach.
func targets(t *testing.T, p *linktest.Program) string {
	slot := flow.SlotOf(p.Summary("/use.c", "use", 1).Indirect[0].Function.Place)
	var names []string
	for _, f := range p.Unit("/use.c").Query(t.Context(), link.Once).Targets(slot).Functions {
		names = append(names, f.Function().Name.String())
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestTargetsOfAMember(t *testing.T) {
	const header = "struct ops { void (*get)(void), (*put)(void); }; struct other { void (*get)(void); }; void f(void), g(void);"
	p := linktest.New(t, files{"/use.c": header + "void use(struct ops *o) { o->get(); }"})
	// Each text replaces the last, whose targets must go.
	for _, c := range []struct{ text, want string }{
		{"struct ops a = {f, g};", "f"},
		{"struct ops a = {.put = f, .get = g}, b = {f};", "f g"},
		{"struct other a = {f};", ""},
		{"void set(struct ops *o) { o->get = g; }", "g"},
		{"static void set(struct ops *o, void (*h)(void)) { o->get = h; } void start(struct ops *o) { set(o, f); }", "f"},
		{"struct other a = {g}; void copy(struct ops *o) { o->get = a.get; }", "g"},
		{"", ""},
	} {
		p.Set("/other.c", header+c.text)
		if got := targets(t, p); got != c.want {
			t.Errorf("%s: the targets are %q, want %q", c.text, got, c.want)
		}
	}
}
