// Harmless: both calls first load the same row into a one-slot cache, so the second load changes nothing.
#include <string.h>

struct sheet { char **rows; int count; int held; char *text; int size; };
struct sheet *active;
void emit(const char *text, int size);

static char *row_in(struct sheet *s, int n)
{
    if (n > s->count) {
        s->size = 2;
        s->held = n;
        return "?";
    }
    if (s->rows == NULL) {
        s->size = 1;
        return "";
    }
    if (s->held != n) {
        s->text = s->rows[n];
        s->size = s->text[0] == '@' ? 0 : strlen(s->text) + 1;
        s->held = n;
    }
    return s->text;
}

static int row_size_in(struct sheet *s, int n)
{
    char *text = row_in(s, n);
    if (*text == 0)
        return 0;
    if (s->size <= 0)
        s->size = strlen(text) + 1;
    return s->size - 1;
}

static char *row(int n) { return row_in(active, n); }
static int row_size(int n) { return row_size_in(active, n); }
static int held_size(void) { return active->size - 1; }

void send_row(int n)
{
    emit(row(n), row_size(n)); // quiet: orders-agree
}

void send_row_unloaded(int n)
{
    emit(row(n), held_size()); // expect: call-order warning
}
