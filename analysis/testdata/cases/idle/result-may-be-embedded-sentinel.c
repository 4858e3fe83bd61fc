// Harmless: each call returns a new name or the constant empty one; the generator's words lie in another member that no result points to.
#include <stdlib.h>
#include <string.h>

struct name { unsigned tag, length; };
struct dice { unsigned long word[4]; };
struct world {
    struct name blank;
    char blank_end;
    struct dice dice;
    char scratch[16];
};

static unsigned long roll(struct dice *d)
{
    d->word[0] = d->word[0] * 69069 + 1;
    return d->word[0];
}

static struct name *make_name(struct world *w, const char *text, unsigned length)
{
    if (length == 0)
        return &w->blank;
    struct name *n = malloc(sizeof *n + length + 1);
    n->tag = roll(&w->dice);
    n->length = length;
    memcpy(n + 1, text, length + 1);
    return n;
}

static const char *spelled(struct world *w, const char *text)
{
    return (const char *)(make_name(w, text, strlen(text)) + 1);
}

static const char *copied(struct world *w, const char *text)
{
    strcpy(w->scratch, text);
    return w->scratch;
}

void bind(struct name *key, struct name *value);
void show(const char *, const char *);

void use(struct world *w, const char *a, const char *b)
{
    bind(make_name(w, "colour", 6), make_name(w, "red", 3));
    show(spelled(w, a), spelled(w, b));
    show(copied(w, a), copied(w, b)); // expect: call-order warning
}
