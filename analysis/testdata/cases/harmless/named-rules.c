// Each rule of package consequence that says why a conflict has no evidence, beside the nearest code that has some.
void use(int, int);

static int last;
int now(void);
static int stamp(int n) { last = now(); return n; }
static int set(int n) { last = n; return n; }
void stamps(void) {
    use(stamp(1), stamp(2)); // quiet: no-evidence
    use(set(1), set(2)); // expect: call-order warning output
}
