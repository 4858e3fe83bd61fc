package server

import "testing"

// Only a run shows that the two new objects hold different characters.
const readsWords = `#include <string.h>
const char *at;
void both(void *, void *);
char *word(void) { return strndup(at++, 1); }
void f(int k) {
    k = 3;
    both(word(), 0);
}
`

func TestAnEditIsAnsweredBeforeAnyRun(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", readsWords)
	e.expect(d)
	e.replace(d, ", 0)", ", word())")
	e.expect(d)
	e.expect(d, "call-order")
	e.typeAt(d, e.find(d, "3;"), "12", "call-order")
	e.typeAt(d, e.find(d, "both(word"), ";;", "call-order")
}

func TestARequestAfterAnEditWaitsForTheFirstAnswer(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", readsWords)
	e.expect(d)
	e.replace(d, ", 0)", ", word())")
	contains(t, e.hoverText(d, "word(), "), "word()")
	e.expect(d) // had the hover made its runs first, this would be the whole report
	e.expect(d, "call-order")
}
