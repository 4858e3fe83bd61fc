#ifndef __SEQPOINT_ALLOCA_H
#define __SEQPOINT_ALLOCA_H

#define alloca(size) __builtin_alloca(size)

#endif
