package interp_test

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/run/runtest"
)

var brief = interp.Limits{Steps: 2000, Depth: 8, Memory: 1 << 14}

// outcome is what can be seen of a call that is made in two layers, one on the other.
type outcome struct {
	results [2]uint64
	stop    string
	steps   int
}

func twice(call *runtest.Call, world interp.World) (o outcome) {
	state, before := call.Start(world).Begin(0), call.Steps()
	for i := range o.results {
		result, stop := call.In(state)
		if o.results[i], o.steps = result.Bits, call.Steps()-before; stop != nil {
			o.stop = stop.Error()
			break
		}
		state = state.Then(1)
	}
	return o
}

// runAll runs every function of a text, and returns how many runs have come to their end. Beside not panicking, a run must keep
// to its budget, and must not depend on what the machine has done before.
func runAll(t testing.TB, text string) (completed int) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Log(text)
			panic(cause)
		}
	}()
	p := runtest.New(t, text)
	check := func(item *ir.Item, used *runtest.Call, world interp.World) {
		got, want := twice(used, world), twice(p.CallOf(p.Units[0], item, brief), world)
		if got != want || got.steps > 2*(brief.Steps+1) {
			t.Fatalf("in %+v, %s gives %+v, and on a new machine %+v, in\n%s", world, item.Function.Name, got, want, text)
		}
		if got.stop == "" {
			completed++
		}
	}
	for item := range p.Units[0].Functions() {
		used := p.CallOf(p.Units[0], item, brief)
		check(item, used, interp.World{Seed: 1})
		check(item, used, interp.World{Seed: 2, AtStart: true})
	}
	return completed
}

// samples returns the C files under a folder.
func samples(t testing.TB, dir string) (texts []string) {
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".c" {
			return err
		}
		text, err := os.ReadFile(path)
		texts = append(texts, string(text))
		return err
	})
	if err != nil || len(texts) == 0 {
		t.Fatalf("no samples in %s: %v", dir, err)
	}
	return texts
}

const markedCases = "../../../testdata/cases"

func TestEveryFunctionOfTheMarkedCasesCanBeRun(t *testing.T) {
	completed := 0
	for _, text := range samples(t, markedCases) {
		completed += runAll(t, text)
	}
	if completed < 2000 {
		t.Errorf("only %d runs have come to their end", completed)
	}
}

var word = regexp.MustCompile(`"[^"\n]*"|\w+|\+\+|->|<<|&&|\s+|(?s:.)`)

// mutate mostly swaps words for others of the text, which gives code that parses but is ill-typed. Now and then it drops one.
func mutate(random *rand.Rand, text string, changes int) string {
	words := word.FindAllString(text, -1)
	mutant := slices.Clone(words)
	for range changes {
		at, with := random.IntN(len(words)), words[random.IntN(len(words))]
		switch isWord := func(s string) bool { return s[0] >= 'A' || s[0] == '"' || s[0] >= '0' && s[0] <= '9' }; {
		case random.IntN(20) == 0:
			mutant[at] = ""
		case isWord(words[at]) == isWord(with) && !strings.ContainsAny(words[at]+with, "(){}[];# \n"):
			mutant[at] = with
		}
	}
	return strings.Join(mutant, "")
}

// shortFunctions has most constructs in few statements, since a stop in one hides the next.
const shortFunctions = `#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct s { int a : 3, *p; char t[4]; struct s *next; } s, make(int); union u { float f; long n; } u; struct empty {} e;
static const struct s table[] = {{1, 0, "ab"}, [2].next = &s}; int a[4]; double d; void *v; FILE *in; va_list list;
int g(int i, struct s by, ...) { va_list l; va_start(l, by); return va_arg(l, int) + by.a; } struct s h(void) { return s; }
#define F(n) long f##n(int i, char *p, struct s *q, int (*call)(int))
F(1) { return g(i, *q, d, u) + call(make(i).a++) + h().t[1]; }
F(2) { struct s c = {i, &i, {1}}, b[2] = {c, [1].t = "x"}; *q = i ? c : b[1]; return (union u){d}.n; }
F(3) { switch (*p) { case 1 ... 3: i <<= 2; default: while (i--) if (p[i] > d) break; } return i ?: -d; }
F(4) { void *to = &&end; i = ({ if (q->next) goto *to; sizeof e; }); end: return &a[i] - (int *)v; }
F(5) { char b[i]; memcpy(b, p, sizeof i); strcat(strncpy(p, q->t, i), "x"); return strtol(p, &p, i) % strcmp(p, table[i].t); }
F(6) { v = realloc(calloc(i, 2), i); free(q); fgets(p, i, in); fseek(in, i, i); return fread(v, i, 1, in) + ungetc(i, in); }
F(7) { vprintf("%d %s", list); va_copy(list, list); return snprintf(p, i, "%*d %.2f %s", i, i, d, p) + va_arg(list, struct s).a; }
F(8) { static int *at = &a[1] + 1, n = 1.5 * 2; u.f /= *at; q->a -= !d; return __sync_fetch_and_add(at, n) + __builtin_expect(i, 0); }
`

func TestBrokenCodeCanBeRun(t *testing.T) {
	random, completed := rand.New(rand.NewPCG(*firstSeed, 1)), 0
	for range 5 * *functions {
		completed += runAll(t, mutate(random, shortFunctions, 120))
	}
	texts := append(samples(t, "testdata/programs"), prelude+generate("f", 1))
	for range *functions / 2 {
		text := texts[random.IntN(len(texts))]
		completed += runAll(t, mutate(random, text, len(text)/60))
	}
	if completed < 500 {
		t.Errorf("only %d runs have come to their end", completed)
	}
}

func FuzzRun(f *testing.F) {
	head, bodies, _ := strings.Cut(shortFunctions, "F(1)")
	for line := range strings.Lines("F(1)" + bodies) {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !strings.Contains(text, "include") { // it could name a device
			runAll(t, head+text)
		}
	})
}
