int values(int *p, int *q, int i, int j, int x)
{
    *(p = q, p) = (*q)++; // expect: unsequenced
    j = (i++, p[i] = p[i]++); // expect: unsequenced
    x = (j = i, i++, p[j]++ + p[i]);
    x = (j = i++, p[j + 1]++ + p[i]); // expect: unsequenced
    j = (p = &x, (*p)++ + x); // expect: unsequenced
    j = (p = &i, (*p)++ + x);
    return j;
}
