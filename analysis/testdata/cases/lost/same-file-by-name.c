// One call writes the file that the other reads. They share nothing but its name.
#include <stdio.h>

static int save(const char *path, int n) {
    FILE *f = fopen(path, "w");
    if (!f) return -1;
    int length = fprintf(f, "%d\n", n);
    fclose(f);
    return length;
}

static int load(const char *path) {
    int n = 0;
    FILE *f = fopen(path, "r");
    if (!f) return -1;
    if (fscanf(f, "%d", &n) != 1) n = -1;
    fclose(f);
    return n;
}

void round_trip(void) {
    printf("%d bytes, read back %d\n", save("score.txt", 42), load("score.txt")); // expect: call-order warning
}
