// What cannot return has no effects, and declarations may promise that there are none.
#include <assert.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static int errors, lookups, turn;
static jmp_buf recovery;
_Noreturn void panic(const char *why);
int pair(int, int);

static void die(const char *why) { puts(why); exit(1); }
static void raise_error(void) { errors = errors * 2 + 1; longjmp(recovery, 1); }
static int by_attribute(int n) { if (n < 0) { errors = n; panic("negative"); } return n; }
static int by_inference(int n) { if (n < 0) { errors = n; die("negative"); } return n; }
static int by_jump(int n) { if (n < 0) raise_error(); return n; }
static int by_loop(int n) { if (n < 0) for (;;) errors = n; return n; }
static int by_operator(int n) { n >= 0 ? (void)0 : (errors = n, abort()); return n; }
static int asserting(int n) { assert(n >= 0); return n; }
static int recovering(int n) { if (n < 0) errors = n; return n; }
static int after_check(int n) { if (n < 0) die("negative"); return turn++; }

__attribute__((pure)) static int pure_lookup(int n) { lookups = n; return n + turn; }
__attribute__((const)) static int const_lookup(int n) { return n + lookups; }

void calls(int a, int b)
{
    pair(by_attribute(a), errors);
    pair(by_inference(a), printf("%d", errors));
    pair(by_jump(a), by_jump(b));
    pair(by_loop(a), errors);
    pair(by_operator(a), errors);
    pair(asserting(a), asserting(b));
    pair(pure_lookup(a), pure_lookup(b));
    pair(const_lookup(a), lookups++);
    pair(pure_lookup(a), turn++); // expect: call-order warning
    pair(recovering(a), errors); // expect: call-order warning
    pair(after_check(a), after_check(b)); // expect: call-order warning
}
