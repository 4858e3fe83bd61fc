int poll(void);

int conditions(int c, int d, int i, int j, int x)
{
    int r = (c && x++) + (c || x++);
    r += (c ? x++ : 0) + (c ? 0 : x);
    r += (c == 0 && x++) + (c && x++);
    r += (i == 1 && x++) + (i == 2 && x++);
    r += (i < j && x++) + (j <= i && x++);
    r += ((c || d) && x++) + (!c && !d && x++);
    r += (c && x++) + (d && x++); // expect: unsequenced error
    r += (i <= j && x++) + (j <= i && x++); // expect: unsequenced error
    r += (poll() && x++) + (!poll() && x++); // expect: unsequenced error
    r += (c && x++) && (c = d, !c && x++);
    r += (sizeof(int) == 0 && x++) + x;
    r += ((j++, 0) && x++) + x;
    if (0)
        r += x++ + x; // expect: unsequenced error
    return r;
}
