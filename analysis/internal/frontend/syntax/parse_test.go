package syntax

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"seqpoint/analysis/internal/source"
)

var update = flag.Bool("update", false, "rewrite the expected trees in testdata")

// testScope declares T as a type, and the single lower-case letters as objects.
func testScope(name source.Name) Meaning {
	switch text := name.String(); {
	case text == "T":
		return Type
	case len(text) == 1 && text >= "a" && text <= "z":
		return Value
	}
	return Undeclared
}

// arrow separates a case's source from its tree. Blank lines separate cases.
const arrow = "\n=> "

func archives(t testing.TB) map[string]*txtar.Archive {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	found := map[string]*txtar.Archive{}
	for _, path := range paths {
		if found[path], err = txtar.ParseFile(path); err != nil {
			t.Fatal(err)
		}
	}
	return found
}

func casesOf(section txtar.File) []string {
	return strings.Split(strings.TrimSpace(string(section.Data)), "\n\n")
}

// itemOf returns the item for a case. Sections whose name ends in "statements" hold the body of a function.
func itemOf(section txtar.File, code string) string {
	if strings.HasSuffix(section.Name, "statements") {
		return "void f(void) {\n" + code + "\n}"
	}
	return code
}

// samples returns the items of all cases.
func samples(t testing.TB) (items []string) {
	for _, archive := range archives(t) {
		for _, section := range archive.Files {
			for _, c := range casesOf(section) {
				code, _, _ := strings.Cut(c, arrow)
				items = append(items, itemOf(section, code))
			}
		}
	}
	slices.Sort(items)
	return items
}

func TestTrees(t *testing.T) {
	for path, archive := range archives(t) {
		for i, section := range archive.Files {
			var updated []string
			for _, c := range casesOf(section) {
				code, want, _ := strings.Cut(c, arrow)
				tree := Parse(lex(itemOf(section, code)), testScope)
				checkInvariants(t, tree)
				got := strings.TrimPrefix(format(tree, tree.Root), "function(void f(parameters(declare(void _))) {")
				if itemOf(section, code) != code {
					got = strings.TrimSuffix(got, "})")
				}
				if got != want && !*update {
					t.Errorf("%s, %s:\n%s\n got %s\nwant %s", path, section.Name, code, got, want)
				}
				updated = append(updated, code+arrow+got+"\n\n")
			}
			archive.Files[i].Data = []byte(strings.Join(updated, ""))
		}
		if *update {
			text := strings.TrimSpace(string(txtar.Format(archive))) + "\n"
			if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestSpelling(t *testing.T) {
	var s speller
	s.spell(lex("void f(void) { int n = -a[i]++ * (T)*p; if (n) s->len += f(n + 1); }"), testScope, false)
	if got, want := strings.ReplaceAll(string(s.text), " ", ""), "({(*0[0]->i*0);if(0)i+=0(0+0);});"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSpansAndOperators(t *testing.T) {
	tree := Parse(lex("void f(void) { if (a) x = -(b + c)[i]++; else for (;;) l: int y; }"), testScope)
	var got []string
	for id, node := range tree.Nodes {
		if node.Kind >= firstStatement && node.Kind != Name && node.Span.Start > 5 {
			got = append(got, tree.Name(ID(id)).String()+" of "+spanText(tree, node.Span))
		}
	}
	want := []string{
		"+ of b + c", "( of ( b + c )", "[ of ( b + c ) [ i ]", "++ of ( b + c ) [ i ] ++", "- of - ( b + c ) [ i ] ++",
		"= of x = - ( b + c ) [ i ] ++", "x of x = - ( b + c ) [ i ] ++ ;", "l of l :", "l of l : int y ;",
		"for of for ( ; ; ) l : int y ;", "if of if ( a ) x = - ( b + c ) [ i ] ++ ; else for ( ; ; ) l : int y ;",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestScopeIsAskedOnceAndOnlyInDoubt(t *testing.T) {
	var asked []string
	Parse(lex("int f(int n) { x = y + n; g(n); g((T)n); z->m++; return (n); }"), func(name source.Name) Meaning {
		asked = append(asked, name.String())
		return testScope(name)
	})
	if want := []string{"g", "T"}; !slices.Equal(asked, want) {
		t.Errorf("asked for %q, want %q", asked, want)
	}
}

func TestReasons(t *testing.T) {
	for code, want := range map[string]string{
		"void f(void) { x = (i + ; }":     `expected an expression before ";"`,
		"int x":                           `expected ";" at the end`,
		"int x = 1 '\x1b';":               `expected ";" before "'\x1b'"`,
		"void f(void) { each(p) { } }":    `"each" looks like a macro, but none is defined`,
		"List<View *> *views(void);":      "this is not C",
		"namespace n { int f() { i++; }}": "C++ is not analysed",
	} {
		if notices := Parse(lex(code), testScope).Notices; len(notices) != 1 || notices[0].Message != want {
			t.Errorf("%s: got %v, want %s", code, notices, want)
		}
	}
}
