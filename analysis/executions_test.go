package analysis

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"seqpoint/internal/testenv"
)

var (
	executionSeed  = flag.Uint64("executions.seed", 1, "the seed of the generated pairs of calls")
	executionPairs = flag.Int("executions.pairs", 1500, "how many pairs of calls to generate")
)

// statefulFunctions writes small functions that share a few counters, flags and members.
type statefulFunctions struct {
	*rand.Rand
	places  []string // those of the present pair
	defined []string // its functions so far
}

var statePlaces = []string{"g0", "g1", "g2", "flag", "s->a", "s->b", "s->pos", "s->err"}

func (g *statefulFunctions) pick(choices ...string) string { return oneOf(g.Rand, choices...) }
func (g *statefulFunctions) place() string                 { return g.pick(g.places...) }
func (g *statefulFunctions) number() string                { return g.pick("0", "1", "1", "2", "3") }

func (g *statefulFunctions) value() string {
	return g.pick(g.number(), "k", "r", "r", g.place(), g.place()+" + "+g.number(), "k + "+g.place(), "text["+g.place()+" & 15]")
}

func (g *statefulFunctions) condition() string {
	p := g.place()
	return g.pick(p, "!"+p, p+" > "+g.number(), p+" == "+g.number(), p+" & 2", p+" < k", "k", "k > 1", "r > 1")
}

func (g *statefulFunctions) block(depth int) string {
	var text string
	for range 1 + g.IntN(2) {
		text += g.statement(depth) + " "
	}
	return "{ " + text + "}"
}

func (g *statefulFunctions) statement(depth int) string {
	p := g.place()
	switch choice := g.IntN(20); {
	case choice < 3:
		return g.pick(p+"++;", p+"--;", p+" += k;", p+" += 2;")
	case choice < 6:
		return p + " = " + g.value() + ";"
	case choice < 7:
		return g.pick(p+" |= 1;", p+" |= 2;", p+" &= ~1;", p+" &= ~2;", p+" ^= 1;", p+" = "+p+" * 3 + 1;")
	case choice < 9:
		return g.pick("r += ", "r = ") + g.value() + ";"
	case choice < 10:
		return g.pick("r += "+p+"++;", "r = text["+p+"++ & 15];", "r += --"+p+";")
	case choice < 13 && len(g.defined) > 0:
		call := g.pick(g.defined...) + "(s, " + g.pick("k", "k", g.number()) + ");"
		return g.pick("", "r = ", "r += ") + call
	case choice < 15:
		return "if (" + g.condition() + ") " + g.pick("return "+g.value()+";", "return -1;", "return 0;", "{ "+p+" = 1; return 0; }")
	case depth == 0:
		return "r += k;"
	case choice < 17:
		return "if (" + g.condition() + ") " + g.block(depth-1)
	case choice < 18:
		return "if (" + g.condition() + ") " + g.block(depth-1) + " else " + g.block(depth-1)
	case choice < 19:
		return "if (!" + p + ") { " + g.statement(0) + " " + p + " = 1; }"
	}
	return g.pick(
		"{ int old = "+p+"; "+p+" = "+g.number()+"; "+g.statement(0)+" "+p+" = old; }",
		"{ "+p+"++; "+g.statement(0)+" "+p+"--; }")
}

// pair returns the definitions that a pair of calls needs, and the calls.
func (g *statefulFunctions) pair(index int) (definitions, left, right string) {
	g.places, g.defined = nil, nil
	for _, at := range g.Perm(len(statePlaces))[:2+g.IntN(3)] {
		g.places = append(g.places, statePlaces[at])
	}
	for i := range 1 + g.IntN(4) {
		body := ""
		for range 1 + g.IntN(3) {
			body += g.statement(2) + " "
		}
		name := fmt.Sprintf("f%d_%d", index, i)
		definitions += fmt.Sprintf("static int %s(struct s *s, int k) { int r = 0; %sreturn %s; }\n", name, body, g.pick("r", g.value()))
		g.defined = append(g.defined, name)
	}
	call := func(name string) string { return name + "(s, " + g.pick("j", "k", "k", g.number()) + ")" }
	return definitions, call(g.defined[len(g.defined)-1]), call(g.pick(g.defined...))
}

const statePrelude = `struct s { int a, b, pos, err; };
int g0, g1, g2, flag;
static const int text[16] = {3, 1, 4, 15, 9, 2, 6, 5, 35, 8, 97, 93, 23, 84, 62, 64};
void both(int, int);
`

