#ifdef ELSEWHERE
typedef union { int a, b; } cell;
int overlaid(cell c) { return c.a++ + c.b; } // expect: unsequenced
#else
typedef struct { int a, b; } cell;
int apart(cell c) { return c.a++ + c.b; }
#endif

int inside(int i)
{
    i = i++; // expect: unsequenced
#if defined(A)
    i = ++i + 1; // expect: unsequenced
#elif defined(B)
    i = ++i + 2; // expect: unsequenced
#elif 0
    i = ++i + 3;
#else
    i++;
#endif
    return i;
}
