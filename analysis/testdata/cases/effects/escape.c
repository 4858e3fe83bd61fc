// args: --enable possible-overlap
// A pointer can only reach what has escaped, and only with a type that may alias.
#include <stdlib.h>

int visible;
static int private, published;
int *somewhere(void);
void publish(int *);

void set_up(void) { publish(&published); }

int overlaps(int *given, float *real, char *bytes)
{
    int kept = 0, escaped = 0, table[2] = { 0 }, r;
    int *found = somewhere(), *fresh = malloc(sizeof *fresh);
    publish(&escaped);

    r = visible++ + *given; // expect: possible-overlap warning
    r = visible++ + *bytes; // expect: possible-overlap warning
    r = published++ + *given; // expect: possible-overlap warning
    r = escaped++ + *found; // expect: possible-overlap warning

    r = private++ + *given;
    r = kept++ + *found;
    r = table[1]++ + *found;
    r = escaped++ + *given;
    r = visible++ + *fresh;
    r = visible++ + (int)*real;
    return r;
}
