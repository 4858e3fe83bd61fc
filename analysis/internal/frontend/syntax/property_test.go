package syntax

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// checkInvariants checks what users of a tree rely on, whatever the input.
func checkInvariants(t *testing.T, tree *Tree) {
	t.Helper()
	fail := func(what string, id ID) {
		t.Helper()
		t.Fatalf("%s: node %d, %+v, in\n%.2000s", what, id, tree.Node(id), spanText(tree, tree.Node(tree.Root).Span))
	}
	parents, skipped := make([]int, len(tree.Nodes)), 0
	for id := tree.Root; id > None; id-- {
		node := tree.Node(id)
		switch {
		case id != tree.Root && parents[id] != 1:
			fail("not one parent", id)
		case node.Kind == Absent || node.Kind == hole:
			fail("a kind that is not for trees", id)
		case node.Span.Start > node.Span.End, node.Token != NoToken && !node.Span.Contains(node.Token):
			fail("bad span", id)
		case node.Kind == Skipped:
			skipped++
		}
		for _, child := range tree.Children(id) {
			parents[child]++
			if span := tree.Node(child).Span; child >= id ||
				child != None && (span.Start < node.Span.Start || span.End > node.Span.End) {
				fail("a child outside its parent", id)
			}
		}
	}
	if tree.Node(tree.Root).Span != (source.Span{End: int32(len(tree.Tokens))}) || skipped > len(tree.Notices) {
		fail("tokens are lost silently", tree.Root)
	}
	for i, problem := range tree.Notices {
		overlaps := i > 0 && problem.At.Start < tree.Notices[i-1].At.End
		if problem.Message == "" || problem.Message == reasonRejected || overlaps {
			fail("bad problem: "+problem.Message, tree.Root)
		}
	}
}

func checkReparse(t *testing.T, r *Reparser, tokens []token.Token) {
	t.Helper()
	fresh := Parse(tokens, testScope)
	checkInvariants(t, fresh)
	if again := r.Parse(tokens, testScope); !reflect.DeepEqual(again, fresh) {
		t.Fatalf("reparsed %s\n   fresh %s", format(again, again.Root), format(fresh, fresh.Root))
	}
}

// longFunction returns a function with twice as many lines as pairs.
func longFunction(pairs int) string {
	var text strings.Builder
	for i := range pairs {
		fmt.Fprintf(&text, "if (a[i] > n + 1) { x = f(p->m, b[%d] * 2); }\ny += (T)s->m[k] << %[1]d;\n", i)
	}
	return "void f(void) {\n" + text.String() + "}"
}

func TestReparseEqualsFreshParse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var items [][]token.Token
	for _, text := range samples(t) {
		items = append(items, lex(text))
	}
	items = append(items, lex(longFunction(20)))
	stretch := func(of []token.Token) (start, end int) {
		start = random.IntN(len(of) + 1)
		return start, min(start+random.IntN(4), len(of))
	}
	var r Reparser
	defer r.Close()
	for _, original := range items {
		tokens := original
		for range 100 {
			if random.IntN(6) == 0 {
				tokens = original
			}
			donor := items[random.IntN(len(items))]
			from, to := stretch(donor)
			start, end := stretch(tokens)
			tokens = slices.Concat(tokens[:start], donor[from:to], tokens[end:])
			checkReparse(t, &r, tokens)
		}
	}
}

func TestEveryPrefixParses(t *testing.T) {
	var r Reparser
	defer r.Close()
	for _, text := range samples(t) {
		tokens := lex(text)
		for end := range tokens {
			checkReparse(t, &r, tokens[:end])
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range samples(f) {
		f.Add(text, uint16(len(text)/2))
	}
	f.Fuzz(func(t *testing.T, text string, cut uint16) {
		var r Reparser
		defer r.Close()
		checkReparse(t, &r, lex(text))
		if int(cut) < len(text) {
			checkReparse(t, &r, lex(text[:cut]+text[cut+1:]))
		}
	})
}
