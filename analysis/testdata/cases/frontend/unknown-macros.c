/* Macros from a missing header, around and beside faults. */
#include "generated_settings.h"
int a[4], n, *p;

/* Before a statement, without a semicolon. */
void statements(int i)
{
    ENTER_CRITICAL
    a[i] = i++; // expect: unsequenced
    ENTER_CRITICAL p[i++] += i; // expect: unsequenced
    ENTER_CRITICAL *p++ = *p; // expect: unsequenced
    ENTER_CRITICAL
    *p++ = *p; // expect: unsequenced
    ENTER_CRITICAL
    (void)(i++ + i); // expect: unsequenced
    ENTER_CRITICAL
    ++i + i; // expect: unsequenced
    CHECK_OWNER(i)
    a[i] = i++; // expect: unsequenced
    CHECK_OWNER(i) a[i] = i++; // expect: unsequenced
    CHECK_OWNER(i)
    *p++ = *p; // expect: unsequenced
    CHECK_OWNER(i)
    (void)(i++ + i); // expect: unsequenced
    WARNINGS_PUSH
    WARNINGS_OFF("-Wall")
    i = i++; // expect: unsequenced
    WARNINGS_PUSH
    WARNINGS_OFF
    int j = i++ + i; // expect: unsequenced
    unrolled for (j = 0; j < 4; j++) a[i] = i++; // expect: unsequenced
    unrolled while (i++ < i) {} // expect: unsequenced
    switch (i) {
    case 0: FALLTHROUGH
    case 1: i = i++; // expect: unsequenced
        FALLTHROUGH default: i = i++; // expect: unsequenced
    }
    TRY { i = i++; } // expect: unsequenced
    CATCH(error) { i = i++; } // expect: unsequenced
    END_TRY
    for_each(j, a) i = i++; // expect: unsequenced
    for_each(int *q, a) { i = i++; } // expect: unsequenced
    if UNLIKELY(i++ < i) { n = 0; } // expect: unsequenced
    if UNLIKELY(n) i = i++; // expect: unsequenced
}

/* With arguments that are no expressions. */
void arguments(int i)
{
    ATOMIC(i = i++; n = 0;) // expect: unsequenced
    ATOMIC(
        i = i++; // expect: unsequenced
        a[i] = i++; // expect: unsequenced
    )
    RETRY(n, 3, { i = i++; }); // expect: unsequenced
    ASSERT_THAT(n, ==, 1); i = i++; // expect: unsequenced
    i = i++ + PICK(n, <, 1); // expect: unsequenced
    i = i++ + OPTIONAL(, 1); // expect: unsequenced
}

/* As strings, types and keywords. */
void operands(int i)
{
    print(NAME(vector) "_alloc", i++, i); // expect: unsequenced
    print(TEXT("one")
          TEXT("two"), i++, i); // expect: unsequenced
    print(TEXT("one") NEWLINE, i++, i); // expect: unsequenced
    print(PREFIX SUFFIX, i++, i); // expect: unsequenced
    run(DEFAULT_LOOP_ 0, i++, i); // expect: unsequenced
    p = (TYPE(vector) *)make(i++, i); // expect: unsequenced
    VIEW(vector, view) v = make(i++, i); // expect: unsequenced
    ALIGNED(8) int b = i++ + i; // expect: unsequenced
    int c ALIGNED(8) = i++ + i; // expect: unsequenced
    register word_t __status __ASM("r0") = i++ + i; // expect: unsequenced
    __ASM volatile("mov %0" : : "r"(i++ + i)); // expect: unsequenced
    asmv("mov %0" : : "r"(i++ + i)); // expect: unsequenced
    puts("a call that lacks its semicolon")
    print("is no string", i++, i); // expect: unsequenced
}

/* In and before the head of a function. */
TEST(suite, 1) { n = n++; } // expect: unsequenced
TEST("a name", "[tag]") { n = n++; } // expect: unsequenced
HANDLER(tick) { n = n++; } // expect: unsequenced
THREAD(blink(struct thread *t)) { n = n++; } // expect: unsequenced
static THREAD(wait(struct thread *t, int i)) { i = i++; } // expect: unsequenced
SYSCALL2(open, const char *, name, int, flags) { n = n++; } // expect: unsequenced
FUNC(void, CODE) typed(VAR(int, AUTOMATIC) i) { i = i++; } // expect: unsequenced
int METHOD(vector, size)(int i) { return i++ + i; } // expect: unsequenced
int METHOD(vector, next)(void) { return n++; }
int METHOD(vector, sum)(volatile int *v) { return v[0] - v[0]; } // expect: volatile-order
int sizes(void) { return METHOD(vector, size)(1) + METHOD(vector, size)(2) + n; }
static const char *FORMAT_ARG(1) format(int i) { i = i++; } // expect: unsequenced
SECTION(".fast") ALIGNED(8) void fast(int i) { i = i++; } // expect: unsequenced
void locked(int i) REQUIRES(lock) NO_THROW { i = i++; } // expect: unsequenced
void trailing(int i)
    internal_function
{ i = i++; } // expect: unsequenced
void vector(void) iv TIMER ics OFF { n = n++; } // expect: unsequenced
int prototyped PARAMS((int i)) { return n++ + n; } // expect: unsequenced
EXPORT void NOTHROW *
ATTRIBUTE(malloc) ALLOC_SIZE(1)
allocate(int i) { i = i++; } // expect: unsequenced
REGISTER(driver, 1) REGISTER(driver, 2) void after(int i) { i = i++; } // expect: unsequenced
BEGIN_TABLE(t) ENTRY(1, "one") END_TABLE
void below(int i) { i = i++; } // expect: unsequenced

/* Around declarations that a fault depends on. */
typedef struct ALIGNED(32) { int x; } slot;
union PACKED ALIGNED(4) word { int whole; short half; };
SECTION(".data") ALIGNED(8) volatile int status;
STATIC_CHECK(sizeof(int) == 4, "size") volatile int data;
int counts[4] attribute_hidden = {0};
int declared(slot *s, union word *w)
{
    s->x = s->x++; // expect: unsequenced
    w->whole = w->half++; // expect: unsequenced
    return data - data; // expect: volatile-order
}
END_DECLARATIONS
