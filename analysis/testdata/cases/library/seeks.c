// A seek to a set place stores the position, and one from the current place updates it. A line that is quiet by a rule
// has a conflict, which --strict reports.
#include <stdio.h>
#include <unistd.h>

void pair(long, long);

static int byte_at(FILE *f, long at) { return fseek(f, at, SEEK_SET) != 0 ? -1 : getc(f); }
static int first_byte(FILE *f) { rewind(f); return getc(f); }
static int last_byte(FILE *f) { fseek(f, -1, SEEK_END); return getc(f); }
static int marked_byte(FILE *f, const fpos_t *mark) { fsetpos(f, mark); return getc(f); }
static int byte_after(FILE *f, long gap) { fseek(f, gap, SEEK_CUR); return getc(f); }
static int byte_from(FILE *f, long at, int whence) { fseek(f, at, whence); return getc(f); }
static long length(FILE *f) { fseek(f, 0, SEEK_END); return ftell(f); }
static int put_at(FILE *f, long at, int c) { fseek(f, at, SEEK_SET); return putc(c, f); }
static int put_last(FILE *f, int c) { fseek(f, 0, SEEK_END); return putc(c, f); }
static int peek_or_seek(FILE *f, long at) { if (at >= 0) fseek(f, at, SEEK_SET); return getc(f); }

void streams(FILE *f, const fpos_t *mark, long at, int whence) {
    pair(byte_at(f, 0), byte_at(f, 8)); // quiet: no-evidence
    pair(first_byte(f), last_byte(f)); // quiet: no-evidence
    pair(marked_byte(f, mark), length(f)); // quiet: no-evidence
    pair(byte_after(f, 1), byte_after(f, 8)); // expect: call-order warning value
    pair(byte_from(f, 1, whence), byte_from(f, 8, whence)); // expect: call-order warning value
    pair(peek_or_seek(f, at), byte_at(f, 8)); // expect: call-order warning value
    pair(byte_at(f, 0), getc(f)); // expect: call-order warning value
    pair(ftell(f), fseek(f, 0, SEEK_END)); // expect: call-order warning value
    pair(fseek(f, 0, SEEK_SET), fseek(f, 8, SEEK_SET)); // expect: call-order warning output
    pair(fseek(f, 0, SEEK_SET), fputs("x", f)); // expect: call-order warning output
    pair(put_at(f, 0, 'x'), byte_at(f, 0)); // expect: call-order warning output
    pair(put_last(f, 'x'), put_last(f, 'y')); // expect: call-order warning output
    pair(length(f), fputs("x", f)); // expect: call-order warning output
}

static int word_at(int fd, long at) { int n = 0; lseek(fd, at, SEEK_SET); read(fd, &n, sizeof n); return n; }
static int word_after(int fd, long gap) { int n = 0; lseek(fd, gap, SEEK_CUR); read(fd, &n, sizeof n); return n; }

void descriptors(int fd) {
    pair(word_at(fd, 0), word_at(fd, 8)); // quiet: no-evidence
    pair(word_after(fd, 4), word_after(fd, 8)); // expect: call-order warning value
    pair(lseek(fd, 4, SEEK_CUR), lseek(fd, 4, SEEK_CUR)); // expect: call-order warning value
}
