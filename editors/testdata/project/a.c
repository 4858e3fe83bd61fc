int a[4], i;
void f(void) {
    /* é𝄞 */ a[i] = i++;
}
/* Characters of two and four bytes precede the fault, so that a wrong unit of columns spoils the fix. */
