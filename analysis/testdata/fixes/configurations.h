/* What the cases of configurations.txtar use. Each name means something else if OTHER is defined. */
#include "prelude.h"
#include <assert.h>
#include <fixes_sdk.h>
#include <stdarg.h>
#include <unistd.h>

#ifdef OTHER
#define REAL double
#define WORD long
#define CONST const
#define LOG(...)
#define TRACE if (0) show
#define GUARD if (top == 0) break;
#define VERBOSELY if (0)
#define LIKELY(x) __builtin_expect(!!(x), 1)
#define REPORT(x, y) do { show(y, x); } while (0)
#define REPEAT(x) do { x; x; } while (0)
#define FETCH() wide()
#define CLAMP(x) ((x) < 0 ? 0 : (x))
#define SAMPLED(x) (((x) + (x)) * 0)
#define UNROLLED _Pragma("GCC unroll 2")
#define NOTE(x) top += 0;
#define note(x, y) ((void)0)
#define taken1 0
#define AGAIN (n++ < 3)
typedef double number;
typedef double *vector;
typedef unsigned char counter;
static double sample(void) { return 1e9 + pop() / 10; }
#else
#define REAL float
#define WORD int
#define CONST
#define LOG(...) show(__VA_ARGS__)
#define TRACE show
#define GUARD
#define VERBOSELY
#define LIKELY(x) (x)
#define REPORT(x, y) show(x, y)
#define REPEAT(x) x
#define FETCH() pop()
#define CLAMP(x) (x)
#define SAMPLED(x) 0
#define UNROLLED
#define NOTE(x)
#define AGAIN 0
typedef float number;
typedef float *vector;
typedef int counter;
static void note(int x, int y) { show(x + y, 0); }
static float sample(void) { return (float)pop(); }
#endif

#define DEBUG_LOG(x, y) LOG(x, y)
#define LIST_LOG(list) LOG list
#define SDK_LOG(x) sdk_trace(x, 0)
#define GUARDED(x) do { GUARD show(x, 0); } while (0)
#define RETRIED(x) do { x; } while (AGAIN)
#define UNROLL(s) do { s; s; s; s; } while (0)
#define BOTH(s) ((s), (s))
#define EACH(k) for (k = 0; k < 2; k++)
#define NUMBER_AFTER() (next_number() + 1)
#define QUIETLY _Pragma("GCC diagnostic ignored \"-Wcomment\"")

typedef REAL row[2];
typedef volatile uint32_t reg32;
static row reals = {1e9, 1e9};
static vector numbers = reals;
static reg32 status = 5;
static int level1;
static struct gauge {
    REAL value;
#ifdef OTHER
    long width;
    char low, high;
#else
    int width;
    char high, low;
#endif
} gauge = {1, 2, 3, 3};

static double wide(void) { return 1e10 + pop(); }
static REAL next_real(void) { return (REAL)(1e9 + pop() / 10); }
static REAL *next_cell(void) { return &reals[top++]; }
static unsigned WORD next_word(void) { return (unsigned WORD)-pop(); }
static number next_number(void) { return (number)(1e9 + pop() / 10); }
static CONST char *next_name(void) { return top++ ? "ab" : "c"; }
static sdk_real next_sdk(void) { return pop() / 4.0; }
static int taken(void) { return pop(); }
static int level(void) { return pop(); }
static int clears; /* it stays zero */
static int touch(void) { if (clears) gauge.value = 0, gauge.width = 0, gauge.low = 0, reals[0] = 0, numbers[0] = 0; return 0; }
static void apart(double x, double y) { printf(" %.1f", x < y ? y - x : x - y); }
static void lengths(const char *x, const char *y) { printf(" %zu", strlen(x) + strlen(y)); }

#ifdef OTHER
static double two_heads(void)
#else
static float two_heads(void)
#endif
{
    return (REAL)(1e9 + pop() / 10);
}

#ifdef OTHER
static inline long like_heads(void)
#else
static long like_heads()
#endif
{
    return pop();
}

#ifdef OTHER
long
#endif
int widened(void) { return pop(); }

#define ITEM short
static ITEM next_item(void) { return (ITEM)pop(); }
#undef ITEM
#define ITEM char
