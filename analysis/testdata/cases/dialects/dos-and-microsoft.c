// Borland's words for pointers and handlers, and the comma that Microsoft's compiler drops.
#define report(format, ...) print(format, __VA_ARGS__)

typedef struct { int active; } item;
void interrupt (*old_handler)(void);
item far
menu[2];
int i;

void f(const char **names)
{
    report(names[i++ + i]); // expect: unsequenced error
    menu[0].active = menu[0].active++; // expect: unsequenced error
}
