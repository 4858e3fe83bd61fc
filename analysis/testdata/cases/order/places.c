struct cell { int key, values[4]; };
struct chain { long count; long links[]; };
union word { unsigned all; unsigned char part[4]; struct { unsigned low : 4, high : 4; }; };
int use(int, int);
int take(struct cell, int);
int *somewhere(void);

void places(int *p, int m[4][4], struct cell *c, struct chain *chain, union word w, int i, int j)
{
    *p = 0[p]++; // expect: unsequenced error
    (p + i)[1] = p[i + 1]++; // expect: unsequenced error
    p[2 * i] = p[i + i]++; // expect: unsequenced error
    p[i << 1] = p[i * 2]++; // expect: unsequenced error
    p[i - j] = p[j - i]++;
    p[p[i + j]] = p[p[j + i]]++; // expect: unsequenced error
    p[p[0] = 0] = 1; // expect: unsequenced error
    m[i][j] = m[i][j]++; // expect: unsequenced error
    m[i][j] = m[j][i]++;
    m[i][0] = m[i][1]++;
    ((char *)p)[1] = (char)(*p)++; // expect: unsequenced error
    ((char *)p)[sizeof *p] = (char)(*p)++;
    take(*c, c->values[i]++); // expect: unsequenced error
    c->values[i] = c->key++;
    c[1].key = (c + 1)->key++; // expect: unsequenced error
    chain->links[chain->count++] = 0;
    use(w.all, w.part[i]++); // expect: unsequenced error
    w.low = w.high++;
    w.all = w.high++; // expect: unsequenced error
    *somewhere() = (*somewhere())++; // quiet: unseen-body
}
