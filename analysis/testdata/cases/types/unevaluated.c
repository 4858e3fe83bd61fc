#include <stddef.h>

#define SWAP16(x) (__builtin_constant_p(x) ? (x) << 8 | (x) >> 8 : __builtin_bswap16(x))
#define IS_CONSTANT(x) (sizeof(int) == sizeof(*(8 ? (void *)((long)(x) * 0l) : (int *)8)))
#define SQUARE(x) __builtin_choose_expr(IS_CONSTANT(x), (x) * (x), square(x))
#define SAME(a, b) __builtin_types_compatible_p(__typeof__(a), __typeof__(b))
struct table { int n, cells[8]; };
enum { OFF, ON };
int square(int);
int use(long, long);

int operands(int i, long l, const unsigned short *p)
{
    static const int tracing = 0;
    int r = SWAP16(*p++);
    r = SQUARE(i++);
    r = _Alignof(int[i++]) + i;
    r = (__typeof__(i++))i;
    r = _Generic(l, long: 0, default: i++) + i;
    r = _Generic(l, long: i++, default: 0) + i; // expect: unsequenced error
    r = _Generic(p, unsigned short *: i++, const unsigned short *: 0) + i;
    _Generic(l, long: i, default: r) = i++; // expect: unsequenced error
    r = __builtin_choose_expr(SAME(i, l), i++, 0) + i;
    r = __builtin_choose_expr(SAME(i, r), i++, 0) + i; // expect: unsequenced error
    r = __builtin_object_size(p++, 0) + *p;
    r = (OFF && i++) + i;
    r = (ON && i++) + i; // expect: unsequenced error
    r = (tracing && i++) + i;
    r = (sizeof(long) < 2 ? i++ + i++ : 0) + i;
    r = (-1 < 0u ? i++ : 0) + i;
    r = (ON ?: i++) + i;
    r = (OFF ?: i++) + i; // expect: unsequenced error
    r = ((r, 0) && i++) + i;
    r = (0.0 && i++) + i;
    r = ("set" || i++) + i;
    i = __builtin_expect(i++, 0);
    if (0)
        r = i++ + i; // expect: unsequenced error
    return r;
}

long lengths(int n, int m, int grid[n][m], void *p)
{
    long r = sizeof(int[n++]) + n; // expect: unsequenced error
    r = sizeof grid[n++] + n; // expect: unsequenced error
    r = sizeof grid[0][n++] + n;
    r = use((long)(int (*)[n++])p, n); // expect: unsequenced error
    r = offsetof(struct table, cells[n++]) + n; // expect: unsequenced error
    typedef int row[n++ + n]; // expect: unsequenced error
    __typeof__(grid[n++ + n]) copy; // expect: unsequenced error
    int first[n++], second[n++];
    int (*callback)(int a[n++ + n]);
    grid[0][1] = grid[1][0]++;
    grid[n][m] = grid[n][m]++; // expect: unsequenced error
    return r;
}

void on_entry(int n, int a[n][n++]) {} // expect: unsequenced error
