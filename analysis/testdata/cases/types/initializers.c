struct point { int x, y; };
struct node { struct node *next; int size; struct point at; };
int use(struct point, int);

void lists(int i, int j)
{
    int apart[] = { i++, j++ };
    int nested[2][2] = { { i++, 0 }, { 0, i } }; // expect: initializer-order warning
    int inside[] = { i++ + i }; // expect: unsequenced error
    struct node self = { &self, sizeof self };
    struct point mirror = { .x = i, .y = mirror.x }; // expect: initializer-order warning
    struct node deep = { .at.x = i++, .at.y = i }; // expect: initializer-order warning
    int scalar = { i++ };
    use((struct point){ i++, 0 }, i); // expect: unsequenced error
    use((struct point){ i, i }, j++);
    (struct point){ 0, 0 }.x = (struct point){ 0, 0 }.x++;
}

static void clear(struct point *p) { p->x = p->y = 0; }
#define CLEARED(member) (*({ clear(&(member)); &(member); }))

void in_place(void)
{
    struct node built = { .size = 1, .at = CLEARED(built.at) };
    struct node copied = { .size = *({ &copied.at.x; }), .at.x = 1 }; // expect: initializer-order warning
}
