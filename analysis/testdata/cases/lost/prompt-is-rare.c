// A branch that prints any string literal is a "complaint", even when the argument is 1.
// That sets a consuming call aside, which calls.md says only symmetric and other-address can do. explain names no rule.
#include <stdio.h>
static int ask(int interactive)   { int n = 0; if (interactive) { printf("number? "); scanf("%d", &n); } return n; }
static int quiet(int interactive) { int n = 0; if (interactive) { scanf("%d", &n); } return n; }
int faulty(void) {
    return ask(1) - ask(1); // expect: call-order warning // known miss
}
int control(void) {
    return quiet(1) - quiet(1); // expect: call-order warning
}
