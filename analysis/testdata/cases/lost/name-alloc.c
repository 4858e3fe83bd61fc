// Two functions with one body. The word "alloc" in a name does not override the body.
#include <stdlib.h>
struct record { int value; };
static const int *in;
static struct record *read_record_alloc(void) { struct record *r = malloc(sizeof *r); r->value = *in++; return r; }
static struct record *read_record(void)       { struct record *r = malloc(sizeof *r); r->value = *in++; return r; }
void put(struct record *key, struct record *value);
void faulty(void) {
    put(read_record_alloc(), read_record_alloc()); // expect: call-order warning
}
void control(void) {
    put(read_record(), read_record()); // expect: call-order warning
}
