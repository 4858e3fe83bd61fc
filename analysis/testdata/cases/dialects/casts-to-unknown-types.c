// A capitalized name in parentheses is a type rather than a function.
#include "platform.h"

void emit(long first, long second);

void casts(long *out, int i)
{
    out[i++] = (first)(second)(third)i; // expect: unsequenced error
    out[i++] = (wide)(int)-i; // expect: unsequenced error
}

void cast(void) { int n; emit((Address)(&n), n); }
void call(void) { int n; emit((measure)(&n), n); } // expect: call-order warning
