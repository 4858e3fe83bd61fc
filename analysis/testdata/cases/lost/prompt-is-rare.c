// A prompt is no error report, so the branch that prints it is not cold.
#include <stdio.h>
static int ask(int interactive)   { int n = 0; if (interactive) { printf("number? "); scanf("%d", &n); } return n; }
static int quiet(int interactive) { int n = 0; if (interactive) { scanf("%d", &n); } return n; }
int faulty(void) {
    return ask(1) - ask(1); // expect: call-order warning
}
int control(void) {
    return quiet(1) - quiet(1); // expect: call-order warning
}
