#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

static const char *const flags[] = {"", "-", "+", " ", "#", "0", "#0", "+0", "-0", "+ "};
static const char *const sizes[] = {"", "1", "9", ".0", ".3", "9.4"};

static void say(const char *format, ...) {
    char text[400];
    va_list list;
    va_start(list, format);
    int length = vsnprintf(text, sizeof text, format, list);
    va_end(list);
    printf("[%s]%d", text, length);
}

static void all_values(const char *flag, const char *size, char letter) {
    static const int integers[] = {0, 8, -42, INT_MIN};
    static double zero, reals[] = {0, -0.0, 0.5, 2.5, -1.0 / 3, 100000, 999999.5e1, 1e-4, 1.25e-5, 1e100};
    char format[16];
    sprintf(format, "%%%s%s%c", flag, size, letter);
    printf("%s ", format);
    if (letter == 'f' || letter == 'e' || letter == 'g' || letter == 'F' || letter == 'E' || letter == 'G') {
        for (size_t i = 0; i < sizeof reals / sizeof *reals; i++)
            say(format, reals[i]);
        say(format, 1 / zero);
        say(format, -1 / zero);
    } else {
        for (size_t i = 0; i < sizeof integers / sizeof *integers; i++)
            say(format, integers[i]);
    }
    puts("");
}

int main(void) {
    for (size_t f = 0; f < sizeof flags / sizeof *flags; f++)
        for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++)
            for (const char *letter = "diuoxXfFeEgG"; *letter; letter++)
                all_values(flags[f], sizes[s], *letter);
    printf("%hhd %hhu %hd %hu %ld %lx %lld %llu\n", 200, -1, 40000, -1, LONG_MIN, -1L, LLONG_MAX, ULLONG_MAX);
    printf("%zu %td %jd %lf %Lf\n", SIZE_MAX, (ptrdiff_t)-3, INTMAX_MIN, 1.5f, 2.5L);
    printf("[%5s] [%-5s] [%.2s] [%.0s] [%3c] [%-3c] [%c] 100%%\n", "ab", "ab", "abc", "abc", 'x', 'y', 0xe9);
    printf("[%*d] [%*d] [%.*d] [%.*d] [%*.*s] [%.*f]\n", 4, 1, -4, 2, 3, 3, -3, 4, 4, 2, "abc", -1, 0.5);
    printf("%p %p\n", (void *)0x1234, NULL);
    char text[6] = "#####";
    printf("%d ", snprintf(NULL, 0, "%d", 12345));
    printf("%d ", snprintf(text, 3, "%s", "abcd"));
    printf("%s %s\n", text, text + 3);
    return 0;
}
