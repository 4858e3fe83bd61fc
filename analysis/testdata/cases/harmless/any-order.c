#include <stdlib.h>
void use(int, int);

static int marked; // seqpoint: any-order
static int plain;
static int next_marked(void) { return marked++; }
static int next_plain(void) { return plain++; }
static int next_both(void) { return marked++ + plain++; }
void variables(void) {
    use(next_marked(), next_marked()); // quiet: any-order
    use(next_marked(), marked); // quiet: any-order
    use(next_plain(), next_plain()); // expect: call-order warning value
    use(next_both(), next_both()); // expect: call-order warning value
    marked = marked++; // expect: unsequenced error
}

// seqpoint: any-order, since only the log shows it
// A second line of comment.
static int above;
static int left, middle /* seqpoint: any-order */, right;
static int first, // seqpoint: any-order
    second;
static int one; static int other; // seqpoint: any-order
static const char *text = "// seqpoint: any-order"; static int quoted;
static int take(int *n) { return (*n)++; }
void placement(void) {
    use(take(&above), take(&above)); // quiet: any-order
    use(take(&left), take(&left)); // expect: call-order warning value
    use(take(&middle), take(&middle)); // quiet: any-order
    use(take(&right), take(&right)); // expect: call-order warning value
    use(take(&first), take(&first)); // quiet: any-order
    use(take(&second), take(&second)); // expect: call-order warning value
    use(take(&one), take(&one)); // expect: call-order warning value
    use(take(&other), take(&other)); // quiet: any-order
    use(take(&quoted), take(&quoted)); // expect: call-order warning value
}

struct record {
    int key;
    int hint; // seqpoint: any-order
    union {
        int inner; // seqpoint: any-order
        long wide;
    };
};
typedef struct {
    int key;
    int hint; // seqpoint: any-order
} untagged;
typedef struct { int key, hint; } twin;
struct brief { int key; int hint; }; // seqpoint: any-order
static struct { int a, b; } whole; // seqpoint: any-order
static int drop(struct record *r) { free(r); return 0; }
void members(struct record *r, untagged *u, twin *t, struct brief *b) {
    use(take(&r->hint), take(&r->hint)); // quiet: any-order
    use(take(&r->key), take(&r->key)); // expect: call-order warning value
    use(take(&r->inner), take(&r->inner)); // quiet: any-order
    use(take(&u->hint), take(&u->hint)); // quiet: any-order
    use(take(&t->hint), take(&t->hint)); // expect: call-order warning value
    use(take(&b->hint), take(&b->hint)); // quiet: any-order
    use(take(&b->key), take(&b->key)); // expect: call-order warning value
    use(take(&whole.b), take(&whole.b)); // quiet: any-order
    use(drop(r), r->hint); // expect: call-order warning dangling
}

static int serial(void) {
    static int n; // seqpoint: any-order
    return n++;
}
static int namesake(void) {
    static int n;
    return n++;
}
void locals(void) {
    int n = 0; // seqpoint: any-order
    int m = 0;
    use(serial(), serial()); // quiet: any-order
    use(namesake(), namesake()); // expect: call-order warning value
    use(take(&n), n); // quiet: any-order
    use(take(&m), m); // expect: call-order warning value
}

void parameters(int *a,
                int *b, // seqpoint: any-order
                int *c) {
    use(take(a), take(a)); // expect: call-order warning value
    use(take(b), take(b)); // quiet: any-order
    use(take(c), take(c)); // expect: call-order warning value
}

#define BEGIN \
    int used = 0; /* seqpoint: any-order */ \
    int kept = 0;
void from_a_macro(void) {
    BEGIN
    use(take(&used), used); // quiet: any-order
    use(take(&kept), kept); // expect: call-order warning value
}

static int position;
/*
 * Finds the next one.
 * seqpoint: any-order
 */
static int
lookup(void)
{
    return position++;
}
static int long_head(int a,
                     int b) { // seqpoint: any-order
    return position++ + a + b;
}
static int advance(void) { return position++; }
static int wrapper(void) { return lookup() + 1; }
static int mixed(void) { int a = lookup(); return a + advance(); }
void functions(void) {
    use(lookup(), lookup()); // quiet: any-order
    use(long_head(1, 2), position); // quiet: any-order
    use(wrapper(), wrapper()); // quiet: any-order
    use(advance(), advance()); // expect: call-order warning value
    use(mixed(), mixed()); // expect: call-order warning value
}

struct uart { volatile int data; /* seqpoint: any-order */ volatile int fifo; };
void registers(struct uart *u) {
    use(u->data - u->data, 0); // quiet: any-order
    use(u->fifo - u->fifo, 0); // expect: volatile-order warning value
}
