// A library function does what the functions that it calls back do.
#include <ftw.h>
#include <pthread.h>
#include <search.h>
#include <threads.h>

void pair(int, int);

static int seen;
static int count_file(const char *path, const struct stat *status, int kind) { seen++; return 0; }
static void count_node(const void *node, VISIT visit, int depth) { seen++; }

void files(void) { pair(ftw(".", count_file, 8), seen); } // expect: call-order warning value
void nodes(void *root) { pair((twalk(root, count_node), 0), seen); } // expect: call-order warning value

// Whichever call comes first, both find the work done.
static int limit;
static void set_limit(void) { limit = 80; }
static pthread_once_t posix_once;
static once_flag iso_once;
static int posix_limit(int n) { pthread_once(&posix_once, set_limit); return limit + n; }
static int iso_limit(int n) { call_once(&iso_once, set_limit); return limit + n; }

void posix_limits(void) { pair(posix_limit(1), posix_limit(2)); } // quiet: rare-path
void iso_limits(void) { pair(iso_limit(1), iso_limit(2)); } // quiet: rare-path
