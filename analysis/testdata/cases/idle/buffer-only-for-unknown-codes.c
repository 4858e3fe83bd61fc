// Harmless: known codes give constant texts; the shared buffer is only the fallback for a code that cannot occur.
#include <stdio.h>

enum { LAST_CODE = 2 };

static const char *code_text(int code)
{
    static const char *const known[] = { "fine", "jammed", "empty" };
    static char other[32];
    if (code <= LAST_CODE)
        return known[code];
    sprintf(other, "code %d", code);
    return other;
}

static const char *code_number(int code)
{
    static char text[32];
    sprintf(text, "code %d", code);
    return text;
}

void differ(int wanted, int got)
{
    printf("%s, not %s\n", code_text(got), code_text(wanted)); // expect: call-order information dangling
    printf("%s, not %s\n", code_number(got), code_number(wanted)); // expect: call-order warning
}
