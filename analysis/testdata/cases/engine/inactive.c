#ifdef ELSEWHERE
typedef union { int a, b; } cell;
int overlaid(cell c) { return c.a++ + c.b; } // expect: unsequenced error
#else
typedef struct { int a, b; } cell;
int apart(cell c) { return c.a++ + c.b; }
#endif

int inside(int i)
{
    i = i++; // expect: unsequenced error
#if defined(A)
    i = ++i + 1; // expect: unsequenced error
#elif defined(B)
    i = ++i + 2; // expect: unsequenced error
#elif 0
    i = ++i + 3;
#else
    i++;
#endif
    return i;
}
