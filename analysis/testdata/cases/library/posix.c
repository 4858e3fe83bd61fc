/* Out-parameters, errno and hidden state of POSIX, and the calls that only ask. */
#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>
void pair(long, long);
void show(const char *, const char *);
void note(const char *, int);

void modes(int fd) { struct termios t = {0}; pair(tcgetattr(fd, &t), t.c_lflag); } // expect: call-order warning
void resize(int a, int b, struct winsize *w) { pair(ioctl(a, TIOCSWINSZ, w), ioctl(b, TIOCSWINSZ, w)); } // quiet: rare-path
void failure(int fd) { pair(fchdir(fd), errno); } // expect: call-order warning
void no_failure(FILE *f) { printf("%d %d %ld %s", getpid(), fileno(f), sysconf(_SC_PAGESIZE), strerror(errno)); }
void any_child(void) { pair(waitpid(-1, 0, 0), waitpid(-1, 0, 0)); } // expect: call-order warning
void named_children(int a, int b) { pair(waitpid(a, 0, 0), waitpid(b, 0, 0)); }
void position(int fd) { pair(lseek(fd, 0, SEEK_CUR), lseek(fd, 0, SEEK_CUR)); }
void size(int fd) { pair(lseek(fd, 0, SEEK_CUR), lseek(fd, 0, SEEK_END)); } // expect: call-order warning
void peek(int fd, char *a, char *b) { pair(recv(fd, a, 1, MSG_PEEK), recv(fd, b, 2, MSG_PEEK)); }
void take(int fd, char *a, char *b) { pair(recv(fd, a, 1, 0), recv(fd, b, 2, 0)); } // expect: call-order warning
void ask_locale(void) { show(setlocale(LC_ALL, NULL), setlocale(LC_ALL, NULL)); }
void set_locale(void) { show(setlocale(LC_ALL, NULL), setlocale(LC_ALL, "")); } // expect: call-order warning
void temporary(void) { show(tmpnam(NULL), tmpnam(NULL)); } // expect: call-order warning

static int save(const char *path)
{
    if (unlink(path) < 0) {
        note(strerror(errno), 0);
        return -1;
    }
    return 0;
}
static int save_if(const char *path) { return path ? save(path) : 0; }
void two_errors(int a, int b) { show(strerror(a), strerror(b)); } // expect: call-order warning
void deep_error(int e, const char *path) { note(strerror(e), save_if(path)); } // quiet: rare-path

struct context { int count; };
extern pthread_key_t key, other_key;
static struct context *current(void) { return pthread_getspecific(key); }
static struct context *other(void) { return pthread_getspecific(other_key); }
static int next_id(void) { return current()->count++; }
void ids(void) { pair(next_id(), next_id()); } // expect: call-order warning
void id_and_count(void) { pair(next_id(), current()->count); } // expect: call-order warning
void other_count(void) { pair(next_id(), other()->count); }

static struct context *made_on_demand(void)
{
    struct context *c = pthread_getspecific(key);
    if (!c) {
        c = calloc(1, sizeof *c);
        pthread_setspecific(key, c);
    }
    return c;
}
void both(struct context *, struct context *);
void on_demand(void) { both(made_on_demand(), made_on_demand()); }
void counts(void) { pair(made_on_demand()->count, made_on_demand()->count); }

static int byte(FILE *f) { return getc(f); }
void through_wrapper(void) { pair(byte(stdin), getchar()); } // expect: call-order warning
