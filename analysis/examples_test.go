package analysis

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/run/example"
	"seqpoint/internal/testenv"
)

// exampleCase is a finding with what the interpreter has been asked about it, and has answered.
type exampleCase struct {
	Finding
	x        *report.Expression
	question *example.Question
	answer   *example.Example // nil if there is none
}

func exampleCases(t *testing.T, text string) (cases []exampleCase) {
	t.Helper()
	w, dir := folder(t, map[string]string{"a.c": text})
	w.Open(filepath.Join(dir, "a.c"), text)
	s := snapshot(t, w, "a.c")
	for _, f := range slices.CompactFunc(reportOf(t, w, "a.c").Findings, func(a, b Finding) bool { return a.Function == b.Function }) {
		c := exampleCase{Finding: f}
		var err error
		if c.x, err = s.expressionAt(t.Context(), f.Start); err != nil {
			t.Fatal(err)
		}
		words := s.words(c.x)
		words.UseExamples(func(q *example.Question) *example.Example {
			c.question, c.answer = q, c.x.Example(q)
			return c.answer
		})
		words.Explain()
		cases = append(cases, c)
	}
	return cases
}

// exampleProgram is a source with variants before its statements.
type exampleProgram struct {
	lines     []string
	functions []string // by variant
}

func newExampleProgram(text string) *exampleProgram {
	return &exampleProgram{lines: strings.Split(text, "\n")}
}

func (p *exampleProgram) add(c exampleCase, variant string) (number int) {
	number, p.functions = len(p.functions), append(p.functions, "(void (*)())"+c.Function)
	line := &p.lines[c.Start.Line-1]
	*line = fmt.Sprintf("if (which_ == %d) { %s }\n%s", number, variant, *line)
	return number
}

// compile returns a function that runs a variant, and says why its outcome is false.
func (p *exampleProgram) compile(t *testing.T, compiler string, flags ...string) func(variant int) error {
	t.Helper()
	dir := t.TempDir()
	path, program := filepath.Join(dir, "a.c"), filepath.Join(dir, "a")
	const unused = "void use(long a, long b) {} void join() {} void pair() {} void both() {}\n"
	write(t, filepath.Join(dir, "unused.c"), unused)
	write(t, path, harness+strings.Join(p.lines, "\n")+fmt.Sprintf(harnessMain, strings.Join(p.functions, ", ")))
	arguments := slices.Concat([]string{"-std=gnu17", "-w", "-o", program, path, filepath.Join(dir, "unused.c")}, flags)
	if out, err := exec.Command(testenv.Tool(t, compiler), arguments...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%.3000s", compiler, err, out)
	}
	return func(variant int) error {
		if out, err := exec.Command(program, strconv.Itoa(variant)).CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, out)
		}
		return nil
	}
}

// checkExamples compiles and runs every outcome of some cases, and returns how many there are.
func checkExamples(t *testing.T, text string, cases []exampleCase) int {
	t.Helper()
	program := newExampleProgram(text)
	var claims []string
	for _, c := range cases {
		for e := c.answer; e != nil; e = e.Table {
			for _, o := range e.Outcomes[:min(len(e.Outcomes), 8)] {
				ordering := c.question.Orderings[o.Ordering]
				program.add(c, variantOf(c.x, c.SourceLine, e, o, ordering))
				claims = append(claims, fmt.Sprintf("%s\nwith %v, ordering %d, late %d: %v", c.SourceLine, e.Given, o.Ordering, o.Late, o.Clauses))
			}
		}
	}
	run := program.compile(t, "gcc")
	for i, claim := range claims {
		if err := run(i); err != nil {
			t.Errorf("%s\n%v", claim, err)
		}
	}
	return len(claims)
}

