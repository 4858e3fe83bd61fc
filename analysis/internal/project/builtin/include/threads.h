#ifndef __SEQPOINT_THREADS_H
#define __SEQPOINT_THREADS_H

#include <time.h>

typedef unsigned long thrd_t;
typedef unsigned tss_t;
typedef struct { long __state[5]; } mtx_t;
typedef struct { long __state[6]; } cnd_t;
typedef struct { int __state; } once_flag;
typedef int (*thrd_start_t)(void *);
typedef void (*tss_dtor_t)(void *);

enum { thrd_success, thrd_busy, thrd_error, thrd_nomem, thrd_timedout };
enum { mtx_plain, mtx_recursive, mtx_timed };

#define thread_local _Thread_local
#define ONCE_FLAG_INIT { 0 }

int thrd_create(thrd_t *, thrd_start_t, void *), thrd_join(thrd_t, int *), thrd_detach(thrd_t);
int thrd_equal(thrd_t, thrd_t), thrd_sleep(const struct timespec *, struct timespec *);
thrd_t thrd_current(void);
void thrd_yield(void), call_once(once_flag *, void (*)(void));
void thrd_exit(int) __attribute__((__noreturn__));
int mtx_init(mtx_t *, int), mtx_lock(mtx_t *), mtx_trylock(mtx_t *), mtx_unlock(mtx_t *);
int mtx_timedlock(mtx_t *, const struct timespec *), cnd_timedwait(cnd_t *, mtx_t *, const struct timespec *);
int cnd_init(cnd_t *), cnd_signal(cnd_t *), cnd_broadcast(cnd_t *), cnd_wait(cnd_t *, mtx_t *);
int tss_create(tss_t *, tss_dtor_t), tss_set(tss_t, void *);
void *tss_get(tss_t), tss_delete(tss_t), mtx_destroy(mtx_t *), cnd_destroy(cnd_t *);

#endif
