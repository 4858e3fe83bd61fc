struct pair { int a, b; int *p; };
int f(int), g(int, int);
struct pair make(int);
int (*pick(int))(int);

void operators(int a, int b, int xs[], int *p, struct pair s, struct pair *sp, int (*fp)(int))
{
    a = a++ + b; // expect: unsequenced
    a += ++a; // expect: unsequenced
    a = a = 1; // expect: unsequenced
    a = b = a;
    a ^= b ^= a ^= b; // expect: unsequenced
    a = (a++, a);
    a = (a++, a++); // expect: unsequenced
    a = f(a++) + f(b);
    a = f(++a + 1) + a; // expect: unsequenced
    g(a = 0, a); // expect: unsequenced
    g(f(a++), a); // expect: unsequenced
    a = a++ && b;
    a = b && a++; // expect: unsequenced
    a = a++ || b;
    (a++ ? b : 0) + a; // expect: unsequenced
    (xs[0] && ++a) + (!xs[0] && ++a);
    (xs[0] || ++a) + a; // expect: unsequenced
    xs[a++] = xs[a]; // expect: unsequenced
    xs[xs[0]++] = xs[0]; // expect: unsequenced
    *p++ = f(*p); // expect: unsequenced
    *p = *p++; // expect: unsequenced
    p = &p[1];
    p = &*p++; // expect: unsequenced
    (void)(a++ + a); // expect: unsequenced
    s.a = s.a++; // expect: unsequenced
    s = make(s.a++);
    *s.p++ = *s.p; // expect: unsequenced
    sp->a = sp++->b; // expect: unsequenced
    make(a++).a + a; // expect: unsequenced
    pick(a++)(a); // expect: unsequenced
    a = pick(a++)(b);
    a = (*fp)(a++);
    a = (**f)(a++);
    fp((fp = f, 1)); // expect: unsequenced
    do b--; while (a++ < a); // expect: unsequenced
    while (b-- > b) // expect: unsequenced
        ;
    for (int k = a++ - a;;) // expect: unsequenced
        break;
    void *labels[] = { &&out };
    goto *labels[a++ - a]; // expect: unsequenced
out:;
}
