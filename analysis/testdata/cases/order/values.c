int values(int *p, int *q, int i, int j, int x)
{
    *(p = q, p) = (*q)++; // expect: unsequenced error
    j = (i++, p[i] = p[i]++); // expect: unsequenced error
    x = (j = i, i++, p[j]++ + p[i]);
    x = (j = i++, p[j + 1]++ + p[i]); // expect: unsequenced error
    j = (p = &x, (*p)++ + x); // expect: unsequenced error
    j = (p = &i, (*p)++ + x);
    return j;
}
