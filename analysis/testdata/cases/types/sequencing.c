struct pair { int a, b; int *p; };
int f(int), g(int, int);
struct pair make(int);
int (*pick(int))(int);

void operators(int a, int b, int xs[], int *p, struct pair s, struct pair *sp, int (*fp)(int))
{
    a = a++ + b; // expect: unsequenced error
    a += ++a; // expect: unsequenced error
    a = a = 1; // expect: unsequenced error
    a = b = a;
    a ^= b ^= a ^= b; // expect: unsequenced error
    a = (a++, a);
    a = (a++, a++); // expect: unsequenced error
    a = f(a++) + f(b);
    a = f(++a + 1) + a; // expect: unsequenced error
    g(a = 0, a); // expect: unsequenced error
    g(f(a++), a); // expect: unsequenced error
    a = a++ && b;
    a = b && a++; // expect: unsequenced error
    a = a++ || b;
    (a++ ? b : 0) + a; // expect: unsequenced error
    (xs[0] && ++a) + (!xs[0] && ++a);
    (xs[0] || ++a) + a; // expect: unsequenced error
    xs[a++] = xs[a]; // expect: unsequenced error
    xs[xs[0]++] = xs[0]; // expect: unsequenced error
    *p++ = f(*p); // expect: unsequenced error
    *p = *p++; // expect: unsequenced error
    p = &p[1];
    p = &*p++; // expect: unsequenced error
    (void)(a++ + a); // expect: unsequenced error
    s.a = s.a++; // expect: unsequenced error
    s = make(s.a++);
    *s.p++ = *s.p; // expect: unsequenced error
    sp->a = sp++->b; // expect: unsequenced error
    make(a++).a + a; // expect: unsequenced error
    pick(a++)(a); // expect: unsequenced error
    a = pick(a++)(b);
    a = (*fp)(a++);
    a = (**f)(a++);
    fp((fp = f, 1)); // expect: unsequenced error
    do b--; while (a++ < a); // expect: unsequenced error
    while (b-- > b) // expect: unsequenced error
        ;
    for (int k = a++ - a;;) // expect: unsequenced error
        break;
    void *labels[] = { &&out };
    goto *labels[a++ - a]; // expect: unsequenced error
out:;
}
