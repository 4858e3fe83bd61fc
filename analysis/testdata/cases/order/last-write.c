// args: --model n908
int mode;
static int fast(int n) { mode = n; return 1; }
static int slow(int n) { mode = -n; return 2; }

int last_write(int n)
{
    int r = fast(n) + slow(n); // expect: call-order warning unspecified
    mode = fast(n) + slow(n);
    mode = (fast(n) + slow(n), mode); // expect: call-order warning unspecified
    return r;
}
