// Harmless: each function seeks to an absolute offset before it reads, or seeks back to where it was; the order cannot change what is read.
#include <stdio.h>

struct medium {
    void *handle;
    int (*go)(struct medium *, long, int);
    size_t (*get)(struct medium *, void *, size_t);
};

static int file_go(struct medium *m, long to, int from) { return fseek(m->handle, to, from); }
static size_t file_get(struct medium *m, void *into, size_t n) { return fread(into, 1, n, m->handle); }

void open_medium(struct medium *m, const char *path)
{
    m->handle = fopen(path, "rb");
    m->go = file_go;
    m->get = file_get;
}

static int entry(struct medium *m, long at)
{
    int v = 0;
    m->go(m, at, SEEK_SET);
    if (m->get(m, &v, sizeof v) != sizeof v)
        return -1;
    return v;
}

static int following(struct medium *m)
{
    int v = 0;
    if (m->get(m, &v, sizeof v) != sizeof v)
        return -1;
    return v;
}

static int first_block(struct medium *m) { return entry(m, 8); }
static int block_count(struct medium *m) { return entry(m, 16); }
void mount(int, int);

void use(struct medium *m)
{
    mount(first_block(m), block_count(m));
    mount(first_block(m), following(m)); // expect: call-order warning
}

static int byte_at(FILE *f, long at)
{
    fseek(f, at, SEEK_SET);
    return getc(f);
}

static int byte_after(FILE *f, long gap)
{
    fseek(f, gap, SEEK_CUR);
    return getc(f);
}

void use_plain(FILE *f)
{
    mount(byte_at(f, 0), byte_at(f, 8)); // quiet: no-evidence
    mount(byte_after(f, 0), byte_after(f, 8)); // expect: call-order warning
}

static long length_of(FILE *f)
{
    long here = ftell(f);
    fseek(f, 0, SEEK_END);
    long end = ftell(f);
    fseek(f, here, SEEK_SET);
    return end;
}

static long bytes_left(FILE *f)
{
    long here = ftell(f);
    fseek(f, 0, SEEK_END);
    return ftell(f) - here;
}

struct blob { long size; void *bytes; };
void *room_for(long);

struct blob load(FILE *f)
{
    struct blob b = { length_of(f), room_for(length_of(f)) }; // quiet: unused-value
    return b;
}

struct blob load_rest(FILE *f)
{
    struct blob b = { bytes_left(f), room_for(bytes_left(f)) }; // expect: initializer-order warning
    return b;
}
