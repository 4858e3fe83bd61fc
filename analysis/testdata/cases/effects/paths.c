// Summaries follow members and pointers from the parameters, through any depth of calls.
struct input { const unsigned char *at, *end; unsigned bits, count; };
struct parser { struct input *in; struct input own; int line; };
struct span { char **cursor; int *length; };
struct link { struct link *next; int seen; };

static int byte(struct input *in) { return in->at < in->end ? *in->at++ : -1; }
static int left(const struct input *in) { return (int)(in->end - in->at); }
static unsigned held(const struct input *in) { return in->count; }
static int token(struct parser *p) { return byte(p->in); }
static int own_token(struct parser *p) { return byte(&p->own); }
static int word(struct parser *p) { int high = token(p); return high << 8 | token(p); }
static int erased(void *context) { struct input *in = context; return byte(in); }
static int by_value(struct span s) { return *(*s.cursor)++; }
static int advance(const char **p) { return *(*p)++; }
static int wrapped(struct input *in) { struct parser p; p.in = in; return token(&p); }
static int listed(struct input *in) { struct parser p = { .in = in }; return token(&p); }
static struct input *input_of(struct parser *p) { return p->in; }
static int through_result(struct parser *p) { return byte(input_of(p)); }
static int set(int *to, int value) { *to = value; return value; }
static int set_at(int *array, int index, int value) { array[index] = value; return value; }
static int mark(struct link *l) { int n = 0; for (; l; l = l->next) n += l->seen++; return n; }
static int copy_only(struct input in) { return *in.at++; }
int pair(int, int);

int conflicts(struct parser *p, struct input *in, struct span s, const char *text, int *a, int i, struct link *l)
{
    int n = 0;
    pair(byte(in), byte(in)); // expect: call-order warning
    pair(byte(in), left(in)); // expect: call-order warning
    pair(byte(in), *in->at); // expect: call-order warning
    pair(word(p), byte(p->in)); // expect: call-order warning
    pair(own_token(p), left(&p->own)); // expect: call-order warning
    pair(erased(in), byte(in)); // expect: call-order warning
    pair(by_value(s), **s.cursor); // expect: call-order warning
    pair(advance(&text), *text); // expect: call-order warning
    pair(wrapped(in), left(in)); // expect: call-order warning
    pair(listed(in), left(in)); // expect: call-order warning
    pair(through_result(p), token(p)); // expect: call-order warning
    pair(byte(input_of(p)), token(p)); // expect: call-order warning
    pair(set(&n, i), n); // expect: call-order warning
    pair(set(a + 1, i), a[1]); // expect: call-order warning
    pair(set_at(a, i, 1), a[i]); // expect: call-order warning
    pair(mark(l), l->seen); // expect: call-order warning
    a[n] = set(&n, i); // expect: call-order warning
    return pair(byte(in), copy_only(*in)); // expect: call-order warning
}

int look_alikes(struct parser *p, struct parser *q, struct input *in, int *a, int i, int j)
{
    int n = 0, m = 0;
    pair(byte(in), held(in));
    pair(left(in), left(in));
    pair(token(p), token(q));
    pair(token(p), own_token(p));
    pair(token(p), p->line);
    pair(set(&n, i), set(&m, j));
    pair(set(a, i), a[1]);
    pair(set_at(a, i, 1), set_at(a, j, 2));
    pair(set_at(a, i, 1), a[i + 1]);
    pair(copy_only(*in), copy_only(*in));
    n = set(&n, i);
    return set(&n, n + 1);
}
