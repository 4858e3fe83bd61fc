// Harmless: each call returns its own fresh copy; the list only remembers it for freeing, and its order is of no account.
#include <stdlib.h>

#define MOST 64
typedef struct object *value;
char *copy_as_text(value v);
const char *peek_text(value v);
int matches(const char *text, const char *mask);

static char *keep_copy(value v, char *kept[], int *nkept)
{
    if (*nkept + 1 >= MOST)
        return (char *)peek_text(v);
    kept[*nkept] = copy_as_text(v);
    (*nkept)++;
    return kept[*nkept - 1];
}

static char *take_kept(char *kept[], int *nkept)
{
    (*nkept)--;
    return kept[*nkept];
}

int test(value text, value mask)
{
    char *kept[MOST];
    int nkept = 0;
    int found = matches(keep_copy(text, kept, &nkept), keep_copy(mask, kept, &nkept)); // at most: information
    while (nkept > 0)
        free(kept[--nkept]);
    return found;
}

int test_last_two(char *kept[], int nkept)
{
    return matches(take_kept(kept, &nkept), take_kept(kept, &nkept)); // expect: call-order warning
}
