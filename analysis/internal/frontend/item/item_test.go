package item

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

var word = regexp.MustCompile(`\w+|\S`)

func cut(text string) []*Item {
	var c Cutter
	for _, at := range word.FindAllStringIndex(text, -1) {
		t := token.Token{Text: source.Intern(text[at[0]:at[1]]), Kind: token.Identifier, Start: int32(at[0]), End: int32(at[1])}
		if first := text[at[0]]; first >= '0' && first <= '9' {
			t.Kind = token.Number
		}
		for kind := range token.KindCount {
			if kind.Name() == t.Text {
				t.Kind = kind
			}
		}
		if at[0] == 0 || text[at[0]-1] == '\n' {
			t.Flags = token.LineStart | token.ColumnOne
		}
		c.Push(t)
	}
	c.Flush()
	return c.Take()
}

func TestCuts(t *testing.T) {
	for name, want := range map[string][]string{
		"declarations":        {"int a;", "int b[] = { 1, 2 };", "struct s { int x; } v;", "enum e : long { A };"},
		"functions":           {"int f(void) { { } }", "struct s g(void) { }", "struct s (*h(void))(int) { }"},
		"attributes":          {"struct __attribute__((packed)) { int x; } v;", "__attribute__((cold))\nint f(void) { }"},
		"old style":           {"int f(a, b)\nint a;\nstruct s *b;\n{ }", "int g(x) ATTRIBUTE;", "int y;"},
		"unindented":          {"void f(void) {\nif (x) {\n}\nelse {\n}\nEACH(x) {\n}\n}", "int y;"},
		"unclosed brace":      {"void f(void) {\n  if (x) {\n}", "struct s {\n};", "static int\ng(void)\n{\n}"},
		"unclosed at the end": {"void f(void) {\n  if (x) {\n}", "int y;"},
		"no closing brace":    {"void f(void) {\n  a = (b +", "int g(void) { }"},
		"unclosed parameters": {"int f(int a,", "int g(void) { }"},
		"missing semicolon":   {"int a = 1", "int g(void) { }", "struct s { int x; }", "int h(void) { }"},
		"unknown macros":      {"MODULE(x, 1)", "int g(void) { }", "TEST(a, b) { }", "struct ALIGNED(8) s { int x; } v;"},
		"stray brace":         {"}", "int y;"},
	} {
		t.Run(name, func(t *testing.T) {
			text := strings.Join(want, "\n")
			var got []string
			for _, it := range cut(text) {
				got = append(got, text[it.Tokens[0].Start:it.Tokens[len(it.Tokens)-1].End])
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestDeclaredNames(t *testing.T) {
	for text, want := range map[string]string{
		"size_t a, *b[N], c = d(e, f), g;":                            "a b c g /",
		"extern size_t f(size_t n) __attribute__((nonnull(x)));":      "f /",
		"typedef size_t (*handler)(size_t n);":                        "handler /",
		"T (f)(U u);":                                                 "T f /",
		"main(void) { int local; struct inner { int x; }; }":          "main /",
		"struct s *f(struct t *p) { }":                                "f /",
		"struct s { struct t { int m; } n; enum { A = B, C } e; } v;": "v A C / s t",
		"enum e : T { A };":                                           "T A / e T",
		"__typeof__(x) y;":                                            "y /",
		"_Static_assert(a, b);":                                       "/",
	} {
		it := cut(text)[0]
		var got []string
		for _, name := range append(append(it.Names, source.Intern("/")), it.Tags...) {
			got = append(got, name.String())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s declares %q, want %q", text, got, want)
		}
	}
}

func TestHeadIgnoresTheBody(t *testing.T) {
	items := cut("int f(int a) { return 1; } int f(int a) { return 2; } int f(long a) { return 2; }")
	if a, b, c := items[0], items[1], items[2]; a.Hash == b.Hash || a.HeadHash != b.HeadHash || b.HeadHash == c.HeadHash {
		t.Error("the head's hash must follow the signature alone, and the item's the body too")
	}
}

func TestHashFollowsLineBreaks(t *testing.T) {
	if items := cut("int f() { a = b; } int f() { a =\nb; }\nint f() { a =\n\nb; }"); items[0].Hash == items[1].Hash ||
		items[1].Hash != items[2].Hash {
		t.Error("a line break between two tokens must count, and how many there are must not")
	}
}
