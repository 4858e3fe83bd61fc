struct header {
    unsigned char kind;
    union {
        unsigned short word;
        struct { unsigned char low, high; };
    };
    unsigned flag : 1, mode : 3;
    int cells[2][3];
    int tail[];
};
typedef struct { int x, y; } point;
union overlay { struct { unsigned a : 4, b : 4; } nibbles; unsigned char byte; long wide; int halves[2]; };
struct __attribute__((packed)) tight { char c; int n; };
typedef int lanes __attribute__((vector_size(16)));
enum { FIRST, SECOND, ALSO_SECOND = 1, THIRD = sizeof(short) };
int use(long, long);

void members(struct header *h, point p, point *q, union overlay o, struct tight *t)
{
    h->low = h->high++;
    h->word = h->high++; // expect: unsequenced error
    h->kind = h->low++;
    h->flag = h->mode++;
    h->mode = h->mode++; // expect: unsequenced error
    h->cells[0][2] = h->cells[1][0]++;
    h->cells[1][0] = (*(h->cells + 1))[0]++; // expect: unsequenced error
    h->tail[0] = h->cells[1][2]++;
    h->tail[1] = 1[h->tail]++; // expect: unsequenced error
    q[1].x = q[0].y++;
    q[1].x = (q + 1)->x++; // expect: unsequenced error
    (&p)->y = p.y++; // expect: unsequenced error
    *(int *)&p = p.x++; // expect: unsequenced error
    *(int *)&p = p.y++;
    o.nibbles.a = o.nibbles.b++;
    o.byte = o.nibbles.b++; // expect: unsequenced error
    o.halves[0] = o.halves[1]++;
    use(((char *)t)[1], t->n++); // expect: unsequenced error
    use(((char *)t)[5], t->n++);
}

void constants(int *a, int i)
{
    a[FIRST] = a[SECOND]++;
    a[SECOND] = a[ALSO_SECOND]++; // expect: unsequenced error
    a[THIRD] = a['c' - 'a']++; // expect: unsequenced error
    a[(unsigned char)257] = a[1]++; // expect: unsequenced error
    a[(long)i] = a[i]++; // expect: unsequenced error
    a[(char)i] = a[i]++;
    a[2 * i] = a[i + i]++; // expect: unsequenced error
}

void parts(double _Complex z, lanes v)
{
    __real__ z = (__imag__ z)++;
    __real__ z = (__real__ z)++; // expect: unsequenced error
    v[0] = v[1]++;
    v[1] = v[1]++; // expect: unsequenced error
}

void scopes(int i)
{
    struct header { int low, high; } h = { 0, 0 };
    h.low = h.high++;
    {
        extern int shared;
        int *outer = &i, i = 0;
        *outer = i++;
        shared = shared++; // expect: unsequenced error
    }
}

struct chain { long count; long links[]; };

void flexible(struct chain *c, int i)
{
    c->links[c->count++] = 0;
    c->links[0] = c->count++;
    c->links[i] = c->links[i]++; // expect: unsequenced error
}
