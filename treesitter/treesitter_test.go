package treesitter

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestNodesComeAfterTheirChildren(t *testing.T) {
	const text = "{ a = b + 1; }"
	var d Document
	defer d.Close()
	var got []string
	kinds := Kinds()
	for _, node := range d.Parse([]byte(text)) {
		got = append(got, kinds[node.Kind]+" "+text[node.Start:node.End])
	}
	want := []string{
		"identifier a", "identifier b", "number_literal 1", "binary_expression b + 1",
		"assignment_expression a = b + 1", "expression_statement a = b + 1;",
		"compound_statement " + text, "translation_unit " + text,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
	if nodes := d.Parse([]byte("{ a = ; }")); nodes != nil {
		t.Errorf("a text with an error has the nodes %v", nodes)
	}
}

func TestReparseEqualsFreshParse(t *testing.T) {
	pieces := []string{"{", "}", "{ b++; }", "{ { c = 1; } }", "if (a) ", "a = a + 1;", "\n", "/*", "*/", "f({ 1; });"}
	random := rand.New(rand.NewPCG(1, 2))
	var edited Document
	defer edited.Close()
	var valid []string
	for range 3000 {
		at := random.IntN(len(valid) + 1)
		end := min(at+random.IntN(2+len(valid)/20), len(valid))
		next := slices.Replace(slices.Clone(valid), at, end, pieces[random.IntN(len(pieces))])
		text := []byte("void f(void) {" + strings.Join(next, "") + "}")
		var fresh Document
		want := fresh.Parse(text)
		fresh.Close()
		if got := edited.Parse(text); !slices.Equal(got, want) {
			t.Fatalf("%s\n got %v\nwant %v", text, got, want)
		}
		if want != nil {
			valid = next
		}
	}
}

func TestUnchangedBlocksAreNotWalked(t *testing.T) {
	blocks := strings.Repeat("{"+strings.Repeat("a = b + 1;", 100)+"}", 5)
	var d Document
	defer d.Close()
	d.Parse([]byte(blocks + "c;" + blocks))
	if nodes := d.Parse([]byte(blocks + "c++;" + blocks)); len(nodes) < 6000 || len(d.outline) > 20 {
		t.Errorf("walked %d of %d nodes", len(d.outline), len(nodes))
	}
}

func TestAReparseReadsOnlyAroundTheEdit(t *testing.T) {
	blocks := strings.Repeat("{"+strings.Repeat("a = b + 1;", 1000)+"}", 10)
	var d Document
	defer d.Close()
	d.Parse([]byte(blocks + "c;" + blocks))
	whole := d.chunksRead
	if d.Parse([]byte(blocks + "c++;" + blocks)); d.chunksRead > whole/3 {
		t.Errorf("the reparse read %d chunks, and the first parse %d", d.chunksRead, whole)
	}
}
