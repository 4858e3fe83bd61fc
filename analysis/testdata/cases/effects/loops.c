// A loop over an array reaches as many elements as its bound says.
static int fill(char *to, int n) { for (int i = 0; i < n; i++) to[i] = (char)i; return n; }
static int blank(char *to, int n) { while (n--) *to++ = ' '; return 0; }
static int copy(char *to, const char *from) { while ((*to++ = *from++)) {} return 0; }
static int total(const char *of, int n) { int sum = 0; for (int i = 0; i < n; i++) sum += of[i]; return sum; }
int pair(int, int);

void calls(char *p, const char *s)
{
    char text[16];
    pair(fill(text, 4), text[3]); // expect: call-order warning
    pair(blank(p, 4), p[3]); // expect: call-order warning
    pair(copy(text, s), text[9]); // expect: call-order warning
    pair(fill(p, 8), total(p + 4, 4)); // expect: call-order warning

    pair(fill(text, 4), text[4]);
    pair(blank(p, 4), p[4]);
    pair(fill(text, 4), fill(text + 4, 4));
    pair(fill(text, 0), text[0]);
    pair(total(p, 4), total(p, 8));
}
