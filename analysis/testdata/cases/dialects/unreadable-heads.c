// The body of a function is checked even if unknown macros make its head unreadable.
#include "ansi.h"

int depth, stack[4];
int pop(void) { return stack[--depth]; }

int
_DEFUN (scale, (p, k), struct big *p _AND int k)
{
    return p->digits[k++] + k; // expect: unsequenced error
}

int print(format, va_alist) char *format; va_dcl
{
    return *format++ + *format; // expect: unsequenced error
}

int _DEFUN (hidden, (depth), int depth)
{
    return depth + pop();
}

int _DEFUN (not_hidden, (n), int n)
{
    return depth + pop(); // expect: call-order warning
}
