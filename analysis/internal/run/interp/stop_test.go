package interp_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/runtest"
)

var tight = interp.Limits{Steps: 5000, Depth: 20, Memory: 1 << 13}

const declarations = `#include "missing.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
`

// callOf returns the call of a function with a body. Any code before " | " stands at file scope.
func callOf(t testing.TB, code string, limits interp.Limits) *runtest.Call {
	t.Helper()
	before, body, ok := strings.Cut(code, " | ")
	if !ok {
		before, body = "", code
	}
	return runtest.New(t, declarations+before+"\nlong f(void) {\n"+body+"\n}\n").Call("f", limits)
}

func requireStops(t *testing.T, want interp.Reason, codes ...string) {
	t.Helper()
	for _, code := range codes {
		if _, _, stop := callOf(t, code, tight).Run(); stop == nil || stop.Reason != want {
			t.Errorf("%s\nends with %#v, want the reason %d", code, stop, want)
		}
	}
}

func TestWhatIsNotUnderstoodIsUnsupported(t *testing.T) {
	requireStops(t, interp.Unsupported,
		`missing_t x = 1; return x;`,
		`missing_t x; | return x;`,
		`missing_t x, y; | y = x + y;`,
		`missing_t x, y; | y = -x;`,
		`missing_t x, y; | return x == y;`,
		`missing_t x; int n; | n += x;`,
		`missing_t x; | x++;`,
		`missing_t x; | if (x) return 1;`,
		`missing_t x; | switch (x) { default: return 1; }`,
		`missing_t x; | return x.member;`,
		`missing_t x; | printf("%d", x);`,
		`missing_t x; int g(n) int n; { return n; } | return g(x);`,
		`{ __label__ a; goto a; a:; } { __label__ a; goto a; a:; }`,
		`missing_t *p; | return p->member;`,
		`missing_t *p; | p++;`,
		`struct missing *p; | return p->member;`,
		`struct s { missing_t m; } s; | return s.m;`,
		`missing_t g(void); | return g() + 1;`,
		`return (missing_t)1;`,
		`return sizeof(struct missing);`,
		`return undeclared;`,
		`undeclared = 1;`,
		`return *&undeclared;`,
		`enum { A = UNDECLARED }; | return A;`,
		`switch (1) { case UNDECLARED: return 1; }`,
		`int x; __asm__("mov $1, %0" : "=r"(x)); return x;`,
		`register int pinned __asm__("r15"); | return pinned;`,
		`_Complex double z = 1; return z * z;`,
		`void done(int *); | int x __attribute__((cleanup(done))) = 1;`,
		`int n = 0; int inner(void) { return ++n; } return inner();`,
		`int n = 0, a[4] = {[0 ... 3] = n++};`,
		`char a[5000] = {[0 ... 4999] = 1};`,
		`goto nowhere;`,
		`break;`,
		`int x = 1 +; return x;`,
		`return *(volatile int *)0x40000000;`,
		`int n; printf("%n", &n);`,
		`printf("%ls", L"wide");`,
		`int n = 2, grid[n][n]; return grid[1][1];`,
	)
}

func TestWhatIsNotReachedDoesNotMatter(t *testing.T) {
	const code = `struct s { missing_t m; int n; }; static const struct s table[] = {{UNDECLARED, 30}}; | ` +
		`missing_t unused; struct s s; s.n = 12; if (!s.n) { __asm__("" : "=r"(unused)); return undeclared; } return s.n + table->n;`
	if got, _, stop := callOf(t, code, tight).Run(); stop != nil || got.Bits != 42 {
		t.Errorf("got %d (stop: %v), want 42", got.Bits, stop)
	}
}

func TestAValueOfAMissingTypeCanBePassedAround(t *testing.T) {
	const code = `struct box { int n; missing_t v; } box; missing_t kept; missing_t same(missing_t v) { return v; }
		char *keep(missing_t v, char *all[], int *n) { all[*n] = to_string(v); (*n)++; return all[*n - 1]; } | ` +
		`char *all[2]; int n = 0; missing_t made = make(), copy = n ? box.v : (other_t)same(made);
		struct box local = {1, copy}; kept = local.v; keep(made, all, &n), keep(kept, all, &n); later(), later();
		return n + 10 * (*(char *)&kept == *(char *)&made && *(char *)&made); }
		int later(void) { return 1;`
	if got, _, stop := callOf(t, code, tight).Run(); stop != nil || got.Bits != 12 {
		t.Errorf("got %d (stop: %v), want 12", got.Bits, stop)
	}
}

func TestUndefinedBehaviourIsAFault(t *testing.T) {
	requireStops(t, interp.Fault,
		`int zero = 0; return 1 / zero;`,
		`int n = 32; return 1 << n;`,
		`double d = 1e30; return d;`,
		`int *p = 0; return *p;`,
		`int a[2], i = 2; return a[i];`,
		`int a[2], i = -1; a[i] = 0;`,
		`char *p = malloc(1); free(p); return *p;`,
		`char *p = malloc(1); free(p); free(p);`,
		`int *g(void) { int x = 1; return &x; } | return *g();`,
		`*"text" = 0;`,
		`long (*p)(void) = 0; return p();`,
		`int n = -1; char a[n];`,
		`goto *(void *)0;`,
		`printf("%d");`,
		`return !calloc(1L << 32, 1L << 32);`,
		`return !realloc(malloc(1), -1);`,
	)
}

