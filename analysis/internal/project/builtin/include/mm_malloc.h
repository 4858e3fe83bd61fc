#ifndef __SEQPOINT_MM_MALLOC_H
#define __SEQPOINT_MM_MALLOC_H

#include <stddef.h>

void *_mm_malloc(size_t, size_t) __attribute__((__malloc__));
void _mm_free(void *);

#endif
