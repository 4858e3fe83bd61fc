package derive_test

import (
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/source"
)

func requireSame(t testing.TB, reused, fresh *derive.Body) {
	t.Helper()
	if !reflect.DeepEqual(reused.Exprs, fresh.Exprs) || !reflect.DeepEqual(reused.Functions, fresh.Functions) {
		t.Fatal("a body that reuses expressions differs from a fresh one")
	}
}

// requireSound derives a text afresh and from the bodies of an earlier text, and returns its own.
func requireSound(t testing.TB, text string, earlier []*derive.Body) (bodies []*derive.Body) {
	for i, it := range typestest.Check(t, text, types.Target{}) {
		body := derive.Item(it.Tree, it.Info, nil)
		if bodies = append(bodies, body); i < len(earlier) {
			requireSame(t, derive.Item(it.Tree, it.Info, earlier[i]), body)
		}
		for _, e := range body.Exprs {
			for _, n := range e.Nodes {
				if length := e.Span.End - e.Span.Start; n.Start < 0 || n.Start >= n.End ||
					n.End > length || n.At < 0 || n.At >= length {
					t.Fatalf("%+v lies outside its expression %v in\n%s", n.Syntax, e.Span, text)
				}
			}
		}
	}
	return bodies
}

func samples(t testing.TB) (texts []string) {
	paths, _ := filepath.Glob("../../../testdata/cases/types/*.c")
	for _, path := range append(paths, "../types/testdata/constants.txt", "../types/testdata/types.txt") {
		text, err := source.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if head, probes, ok := strings.Cut(text, "// One expression a line:\n"); ok {
			text = head + "void probe(void) {" + strings.ReplaceAll(probes, "\n", ";\n") + "}"
		}
		texts = append(texts, text)
	}
	return texts
}

// Swapping words for others of the same text gives code that mostly parses but is ill-typed in every way.
func TestMutations(t *testing.T) {
	random, word := rand.New(rand.NewPCG(3, 3)), regexp.MustCompile(`\w+|\+\+|->|(?s:.)`)
	for _, text := range samples(t) {
		words, bodies := word.FindAllString(text, -1), requireSound(t, text, nil)
		for range 40 {
			mutant := slices.Clone(words)
			for range 60 {
				at, with := random.IntN(len(words)), words[random.IntN(len(words))]
				if (words[at][0] >= '0') == (with[0] >= '0') && !strings.ContainsAny(words[at]+with, "(){}[]; \n") {
					mutant[at] = with
				}
			}
			requireSound(t, strings.Join(mutant, ""), bodies)
		}
	}
}

func TestAnInitializerFollowsAChangeToAnInnerStructure(t *testing.T) {
	const text = "struct point { int x, y; }; struct node { struct point at; }; void f(int i) { struct node n = {.at.y = i++, .at.x = 0}; }"
	requireSound(t, strings.Replace(text, "x, y", "y, x", 1), requireSound(t, text, nil))
}

func FuzzItem(f *testing.F) {
	const head = "struct s { int a, *p; } s; int f(int i, int n, int *p) {"
	for _, text := range samples(f) {
		for line := range strings.Lines(text) { // short seeds keep the fuzzer quick
			if strings.Contains(line, "++") {
				f.Add(head+line+"}", "", uint(0))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text, insert string, at uint) {
		at %= uint(len(text) + 1)
		requireSound(t, text[:at]+insert+text[at:], requireSound(t, text, nil))
	})
}
