#define MAX(a, b) ({ __auto_type x_ = (a); __auto_type y_ = (b); x_ > y_ ? x_ : y_; })
#define SUM(n) ({ int total = 0; for (int k = 0; k < (n); k++) total += k; total; })
#define RETRY(e) ({ __label__ again; int r_; again: r_ = (e); if (r_ < 0) goto again; r_; })
int use(int, int);

int embedded(int i, int j, int *p)
{
    int r = MAX(i++, 1) + MAX(j++, 2);
    r = MAX(MAX(i++, 1), MAX(i++, 2));
    r = SUM(i) + SUM(j);
    r = RETRY(i) + RETRY(j);
    i = ({ i++; });
    r = ({ i++; i++; i; });
    r = 1 + ({ j = i++ + i; j; }); // expect: unsequenced error
    ({ if (j) p[i] = i++; }); // expect: unsequenced error
    r = sizeof(({ i++ + i; }));
    return r;
}

register unsigned long stack_pointer __asm__("sp");
#define PINNED(v) ({ __asm__("" : "+r"(stack_pointer)); v; })

int assembly(int i, int j, int *p)
{
    i = PINNED(1) | PINNED(2);
    __asm__("" : "=r"(i) : "r"(i));
    __asm__("" : "+r"(i), "=m"(*p) : "m"(*p));
    __asm__("" : : "r"(i++), "r"(i)); // expect: unsequenced error
    __asm__("" : "=r"(p[j++ + j])); // expect: unsequenced error
    return i;
}

int nested(int i)
{
    int inner(int j) { return j++ + j; } // expect: unsequenced error
    return inner(i);
}
