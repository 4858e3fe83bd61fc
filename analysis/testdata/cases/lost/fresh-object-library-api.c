// As in an extension for R, whose collector is out of sight: either allocation may reclaim the other's result.
typedef struct SEXPREC *SEXP;
SEXP Rf_install(const char *);
SEXP Rf_mkString(const char *);
SEXP Rf_setAttrib(SEXP, SEXP, SEXP);

void give_unit(SEXP series) {
    Rf_setAttrib(series, Rf_install("unit"), Rf_mkString("metre")); // expect: call-order warning dangling
}
