// The stubs of a build without this file must not replace its definitions. Other macros in a head still expand.
#define probe_init() ((void)0)
#define probe_count(slots) 0
#define probe_name(n) NULL
#define probe_reset(slots, n) do { } while (0)
#define probe_fail(n) abort_now()
#define probe_hook NULL
#define NULL ((void *)0)
#define take() take_next()
#define ARGS(list) list
#define PACKED()

struct record PACKED() { int next; } state;
int i;

void probe_init()
{
    i = i++; // expect: unsequenced error
}

static int probe_count(const int *slots) { return slots[i++] + i; } // expect: unsequenced error
const char *probe_name(int n) { return "abc" + n++ + n; } // expect: unsequenced error
Status probe_reset(int *slots, int n) { slots[n] = n++; } // expect: unsequenced error
void probe_fail(int i) { state.next = i + i++; } // expect: unsequenced error
void probe_hook(int *slots, int n) { slots[n] = n++; } // expect: unsequenced error

int take() { return state.next++; }
int twice ARGS((void)) { return take_next() - take_next(); } // expect: call-order warning