// executionDriver runs each pair in both orders from many states. It prints v if the values ever differ, s if only
// the states do, and n if nothing does.
const executionDriver = `
#include <stdio.h>
#include <string.h>
void both(int a, int b) {}
static void run(int (*first)(struct s *, int, int), int (*second)(struct s *, int, int), const int *in, int *out, int swap) {
    struct s s = {in[0], in[1], in[2], in[3]};
    g0 = in[4]; g1 = in[5]; g2 = in[6]; flag = in[7];
    out[swap] = first(&s, in[8], in[9]);
    out[!swap] = second(&s, in[8], in[9]);
    int state[8] = {s.a, s.b, s.pos, s.err, g0, g1, g2, flag};
    memcpy(out + 2, state, sizeof state);
}
int main(void) {
    static const int values[16] = {0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 7, -1, -2};
    unsigned seed = 1;
    for (unsigned i = 0; i < sizeof calls / sizeof *calls; i++) {
        char outcome = 'n';
        for (int trial = 0; trial < 2000 && outcome != 'v'; trial++) {
            int in[10], one[10], other[10];
            for (int n = 0; n < 10; n++) in[n] = values[(seed = seed * 1664525 + 1013904223) >> 28];
            run(calls[i][0], calls[i][1], in, one, 0);
            run(calls[i][1], calls[i][0], in, other, 1);
            if (memcmp(one, other, 2 * sizeof *one)) outcome = 'v';
            else if (memcmp(one, other, sizeof one)) outcome = 's';
        }
        putchar(outcome);
    }
}
`

// execute compiles and runs a program, and returns what it prints.
func execute(t *testing.T, text string) string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "run.c"), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	compile := exec.Command(testenv.Tool(t, "cc"), "-w", "-fwrapv", "-o", "run", "run.c")
	compile.Dir = dir
	if output, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	outcomes, err := exec.Command(filepath.Join(dir, "run")).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(outcomes)
}

// warnedLines returns the lines of a text that have a warning.
func warnedLines(t *testing.T, text string, strict bool) map[int]bool {
	w := workspace(t, Options{Dir: t.TempDir(), Strict: strict})
	w.Open("pairs.c", text)
	lines := map[int]bool{}
	for _, f := range reportOf(t, w, "pairs.c").Findings {
		lines[f.Start.Line] = lines[f.Start.Line] || f.Severity == SeverityWarning
	}
	return lines
}

func TestWarningsAgreeWithExecutions(t *testing.T) {
	g := &statefulFunctions{Rand: rand.New(rand.NewPCG(*executionSeed, 11))}
	var checked, wrappers, table strings.Builder
	checked.WriteString(statePrelude)
	var sources []string
	var lines []int
	line := strings.Count(statePrelude, "\n")
	for i := range *executionPairs {
		definitions, left, right := g.pair(i)
		source := definitions + fmt.Sprintf("void t%d(struct s *s, int j, int k) { both(%s, %s); }\n", i, left, right)
		line += strings.Count(source, "\n")
		sources, lines = append(sources, source), append(lines, line)
		checked.WriteString(source)
		fmt.Fprintf(&wrappers, "static int l%d(struct s *s, int j, int k) { return %s; }\n", i, left)
		fmt.Fprintf(&wrappers, "static int r%d(struct s *s, int j, int k) { return %s; }\n", i, right)
		fmt.Fprintf(&table, "{l%d, r%[1]d},\n", i)
	}
	outcomes := execute(t, checked.String()+wrappers.String()+"static int (*calls[][2])(struct s *, int, int) = {\n"+table.String()+"};"+executionDriver)
	if len(outcomes) != len(sources) {
		t.Fatalf("%d outcomes for %d pairs", len(outcomes), len(sources))
	}

	byDefault, strict := warnedLines(t, checked.String(), false), warnedLines(t, checked.String(), true)
	total, warned := map[byte]int{}, map[byte]int{}
	for i, source := range sources {
		outcome := outcomes[i]
		if total[outcome]++; byDefault[lines[i]] {
			warned[outcome]++
		}
		switch {
		case outcome != 'n' && !strict[lines[i]]:
			t.Errorf("the orders differ, but the strict analysis says nothing:\n%s", source)
		case outcome == 'v' && !byDefault[lines[i]]:
			t.Logf("missed:\n%s", source)
		case outcome == 'n' && byDefault[lines[i]]:
			t.Logf("idle:\n%s", source)
		}
	}
	t.Logf("warnings on %d of %d pairs whose values can differ, %d of %d where only the state can, and %d of %d where nothing does",
		warned['v'], total['v'], warned['s'], total['s'], warned['n'], total['n'])
	if min(total['v'], total['n']) < len(sources)/5 {
		t.Error("one kind of pair is too rare to measure")
	}
	if warned['v']*100 < total['v']*97 {
		t.Error("under 97% of the pairs whose values can differ have a warning")
	}
	if warned['n']*100 > total['n']*2 {
		t.Error("over 2% of the pairs that never differ have a warning")
	}
}
