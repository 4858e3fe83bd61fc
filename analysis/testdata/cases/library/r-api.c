// R's collector may run in any call that allocates, and frees a new object that nothing protects.
typedef struct SEXPREC *SEXP;
SEXP Rf_install(const char *), Rf_mkString(const char *), Rf_allocVector(int, long), Rf_ScalarInteger(int);
SEXP Rf_ScalarLogical(int), Rf_setAttrib(SEXP, SEXP, SEXP), Rf_getAttrib(SEXP, SEXP), Rf_eval(SEXP, SEXP);
SEXP Rf_lang2(SEXP, SEXP), Rf_lang3(SEXP, SEXP, SEXP), Rf_protect(SEXP), SET_VECTOR_ELT(SEXP, long, SEXP);
void Rf_unprotect(int), Rf_defineVar(SEXP, SEXP, SEXP), R_PreserveObject(SEXP), Rf_warning(const char *, ...);
int *INTEGER(SEXP), Rf_asInteger(SEXP);
extern SEXP R_NilValue, R_ClassSymbol;
#define PROTECT(s) Rf_protect(s)
#define UNPROTECT(n) Rf_unprotect(n)

void use(SEXP, SEXP);
void count(int, SEXP);

void at_risk(SEXP x, SEXP f, int n) {
    Rf_lang2(Rf_install("f"), Rf_ScalarInteger(1)); // expect: call-order warning dangling
    Rf_lang3(f, Rf_mkString("a"), Rf_mkString("b")); // expect: call-order warning dangling
    Rf_defineVar(Rf_install("v"), x = Rf_allocVector(13, n), f); // expect: call-order warning dangling
    use(n ? Rf_mkString("a") : R_NilValue, Rf_install("b")); // expect: call-order warning dangling
    use(PROTECT(Rf_mkString("a")), Rf_mkString("b")); // expect: call-order warning dangling
    use(Rf_eval(x, f), Rf_eval(f, x)); // expect: call-order warning dangling
    SEXP both[] = {Rf_mkString("a"), Rf_mkString("b")}; // expect: initializer-order warning dangling
}

void safe(SEXP x, SEXP f) {
    Rf_lang2(Rf_install("f"), PROTECT(Rf_ScalarInteger(1))); // quiet: no-evidence
    Rf_lang3(f, PROTECT(Rf_mkString("a")), PROTECT(x = Rf_mkString("b"))); // quiet: no-evidence
    Rf_lang2(Rf_install("f"), Rf_install("x")); // quiet: no-evidence
    Rf_lang2(Rf_install("f"), Rf_ScalarLogical(1));
    Rf_lang2(f, Rf_lang2(f, Rf_ScalarInteger(1)));
    Rf_setAttrib(x, R_ClassSymbol, Rf_mkString("a"));
    Rf_setAttrib(x, Rf_install("a"), Rf_getAttrib(f, Rf_install("a")));
    count(Rf_asInteger(Rf_eval(x, f)), Rf_install("a"));
    count(Rf_eval(x, f) == R_NilValue, Rf_install("a"));
    use(SET_VECTOR_ELT(x, 0, Rf_mkString("a")), Rf_install("b"));
}

static SEXP symbol(void) { return Rf_install("s"); }
static SEXP text(const char *s) { return s ? Rf_mkString(s) : R_NilValue; }
static SEXP filled(int n) {
    SEXP v = PROTECT(Rf_allocVector(13, 1));
    INTEGER(v)[0] = n;
    UNPROTECT(1);
    return v;
}
static SEXP classed(SEXP v) { PROTECT(v); Rf_setAttrib(v, R_ClassSymbol, text("c")); UNPROTECT(1); return v; }
static SEXP twice_wrapped(void) { SEXP v; PROTECT(v = filled(1)); v = classed(v); UNPROTECT(1); return v; }

void wrappers_at_risk(SEXP x) {
    Rf_setAttrib(x, symbol(), text("a")); // expect: call-order warning dangling
    use(filled(1), filled(1)); // expect: call-order warning dangling
    use(symbol(), twice_wrapped()); // expect: call-order warning dangling
    use(symbol(), classed(text("a"))); // expect: call-order warning dangling
}

static SEXP keep(SEXP v, int *kept) { ++*kept; return PROTECT(v); }
static SEXP kept_text(int *kept) { return keep(text("a"), kept); }
static void put(SEXP list, SEXP v) { SET_VECTOR_ELT(list, 0, v); }
static SEXP new_element(SEXP list) { SEXP v = filled(0); put(list, v); return v; }
static SEXP preserved(void) { SEXP v = PROTECT(text("a")); R_PreserveObject(v); UNPROTECT(1); return v; }
static SEXP cached(void) {
    static SEXP cache;
    if (!cache) R_PreserveObject(cache = text("a"));
    return cache;
}
static SEXP checked(SEXP v, int n) { if (n < 0) Rf_warning("negative"); return v; }

void safe_wrappers(SEXP x, int *kept, int n) {
    use(symbol(), symbol());
    use(symbol(), PROTECT(filled(1)));
    use(symbol(), keep(filled(1), kept));
    use(symbol(), kept_text(kept));
    use(symbol(), new_element(x));
    use(symbol(), preserved());
    use(symbol(), cached());
    use(checked(x, n), filled(1)); // quiet: rare-path
}
