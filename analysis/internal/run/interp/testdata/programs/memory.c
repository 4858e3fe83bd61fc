#include <alloca.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node {
    int key;
    struct node *left, *right;
    char name[];
};

static void insert(struct node **at, int key) {
    while (*at)
        at = key < (*at)->key ? &(*at)->left : &(*at)->right;
    *at = calloc(1, sizeof **at + 8);
    snprintf((*at)->name, 8, "n%d", (*at)->key = key);
}

static void drain(struct node *n) {
    if (!n)
        return;
    drain(n->left);
    printf("%s ", n->name);
    drain(n->right);
    free(n);
}

static long grown(int count) {
    long *items = NULL, sum = 0;
    for (int i = 0; i < count; i++) {
        items = realloc(items, (i + 1) * sizeof *items);
        items[i] = i ? items[i - 1] * 3 % 1001 : 1;
    }
    while (count--)
        sum += items[count];
    free(items);
    free(NULL);
    return sum;
}

static int on_stack(int n) {
    int rows[n][3], *extra = alloca(n * sizeof *extra);
    for (int i = 0; i < n; i++)
        extra[i] = rows[i][2] = i * i;
    return rows[n - 1][2] + extra[n / 2];
}

// A pointer must survive being taken apart.
static void disguise(void) {
    struct owner { char tag; int values[3]; } owner = {'o', {1, 2, 3}};
    int *p = &owner.values[1], *copy;
    for (size_t i = 0; i < sizeof p; i++)
        ((char *)&copy)[i] = ((char *)&p)[i];
    uintptr_t tagged = (uintptr_t)p | 1;
    struct owner *back = (struct owner *)((char *)(p - 1) - offsetof(struct owner, values));
    printf("%d %d %c %d\n", *copy, *(int *)(tagged & ~(uintptr_t)1), back->tag, copy == p);

    char *block = malloc(64), *odd = block + 1;
    uintptr_t address = (uintptr_t)odd;
    char *up = (char *)(address + (-address & 15)), *down = (char *)(address - (address & 15));
    *up = 'u', *down = 'd';
    printf("%c %c %td\n", block[16], block[0], up - down);
}

static int by_length(const void *a, const void *b) { return strlen(*(char *const *)a) - strlen(*(char *const *)b); }

static void sorted(void) {
    char *words[] = {"three", "a", "four", "", "to", "eleven"}, rows[][3] = {"zz", "b", "ab"};
    qsort(words, 6, sizeof *words, by_length);
    qsort(words, 0, sizeof *words, by_length);
    qsort(rows, 3, sizeof *rows, (int (*)(const void *, const void *))strcmp);
    for (int i = 0; i < 6; i++)
        printf("%s:%s ", words[i], rows[i % 3]);
}

int main(void) {
    sorted();
    struct node *root = NULL;
    for (int i = 0; i < 20; i++)
        insert(&root, i * 37 % 23);
    drain(root);
    printf("\n%ld %d %d\n", grown(50), on_stack(5), (int)((uintptr_t)aligned_alloc(64, 64) % 64));
    disguise();
    return 0;
}
