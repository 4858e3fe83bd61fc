// Dialect: a cast to a type from a missing header, followed by another cast, makes it skip the statement.
#include "platform.h"

void post(const char **names, int i, long *out)
{
    out[i++] = (WIDE_ARG)(TEXT_PTR)names[i]; // expect: unsequenced error
    out[i++] = (Callback)(void *)names[i]; // expect: unsequenced error
}
