// Dialect: a parameter declared by a macro that only other compilers define is taken for a type name, so statements that use it are skipped.
#if defined __SDCC
#define POINTER_IN(name, type, space) type space *name
typedef unsigned int WORD16;
#endif

void aim(POINTER_IN(target, BYTE8, SPACE_X), int i, int *out)
{
    out[i++] = i + (WORD16)(target); // expect: unsequenced error
}
