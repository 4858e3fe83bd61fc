package derive_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/notice"
)

// last derives the last item of a file.
func last(t testing.TB, text string, previous *derive.Body) *derive.Body {
	t.Helper()
	items := typestest.Check(t, text, types.Target{})
	return derive.Item(items[len(items)-1].Tree, items[len(items)-1].Info, previous)
}

// events lists the events of an expression, from left to right.
func events(e derive.FullExpr) string {
	var list []string
	for _, n := range e.Nodes {
		switch {
		case n.Op == order.OpRead:
			list = append(list, "R "+n.Place.String())
		case n.Op.Writes() || n.Op == order.OpRaise:
			list = append(list, "W "+n.Place.String())
		case n.Op == order.OpInitialize:
			list = append(list, n.Place.String()+" = "+n.Stored.String())
		case n.Op == order.OpCall || n.Op == order.OpBlock:
			list = append(list, "F "+n.Text.String())
		}
	}
	return strings.Join(list, ", ")
}

func TestEvents(t *testing.T) {
	const head = `struct s { int n, a[4], *p; }; int g(int); void f(int i, int *p, struct s s, struct s *q, double d,
		int (*h)(int), void *v, __builtin_va_list ap) {`
	const flags = "W the floating-point flags"
	const fenv = "\n#pragma STDC FENV_ACCESS ON\n"
	for statement, want := range map[string]string{
		"q->a[i] = s.p[1];":                          "R q, R i, R s.p, R s.p[1], W q->a[i]",
		"p = &q->a[2];":                              "R q, W p",
		"(*h)(g(i));":                                "R h, R i, F g, F h",
		"(*g)(undeclared(1));":                       "F undeclared, F g",
		"*v;":                                        "R v",
		"int *r = &i, n = 2;":                        "r = &i; n = 2",
		"struct s t = { 1, .p = p };":                "R p, t.p = p",
		"static int k = 1;":                          "",
		"int m[i][*p], (*r)[i] = v;":                 "R i, R p, R *p; R i; R v, r = v",
		"i = __builtin_va_arg(ap, int);":             "R ap, W ap, W i",
		"__builtin_va_start(ap, i);":                 "W ap",
		"g(__builtin_expect(i, 0));":                 "R i, F g",
		"i = ({ int t = *p; t; });":                  "R p, R *p, t = *p; R t; R p, R *p, t = *p, R t, F ({…}), W i",
		`asm("" : "=r"(i), "+m"(*p) : "r"(d));`:      "R d; W i; R p, R *p, W *p",
		"d = d * 2;":                                 "R d, W d",
		fenv + "d = -d * 2 + i * i;":                 "R d, " + flags + ", R i, R i, " + flags + ", W d",
		fenv + "i = d; d = (double)1.0f; (float) d;": "R d, " + flags + ", W i; W d; R d, " + flags,
	} {
		var got []string
		for _, e := range last(t, head+statement+"}", nil).Exprs {
			got = append(got, events(e))
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("%s\n got %s\nwant %s", statement, got, want)
		}
	}
}

func TestOnlyWhatChangedIsDerivedAgain(t *testing.T) {
	const text = `#define STEP 1
		struct s { int a, b; }; typedef int count; enum { K = 1 }; int g;
		int f(struct s *p, count n) { int i = 0; p->a = i; use(p); n += STEP; g = K; { int k = i; } return i + 2; }`
	before := last(t, text, nil)
	if before.Derived != 7 {
		t.Fatalf("derived %d at first", before.Derived)
	}
	for _, edit := range []struct {
		from, to string
		derived  int
	}{
		{"i + 2", "i + 3", 1},
		{"{ int i", "{\n\n ; int unused; int i", 0},
		{"use(p);", "use(p); { int k; k = 1; }", 1},
		{"STEP 1", "STEP 2", 1},
		{"int a, b;", "int b, a;", 1},
		{"int count", "long count", 1},
		{"K = 1", "K = 2", 1},
		{"int g;", "volatile int g;", 1},
		{"int k = i;", "int i; int k = i;", 1},
		{"int f(", "\n#pragma STDC FENV_ACCESS ON\nint f(", 7},
	} {
		edited := strings.Replace(text, edit.from, edit.to, 1)
		after, fresh := last(t, edited, before), last(t, edited, nil)
		if after.Derived != edit.derived {
			t.Errorf("%q to %q derives %d, want %d", edit.from, edit.to, after.Derived, edit.derived)
		}
		requireSame(t, after, fresh)
	}
}

func TestStatics(t *testing.T) {
	const head = "int y[4]; void on(void); struct ops { int n; void (*call)(void); int *at; const char *name; };"
	for text, want := range map[string][]string{
		`const struct ops o = { 1, on, .name = "x", .at = &y[1] };`: {"o", "8: on", "16: y + 1"},
		"extern int a, *b = y;":                                                   {"b", "0: y"},
		"int *null = 0, *port = (int *)64, f(void);":                              {"null", "port", "0: 64"},
		"void f(void) { static void (*h)(void) = on; int *p = y; extern int e; }": {"h", "0: on"},
	} {
		var got []string
		for _, s := range last(t, head+text, nil).Statics {
			got = append(got, s.Object.Name.String())
			for _, a := range s.Addresses {
				got = append(got, fmt.Sprintf("%d: %s", a.Offset/8, a.Value))
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s\n%s", text, diff)
		}
	}
}

func TestDepthLimit(t *testing.T) {
	body := last(t, "int f(int i) { "+strings.Repeat("i = ", types.MaxDepth+8)+"i; i++; }", nil)
	if len(body.Notices) != 1 || !strings.Contains(body.Notices[0].Message, "limit") || len(body.Exprs) != 2 {
		t.Errorf("%d expressions, problems %v", len(body.Exprs), body.Notices)
	}
}

func TestEmbeddingLimit(t *testing.T) {
	const depth = derive.MaxEmbedding + 8
	body := last(t, "int f(int i) { i = "+strings.Repeat("1 + ({", depth)+"i;"+strings.Repeat("});", depth)+"}", nil)
	if len(body.Notices) != 1 || !strings.Contains(body.Notices[0].Message, "limit") ||
		len(body.Exprs) != derive.MaxEmbedding+1 {
		t.Errorf("%d expressions, problems %v", len(body.Exprs), body.Notices)
	}
}

// At one of these depths the cast's operand is the first to be too deep, right after the notice about its type.
func TestDepthLimitBesideAnUnknownType(t *testing.T) {
	cast := "(int " + strings.Repeat("*", types.MaxDerivations+1) + ") - - - - - - - - i;"
	for depth := types.MaxDepth - 6; depth <= types.MaxDepth; depth++ {
		body := last(t, "int f(int i) { "+strings.Repeat("i = ", depth)+cast+" }", nil)
		if !slices.ContainsFunc(body.Notices, func(n notice.InItem) bool { return n.Kind == notice.Limit }) {
			t.Errorf("at depth %d: %v", depth, body.Notices)
		}
	}
}
