// Where R's headers are missing, its functions go by their short names. A function that the program declares is its
// own, and so is one with a name that any interpreter might use.
#include <Rinternals.h>

void short_names(SEXP x, SEXP f) {
    setAttrib(x, install("unit"), mkString("metre")); // expect: call-order warning dangling
    PROTECT(x = lang3(f, ScalarReal(1), ScalarInteger(2))); // expect: call-order warning dangling
    setAttrib(x, install("unit"), PROTECT(mkString("metre")));
    cons(eval(x, f), eval(f, x));
}

struct node *mkChar(const char *);
void join(struct node *, struct node *);

void own_names(void) { join(mkChar("a"), mkChar("b")); }
