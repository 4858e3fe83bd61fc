// Dialect: without the project's flags the header's stub macro replaces the function's name, and its whole body is skipped.
#ifdef WITH_PROBE
void probe_add(int *slots, int n);
#else
#define probe_add(slots, n)
#endif

void probe_add(int *slots, int n)
{
    slots[n] = n++; // expect: unsequenced error
}
