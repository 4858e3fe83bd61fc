#ifndef __SEQPOINT_SETJMP_H
#define __SEQPOINT_SETJMP_H

typedef struct { long __registers[32]; } jmp_buf[1], sigjmp_buf[1];

int setjmp(jmp_buf), sigsetjmp(sigjmp_buf, int);
void longjmp(jmp_buf, int) __attribute__((__noreturn__));
void siglongjmp(sigjmp_buf, int) __attribute__((__noreturn__));

#endif
