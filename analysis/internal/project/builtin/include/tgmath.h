#ifndef __SEQPOINT_TGMATH_H
#define __SEQPOINT_TGMATH_H

/* A type-generic macro evaluates each argument once, as the function of its name does. */
#include <complex.h>
#include <math.h>

#endif
