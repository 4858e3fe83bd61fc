/* The table's entry applies to a declaration that agrees with the library's, and to no other. */
void pair(long, long);
int read(int channel, int gain, int mode);
int write(int reg, int value, int mask);
int random(int below);
long time(int zone);
int atomic_fetch_add(int amount, int *counter);
int getc(void *);
int getchar();
int putchar(unknown_t);
int total;

void channels(void) { pair(read(1, 64, 1), read(1, 64, 2)); }
void registers(void) { pair(write(1, 64, 1), write(1, 65, 2)); }
void dice(void) { pair(random(6), random(8)); }
void amounts(int *a, int *b) { pair(atomic_fetch_add(64, a), atomic_fetch_add(64, b)); }
void bytes(void *f) { pair(getc(f), getc(f)); } // expect: call-order warning
void no_prototype(void) { pair(getchar(), getchar()); } // expect: call-order warning
void other_arguments(void) { pair(getchar(1), getchar(2)); }
void undeclared(void *f) { pair(fgetc(f), fgetc(f)); } // expect: call-order warning
