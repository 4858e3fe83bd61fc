// args: --strict
/* A size is seldom negative, but by the letter it may be. */
static int room, resets;
static int reserve(int wanted) { if (room < wanted) resets++; return 0; }
int use(void) { return reserve(0) + resets; } // expect: call-order warning none
