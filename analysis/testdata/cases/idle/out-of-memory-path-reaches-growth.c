// Harmless: the table grows only in the recovery that runs after malloc has failed, not in an ordinary allocation.
#include <stdlib.h>
#include <string.h>

struct style { char *font; };
static struct style *styles;
static int nstyles, room;

static void reserve_style(void)
{
    if (nstyles < room)
        return;
    room = room * 2 + 8;
    styles = realloc(styles, room * sizeof *styles);
}

static int drop_caches(void)
{
    reserve_style(); /* stands for a prompt that redraws everything */
    return nstyles > 100;
}

static void *get_block(size_t size)
{
    void *p;
    for (;;) {
        if ((p = malloc(size)) != NULL)
            break;
        if (!drop_caches())
            break;
    }
    return p;
}

static char *copy_text(const char *s)
{
    char *p = get_block(strlen(s) + 1);
    if (p)
        strcpy(p, s);
    return p;
}

static char *copy_with_new_style(const char *s)
{
    reserve_style();
    nstyles++;
    return copy_text(s);
}

void set_font(int i, const char *name)
{
    styles[i].font = copy_text(name); // quiet: rare-path
}

void set_font_and_add(int i, const char *name)
{
    styles[i].font = copy_with_new_style(name); // expect: call-order warning
}
