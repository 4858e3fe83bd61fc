#include <dlfcn.h>
#include <math.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <wchar.h>

void pair(long, long);
void first(void), second(void);

void time_left(struct timeval t) { pair(select(0, 0, 0, 0, &t), t.tv_sec); } // expect: call-order warning
void usage(struct rusage r) { pair(wait3(0, 0, &r), r.ru_maxrss); } // expect: call-order warning
void library(char *name) { pair(!dlopen(name, 0), scanf("%s", name)); } // expect: call-order warning
void count(sem_t *s, int *n) { pair(sem_trywait(s), sem_getvalue(s, n)); } // expect: call-order warning
void sign(double x) { pair(lgamma(x), signgam); } // expect: call-order warning
int handlers(void) { return atexit(first) | atexit(second); } // expect: call-order warning

double beta(double a, double b) { return lgamma(a) + lgamma(b) - lgamma(a + b); } // quiet: rare-path
void peeks(int s, char *a, char *b) { pair(recvfrom(s, a, 1, MSG_PEEK, 0, 0), recvfrom(s, b, 1, MSG_PEEK, 0, 0)); }
