#define TWICE(x) ((x) + (x))
int use(int, int);

void comments(int i)
{
    i = i++; // seqpoint: ignore[unsequenced]
    i = i++; // expect: unsequenced error
    /* seqpoint: ignore[call-order, unsequenced] */
    i = i++;
    i = i++; /* seqpoint: ignore[call-order] */ // expect: unsequenced error
    // seqpoint: ignore
    use(i,
        i++);
    use(TWICE(i++), 0); // seqpoint: ignore[unsequenced]
}

void pragmas(int i)
{
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsequence-point"
    i = i++;
    int pair[] = { i++, i++ }; // expect: initializer-order warning
#pragma GCC diagnostic pop
    i = i++; // expect: unsequenced error
    _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wunsequenced\"")
    i = i++;
    _Pragma("clang diagnostic pop")
    i = i++; // expect: unsequenced error
}

static int cells[4], depth;
static int pop(void) { return cells[--depth]; }
int spread(void)
{
    return 1 +
           pop() -
           pop(); // seqpoint: ignore[call-order]
}
