// Where fresh storage lies does not matter, but which element a reader, a stack or a queue returns does.
#include <stdarg.h>
#include <stdio.h>

struct arena { char *free; };
struct node { struct node *next; int value; };
struct stack { void *items[8]; int top; };
static struct node pool[64], *queue;
static int pooled, line, messages[8], message_count;
void both(const void *, const void *);
void pair(int, int);

static void *bump(struct arena *a, size_t size) { void *p = a->free; a->free += size; return p; }
static struct node *in_arena(struct arena *a) { struct node *n = bump(a, sizeof *n); n->value = 0; return n; }
static struct node *from_pool(int value) { struct node *n = &pool[pooled++]; n->value = value; return n; }
static char *rotating(int n) { static char ring[4][16]; static int i; char *s = ring[i++ & 3]; sprintf(s, "%d", n); return s; }
static char *spare(void) { static char rows[4][16]; static int used; return rows[used++ % 4]; }
static const char *shown(int n)
{
    static char ring[4][16];
    static int turn;
    char *s = ring[__sync_fetch_and_add(&turn, 1) & 3];
    sprintf(s, "%d", n);
    return s;
}
static const char *field(const char **at, int size) { const char *start = *at; *at += size; return start; }
static char *word(char **at) { char *start = *at, *end = start; while (*end != ' ') end++; *end = 0; *at = end + 1; return start; }
static void *pop(struct stack *s) { return s->items[--s->top]; }
static struct node *dequeue(void) { struct node *n = queue; queue = n->next; n->next = NULL; return n; }

static void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    messages[message_count++] = line;
}
static int checked(int n) { if (n < 0) complain("negative: %d\n", n); return n; }

void calls(struct arena *a, struct stack *s, const char *text, char *words, int n, int m)
{
    both(bump(a, 4), bump(a, 8));
    both(in_arena(a), in_arena(a));
    both(from_pool(1), from_pool(2));
    both(rotating(1), rotating(2));
    both(shown(1), shown(2));
    both(spare(), spare());
    pair(checked(n), checked(m)); // quiet: rare-path
    pair(checked(n), message_count); // quiet: rare-path

    both(bump(a, 4), a->free); // expect: call-order warning
    both(field(&text, 2), field(&text, 4)); // expect: call-order warning
    both(word(&words), word(&words)); // expect: call-order warning
    both(pop(s), pop(s)); // expect: call-order warning
    both(dequeue(), dequeue()); // expect: call-order warning
}
