package preprocess

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func inactiveItems(r *Result) (items []string) {
	for _, p := range r.Items(0, r.Len()) {
		if p.Inactive {
			items = append(items, spell(p.Tokens))
		}
	}
	return items
}

func TestInactiveBranches(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"between items", "#ifdef X\na;\n#elif 1\nb;\n#else\nc;\n#endif", []string{"a ;", "c ;"}},
		{"nested", "#ifdef X\n#ifdef Y\na;\n#else\nb;\n#endif\n#endif", []string{"a ;", "b ;"}},
		{"commented out", "#if 0\na;\n#elif (0) && X\nb;\n#elif X && 0\nc;\n#elif X == 0 && Y\nd;\n#endif",
			[]string{"d ;"}},
		{"C++", "#ifdef __cplusplus\na;\n#endif\n#if !defined(__cplusplus)\n#else\nb;\n#endif", nil},
		{"C too", "#if defined __cplusplus || X\na;\n#endif\n#if !__cplusplus && X\nb;\n#endif", []string{"a ;",
			"b ;"}},
		{"defines are undone", "#define A 1\n#if X\n#undef A\n#define B 2\nA B;\n#elif Y\nA B;\n#endif\nA B;",
			[]string{"A 2 ;", "1 B ;"}},
		{"nothing is included", "#if X\n#include <no.h>\n#error no\na;\n#endif", []string{"a ;"}},
		{"half an item", "#if X\nf(a) { ID(\n#else\nf() {\n#endif\n}", []string{"f ( a ) { ID ("}},
		{"in a function", "f() {\n#if X\n a;\n#elif Y\n b;\n#endif\n#if 1\n c;\n#else\n d;\n#endif\n}",
			[]string{"f ( ) { a ; d ; }", "f ( ) { b ; c ; }"}},
		{"nested in a function", "f() {\n#if X\n a;\n#if Y\n b;\n#endif\n#endif\n#if 0\n c;\n#endif\n}",
			[]string{"f ( ) { a ; }", "f ( ) { a ; b ; }"}},
		{"in arguments", "f() { ID(\n#if X\n a\n#else\n b\n#endif\n); }", []string{"f ( ) { a ; }"}},
		{"defines of a variant", "f() {\n#if X\n#define A 1\n A;\n#endif\n A; }\nA;", []string{"f ( ) { 1 ; 1 ; }"}},
		{"in a table", "int t[] = {\n#if X\n 1\n#endif\n};", nil},
	} {
		result := runText(t, c.text, nil, Config{CommandLine: operators, Inactive: true})
		if got := inactiveItems(result); !slices.Equal(got, c.want) || messages(result) != "" {
			t.Errorf("%s: got %q, want %q; %s", c.name, got, c.want, messages(result))
		}
		plain := runText(t, c.text, nil, Config{CommandLine: operators})
		if output(result) != output(plain) || inactiveItems(plain) != nil {
			t.Errorf("%s: the active code is %q, want %q", c.name, output(result), output(plain))
		}
	}
}

func TestVariantKnowsWhatItAloneCovers(t *testing.T) {
	result := runText(t, "a;\nf() {\n b;\n#if X\n c;\n#endif\n d;\n}", nil, Config{Inactive: true})
	only := result.At(2).Only()
	if len(only) != 1 || textAt(Location{result.Main, only[0]}) != "if X\n c;\n#endif" || result.At(1).Only() != nil {
		t.Errorf("got %v", only)
	}
}

func TestEveryBranchOfALongChainIsRead(t *testing.T) {
	var text strings.Builder
	for i := range 50 {
		fmt.Fprintf(&text, "#elif X\n a%d;\n", i)
	}
	result := runText(t, "f() {\n#if 1\n"+text.String()+"#endif\n}", nil, Config{Inactive: true})
	if got := len(inactiveItems(result)); got != 50 {
		t.Errorf("got %d variants", got)
	}
}
