package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"seqpoint/analysis"
)

// sdk is a header that the compiler finds and seqpoint does not.
const sdk = `#define for_each(k, count) for (k = 0; k < (count); k++)
#define THRICE for (n = 0; n < 3; n++)
#define sdk_trace(x, y) ((void)0)
#define SDK_TWICE(statements) do { statements statements } while (0)
#define SDK_BUFFER(name) int name = 0
typedef double sdk_real;
`

func TestFixesHoldInEveryConfiguration(t *testing.T) {
	cases, err := txtar.ParseFile(filepath.Join(fixesDir, "configurations.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	sdkDir := t.TempDir()
	if err := os.WriteFile(filepath.Join(sdkDir, "fixes_sdk.h"), []byte(sdk), 0o644); err != nil {
		t.Fatal(err)
	}
	var bodies []string
	original := map[int]int{} // the index of the body that a fixed one comes from
	for _, flags := range [][]string{nil, {"-DOTHER"}} {
		f := newFixer(t, flags...)
		f.prelude = "configurations.h"
		for _, c := range cases.Files {
			from := len(bodies)
			bodies = append(bodies, string(c.Data))
			fixes, unfixed := f.fixesAndReasons(f.before() + string(c.Data) + afterBody)
			var got strings.Builder
			for _, fix := range fixes {
				if !fix.Suppresses {
					original[len(bodies)] = from
					bodies = append(bodies, f.applyToBody(string(c.Data), fix))
					got.WriteString(bodies[len(bodies)-1])
				}
			}
			for _, u := range unfixed {
				fmt.Fprintf(&got, "no fix, because %s\n", u.Reason)
			}
			name, want, _ := strings.Cut(c.Name, " => ")
			if flags == nil && !strings.Contains(strings.Join(strings.Fields(got.String()), " "), want) {
				t.Errorf("%s: want %q, got:\n%s", name, want, &got)
			}
		}
	}
	f := newFixer(t)
	f.prelude = "configurations.h"
	for _, define := range []string{"-UOTHER", "-DOTHER"} {
		printed := f.run(bodies, define, "-I", sdkDir, "-fopenmp-simd", "-Wdeclaration-after-statement", "-Wshadow",
			"-Wno-sequence-point", "-Wno-unused-label", "-Wno-misleading-indentation")
		for fixed, from := range original {
			if printed[fixed] != printed[from] {
				t.Errorf("with %s, this prints%s:\n%sand this prints%s:\n%s", define, printed[from], bodies[from], printed[fixed], bodies[fixed])
			}
		}
	}
}

func mendingTitles(fixes []analysis.Fix) (titles []string) {
	for _, fix := range fixes {
		if !fix.Suppresses {
			titles = append(titles, fix.Title)
		}
	}
	return titles
}

func TestNoFixUsesStateBeforeItIsSetUp(t *testing.T) {
	const program = `#include <stdlib.h>
#include <string.h>
void use(long, long);
static int level, *cursor, *token, cells[9];
static struct node { int id; } *current;
static int start(int *at) { cursor = at; return 1; }
static int next(void) { return *cursor++; }
static int set_level(int to) { level = to; return to; }
static int get_level(void) { return level; }
static int parse(int *out) { *out = 3; return 1; }
static int forget(void) { current = 0; return 0; }
static int advance(void) { token = &cells[level++]; return 0; }
void test(char *s, int given) { int n; char *rest; use(%s); }
`
	const left, right = "left to right", "right to left"
	for arguments, want := range map[string][]string{
		`(long)strtok(s, ","), (long)strtok(NULL, ",")`:                   {left},
		`(long)strtok(NULL, ","), (long)strtok(s, ",")`:                   {right},
		`(long)strtok(NULL, ","), (long)strtok(NULL, ",")`:                {left, right},
		`(long)strtok_r(s, ",", &rest), (long)strtok_r(NULL, ",", &rest)`: {left},
		`(long)strtok_r(NULL, ",", &rest), (long)strtok_r(s, ",", &rest)`: {right},
		"start(cells), next()":                                            {left},
		"next(), start(cells)":                                            {right},
		"(long)(cursor = cells), next()":                                  {"`cursor = cells`"},
		"set_level(3), get_level()":                                       {left},
		"get_level(), set_level(3)":                                       {left, right},
		"parse(&n), n":                                                    {"`parse(&n)` first"},
		"n, parse(&n)":                                                    {"`parse(&n)` first"},
		"given, parse(&given)":                                            {left, "`parse(&given)` first"},
		"forget(), current->id":                                           {right},
		"*token, advance()":                                               {left, "`advance()` first"},
	} {
		got := mendingTitles(newFixer(t).fixes(fmt.Sprintf(program, arguments)))
		if !slices.EqualFunc(got, want, strings.Contains) {
			t.Errorf("%s: got %q, want %q", arguments, got, want)
		}
	}
}

func TestTypesOfTemporaries(t *testing.T) {
	const stack = "int top, a[9];\n"
	for want, text := range map[string]string{
		"long pop1 = POP;": "#ifdef STACK\n" + stack + "long pop(void) { return a[top++]; }\n#define POP (pop())\n" +
			"long f(void) { return POP - POP; }\n#else\n#define POP 0\nchar pop(void);\n#endif\n",
		"GIVEN pop1 = pop();": stack + "GIVEN pop(void) { return a[top++]; }\nint f(void) { return pop() - pop(); }\n",
		"GIVEN k1 = k++;":     "int f(k) GIVEN k; { return k++ - k++; }\n",
		"bool pop1 = pop();": "#include <stdbool.h>\n" + stack +
			"bool pop(void) { return a[top++]; }\nint f(void) { return pop() - pop(); }\n",
	} {
		f := newFixer(t, "-DGIVEN=float")
		if fixed := f.apply(text, f.fixes(text)[0]); !strings.Contains(fixed, want) {
			t.Errorf("want %q in:\n%s", want, fixed)
		}
	}
}

func TestDeclarationsFollowStatementsOnlyWhereTheFileHasSome(t *testing.T) {
	const faulty = "int top, a[9];\nint pop(void) { return a[top++]; }\nvoid f(void) {\n    top = 0;\n    a[8] = pop() - pop();\n}\n"
	for other, wantBraces := range map[string]bool{
		"": true,
		"void g(void) { top = 0; int k = 1; a[k] = 0; }":                        false,
		"void g(void) { for (int k = 0; k < 2; k++) a[k] = 0; }":                true,
		"void g(void) { LIST_HEAD(jobs); int k = 1; a[k] = 0; }":                true,
		"void g(void) {\n#ifndef OLD\ntop = 0;\n#endif\nint k = 1; a[k] = 0; }": true,
	} {
		f := newFixer(t)
		if fixed := f.apply(faulty+other, f.fixes(faulty + other)[0]); strings.Contains(fixed, "    {\n") != wantBraces {
			t.Errorf("got:\n%s", fixed)
		}
	}
}

// checkWithFixes checks a text, and returns the number of bytes that this allocates.
func checkWithFixes(t *testing.T, text string) (*analysis.Report, uint64) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "a.c"), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	workspace, err := analysis.NewWorkspace(analysis.Options{Dir: dir, Fixes: true})
	if err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	report, err := workspace.Check(t.Context(), []string{"a.c"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	return report, after.TotalAlloc - before.TotalAlloc
}

func TestACheckSaysWhyItHasNoFix(t *testing.T) {
	report, _ := checkWithFixes(t, "int a[4], i;\nvoid f(void) {\nwhile (a[i] < i++) ;\na[i] = i++;\n}\n")
	if len(report.Fixes) != 1 || len(report.Unfixed) != 1 || report.Unfixed[0].Finding.Start.Line != 3 ||
		!strings.Contains(report.Unfixed[0].Reason, "loop") {
		t.Errorf("got %+v and %+v", report.Fixes, report.Unfixed)
	}
}

// Every pass over a function allocates, so the bytes are a count of all the work, in whichever package it is done.
func TestFixingIsLinearInTheNumberOfFixes(t *testing.T) {
	const head = "#define PUT(x) o[0] = x;\nint top, a[9];\nint pop(void) { return a[top++]; }\nvoid f(int *o) {\n"
	for _, line := range []string{
		"o[%d] = pop() - pop();\n", "a[top] = %d + top++;\n", "PUT(%d + pop() - pop())\n",
		"#ifndef NO_%d\no[0] = pop() - pop();\n#endif\n",
	} {
		work := func(faults int) uint64 {
			var text strings.Builder
			for i := range faults {
				fmt.Fprintf(&text, line, i)
			}
			report, allocated := checkWithFixes(t, head+text.String()+"}\n")
			if len(report.Fixes) != faults {
				t.Fatalf("%d fixes for %d of %q: %v", len(report.Fixes), faults, line, report.Unfixed[:1])
			}
			return allocated
		}
		work(1) // what is done once in a process
		if few, many := work(200), work(800); many > 5*few {
			t.Errorf("%q: %d bytes for 200 fixes, %d for 800", line, few, many)
		}
	}
}
