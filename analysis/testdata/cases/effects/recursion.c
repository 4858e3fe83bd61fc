// Summaries hold through recursion, direct or mutual.
struct tree { struct tree *left, *right; int number; };
static const char *text;
static int numbered;
static long memo[90];

static int sum(void);
static int atom(void) { return *text++ == '(' ? sum() : 1; }
static int product(void) { int n = atom(); return *text == '*' ? n * product() : n; }
static int sum(void)
{
    return product() - (*text == '-' ? sum() : 0); // expect: call-order warning
}

static int number(struct tree *t)
{
    if (!t)
        return 0;
    t->number = numbered++;
    return t->number + number(t->left) - number(t->right); // expect: call-order warning
}

static int size(const struct tree *t) { return t ? size(t->left) + size(t->right) + 1 : 0; }

static int clear(struct tree *t)
{
    if (!t)
        return 0;
    t->number = 0;
    return clear(t->left) + clear(t->right) + 1;
}

static long fibonacci(int n)
{
    if (n < 2)
        return n;
    if (!memo[n])
        memo[n] = fibonacci(n - 1) + fibonacci(n - 2); // quiet: first-use
    return memo[n];
}
