// Faults as programs have them. The conventions are those of puzzles.c.
#include <stdio.h>
#include <stdlib.h>

struct token { int kind; unsigned line; };
struct lexer { const char *text; int at; struct token current; };
struct parser { int errors; struct lexer *lexer; };
struct node { struct node *next; int value; };
struct bits { unsigned count : 4, flag : 1; };

static long *stack;
static size_t depth, room;
static double samples[8];
static int cursor, last;
static struct node *head;

void use(long, long);
void join(const char *, const char *);
void pair(struct node *, struct node *);
void both(struct token, struct token);

static long pop(void) { return stack[--depth]; }
static long grow(void) {
    room = room ? 2 * room : 16;
    stack = realloc(stack, room * sizeof *stack);
    return (long)room;
}
static int next_char(struct parser *p) { return p->lexer->text[p->lexer->at++]; }
static struct token advance(struct lexer *l) {
    struct token old = l->current;
    l->current.kind = l->text[l->at++];
    return old;
}
static struct node *leaf(struct parser *p) {
    struct node *n = calloc(1, sizeof *n);
    n->value = next_char(p);
    return n;
}
static const char *digits(int n) {
    static char buffer[12];
    snprintf(buffer, sizeof buffer, "%d", n);
    return buffer;
}
static int release(struct node *n) { free(n); return 0; }
static double sample(void) { return samples[cursor++]; }
static int take(struct bits *b) { return b->count--; }
static int remember(int n) { last = n; return 0; }
static int weights[] = {10, 200, 3000, 40000};
static int weigh(void) { return weights[cursor++ & 3]; }
static int unlink_first(void) {
    int value = head->value;
    head = head->next;
    return value;
}

long case_subtract(void) {
    return pop() - pop();
}
void case_push(void) {
    stack[depth++] = grow(); // own: stack
}
void case_chain(struct parser *p) {
    use(next_char(p), next_char(p));
}
void case_structures(struct lexer *l) {
    both(advance(l), advance(l)); // own: l->text
}
void case_new_objects(struct parser *p) {
    pair(leaf(p), leaf(p));
}
void case_buffer(void) {
    join(digits(1), digits(22));
}
void case_freed(struct node *n) {
    use(release(n), n->value); // own: n
}
double case_floating(void) {
    return sample() / sample();
}
void case_bit_field(struct bits *b) {
    use(take(b), take(b)); // own: b
}
int case_file(void) {
    return getchar() << 8 | getchar();
}
int case_last_write(void) {
    return remember(1) + remember(2);
}
int case_list(void) {
    return unlink_first() - unlink_first();
}
unsigned case_bytes(const unsigned char *in) {
    return *in++ << 8 | *in++;
}
void case_moving_target(int *top) {
    *top++ = top[-1];
}
void case_skip(const unsigned char *at) {
    at += *at++;
}
int case_table(void) {
    return weigh() - weigh();
}