func exampleSource(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "examples", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestExamplesAreTrueWhenCompiled(t *testing.T) {
	for _, name := range []string{"puzzles.c", "programs.c"} {
		t.Run(name, func(t *testing.T) {
			text := exampleSource(t, name)
			cases := exampleCases(t, text)
			for _, function := range regexp.MustCompile(`\bcase_\w+`).FindAllString(text, -1) {
				if !slices.ContainsFunc(cases, func(c exampleCase) bool { return c.Function == function && c.answer != nil && c.answer.Table != nil }) {
					t.Errorf("%s has no example with a table", function)
				}
			}
			checkExamples(t, text, cases)
		})
	}
}

// randomOperand returns an expression whose values stay small.
func randomOperand(r *rand.Rand, depth int) string {
	if depth == 0 {
		return oneOf(r, "i", "j", "i++", "++i", "j--", "*q", "(*q)++", "row[i & 3]", "bump()", "swap()", "say(i)", "(i = 2)", "(j += 3)", "5")
	}
	left, right := randomOperand(r, r.IntN(depth)), randomOperand(r, r.IntN(depth))
	return fmt.Sprintf(oneOf(r, "(%s + %s)", "(%s - %s)", "(%s * %s)", "(%s < %s)", "(%s, %s)", "(row[%s & 3] = %s)", "mix(%s, %s)"), left, right)
}

func TestRandomExamplesAreTrueWhenCompiled(t *testing.T) {
	r := rand.New(rand.NewPCG(28, 1))
	text := `#include <stdio.h>
int i, j, row[4], *q = &j;
int bump(void) { return i += 2; }
int swap(void) { int old = i; i = j; j = old; return row[1]; }
int say(int n) { return printf("%d;", n); }
int mix(int a, int b) { return 3 * a + b; }
`
	for n := range 100 {
		statement := oneOf(r, "return %s - %s;", "i = %s + %s;", "row[%s & 3] = %s;", `printf("%%d %%d", %s, %s);`)
		text += fmt.Sprintf("int case_%d(void) {\n"+statement+"\n}\n", n, randomOperand(r, r.IntN(3)), randomOperand(r, r.IntN(3)))
	}
	cases := exampleCases(t, text)
	if outcomes := checkExamples(t, text, cases); outcomes < 200 {
		t.Errorf("only %d outcomes of %d findings were compiled", outcomes, len(cases))
	}
}

func TestCompilersGiveAListedOutcome(t *testing.T) {
	text := exampleSource(t, "puzzles.c")
	program, variants := newExampleProgram(text), map[string][]int{}
	for _, c := range exampleCases(t, text) {
		if c.Status == Unspecified {
			for _, o := range c.answer.Table.Outcomes[2:] {
				variants[c.Function] = append(variants[c.Function], program.add(c, variantOf(c.x, c.SourceLine, c.answer.Table, o, nil)))
			}
		}
	}
	if len(variants) != 8 {
		t.Errorf("%d puzzles have their outcomes listed", len(variants))
	}
	for _, compiler := range []string{"gcc", "clang-22"} {
		for _, level := range []string{"-O0", "-O2"} {
			run := program.compile(t, compiler, level)
			for function, numbers := range variants {
				if !slices.ContainsFunc(numbers, func(n int) bool { return run(n) == nil }) {
					t.Errorf("%s %s gives none of the outcomes of %s", compiler, level, function)
				}
			}
		}
	}
}

func examplesOf(t *testing.T, options Options, text string) (all []*Example) {
	t.Helper()
	write(t, filepath.Join(options.Dir, "a.c"), text)
	options.Examples = true
	for _, f := range check(t, workspace(t, options), "a.c").Findings {
		all = append(all, f.Example)
	}
	return all
}

func TestExamplesAreTheSameInEveryCheck(t *testing.T) {
	text, options := exampleSource(t, "programs.c"), Options{Dir: t.TempDir(), Cache: t.TempDir()}
	first := examplesOf(t, Options{Dir: options.Dir}, text)
	if slices.Contains(first, nil) || len(first) == 0 {
		t.Fatalf("the examples are %v", first)
	}
	for range 2 { // the second is read from the cache
		if again := examplesOf(t, options, text); !reflect.DeepEqual(first, again) {
			t.Errorf("got %v, and then %v", first, again)
		}
	}
}

func TestNoExampleRestsOnWhatIsNotInSight(t *testing.T) {
	for name, body := range map[string]string{
		"a result":      "return n++ + elsewhere();",
		"a side effect": "elsewhere(); return n++;",
		"an address":    "return (int)(long)&n + n++;",
	} {
		text := "int n; int elsewhere(void);\nint next(void) { " + body + " }\nvoid use(int, int); void f(void) { use(next(), next()); }\n"
		if got := examplesOf(t, Options{Dir: t.TempDir()}, text); len(got) != 1 || got[0] != nil {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestExamplesAreMadeOnRequestAndRemembered(t *testing.T) {
	const text = "int n;\nint next(void) { return n += 1; }\nint f(void) { return next() - next(); }\nint g(int i) { return i++ + 1; }\n"
	w, dir := folder(t, map[string]string{"a.c": text})
	w.Open(filepath.Join(dir, "a.c"), text)
	made := func() int { return w.engine.Examples() }
	hover := func(line, column int) string {
		h, err := snapshot(t, w, "a.c").Hover(t.Context(), Position{line, column})
		if h == nil {
			t.Fatalf("no hover: %v", err)
		}
		return h.PlainText
	}
	reportOf(t, w, "a.c")
	if hover(4, 24); made() != 0 {
		t.Errorf("a report and a hover without a finding have made %d examples", made())
	}
	for range 2 {
		if got := hover(3, 23); !strings.Contains(got, "which gives 1.") || made() != 1 {
			t.Errorf("after %d examples the hover is:\n%s", made(), got)
		}
	}
	retype(t, w, "a.c", "n += 1", "n += 5")
	if got := hover(3, 23); !strings.Contains(got, "which gives 5.") {
		t.Errorf("after an edit of the callee the hover is:\n%s", got)
	}
}
