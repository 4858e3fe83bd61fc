package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/internal/testenv"
)

// streamUses has a finding on each line that ends in "// fault", with any C library.
const streamUses = `#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
void pair(long, long);
static int byte(FILE *f) { return getc(f); }
int n;
void twice(void) { pair(getc(stdin), getc(stdin)); } // fault
void implied(void) { pair(getchar(), getchar()); } // fault
void named_and_implied(void) { pair(fgetc(stdin), getchar()); } // fault
void scanned(void) { pair(scanf("%d", &n), getc(stdin)); } // fault
void wrapped(void) { pair(byte(stdin), getchar()); } // fault
void file(FILE *f) { pair(getc(f), fgetc(f)); } // fault
void printed(void) { pair(printf("a"), fputs("b", stdout)); } // fault
void put(void) { pair(putchar('a'), putc('b', stdout)); } // fault
void complained(void) { pair(fprintf(stderr, "a"), fputc('b', stderr)); } // fault
void result(void) { pair(sscanf("1", "%d", &n), n); } // fault
void at_end(FILE *f) { pair(getc(f), feof(f)); } // fault
void in_error(void) { pair(putchar('a'), ferror(stdout)); } // fault
void failed(char *s) { pair(strtol(s, 0, 10), errno); } // fault
int sum(void) { return fgetc(stdin) + fgetc(stdin); }
void in_and_out(void) { pair(getc(stdin), putc('a', stdout)); }
void implied_in_and_out(void) { pair(getchar(), putchar('a')); }
void out_and_error(void) { pair(printf("a"), fprintf(stderr, "b")); }
void files(FILE *a, FILE *b) { pair(getc(a), getc(b)); }
void copies(FILE *a, FILE *b) { pair(putc(1, a), putc(2, b)); }
void file_and_input(FILE *f) { pair(getc(f), getchar()); }
void classes(int a, int b) { pair(isalpha(a) + toupper(a), isdigit(b) + tolower(b)); }
void classified(int a) { pair(isspace(getchar()), isspace(a)); }
void ends(FILE *f) { pair(feof(f), ferror(f)); }
void halves(char *b) { pair(snprintf(b, 4, "a"), snprintf(b + 4, 4, "b")); }
`

// everyPairOfCalls returns the lines of a file that passes each two of some library calls to one function.
func everyPairOfCalls() []string {
	calls := strings.Fields(`getchar() getc(stdin) getc(f) getc(g) fgetc(f) putchar(3) putc(1,stdout) putc(1,stderr)
		putc(1,f) putc(2,g) fputs("a",stdout) fputs("a",stderr) printf("a") feof(f) feof(stdin) ferror(g) ferror(stdout)
		ungetc(1,f) errno isalpha(n) toupper(n) tolower(m) atoi(s) rand() !stdin !stdout n`)
	lines := []string{"#include <ctype.h>", "#include <errno.h>", "#include <stdio.h>", "#include <stdlib.h>",
		"void pair(long, long); FILE *f, *g; int n, m; char *s;"}
	for i, left := range calls {
		for _, right := range calls[i:] {
			lines = append(lines, fmt.Sprintf("void f%d(void) { pair(%s, %s); }", len(lines), left, right))
		}
	}
	return lines
}

// faultyLines leaves out the codes: where getc is a macro, two uses of it are undefined as well.
func faultyLines(report *Report) (lines []int) {
	for _, f := range report.Findings {
		lines = append(lines, f.Start.Line)
	}
	return slices.Compact(lines)
}

func TestTheStandardStreamsOfRealCLibraries(t *testing.T) {
	const (
		newlib  = "/usr/include/newlib"
		mingw   = "/usr/share/mingw-w64/include"
		windows = "-D_WIN32 -D_WIN64 -D__MINGW32__ -D__MINGW64__ -U__linux__ -U__unix__ -D__cdecl= -D__stdcall= -D__declspec(x)= "
	)
	musl := "/usr/include/x86_64-linux-musl"
	if found, _ := filepath.Glob("/usr/include/*-linux-musl*"); len(found) > 0 {
		musl = found[0]
	}
	var want []int
	for i, line := range strings.Split(streamUses, "\n") {
		if strings.HasSuffix(line, "// fault") {
			want = append(want, i+1)
		}
	}
	var withGlibc []string
	for _, c := range []struct{ name, debianPackage, headers, flags string }{
		{"glibc", "libc6-dev", "/usr/include", ""},
		{"glibc fortified", "libc6-dev", "/usr/include", "-O2 -D__OPTIMIZE__ -U__NO_INLINE__ -D_FORTIFY_SOURCE=2"},
		{"musl", "musl-dev", musl, "-nostdinc"},
		{"avr-libc", "avr-libc", "/usr/lib/avr/include", "-nostdinc -D__AVR__"},
		{"newlib", "libnewlib-dev", newlib, "-nostdinc"},
		{"newlib with one thread", "libnewlib-dev", newlib, "-nostdinc -D__SINGLE_THREAD__"},
		{"newlib with an RTOS", "libnewlib-dev", newlib, "-nostdinc -D__DYNAMIC_REENT__"},
		{"MinGW", "mingw-w64-common", mingw, windows + "-nostdinc"},
		{"MinGW with its own stdio", "mingw-w64-common", mingw, windows + "-nostdinc -D__USE_MINGW_ANSI_STDIO=1"},
		{"MinGW with Microsoft's stdio", "mingw-w64-common", mingw, windows + "-nostdinc -D__USE_MINGW_ANSI_STDIO=0"},
		{"MinGW with UCRT", "mingw-w64-common", mingw, windows + "-nostdinc -D_UCRT"},
	} {
		t.Run(c.name, func(t *testing.T) {
			testenv.Tool(t, "cc")
			testenv.File(t, filepath.Join(c.headers, "stdio.h"), c.debianPackage)
			dir := t.TempDir()
			write(t, filepath.Join(dir, "a.c"), streamUses)
			flags := append(strings.Fields(c.flags), "-isystem", c.headers)
			report := check(t, workspace(t, Options{Dir: dir, Flags: flags}), "a.c")
			if got := faultyLines(report); !slices.Equal(got, want) {
				t.Errorf("findings are on the lines %v, want %v", got, want)
			}
			if len(report.Notices) > 0 {
				t.Errorf("the headers were not read cleanly: %v", report.Notices)
			}

			lines := everyPairOfCalls()
			write(t, filepath.Join(dir, "pairs.c"), strings.Join(lines, "\n"))
			var faulty []string
			for _, line := range faultyLines(check(t, workspace(t, Options{Dir: dir, Flags: flags}), "pairs.c")) {
				faulty = append(faulty, lines[line-1])
			}
			if withGlibc == nil {
				withGlibc = faulty
			}
			for _, line := range lines {
				if got := slices.Contains(faulty, line); got != slices.Contains(withGlibc, line) {
					t.Errorf("unlike with glibc, reported is %v: %s", got, line)
				}
			}
		})
	}
}
