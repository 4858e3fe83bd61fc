struct range { int low, high; };
struct node { struct node *next; int size; };
static int low_of(const struct range *r) { return r->low; }

int initializers(int i, int j)
{
    struct range copied = { .low = 1, .high = copied.low + 1 }; // expect: initializer-order warning unspecified
    struct range called = { 1, low_of(&called) }; // expect: initializer-order warning unspecified
    struct node ring = { &ring, sizeof ring };
    int nested[2][2] = { { i++, 0 }, { 0, i } }; // expect: initializer-order warning unspecified
    int inside[] = { j, i++ + i }; // expect: unsequenced error undefined
    int apart[] = { i++, j++ };
    i = (struct range){ i++, 0 }.low; // expect: unsequenced error undefined
    return copied.high + called.high + ring.size + nested[0][0] + inside[0] + apart[0];
}
