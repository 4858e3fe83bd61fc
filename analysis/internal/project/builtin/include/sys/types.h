#ifndef __SEQPOINT_SYS_TYPES_H
#define __SEQPOINT_SYS_TYPES_H

#include <stddef.h>

typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t, time_t, clock_t;
typedef int pid_t;
typedef unsigned uid_t, gid_t, mode_t;
typedef unsigned long dev_t, ino_t, nlink_t;

#endif
