// An object is the same one after realloc has moved it, and a header before its data is a part of it.
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

void note(long first, long second);

struct list { int count, room, items[]; };
struct owner { struct list *list; int *numbers; char *text; };

static int add_always(struct owner *o, int item) {
    o->list = realloc(o->list, sizeof *o->list + (o->list->room + 1) * sizeof item);
    o->list->items[o->list->count] = item;
    return o->list->count++;
}

static void *resize(void *old, size_t size) {
    void *moved = realloc(old, size);
    if (!moved) abort();
    return moved;
}

static struct list *widen(struct list *l) {
    l = resize(l, sizeof *l + 2 * l->room * sizeof(int));
    l->room *= 2;
    return l;
}

static int add_by_copy(struct owner *o, int item) {
    struct list *l = o->list;
    if (l->room == 0 || l->count == l->room) o->list = l = widen(l);
    l->items[l->count] = item;
    return l->count++;
}

static struct list *with_room(struct list *l) {
    if (l->count < l->room) return l;
    struct list *wider = malloc(sizeof *l + 2 * l->room * sizeof(int));
    if (!wider) return NULL;
    memcpy(wider, l, sizeof *l + l->count * sizeof(int));
    wider->room *= 2;
    free(l);
    return wider;
}

static int add_by_hand(struct owner *o, int item) {
    o->list = with_room(o->list);
    o->list->items[o->list->count] = item;
    return o->list->count++;
}

// A copy is another object, and so is what takes the place of one that is only freed.
static struct list *copy_of(struct list *l) { return memcpy(malloc(sizeof *l), l, sizeof *l); }
static int count_in_copy(struct owner *o) { return copy_of(o->list)->count++; }

void lists(struct owner *o) {
    note(add_always(o, 1), add_always(o, 2));   // expect: call-order warning output
    note(add_by_copy(o, 1), add_by_copy(o, 2)); // expect: call-order warning output
    note(add_by_hand(o, 1), add_by_hand(o, 2)); // expect: call-order warning output
    note(count_in_copy(o), count_in_copy(o));
}

// An object that is allocated on first use is the same for both calls.
static struct list *shared;
static int add_shared(void) {
    if (!shared) shared = calloc(1, sizeof *shared);
    return shared->count++;
}

void first_use(void) {
    note(add_shared(), add_shared()); // expect: call-order warning value
}

// The header is a structure before the first element.
struct header { size_t length, room; };
#define HEADER(a) ((struct header *)(a) - 1)
#define LENGTH(a) ((a) ? HEADER(a)->length : 0)
#define ROOM(a) ((a) ? HEADER(a)->room : 0)
#define PUT(a, v) ((!(a) || HEADER(a)->length + 1 > HEADER(a)->room ? (a) = grown(a, sizeof *(a)), 0 : 0), (a)[HEADER(a)->length++] = (v))

static void *grown(void *a, size_t each) {
    size_t room = 2 * ROOM(a) + 4;
    void *b = realloc(a ? HEADER(a) : 0, each * room + sizeof(struct header));
    b = (char *)b + sizeof(struct header);
    if (a == NULL) HEADER(b)->length = 0;
    HEADER(b)->room = room;
    return b;
}

static long put_before(struct owner *o, int n) { long at = LENGTH(o->numbers); PUT(o->numbers, n); return at; }
static long put_after(struct owner *o, int n) { PUT(o->numbers, n); return LENGTH(o->numbers) - 1; }
static long length(struct owner *o) { return LENGTH(o->numbers); }

void arrays(struct owner *o) {
    note(put_before(o, 1), put_before(o, 2)); // expect: call-order warning output
    note(put_after(o, 1), put_after(o, 2));   // expect: call-order warning output
    note(put_after(o, 1), length(o));         // expect: call-order warning value
    note(length(o), length(o));
}

// The text is the last member of its header, and each operation returns its new address.
struct string { unsigned length, room; char text[]; };
static struct string *string_of(char *s) { return (struct string *)(s - offsetof(struct string, text)); }

static char *reserve(char *s, unsigned more) {
    struct string *h = string_of(s);
    if (h->room - h->length >= more) return s;
    h = resize(h, sizeof *h + h->length + more);
    h->room = h->length + more;
    return h->text;
}

static char *join(char *s, const char *more, unsigned n) {
    s = reserve(s, n);
    memcpy(s + string_of(s)->length, more, n);
    string_of(s)->length += n;
    return s;
}

static long intern(struct owner *o, const char *name) {
    long at = string_of(o->text)->length;
    o->text = join(o->text, name, strlen(name) + 1);
    return at;
}

void strings(struct owner *o) {
    note(intern(o, "a"), intern(o, "b")); // expect: call-order information numbering
}
