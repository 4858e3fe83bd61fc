/* State that a callee sets up for itself, in forms that take more than one statement to see. */
#include <signal.h>
#include <stdio.h>
#include <string.h>
void use(long, long), show(const char *, const char *);

/* strtok starts afresh when it is given a string. */
static int count_parts(const char *path) {
    char copy[64];
    int n = 0;
    strcpy(copy, path);
    for (char *part = strtok(copy, "."); part; part = strtok(NULL, ".")) n += *part;
    return n;
}
static int next_part(void) { return *strtok(NULL, "."); }
void parts(void) {
    use(count_parts("a.b"), count_parts("c"));
    use(next_part(), next_part()); // expect: call-order warning value
    use(count_parts("a.b"), next_part()); // expect: call-order warning value
}

/* A ring of buffers whose index wraps in a statement of its own, and a ring that is read. */
static char words[4][16];
static int turn, tail, queue[8];
static const char *word(int n) {
    turn++;
    if (turn == 4) turn = 0;
    snprintf(words[turn], sizeof words[turn], "%d", n);
    return words[turn];
}
static int take(void) {
    tail++;
    if (tail == 8) tail = 0;
    return queue[tail];
}
void rings(void) {
    show(word(1), word(2));
    use(take(), take()); // expect: call-order warning value
}

/* Work on first use, done through a pointer. */
struct value { char *text; long length; void (*make_text)(struct value *); };
static void number_text(struct value *v) { v->text = strdup("1"); v->length = 1; }
void make_number(struct value *v) { v->make_text = number_text; }
static char *text_of(struct value *v) { if (!v->text) v->make_text(v); return v->text; }
static long length_of(struct value *v) { if (v->text == NULL) v->make_text(v); return v->length; }
void texts(struct value *v) {
    use(*text_of(v), length_of(v)); // quiet: first-use
    use(*text_of(v), v->length); // expect: call-order warning value
}

/* A function that is only tested is not installed. */
static int reloads;
static void (*later)(int);
static void note(int n) { (void)n; }
static void reload(int n) { reloads = n; }
static void defer(int n, void (*action)(int)) { signal(n, action ? note : SIG_IGN); later = action; }
void start(void) { defer(SIGINT, reload); }
void count(void) { reloads++; }

/* A cached value that is worked out in several steps. */
int probe(int);
static int features(void) {
    static int known = -1;
    if (known == -1) {
        known = 0;
        if (probe(0)) known |= 1;
        if (probe(1)) known |= 2;
    }
    return known;
}
static double scale(void) {
    static double factor;
    if (factor > 0.0) return factor;
    factor = probe(2);
    factor *= 10;
    return factor;
}
void cached(void) {
    use(features() & 1, features() & 2); // quiet: repeated-call
    use(scale(), 2 * scale()); // quiet: repeated-call
}
