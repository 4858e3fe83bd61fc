/* A format says which arguments are read or written, and a size how far. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
void pair(long, long);
int n, cells[2];
char text[8];

void string(char *s) { pair(printf("%d %s", 1, s), (*s)++); } // expect: call-order warning
void after_width(char *s) { pair(printf("%% %-*.*s", 1, 2, s), (*s)++); } // expect: call-order warning
void pointer(char *s) { pair(printf("%s %p", "a", s), (*s)++); }
void either(int c, char *s) { pair(printf(c ? "%p" : "at %p", s), (*s)++); }
void unseen(const char *format, char *s) { pair(printf(format, s), (*s)++); } // expect: call-order warning
void joined(char *s) { pair(printf("%" "d" " %s", 1, s), (*s)++); } // expect: call-order warning
void numbered(char *s) { pair(printf("%2$p %1$s", s, &n), (*s)++); } // expect: call-order warning
void count(void) { pair(printf("ab%n", &n), n); } // expect: call-order warning
void no_count(void) { pair(printf("%p %%n", (void *)&n), n); }

void scanned(void) { pair(scanf("%*s %d", &n), n); } // expect: call-order warning
void one_cell(void) { pair(scanf("%d", cells), cells[1]); }
void word(void) { pair(scanf("%d %7[^]%]", &n, text), text[3]); } // expect: call-order warning

void inside(void) { pair(snprintf(text, 4, "abc"), text[2]); } // expect: call-order warning
void beyond(void) { pair(snprintf(text, 4, "abc"), text[4]); }
void measured(void) { pair(snprintf(text, 0, "abc"), text[0]); }
void line(FILE *f) { pair(!fgets(text, 4, f), text[1]); } // expect: call-order warning
void past_line(FILE *f) { pair(!fgets(text, 4, f), text[6]); }
void prefix(void) { pair(strncmp(text, "ab", 2), text[5]++); }

static int length(const char *format, va_list list) { return vsnprintf(0, 0, format, list); }
static int length_of_copy(const char *format, va_list list)
{
    va_list copy;
    va_copy(copy, list);
    int size = vsnprintf(0, 0, format, copy);
    va_end(copy);
    return size;
}
static int length_of(const char *format, ...)
{
    va_list list;
    va_start(list, format);
    int size = vsnprintf(0, 0, format, list);
    va_end(list);
    return size;
}
void used_up(const char *f, va_list list) { pair(length(f, list), vprintf(f, list)); } // expect: call-order warning
void kept(const char *f, va_list list) { pair(length_of_copy(f, list), vprintf(f, list)); }
void own_lists(void) { pair(length_of("%d", 1), length_of("%d", 2)); }
void copied(const char *f, va_list list)
{
    va_list copy;
    va_copy(copy, list);
    pair(length(f, copy), vprintf(f, list));
}
