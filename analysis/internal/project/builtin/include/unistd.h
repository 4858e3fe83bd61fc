#ifndef __SEQPOINT_UNISTD_H
#define __SEQPOINT_UNISTD_H

#include <getopt.h>
#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4

ssize_t read(int, void *, size_t), write(int, const void *, size_t);
ssize_t pread(int, void *, size_t, off_t), pwrite(int, const void *, size_t, off_t);
off_t lseek(int, off_t, int);
int close(int), dup(int), dup2(int, int), pipe(int[2]), isatty(int), fsync(int);
int access(const char *, int), chdir(const char *), rmdir(const char *), unlink(const char *);
char *getcwd(char *, size_t);
pid_t fork(void), getpid(void), getppid(void);
unsigned alarm(unsigned), sleep(unsigned);
int usleep(unsigned), pause(void);
void _exit(int) __attribute__((__noreturn__));

#endif
