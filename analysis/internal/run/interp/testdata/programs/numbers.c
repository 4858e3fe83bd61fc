#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const texts[] = {
    "", "0", " \t\v12x", "-17", "+077", "0x1fg", "0x", "-0X10", "z", "- 1", "1.5e3e", ".5", "1.", ".", "1e", "1e+", "-.25E-2",
    "4294967297", "9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
    "18446744073709551615", "18446744073709551616", "-99999999999999999999", "0.1", "0x1.8p1", "0x.8", "inf", "-Infinity!", "1_0",
};

static void parse(const char *text) {
    static const int bases[] = {0, 2, 10, 16, 36};
    char *end;
    printf("'%s'", text);
    for (int i = 0; i < 5; i++) {
        errno = 0;
        printf(" %ld", strtol(text, &end, bases[i]));
        printf(",%td,%d", end - text, errno == ERANGE);
        errno = 0;
        printf(" %llu", strtoull(text, NULL, bases[i]));
        printf(",%d", errno == ERANGE);
    }
    printf(" %.17g", strtod(text, &end));
    printf(",%td %.9g %g %d %ld\n", end - text, strtof(text, NULL), atof(text), atoi(text), atol(text));
}

int main(void) {
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        parse(texts[i]);
    for (double x = -2.5; x < 3; x += 1.25) {
        printf("%g %g %g %g %g %g", fabs(x), floor(x), ceil(x), trunc(x), round(x), sqrtf(x * x));
        printf(" %.9f %.9f %.9f %.9f %.9f", sin(x), cos(x), tan(x), atan(x), exp(x));
        printf(" %.9f %.9f %.9f", log(x + 3), log2(x + 3), log10(x + 3));
        printf(" %g %g %.9f %.9f %g", pow(x, 3), fmod(x, 2), atan2(x, 2), hypot(x, 2), ldexp(x, -2));
        printf(" %g %g %g %g\n", fmin(x, 1), fmax(x, 1), fmin(x, NAN), fmax(NAN, x));
        printf("%d %d %d %d %d\n", !!isnan(x / x), !!isinf(1 / x), !!isfinite(1 / x), !!signbit(x), x < HUGE_VAL && x > -INFINITY);
    }
    for (long long n = -77; n < 1LL << 40; n = n * -1234 + 2) {
        printf("%d %ld %lld", abs((short)n), labs(n), llabs(n));
        printf(" %d %d %d", __builtin_popcount(n), __builtin_popcountl(n), __builtin_popcountll(n));
        printf(" %d %d %d", __builtin_clz(n), __builtin_clzl(n), __builtin_clzll(n));
        printf(" %d %d %d %d", __builtin_ctz(n), __builtin_ctzll(n), __builtin_ffs(n), __builtin_ffsll(n << 33));
        printf(" %x %x %lx\n", __builtin_bswap16(n), __builtin_bswap32(n), __builtin_bswap64(n));
    }
    return 0;
}
