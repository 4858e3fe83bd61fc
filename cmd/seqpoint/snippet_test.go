package main

import (
	"strings"
	"testing"
)

func TestWrapSnippet(t *testing.T) {
	// In each case ‹ and › stand where the function around the statements opens and closes.
	for _, want := range []string{
		"int x;‹ x = ++x;›",
		"‹a[i] = i++\n;›",
		"int n, v[2];‹ int a[n][n++];›",
		"int x;‹ int *p = &x; int y; y = *p;›",
		"int y, *p = &y; int f(void) { if (y) { p = 0; } return 0; }‹ *p + f();›",
		"struct s { int m; } v;‹ v = (struct s){ v.m++ };›",
		"#include <stdio.h>\n#define M(x) \\\n ((x) + (x))\nint i;‹ M(i++) // done\n;›",
		`int i;‹ puts("f() {"); /* } */ if (i) { i++; } i--;›`,
		"‹T v = (T){ 1 }; v++;›",
		"int i; void f(void) { i = i++; }",
		"",
	} {
		snippet := strings.NewReplacer("‹", "", "\n;›", "", "›", "").Replace(want)
		want = strings.NewReplacer("‹", "void seqpoint_snippet(void) {", "›", "\n}\n").Replace(want)
		if got := wrapSnippet(snippet); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func FuzzWrapSnippet(f *testing.F) {
	for _, seed := range []string{"int x; x++", "}{", "{}", ";", "#", "f(){}", "\u00a0", "\v"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, snippet string) {
		before, after, _ := strings.Cut(wrapSnippet(snippet), "void seqpoint_snippet(void) {")
		if !strings.HasPrefix(before+after, snippet) && !strings.Contains(snippet, "seqpoint_snippet") {
			t.Errorf("%q became %q and %q", snippet, before, after)
		}
	})
}
