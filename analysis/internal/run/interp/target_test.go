package interp_test

import (
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/project/builtin"
	"seqpoint/analysis/internal/run/runtest"
)

const (
	i386 = `#define __SIZEOF_LONG__ 4
#define __SIZEOF_POINTER__ 4
`
	avr = `#define __SIZEOF_INT__ 2
#define __SIZEOF_LONG__ 4
#define __SIZEOF_POINTER__ 2
#define __SIZEOF_DOUBLE__ 4
#define __BIGGEST_ALIGNMENT__ 1
`
)

func TestTheWidthsAreThoseOfTheTarget(t *testing.T) {
	const head = `int printf(const char *, ...);
		long strtol(const char *, char **, int);
		unsigned long strtoul(const char *, char **, int);
		static long second(int n, ...) {
			__builtin_va_list list;
			__builtin_va_start(list, n);
			double first = __builtin_va_arg(list, double);
			return first + *__builtin_va_arg(list, char *) + __builtin_va_arg(list, long);
		}
		void f(void) { int one = 1; unsigned short most = 65535; `
	for _, c := range []struct{ code, wide, narrow, narrowest string }{
		{`printf("%u %lu", -one, -(long)one);`, "4294967295 18446744073709551615", "4294967295 4294967295", "65535 4294967295"},
		{`printf("%lx %llx %zx", -1L, -1LL, sizeof one * -one);`,
			"ffffffffffffffff ffffffffffffffff fffffffffffffffc", "ffffffff ffffffffffffffff fffffffc", "ffffffff ffffffffffffffff fffe"},
		{`long n = 300 * one * 300; printf("%ld", n);`, "90000", "90000", "24464"},
		{`long n = most + one; printf("%ld %d", n, most > -one);`, "65536 1", "65536 1", "0 0"},
		{`printf("%d", -1L * one < 1u);`, "1", "0", "1"},
		{`unsigned long n = one; n <<= 31; n *= 2; printf("%d", n == 0);`, "0", "1", "1"},
		{`double d = 16777216; d += one; printf("%.0f", d);`, "16777217", "16777217", "16777216"},
		{`struct { char c; char *p; long n; } s[3], *p = s + 2; printf("%d", (int)((char *)&p[-one].n - (char *)s));`, "40", "20", "10"},
		{`static char *names[] = {"a", "b"}; char **p = names + 1; printf("%s %d", p[-one], (int)(names - p));`, "a -1", "a -1", "a -1"},
		{`struct { unsigned all : 16; } s = {most}; printf("%d", s.all > -one);`, "1", "1", "0"},
		{`printf("%ld", second(0, 2.0f, "a", -100000L));`, "-99901", "-99901", "-99901"},
		{`printf("%d %d", __builtin_clz(one), __builtin_clzl(one));`, "31 63", "31 31", "15 31"},
		{`printf("%d %d", __builtin_popcount(-one), __builtin_popcountl(-one));`, "32 64", "32 32", "16 32"},
		{`printf("%ld %lu", strtol("-3000000000", 0, 10), strtoul("5000000000", 0, 10));`,
			"-3000000000 5000000000", "-2147483648 4294967295", "-2147483648 4294967295"},
	} {
		for predefined, want := range map[string]string{"": c.wide, i386: c.narrow, avr: c.narrowest} {
			p := runtest.New(t)
			p.Add("test.c", head+c.code+"}", &preprocess.Config{Predefined: predefined, System: []string{builtin.Dir}})
			if _, got, stop := p.Call("f", runtest.Ample).Run(); stop != nil || got != want {
				t.Errorf("%s\nwith %v prints %q (stop: %v), want %q", c.code, strings.Fields(predefined), got, stop, want)
			}
		}
	}
}
