// Harmless: the array is resized only from inside the error reporter, which the callee enters only after it has failed.
#include <stdio.h>
#include <stdlib.h>

static int *cells, width, wanted_width;
static int shades[64], nshades;

static void fit_canvas(void)
{
    if (width == wanted_width)
        return;
    int *fresh = calloc(wanted_width, sizeof *fresh);
    free(cells);
    cells = fresh;
    width = wanted_width;
}

static void show_error(const char *text)
{
    fit_canvas();
    fprintf(stderr, "error: %s\n", text);
}

static int shade_for(int colour)
{
    for (int i = 0; i < nshades; i++)
        if (shades[i] == colour)
            return i + 1;
    if (nshades == 64) {
        show_error("too many shades");
        return 0;
    }
    shades[nshades++] = colour;
    return nshades;
}

static int widen_for(int colour)
{
    if (colour >= width) {
        wanted_width = colour + 1;
        fit_canvas();
    }
    return colour;
}

void paint(int x, int colour)
{
    cells[x] = shade_for(colour); // quiet: rare-path
}

void paint_and_widen(int x, int colour)
{
    cells[x] = widen_for(colour); // expect: call-order warning
}
