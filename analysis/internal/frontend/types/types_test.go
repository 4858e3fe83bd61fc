package types_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/source"
)

// declared returns what a name means at the end of a file.
func declared(t *testing.T, text, name string, target types.Target) (symbol *types.Symbol) {
	t.Helper()
	for _, it := range typestest.Check(t, text, target) {
		symbol = types.Merge(symbol, it.Exports.Symbol(source.Intern(name)))
	}
	if symbol == nil {
		t.Fatalf("%s is not declared in %s", name, text)
	}
	return symbol
}

func TestDeclarationsKeepTypedefNames(t *testing.T) {
	const typedefs = "typedef unsigned char u8; typedef const u8 *cursor; typedef int row[3]; "
	for _, want := range []string{
		"const u8 *x", "cursor x", "const cursor x", "row *x", "int (*x)[3]", "char *const *restrict x",
		"void (*x(int, void (*)(int)))(int)", "int x(const char *, ...)", "int x(void)", "int x()", "int x[]",
		"struct s *x", "volatile unsigned long long x", "missing_t *x", "unsigned _BitInt(7) x", "bool x",
	} {
		if got, ok := declared(t, typedefs+want+";", "x", types.Target{}).Type.Declaration("x"); got != want || !ok {
			t.Errorf("got %q, %v for %q", got, ok, want)
		}
	}
}

func TestSomeTypesCannotBeWritten(t *testing.T) {
	for _, text := range []string{"struct { int n; } *x;", "int (*x)[MISSING];", "typeof(missing) x;"} {
		if got, ok := declared(t, text, "x", types.Target{}).Type.Declaration("x"); ok {
			t.Errorf("%s is written %s", text, got)
		}
	}
}

func TestRedeclarationsAddUp(t *testing.T) {
	s := declared(t, "static int f(int) __attribute__((__pure__)); _Noreturn int f(); inline int f(n) int n; {}", "f",
		types.Target{})
	if s.Storage != types.Internal || s.Attributes != types.Pure|types.Noreturn|types.Inline ||
		s.Type.String() != "int (int)" {
		t.Errorf("got %+v of type %s", s, s.Type)
	}
}

func TestSixteenBitInt(t *testing.T) {
	macros := map[string]string{
		"__SIZEOF_INT__": "2", "__SIZEOF_LONG__": "4", "__SIZEOF_POINTER__": "2", "__BIGGEST_ALIGNMENT__": "1",
	}
	avr := types.TargetFromMacros(func(name string) (string, bool) { text, ok := macros[name]; return text, ok })
	for expression, want := range map[string]int64{
		"sizeof(struct { char c; long l; int *p; })": 7, "sizeof 40000": 4, "sizeof 0x9000": 2, "65535u + 1": 0,
		"(unsigned short)1 - 2 > 0": 1, "sizeof(sizeof 0)": 2,
	} {
		if s := declared(t, "enum { x = "+expression+" };", "x", avr); !s.HasValue || s.Value != want {
			t.Errorf("%s is %d, %v; want %d", expression, s.Value, s.HasValue, want)
		}
	}
}

func TestWhatIsNotKnownDoesNotFold(t *testing.T) {
	for _, expression := range []string{
		"MISSING + 1", "1 / 0", "1 << 40", "__LINE__", "sizeof(missing_t *[MISSING])", "sizeof(struct incomplete)",
		"sizeof(struct { missing_t m; })", "(__int128)1 << 64", "_Generic(missing, int: 1, default: 2)",
		"sizeof(char[1ull << 62][8])",
	} {
		if s := declared(t, "enum { x = "+expression+" };", "x", types.Target{}); s.HasValue {
			t.Errorf("%s is folded to %d", expression, s.Value)
		}
	}
}

func TestElementsFollowTheCurrentObject(t *testing.T) {
	items := typestest.Check(t, `struct in { char a, b; };
		struct out { int n; struct in pair[2]; union { short u, v; }; }
		x = { 1, 2, 3, { .b = 4 }, 5, .pair[0].b = 6, 7, .v = 8, 9, .missing = 10, 11, .n = { 12 } };`, types.Target{})
	tree, info := items[1].Tree, items[1].Info
	declarator := tree.Child(tree.Child(tree.Root, 0), 1)
	var got []string
	for e := range info.Elements(info.Type(declarator), tree.Child(declarator, 0)) {
		if e.Type == nil {
			got = append(got, tree.Name(e.Value).String()+" lost")
		} else {
			got = append(got, fmt.Sprintf("%s in %s at %d", tree.Name(e.Value), e.Name, e.Offset/8))
		}
	}
	want := []string{
		"1 in n at 0", "2 in a at 4", "3 in b at 5", "4 in b at 7", "5 in u at 8", "6 in b at 5", "7 in a at 6",
		"8 in v at 8", "9 lost", "10 lost", "11 lost", "12 in n at 0",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

type recordingScope struct{ tags []string }

func (*recordingScope) Symbol(source.Name) *types.Symbol { return nil }

func (s *recordingScope) Tag(name source.Name) *types.Tag {
	s.tags = append(s.tags, name.String())
	return nil
}

func TestOnlyNeededLayoutsAreAskedFor(t *testing.T) {
	tree := typestest.Check(t, "void f(struct a *a, struct b *b) { g(a, b->x, b->y, !a); }", types.Target{})[0].Tree
	var scope recordingScope
	types.Check(tree, &scope, types.Target{}).Digest(tree.Root)
	if diff := cmp.Diff([]string{"b"}, scope.tags); diff != "" {
		t.Error(diff)
	}
}

// Each of these would take exponential time if a type were walked as a tree.
func TestTypesThatDouble(t *testing.T) {
	var text strings.Builder
	text.WriteString("void f(void) { int (*a0)(int); const int (*b0)(int); struct s0 { int m; };")
	for i := range 30 {
		fmt.Fprintf(&text, "int (*a%[1]d)(typeof(a%[2]d), typeof(a%[2]d)), (*b%[1]d)(typeof(b%[2]d), typeof(b%[2]d));"+
			"struct s%[1]d { struct s%[2]d x, y; };", i+1, i)
	}
	text.WriteString("struct s30 s = { 1 }; _Generic(a30, typeof(b30): a30); }")
	it := typestest.Check(t, text.String(), types.Target{})[0]
	statements := it.Tree.Children(it.Tree.Child(it.Tree.Child(it.Tree.Root, 0), 2))
	selection := it.Tree.Child(statements[len(statements)-1], 0)
	if _, ok := it.Info.Type(selection).Declaration("x"); ok || it.Info.Selected(selection) == syntax.None {
		t.Errorf("printable: %v, selected: %v", ok, it.Info.Selected(selection))
	}
}
