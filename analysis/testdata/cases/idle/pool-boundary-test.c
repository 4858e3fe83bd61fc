// Harmless: the pool's lower edge only ever falls, and is read only to ask whether an existing index lies above it, which stays true.
struct node { int op, left, right; };
struct builder {
    int low, high;
    struct node node[512];
};

static int constant(struct builder *b, int value)
{
    for (int i = b->low; i < 256; i++)
        if (b->node[i].left == value)
            return i;
    int i = --b->low;
    b->node[i].op = 'k';
    b->node[i].left = value;
    return i;
}

static int emit(struct builder *b, int op, int left, int right)
{
    if (left >= b->low && b->node[left].op == 'z')
        return right;
    int i = b->high++;
    b->node[i].op = op;
    b->node[i].left = left;
    b->node[i].right = right;
    return i;
}

static int constants_used(struct builder *b) { return 256 - b->low; }

int build(struct builder *b, int x, int y)
{
    return emit(b, '+', emit(b, '+', x, y), constant(b, 1)); // at most: information
}

int build_counted(struct builder *b)
{
    return emit(b, '#', constants_used(b), constant(b, 1)); // expect: call-order warning
}
