// Harmless: the hint only says where a search by key starts; the search wraps round, so it finds the same entry.
#include <stddef.h>
#include <string.h>

struct field { const char *key; int value; struct field *next; };
struct record { struct field *first, *hint; };
void place(int x, int y);

static struct field *find(struct record *r, const char *key)
{
    struct field *from = r->hint ? r->hint->next : r->first;
    for (struct field *f = from; f; f = f->next)
        if (strcmp(f->key, key) == 0) {
            r->hint = f;
            return f;
        }
    for (struct field *f = r->first; f && f != from; f = f->next)
        if (strcmp(f->key, key) == 0) {
            r->hint = f;
            return f;
        }
    return NULL;
}

static int value_of(struct record *r, const char *key)
{
    struct field *f = find(r, key);
    return f ? f->value : 0;
}

static int following(struct record *r)
{
    r->hint = r->hint ? r->hint->next : r->first;
    return r->hint->value;
}

void place_by_name(struct record *r)
{
    place(value_of(r, "x"), value_of(r, "y")); // quiet: orders-agree
}

void place_in_turn(struct record *r)
{
    place(following(r), following(r)); // expect: call-order warning
}
