#ifndef __SEQPOINT_STDDEF_H
#define __SEQPOINT_STDDEF_H

typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;

#ifndef NULL
#define NULL ((void *)0)
#endif
#define offsetof(type, member) __builtin_offsetof(type, member)

#if __STDC_VERSION__ >= 201112L
typedef struct { long long __integer; long double __floating; } max_align_t;
#endif
#if __STDC_VERSION__ > 201710L
typedef void *nullptr_t;
#define unreachable() __builtin_unreachable()
#endif

#endif
