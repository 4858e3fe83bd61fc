/* Compiled after all the built-in headers. */
#define CHECK(name, condition) typedef char name[(condition) ? 1 : -1]

struct pair { char first; int second; };

CHECK(widths, sizeof(int8_t) == 1 && sizeof(uint16_t) == 2 && sizeof(int32_t) == 4 && sizeof(uint64_t) == 8);
CHECK(pointers, sizeof(intptr_t) == sizeof(void *) && sizeof(size_t) == sizeof(sizeof 0));
CHECK(limits, UINT_MAX + 1 == 0 && SIZE_MAX + 1 == 0 && UINT8_MAX == 255 && INT16_MIN == -32768);
CHECK(constants, sizeof UINT64_C(1) == 8 && UINT32_C(0) - 1 > 0);
CHECK(offsets, offsetof(struct pair, second) == sizeof(int));

int use(int count, ...)
{
    static atomic_int counter;
    int expected = 0;
    va_list list;

    va_start(list, count);
    errno = va_arg(list, int);
    va_end(list);
    assert(count > 0);
    atomic_fetch_add(&counter, 1);
    atomic_compare_exchange_weak(&counter, &expected, atomic_load(&counter));
    signal(SIGINT, SIG_IGN);
    return fprintf(stderr, "%" PRIu32, UINT32_MAX) + fetestexcept(FE_ALL_EXCEPT) + isnan(sqrtf(NAN));
}
