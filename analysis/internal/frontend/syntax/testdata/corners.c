/* Valid C that is easy to parse wrongly, for the comparison with clang. */
typedef int T; typedef struct S S; struct S { int S; T T; T (*f)(T); unsigned : 3; T : 2; const T : 1; };
int a[] = { [0 ... 2] = 1 }, (b), ((c))[2], *(d), (*(e));
void p1(int (T), int (*)(T T), int (*const)[], T (x), T (*y), int ([3]), int (()));
void p2(int n, int m[n][n], int k[const], int l[static n]);
void p3(register T, const T *, T const, struct S *S);
static inline T (fn)(T x) { return x; }
T (*(arr[2]))(void);
int K(A, B) int A __attribute__((unused)), B; { return A * B; }
struct U { int x; } mk(void) { return (struct U){ 1 }; }
enum E { E1, E2 } en(void) { return E1; }
struct U (g2)(void) { struct U u = { 0 }; return u; }
__attribute__((noinline)) int (__attribute__((unused)) g3)(void) { return 0; }
typeof(int) (*tp)(void); typeof(fn) fn2; _Atomic T at; _Atomic(T) *atp; int *_Atomic (ap);
int f(int i, int *p, S *s) {
  T (x); T (y) = 1; const T z = 0; static T w; unsigned T2; T *(q), (*r)[2];
  i = sizeof(T) + sizeof(T *) + sizeof(T[2]) + sizeof(T(*)(T));
  i = sizeof i++ + sizeof(i)++ + sizeof(int){1} + sizeof sizeof(T);
  i = (T){1} + (T)+1 + (T)!i + (T)~i + (T)++i + (T)sizeof(T) + (T)(T)(i) + (T){1}++ + -(T)-i;
  i = i ? (T)1 : (T)2; i = i ? i : i; s->T = s->S++; (void)(s)->f(1); (i)++; (*p)++; (p)[0]++; 0[p]++;
  i = i+++i; i = i - - -i; i = i&&*p; i = i/ *p; i = i<*p; i = "ab"[1];
  { T: ; } { typedef T T; T v; } { unsigned T; T = 1; T * i; }
  if (sizeof(enum { T })) i = (T) + 1;
  i = (T) + 1;
  while (sizeof(enum { T })) i = (T) - 1;
  i = (T) - 1;
  for (T T = 0; T; ) (T) + 1;
  for (struct { int a; } v = { 0 }; v.a < 1; v.a++) ;
  for (_Static_assert(1, ""); ; ) break;
  i = ({ lab: 1; }) + ({ i; ; 2; });
  i = _Generic(T, int: 1, default: 2) + _Generic((T)1, enum E: 1, T: 2);
  i = __builtin_choose_expr(1, i, p);
  __extension__ i++; __extension__ T u; __extension__ ({ i++; });
  switch (i) { T decl; case (T)1: l1: l2: default: do { l3: i++; } while (0); }
  int (*cl[])(T) = { fn, &fn, (fn) }; cl[0](1); (*cl[1])(2);
  struct U uu = { x: 1 }, vv = { .x = i ? 1 : 2, }, ww = {};
  char str[] = { "a" "b" }; void *lp = &&l1 ;
  return (i, i);
}
