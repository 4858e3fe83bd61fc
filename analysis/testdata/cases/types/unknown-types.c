#include "not_generated_yet.h"

struct partly { handle_t handle; char name[NAME_LENGTH]; u8 bytes[4]; int count; };

void unknown(device_t *d, device_t whole, buffer_t b, struct partly *p, int i)
{
    d->regs.a = d->regs.b++;
    d->regs.a = (*d).regs.a++; // expect: unsequenced error
    d[0].head = d[1].head++;
    d[0].head = d->head++; // expect: unsequenced error
    consume(whole, whole.head++); // expect: unsequenced error
    b[0] = b[1]++;
    b[1] = (*(b + 1))++; // expect: unsequenced error
    b[SLOT] = b[SLOT]++; // expect: unsequenced error
    b[SLOT] = b[OTHER_SLOT]++;
    p->name[8] = p->count++;
    p->bytes[3] = p->count++;
    p->handle = p->name[0]++;
    p->handle.id = p->count++;
    p->count = p->count++; // expect: unsequenced error
    undeclared = undeclared++; // expect: unsequenced error
    p->count = sizeof p->name[i++] + sizeof(char[NAME_LENGTH]) + i;
}

int rows(int i)
{
    char grid[ROWS][COLUMNS];
    return sizeof grid[i++] + i;
}
