// The C library and POSIX: streams and descriptors by identity, hidden state, and what goes through arguments.
#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

struct record { char name[16]; int id; struct record *next; };
void pair(long, long);
void texts(const char *, const char *);

static int read_int(FILE *from) { int n = 0; return fscanf(from, "%d", &n) == 1 ? n : -1; }
static const char *decimal(int n) { static char text[16]; snprintf(text, sizeof text, "%d", n); return text; }
static const char *into(char *text, int n) { sprintf(text, "%d", n); return text; }
static int release(struct record *r) { free(r); return 0; }

void streams(FILE *in, FILE *out, int fd, int other, char *a, char *b)
{
    pair(read_int(in), read_int(in)); // expect: call-order warning
    pair(getchar(), getc(stdin)); // expect: call-order warning
    pair(getc_unlocked(in), ftell(in)); // expect: call-order warning
    pair(puts("a"), fputs("b", stdout)); // expect: call-order warning
    pair(fgetc(in), feof(in)); // expect: call-order warning
    pair(read(fd, a, 1), read(fd, b, 1)); // expect: call-order warning
    pair(write(1, a, 1), write(STDOUT_FILENO, b, 1)); // expect: call-order warning
    pair(write(fd, a, 1), close(fd)); // expect: call-order warning

    pair(read_int(in), read_int(out));
    pair(puts("a"), fputs("b", stderr));
    pair(feof(in), ferror(in));
    pair(read(fd, a, 1), read(other, b, 1));
    pair(write(1, a, 1), write(2, a, 1));
    pair(fclose(in), fclose(out));
}

void hidden_state(char *line, struct in_addr from, struct in_addr to, time_t t, time_t u, int argc, char **argv)
{
    char *rest, *other_rest;
    texts(strtok(line, ","), strtok(NULL, ",")); // expect: call-order warning
    texts(strtok_r(NULL, ",", &rest), strtok_r(NULL, ",", &rest)); // expect: call-order warning
    texts(strsep(&line, ","), strsep(&line, ",")); // expect: call-order warning
    texts(inet_ntoa(from), inet_ntoa(to)); // expect: call-order warning
    texts(ctime(&t), ctime(&u)); // expect: call-order warning
    texts(decimal(1), decimal(2)); // expect: call-order warning
    pair(localtime(&t)->tm_hour, gmtime(&t)->tm_hour); // expect: call-order warning
    pair(getopt(argc, argv, "n:"), atoi(optarg)); // expect: call-order warning
    pair(close(argc), errno); // expect: call-order warning
    pair(random(), random()); // expect: call-order information

    texts(strtok_r(NULL, ",", &rest), strtok_r(NULL, ",", &other_rest));
    texts(inet_ntoa(from), ctime(&t));
    pair(localtime(&t)->tm_hour, localtime(&t)->tm_min); // quiet: repeated-call
    texts(decimal(1), decimal(1)); // quiet: repeated-call
    texts(getenv("HOME"), getenv("PATH"));
    texts(strerror(errno), strchr(line, ':'));
    pair(errno, (long)strlen(strerror(errno)));
    pair(toupper(*line), isdigit(*line));
    pair(rand(), time(NULL));
}

void arguments(struct record *r, const char *s, char *p)
{
    char text[16], other[16], *end;
    int n = 0, m = 0;
    pair(sscanf(s, "%d %d", &m, &n), n); // expect: call-order warning
    pair(strtol(s, &end, 10), *end); // expect: call-order warning
    pair(strtol(end, &end, 10), strtol(end, &end, 10)); // expect: call-order warning
    pair(sprintf(text, "%d", n), (long)strlen(text)); // expect: call-order warning
    pair(read(0, text, 4), text[3]); // expect: call-order warning
    pair((long)memcpy(&n, s, sizeof n), n); // expect: call-order warning
    pair((long)memset(r, 0, sizeof *r), r->id); // expect: call-order warning
    pair(release(r), r->id); // expect: call-order warning
    pair(__atomic_fetch_add(&n, 1, 0), __atomic_load_n(&n, 0)); // expect: call-order warning
    pair(__builtin_add_overflow(m, 1, &n), n); // expect: call-order warning
    texts(into(text, 1), into(text, 2)); // expect: call-order warning
    texts(strcpy(p, "a"), strcpy(p, "b")); // expect: call-order warning

    pair(sscanf(s, "%d", &m), n);
    pair(strtol(s, NULL, 10), strtol(s + 2, NULL, 10));
    pair(read(0, text, 4), text[4]);
    pair((long)strcpy(r->name, s), r->id);
    texts(into(text, 1), into(other, 2));
    texts(memcpy(text, s, 4), memcpy(text + 4, s, 4));
    p += sprintf(p, "%d", n);
    r = realloc(r, sizeof *r);
}
