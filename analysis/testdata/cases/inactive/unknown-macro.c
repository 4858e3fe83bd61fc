/* A macro from a header that is not read may put its arguments in order. */
#ifdef PORT
#include <port_checks.h>
int status;
int start(void) { return status = 1; }
void report(int, int);
void run(void)
{
    CHECK(start(), status); // quiet: unknown-macro
    report(start(), status); // expect: call-order warning
}
#endif
