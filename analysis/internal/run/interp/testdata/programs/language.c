// What the generated functions do not have.
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

struct pair { short a; double b; };
struct text { char letters[40]; int length; };

static struct pair sum(int count, ...) {
    struct pair total = {0};
    va_list list;
    va_start(list, count);
    while (count--) {
        struct pair next = va_arg(list, struct pair);
        total.a += next.a, total.b += next.b;
    }
    va_end(list);
    return total;
}

static struct text named(void) { return (struct text){"named", 5}; }
static struct pair nothing(void) {}

static int duff(int count) {
    int n = (count + 2) / 3, steps = 0;
    switch (count % 3) {
    case 0: do { steps += 1;
    case 2:      steps += 10;
    case 1:      steps += 100;
            } while (--n > 0);
    }
    return steps;
}

static int digits(int a, int b, int c) { return 100 * a + 10 * b + c; }
static int abandoned(void) { return digits(1, ({ for (;;) digits(8, 9, ({ break; 0; })); 2; }), digits(0, 0, 3)); }

static int ranges(unsigned long n) {
    switch (n) {
    case 9 ... 5: return 1;
    case 10 ... -2: return 2;
    case -1: return 3;
    }
    return 0;
}

#define COUNT_TO(limit) ({ __label__ again; int n = 0; again: if (++n < limit) goto again; n; })

static int labels(int n) {
top:;
    void *start = &&top;
    if (start && n < 3 && ++n)
        goto *start;
    int first = COUNT_TO(4);
    return n + 10 * first + 100 * COUNT_TO(7);
}

static int next(void) {
    static int count = 5;
    static const char *name = __func__;
    { static int count; count += 2; }
    return count++ + name[1];
}

extern int ring[];
static struct link { struct link *next; const char *name; int *at; } links[] = {
    {links + 1, "one", &ring[2]}, {&links[0], "two" + 1, (int[]){8, 9} + 1},
};
int ring[] = {1, 2, 3}, tentative;
static const struct { int length; char bytes[]; } flexible = {3, "xyz"};
static int replaced[3] = {1, 2, 3, [1] = 0};
static const long folded[] = {0.5 < 1 ? 2.5 : 3, (char *)&ring[2] - (char *)ring};

static void with_ranges(void) {
    static const char *const names[] = {[0 ... 4] = "some", [2] = "two", "three", [6 ... 7] = "late"};
    short filled[8] = {1, [2 ... 5] = -1, 9, [3] = 0};
    for (int i = 0; i < 8; i++)
        printf("%s %d ", names[i] ?: "none", filled[i]);
}

int main(void) {
    with_ranges();
    struct pair total = sum(2, (struct pair){1, 0.5}, (struct pair){.b = 2, .a = -4}), copy, other;
    copy = other = total;
    total = (struct pair){total.b, total.a};
    nothing();
    printf("%d %g %d %g %c %d\n", copy.a, other.b, total.a, total.b, named().letters[2], named().length);
    printf("%d %d %d %d %d %d %d\n", duff(4), duff(5), duff(6), ranges(7), ranges(1UL << 63), ranges(-1), labels(0));
    next();
    printf("%d ", abandoned());
    printf("%d %s %s %d %d %d\n", next(), links->next->name, links->next->next->name, *links[0].at, *links[1].at, tentative);
    printf("%s %d %ld %ld\n", flexible.bytes, replaced[1], folded[0], folded[1]);

    struct pair twice[2] = {{1, 2}, {3, 4}, [0].a = 5};
    char exact[3] = "abc", padded[6] = {"ab"}, joined[] = "a\0b" "\x41\101";
    wchar_t wide[] = L"é€";
    printf("%d %.3s %d %zu %c %d %zu\n", twice[0].a, exact, padded[5], sizeof joined, joined[4], wide[1], sizeof u"\U0001F600");
    for (int i = 0; i < 2; i++) {
        int fresh[2] = {i}, *one = &(int){5};
        printf("%d %d ", fresh[1]++, (*one)++);
    }
    printf("%s %d %ld\n", __func__, _Generic(exact[0] + 1L, int: 1, long: 2), __builtin_expect(copy.a, 0));

    int shared = 1;
    printf("%d ", __sync_fetch_and_add(&shared, 2));
    printf("%d ", __atomic_sub_fetch(&shared, 1, __ATOMIC_SEQ_CST));
    __atomic_store_n(&shared, shared * 4, __ATOMIC_RELAXED);
    __asm__ volatile("" ::: "memory");
    printf("%d\n", __atomic_load_n(&shared, __ATOMIC_RELAXED));
    return 0;
}
