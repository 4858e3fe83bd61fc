/* Macros from a missing header, around and beside faults. */
#include "generated_settings.h"
int a[4], n, *p;

/* Before a statement, without a semicolon. */
void statements(int i)
{
    ENTER_CRITICAL
    a[i] = i++; // expect: unsequenced error
    ENTER_CRITICAL p[i++] += i; // expect: unsequenced error
    ENTER_CRITICAL *p++ = *p; // expect: unsequenced error
    ENTER_CRITICAL
    *p++ = *p; // expect: unsequenced error
    ENTER_CRITICAL
    (void)(i++ + i); // expect: unsequenced error
    ENTER_CRITICAL
    ++i + i; // expect: unsequenced error
    CHECK_OWNER(i)
    a[i] = i++; // expect: unsequenced error
    CHECK_OWNER(i) a[i] = i++; // expect: unsequenced error
    CHECK_OWNER(i)
    *p++ = *p; // expect: unsequenced error
    CHECK_OWNER(i)
    (void)(i++ + i); // expect: unsequenced error
    WARNINGS_PUSH
    WARNINGS_OFF("-Wall")
    i = i++; // expect: unsequenced error
    WARNINGS_PUSH
    WARNINGS_OFF
    int j = i++ + i; // expect: unsequenced error
    unrolled for (j = 0; j < 4; j++) a[i] = i++; // expect: unsequenced error
    unrolled while (i++ < i) {} // expect: unsequenced error
    switch (i) {
    case 0: FALLTHROUGH
    case 1: i = i++; // expect: unsequenced error
        FALLTHROUGH default: i = i++; // expect: unsequenced error
    }
    TRY { i = i++; } // expect: unsequenced error
    CATCH(error) { i = i++; } // expect: unsequenced error
    END_TRY
    for_each(j, a) i = i++; // expect: unsequenced error
    for_each(int *q, a) { i = i++; } // expect: unsequenced error
    if UNLIKELY(i++ < i) { n = 0; } // expect: unsequenced error
    if UNLIKELY(n) i = i++; // expect: unsequenced error
}

/* With arguments that are no expressions. */
void arguments(int i)
{
    ATOMIC(i = i++; n = 0;) // expect: unsequenced error
    ATOMIC(
        i = i++; // expect: unsequenced error
        a[i] = i++; // expect: unsequenced error
    )
    RETRY(n, 3, { i = i++; }); // expect: unsequenced error
    ASSERT_THAT(n, ==, 1); i = i++; // expect: unsequenced error
    i = i++ + PICK(n, <, 1); // expect: unsequenced error
    i = i++ + OPTIONAL(, 1); // expect: unsequenced error
}

/* As strings, types and keywords. */
void operands(int i)
{
    print(NAME(vector) "_alloc", i++, i); // expect: unsequenced error
    print(TEXT("one")
          TEXT("two"), i++, i); // expect: unsequenced error
    print(TEXT("one") NEWLINE, i++, i); // expect: unsequenced error
    print(PREFIX SUFFIX, i++, i); // expect: unsequenced error
    run(DEFAULT_LOOP_ 0, i++, i); // expect: unsequenced error
    p = (TYPE(vector) *)make(i++, i); // expect: unsequenced error
    VIEW(vector, view) v = make(i++, i); // expect: unsequenced error
    ALIGNED(8) int b = i++ + i; // expect: unsequenced error
    int c ALIGNED(8) = i++ + i; // expect: unsequenced error
    register word_t __status __ASM("r0") = i++ + i; // expect: unsequenced error
    __ASM volatile("mov %0" : : "r"(i++ + i)); // expect: unsequenced error
    asmv("mov %0" : : "r"(i++ + i)); // expect: unsequenced error
    puts("a call that lacks its semicolon")
    print("is no string", i++, i); // expect: unsequenced error
}

/* In and before the head of a function. */
TEST(suite, 1) { n = n++; } // expect: unsequenced error
TEST("a name", "[tag]") { n = n++; } // expect: unsequenced error
HANDLER(tick) { n = n++; } // expect: unsequenced error
THREAD(blink(struct thread *t)) { n = n++; } // expect: unsequenced error
static THREAD(wait(struct thread *t, int i)) { i = i++; } // expect: unsequenced error
SYSCALL2(open, const char *, name, int, flags) { n = n++; } // expect: unsequenced error
FUNC(void, CODE) typed(VAR(int, AUTOMATIC) i) { i = i++; } // expect: unsequenced error
int METHOD(vector, size)(int i) { return i++ + i; } // expect: unsequenced error
int METHOD(vector, next)(void) { return n++; }
int METHOD(vector, sum)(volatile int *v) { return v[0] - v[0]; } // expect: volatile-order warning
int sizes(void) { return METHOD(vector, size)(1) + METHOD(vector, size)(2) + n; } // quiet: unseen-body
static const char *FORMAT_ARG(1) format(int i) { i = i++; } // expect: unsequenced error
SECTION(".fast") ALIGNED(8) void fast(int i) { i = i++; } // expect: unsequenced error
void locked(int i) REQUIRES(lock) NO_THROW { i = i++; } // expect: unsequenced error
void trailing(int i)
    internal_function
{ i = i++; } // expect: unsequenced error
void vector(void) iv TIMER ics OFF { n = n++; } // expect: unsequenced error
int prototyped PARAMS((int i)) { return n++ + n; } // expect: unsequenced error
EXPORT void NOTHROW *
ATTRIBUTE(malloc) ALLOC_SIZE(1)
allocate(int i) { i = i++; } // expect: unsequenced error
REGISTER(driver, 1) REGISTER(driver, 2) void after(int i) { i = i++; } // expect: unsequenced error
BEGIN_TABLE(t) ENTRY(1, "one") END_TABLE
void below(int i) { i = i++; } // expect: unsequenced error

/* Around declarations that a fault depends on. */
typedef struct ALIGNED(32) { int x; } slot;
union PACKED ALIGNED(4) word { int whole; short half; };
SECTION(".data") ALIGNED(8) volatile int status;
STATIC_CHECK(sizeof(int) == 4, "size") volatile int data;
int counts[4] attribute_hidden = {0};
int declared(slot *s, union word *w)
{
    s->x = s->x++; // expect: unsequenced error
    w->whole = w->half++; // expect: unsequenced error
    return data - data; // expect: volatile-order warning
}
END_DECLARATIONS
