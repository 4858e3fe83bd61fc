/* Hidden state of CPython, SDL, GLib, OpenSSL, SQLite and zlib. */
void pair(long, long);
void both(const void *, const void *);

void *PyIter_Next(void *), *PyErr_Occurred(void);
long PyLong_AsLong(void *);
static long checked(void *o)
{
    long v = PyLong_AsLong(o);
    if (v == -1 && PyErr_Occurred())
        return -2;
    return v;
}
void items(void *it) { both(PyIter_Next(it), PyIter_Next(it)); } // expect: call-order warning
void raised(void *o) { pair(PyLong_AsLong(o), !PyErr_Occurred()); } // expect: call-order warning
void converted(void *a, void *b) { pair(PyLong_AsLong(a), PyLong_AsLong(b)); } // quiet: rare-path
void each_checked(void *a, void *b) { pair(checked(a), checked(b)); }

unsigned SDL_ReadLE16(void *), SDL_GetTicks(void);
const char *SDL_GetError(void);
void point(void *rw) { pair(SDL_ReadLE16(rw), SDL_ReadLE16(rw)); } // expect: call-order warning
void two_files(void *a, void *b) { pair(SDL_ReadLE16(a), SDL_ReadLE16(b)); } // quiet: rare-path
void stamped(void) { pair(SDL_GetTicks(), *SDL_GetError()); }

void *g_queue_pop_head(void *), *g_queue_peek_head(void *), *g_queue_peek_tail(void *);
unsigned g_random_int(void);
void popped(void *q) { both(g_queue_pop_head(q), g_queue_pop_head(q)); } // expect: call-order warning
void ends(void *q) { both(g_queue_peek_head(q), g_queue_peek_tail(q)); }
void drawn(void) { pair(g_random_int(), g_random_int()); } // expect: call-order information random

unsigned long ERR_get_error(void), ERR_peek_error(void);
char *ERR_error_string(unsigned long, char *);
int EVP_DigestUpdate(void *, const void *, unsigned long), SSL_get_error(const void *, int), SSL_connect(void *);
void errors(void) { pair(ERR_get_error(), ERR_peek_error()); } // expect: call-order warning
void own_buffers(char *a, char *b) { both(ERR_error_string(1, a), ERR_error_string(2, b)); }
int hashed(void *c) { return EVP_DigestUpdate(c, "a", 1) & EVP_DigestUpdate(c, "b", 1); } // expect: call-order warning
void nested(void *ssl) { pair(SSL_get_error(ssl, SSL_connect(ssl)), 0); }

int sqlite3_step(void *), sqlite3_column_int(void *, int), sqlite3_bind_int(void *, int, int);
void row(void *s) { pair(sqlite3_step(s), sqlite3_column_int(s, 0)); } // expect: call-order warning
void columns(void *s) { pair(sqlite3_column_int(s, 0), sqlite3_column_int(s, 1)); }
int bound(void *s) { return sqlite3_bind_int(s, 1, 5) | sqlite3_bind_int(s, 2, 6); } // quiet: rare-path
void two_statements(void *a, void *b) { pair(sqlite3_step(a), sqlite3_step(b)); } // quiet: rare-path

struct z_stream { unsigned char *next_in; unsigned avail_in, avail_out; };
int inflate(struct z_stream *, int), gzgetc(void *);
void left(struct z_stream *z) { pair(inflate(z, 0), z->avail_out); } // expect: call-order warning
int word(void *f) { return gzgetc(f) << 8 | gzgetc(f); } // expect: call-order warning
