// A file is known by its path: equal literals, or one variable.
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

void pair(long, long);
void streams(FILE *, FILE *);

static int save(const char *path, int n) {
    FILE *f = fopen(path, "wb");
    if (!f) return -1;
    fputc(n, f);
    return fclose(f);
}

static int append(const char *path, int n) {
    FILE *f = fopen(path, "a");
    if (!f) return -1;
    fputc(n, f);
    return fclose(f);
}

static int load(const char *path, int binary) {
    FILE *f = fopen(path, binary ? "rb" : "r");
    if (!f) return -1;
    int n = fgetc(f);
    fclose(f);
    return n;
}

static long size_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) return -1;
    return status.st_size;
}

struct job { const char *input, *output; };
#define SCORES "scores"

void one_file(const char *path, struct job *job) {
    pair(save("a", 1), load("a", 0)); // expect: call-order warning value
    pair(save("a", 1), load("./a", 0)); // expect: call-order warning value
    pair(save(SCORES ".txt", 1), size_of(SCORES ".txt")); // expect: call-order warning value
    pair(append(path, 1), size_of(path)); // expect: call-order warning value
    pair(save(job->output, 1), load(job->output, 1)); // expect: call-order warning value
    pair(load(path, 0), remove(path)); // expect: call-order warning value
    pair(rename("a", "b"), size_of("a")); // expect: call-order warning value
    pair(rename("a", "b"), size_of("b")); // expect: call-order warning value
    pair(save(path, 1), save(path, 2)); // expect: call-order warning output
    pair(append(path, 1), append(path, 2)); // expect: call-order warning output
    streams(fopen(path, "r"), fopen(path, "w")); // expect: call-order warning value
    streams(fopen(path, "r"), fopen(path, "r+")); // expect: call-order warning value
}

void only_read_or_different(const char *path, const char *other, const char *mode, struct job *job) {
    pair(load("a", 0), size_of("a"));
    pair(load(path, 0), load(path, 1));
    pair(save("a", 1), load("b", 0));
    pair(save(path, 1), load(other, 0));
    pair(save(job->output, 1), load(job->input, 1));
    pair(save("./" "a", 1), load("./" "b", 0));
    pair(save(SCORES ".old", 1), size_of(SCORES ".txt"));
    pair(rename("a", "b"), size_of("c"));
    streams(fopen(path, "r"), fopen(path, mode));
}

void descriptors(const char *path, int directory) {
    pair(open(path, O_RDONLY), open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666)); // expect: call-order warning value
    pair(access(path, F_OK), unlink(path)); // expect: call-order warning value
    pair(mkdir(path, 0777), size_of(path)); // expect: call-order warning value
    pair(unlinkat(AT_FDCWD, path, 0), size_of(path)); // expect: call-order warning value
    pair(unlinkat(directory, path, 0), size_of(path));
    pair(open(path, O_RDONLY), open(path, O_RDONLY | O_NONBLOCK));
    pair(open("/dev/null", O_RDONLY), open("/dev/null", O_WRONLY));
}

// The mode is decided where it is known.
static FILE *must_open(const char *path, const char *mode) {
    FILE *f = fopen(path, mode);
    if (!f) abort();
    return f;
}
static int put(const char *path) { FILE *f = must_open(path, "w"); fputc(1, f); return fclose(f); }
static int get(const char *path) { FILE *f = must_open(path, "r"); int n = fgetc(f); fclose(f); return n; }

void wrapped(const char *path) {
    pair(put(path), get(path)); // expect: call-order warning value
    pair(get(path), size_of(path));
    streams(must_open(path, "rb"), must_open(path, "r"));
}

// Each call makes its own path, though in one variable.
static int drop_local(int n) { char path[32]; sprintf(path, "%d", n); return remove(path); }
static int drop_static(int n) { static char path[32]; sprintf(path, "%d", n); return remove(path); }
static int drop_in(char *path, int n) { sprintf(path, "%d", n); return remove(path); }
const char *name_of(int);
static int drop_named(int n) { return remove(name_of(n)); }
static int drop_chosen(int n) { const char *path = "even"; if (n % 2) path = "odd"; return remove(path); }

void own_paths(char *buffer) {
    pair(drop_local(1), drop_local(2));
    pair(drop_static(1), drop_static(2));
    pair(drop_in(buffer, 1), drop_in(buffer, 2));
    pair(drop_named(1), drop_named(2));
    pair(drop_chosen(1), drop_chosen(2));
}

// A file that each call writes before it reads is a scratch buffer.
static int through_file(int n) { save("scratch", n); n = load("scratch", 1); remove("scratch"); return n; }
static int save_in_folder(const char *path) { if (mkdir("out", 0777) != 0) return -1; return save(path, 1); }

void done_with(void) {
    pair(through_file(1), through_file(2));
    pair(save_in_folder("out/a"), save_in_folder("out/b"));
}