func TestErrorsAreAbnormal(t *testing.T) {
	requireStops(t, interp.Abnormal,
		`abort();`, `exit(0);`, `fputs("oops", stderr);`, `__builtin_unreachable();`, `_Noreturn void die(void); | die();`)
}

func TestTheBudgetsHold(t *testing.T) {
	const forever = "for (long i = 0;; i++) "
	for _, c := range []struct{ code, detail string }{
		{`for (;;);`, "steps"},
		{`again: goto again;`, "steps"},
		{`return f() + 1;`, "deeply"},
		{`return ({ if (f()) return 1; 2; });`, "deeply"},
		{`int x = 1; return x` + strings.Repeat(" + (x"+strings.Repeat(" + x", 99)+")", 200) + ";", "steps"},
		{`int x = 1; return ` + strings.Repeat("(x"+strings.Repeat(" && x", 99)+") && ", 200) + "x;", "steps"},
		{`int x = 1; return x` + strings.Repeat(" + x", 5000) + ";", "deeply"},
		{`int x = 1; return ` + strings.Repeat("- ", 1900) + "f();", "steps"},
		{`int x = 1, a[] = {` + strings.Repeat("x, ", 20_000) + "};", "steps"},
		{`char a[1 << 30] = {0};`, "steps"},
		{`struct { char a[1 << 30]; } x, y; x = y;`, "steps"},
		{`memset(malloc(1 << 23), 1, 1 << 23);`, "steps"},
		{`memset(malloc(1 << 30), 1, 1 << 30);`, "size"},
		{`char *p = calloc(1 << 12, 1 << 12); memcpy(p, p + 1, 1 << 23);`, "steps"},
		{`fwrite(calloc(1 << 23, 1), 1, 1 << 23, stdout);`, "steps"},
		{`strncpy(malloc(1 << 23), "", 1 << 23);`, "steps"},
		{`return !memchr(calloc(1 << 30, 1), 1, 1 << 30);`, "steps"},
		{`qsort(malloc(1 << 23), 1 << 23, 1, 0);`, "steps"},
		{`printf("%2000000000d", 1);`, "format"},
		{`printf("%*.*f", 1, 2000000000, 1.0);`, "format"},
		{forever + `printf("%4000s", "");`, "steps"},
		{forever + `malloc(1 << 30);`, "steps"},
		{forever + `{ char a[i]; }`, "steps"},
		{forever + `unseen(i);`, "steps"},
		{`char *p = malloc(1 << 30); ` + forever + `p[i << 10] = p[i << 10|64] = p[i << 10|128] = 1;`, "memory"},
		{`static const char table[1 << 30] = {1}; ` + forever + `if (table[i << 10] > 1) break;`, "steps"},
		{`void g(void) { char a[1 << 30]; a[sizeof a - 1] = 1; } | ` + forever + `g();`, "steps"},
		{`void g(void) { char a[1L << 50]; a[sizeof a - 1] = 1; } | g();`, "memory"},
		{`struct s { char a[64]; } x, y; void g(struct s s) {} | ` + forever + `{ x = y; g(x); }`, "too m"},
	} {
		call := callOf(t, c.code, tight)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, stop := call.Run()
		runtime.ReadMemStats(&after)
		if stop == nil || !strings.Contains(stop.Detail, c.detail) {
			t.Errorf("%.100s\nends with %v, want %q", c.code, stop, c.detail)
		}
		if allocated := after.TotalAlloc - before.TotalAlloc; call.Steps() > tight.Steps+1 || allocated > 4<<20 {
			t.Errorf("%.100s\ntakes %d steps and %d bytes", c.code, call.Steps(), allocated)
		}
	}
}

func TestALargeTableCostsOnlyWhatIsRead(t *testing.T) {
	var table strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&table, "3 * %d,", i) // the preprocessor would pass over plain numbers
	}
	for _, qualifier := range []string{"const", ""} {
		call := callOf(t, qualifier+" int table[] = {"+table.String()+"}; | return table[1] + table[9999];", tight)
		if got, _, stop := call.Run(); stop != nil || got.Bits != 30_000 || call.Steps() > 50 {
			t.Errorf("got %d in %d steps (stop: %v)", got.Bits, call.Steps(), stop)
		}
	}
}

func TestAMachineCanBeUsedAfterAStop(t *testing.T) {
	call := callOf(t, `int n; int g(int by) { return 6 / by; } | return g(n++);`, tight)
	state := call.Start(interp.World{AtStart: true})
	if _, stop := call.In(state); stop == nil || stop.Function.String() != "g" || len(stop.Entries) != 2 {
		t.Fatalf("the first call ends with %#v", stop)
	}
	if got, stop := call.In(state); stop != nil || got.Bits != 6 {
		t.Errorf("the second call gives %d (stop: %v)", got.Bits, stop)
	}
}
