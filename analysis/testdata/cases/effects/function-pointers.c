// Calls through pointers count where the target is known.
struct ops { int (*read)(void); int (*size)(void); };
struct device { const struct ops *ops; };

static int position;
static int read_next(void) { return position++; }
static int size(void) { return 8; }
int pair(int, int);

static const struct ops file_ops = { .size = size, .read = read_next };
static const struct device disk = { &file_ops };
static int (*const table[])(void) = { size, read_next };
static int (*never_changed)(void) = read_next;
static int (*set_once)(void);
static int (*changed)(void) = read_next;

void set_up(int (*other)(void)) { set_once = read_next; changed = other; }
static int apply(int (*f)(void)) { return f(); }
static int apply_twice(int (*f)(void)) { apply(f); return apply(f); }
static int device_read(const struct device *d) { return d->ops->read(); }
static int through_global(void) { return never_changed(); }

void known(void)
{
    int (*local)(void) = read_next;
    struct ops on_stack = { read_next, size };
    const struct ops *ops = &file_ops;

    pair(local(), (*local)()); // expect: call-order warning
    pair(on_stack.read(), position); // expect: call-order warning
    pair(ops->read(), ops->read()); // expect: call-order warning
    pair(table[1](), position); // expect: call-order warning
    pair(never_changed(), position); // expect: call-order warning
    pair(set_once(), set_once()); // expect: call-order warning
    pair(through_global(), position); // expect: call-order warning
    pair(apply_twice(read_next), position); // expect: call-order warning
    pair(device_read(&disk), device_read(&disk)); // expect: call-order warning

    pair(changed(), position); // expect: call-order warning

    pair(ops->size(), ops->read());
    pair(table[0](), position);
    pair(apply(size), position);
    local = size;
    pair(local(), position);
}

void unknown(int (*given)(void), const struct device *d, int i)
{
    int (*either)(void) = i ? given : size;
    pair(given(), given()); // quiet: unseen-body
    pair(either(), position);
}
