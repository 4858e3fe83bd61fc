package analysis

// A generated pair is a small program around one expression, both(LEFT, RIGHT). Each operand makes an access or two to
// a store, itself or at the end of some calls. So few accesses leave the analysis no second chance: if it drops one, it
// calls the pair well-defined.

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// The ways to write and to read CELL, an lvalue of type int.
var (
	plainWrites   = []string{`CELL = k;`, `r += ++CELL;`, `CELL += 2;`, `CELL ^= 1;`, `r += CELL; CELL = 3;`}
	deviousWrites = []string{
		`{ int *p = &CELL; *p = k; }`,
		`{ void *p = &CELL; *(int *)p += 1; }`,
		`*(unsigned char *)&CELL ^= 1;`,
		`{ uintptr_t address = (uintptr_t)&CELL; *(int *)address = k; }`,
		`memcpy(&CELL, &k, sizeof k);`,
		`sscanf("6", "%d", &CELL);`,
		`*(k & 1 ? &CELL : &r) += 1;`,
		`{ int *both_of[2] = {&r, &CELL}; *both_of[k & 1] += 1; }`,
		`{ int *p = &r; for (int i = 0; i < 2; i++) { *p += 1; p = &CELL; } }`,
		`{ int *p = &r, **pp = &p; *pp = &CELL; *p = k; }`,
		`{ struct { int *at; } from = {&CELL}, to; to = from; *to.at = k; }`,
		`{ int *from = &CELL, *to; memcpy(&to, &from, sizeof to); *to = k; }`,
		`{ int **box = malloc(sizeof *box); *box = &CELL; **box = k; free(box); }`,
		`fn_assign@(k, &CELL);`,
	}
	cellReads = []string{
		`r += CELL;`, `r += CELL;`, `if (CELL > 1) r = 9;`, `memcpy(&r, &CELL, sizeof r);`, `r += *(const char *)&CELL;`,
		`for (int i = 0; i < (CELL & 3); i++) r++;`, `switch (CELL) { case 0: r = 4; break; case 1: r = 5; }`,
	}
)

const variadicAssignment = `static void fn_assign@(int k, ...) { va_list rest; va_start(rest, k); *va_arg(rest, int *) = k; va_end(rest); }`

// otherSide marks where an if statement can be given an else.
const otherSide = "/*else*/"

// guards are the statements that an access, BODY, stands in.
var guards = []string{
	`BODY`, `BODY`,
	`if (k > 0) { BODY } ` + otherSide,
	`if (k != 2) { if (k != 3) { if (k < 7) { if (k > -2) { if (k != 4) { if (k != 5) { BODY } ` + otherSide + ` } } } ` + otherSide + ` } }`,
	`if (k < 0) { BODY return -1; } ` + otherSide,
	`if (k <= 1) { r = 1; } else { if (k != 3) { BODY } ` + otherSide + ` }`,
	`for (int n = 0; n < (k & 3); n++) { if (n != 1) { BODY } ` + otherSide + ` }`,
	`switch (k) { case 0: r = 1; case 1: { BODY } break; default: r = 2; }`,
}

// carrier is a way for the function fn_call@ to call INNER. Both take PARAMETERS, which ARGUMENTS passes on. MEMBERS
// declares the same in a structure, and UNPACKED takes them from one at job.
type carrier struct{ name, text, setUp string }

const idleFunction = "static int fn_idle@(PARAMETERS) { return k; }\n"

var carriers = []carrier{
	{name: "call", text: `static int fn_call@(PARAMETERS) { int r = 0; if (k != 1) { r = INNER(ARGUMENTS); } ` + otherSide + ` return r; }`},
	{name: "recursion", text: `static int fn_down@(int depth, PARAMETERS) { return depth ? fn_down@(depth - 1, ARGUMENTS) : INNER(ARGUMENTS); }
static int fn_call@(PARAMETERS) { return fn_down@(3, ARGUMENTS); }`},
	{name: "cycle", text: `static int fn_a@(int n, PARAMETERS);
static int fn_e@(int n, PARAMETERS) { return n ? fn_a@(n - 1, ARGUMENTS) : INNER(ARGUMENTS); }
static int fn_d@(int n, PARAMETERS) { return fn_e@(n, ARGUMENTS); }
static int fn_c@(int n, PARAMETERS) { return fn_d@(n, ARGUMENTS); }
static int fn_b@(int n, PARAMETERS) { return fn_c@(n, ARGUMENTS); }
static int fn_a@(int n, PARAMETERS) { return fn_b@(n, ARGUMENTS); }
static int fn_call@(PARAMETERS) { return fn_a@(1, ARGUMENTS); }`},
	{name: "table", text: idleFunction + `static int (*const table@[2])(PARAMETERS) = {fn_idle@, INNER};
static int fn_call@(PARAMETERS) { return table@[k & 1](ARGUMENTS); }`},
	{name: "member", text: `static struct operations@ { int (*run)(PARAMETERS); } operations@, *driver@;
static int fn_call@(PARAMETERS) { int r = 0; if (k != 1) { r = driver@->run(ARGUMENTS); } ` + otherSide + ` return r; }`,
		setUp: `operations@ = (struct operations@){.run = INNER}; driver@ = &operations@;`},
	{name: "registered", text: `static int (*hooks@[2])(PARAMETERS);
static void fn_register@(int at, int (*hook)(PARAMETERS)) { hooks@[at] = hook; }
static int fn_call@(PARAMETERS) { int r = 0; for (int i = 0; i < 2; i++) if (hooks@[i]) r += hooks@[i](ARGUMENTS); return r; }`,
		setUp: `fn_register@(1, INNER);`},
	{name: "returned function", text: idleFunction + `typedef int action@(PARAMETERS);
static action@ *fn_choose@(int k) { return k == 1 ? fn_idle@ : INNER; }
static int fn_call@(PARAMETERS) { return fn_choose@(k)(ARGUMENTS); }`},
	{name: "cast function", text: `static void (*erased@)(void);
static int fn_call@(PARAMETERS) { return ((int (*)(PARAMETERS))erased@)(ARGUMENTS); }`,
		setUp: `erased@ = (void (*)(void))INNER;`},
	{name: "callback", text: `struct job@ { MEMBERS };
static int fn_work@(void *data) { struct job@ *job = data; return INNER(UNPACKED); }
static int fn_apply@(int (*work)(void *), void *data) { return work(data); }
static int fn_call@(PARAMETERS) { struct job@ job = {ARGUMENTS}; return fn_apply@(fn_work@, &job); }`},
	{name: "qsort", text: `struct job@ { MEMBERS int *result; };
static int fn_order@(const void *a, const void *b) { const struct job@ *job = a; *job->result = INNER(UNPACKED); return 0; }
static int fn_call@(PARAMETERS) { int r = 0; struct job@ jobs[2] = {{ARGUMENTS, &r}, {ARGUMENTS, &r}}; qsort(jobs, 2, sizeof *jobs, fn_order@); return r; }`},
	{name: "bsearch", text: `struct job@ { MEMBERS };
static int fn_match@(const void *key, const void *item) { const struct job@ *job = key; return INNER(UNPACKED) & 1; }
static int fn_call@(PARAMETERS) { struct job@ job = {ARGUMENTS}; return !bsearch(&job, "", 1, 1, fn_match@); }`},
}

// largeCarriers go past the bounds that an analysis is likely to have. They are slow to compile, and so used seldom.
var largeCarriers = []carrier{
	{name: "many effects", text: "static int " + repeated(130, "a%d@, ") + "last@;\n" +
		"static int fn_call@(PARAMETERS) { " + repeated(130, "a%d@++; ") + "return INNER(ARGUMENTS); }"},
	{name: "many targets", text: repeated(70, "static int fn_a%d@(PARAMETERS) { return k; } ") + "\n" +
		"static int fn_z@(PARAMETERS) { return INNER(ARGUMENTS); }\n" +
		"static struct { int (*run)(PARAMETERS); } commands@[] = {" + repeated(70, "{fn_a%d@}, ") + "{fn_z@}};\n" +
		"static int fn_call@(PARAMETERS) { return commands@[70 - (k & 1)].run(ARGUMENTS); }"},
	{name: "many calls through pointers", text: idleFunction + repeated(20, "int (*step%d@)(PARAMETERS) = fn_idle@; ") + "\n" +
		"int (*last@)(PARAMETERS) = INNER;\n" +
		"static int fn_call@(PARAMETERS) { " + repeated(20, "step%d@(ARGUMENTS); ") + "return last@(ARGUMENTS); }"},
}

func repeated(n int, format string) (text string) {
	for i := range n {
		text += fmt.Sprintf(format, i)
	}
	return text
}

const pairPrelude = `#include <errno.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
int draw(void);
void see(int);
void both(int, int);
`

// generatedPair is a program that follows pairPrelude. Its function trial_N draws a state, evaluates the pair, and shows
// the state.
type generatedPair struct {
	text     string
	disjoint bool     // the operands use different stores
	uses     []string // the names of its stores and carriers
}

// pairStart opens the expression under test, at the start of a line.
const pairStart = "    both("

// line returns the line of the expression, counting those of pairPrelude.
func (p generatedPair) line() int {
	before, _, _ := strings.Cut(pairPrelude+p.text, pairStart)
	return 1 + strings.Count(before, "\n")
}

// pairWriter writes one pair.
type pairWriter struct {
	*rand.Rand
	index, suffixes int
	uses            []string

	definitions, setUp, observe, before, after string
	passed                                     []string // the handles that the function under test is given
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func generatePairs(seed uint64, n int) []generatedPair {
	pairs := make([]generatedPair, n)
	for i := range pairs {
		w := pairWriter{Rand: rand.New(rand.NewPCG(seed, uint64(i))), index: i}
		pairs[i] = w.pair()
	}
	return pairs
}

func (w *pairWriter) pair() generatedPair {
	kinds, disjoint := w.Perm(len(stores)), w.IntN(4) == 0
	ours := w.declare(stores[kinds[0]])
	theirs := ours
	if disjoint {
		theirs = w.declare(stores[kinds[1]])
	}
	// The left operand is always a call, and only its functions have the mark otherSide.
	leftWrites := w.IntN(3) > 0
	rightWrites := !leftWrites || w.IntN(3) == 0
	function := w.function(ours, leftWrites)
	left, withMarks := w.call(function, ours), w.definitions
	var right string
	switch choice := w.IntN(10); {
	case choice == 0 && leftWrites && !disjoint:
		right, withMarks = w.call(function, ours), ""
	case choice < 4 || choice < 7 && theirs.locals != nil:
		right = w.direct(theirs, rightWrites)
	default:
		right = w.call(w.function(theirs, rightWrites), theirs)
	}
	definitions := withMarks + strings.ReplaceAll(w.definitions[len(withMarks):], otherSide, "")

	parameters := slices.Concat(w.passed, []string{"int j", "int k"})
	text := fmt.Sprintf(`%[2]svoid test_%[1]d(%[3]s) {
    %[4]s
%[5]s%[6]s, %[7]s);
    %[8]s
}
void trial_%[1]d(void) {
    int j = draw(), k = draw();
    %[9]s
    test_%[1]d(%[10]s);
    %[11]s
}
`, w.index, definitions, strings.Join(parameters, ", "), w.before, pairStart, left, right, w.after, w.setUp,
		namesOf("", parameters), w.observe)
	return generatedPair{text, disjoint, w.uses}
}

func (w *pairWriter) newSuffix() string {
	w.suffixes++
	return fmt.Sprintf("_%d%c", w.index, 'a'+w.suffixes-1)
}

// declare adds a store to the program, and returns it with the names that it has there.
func (w *pairWriter) declare(s store) store {
	name := strings.NewReplacer("@", w.newSuffix()).Replace
	for _, list := range []*[]string{&s.handles, &s.cells, &s.locals, &s.reads, &s.writes} {
		*list = slices.Clone(*list)
		for i, text := range *list {
			(*list)[i] = name(text)
		}
	}
	w.uses = append(w.uses, s.name)
	w.definitions += name(s.declarations) + "\n"
	w.setUp, w.observe = w.setUp+name(s.setUp), w.observe+name(s.observe)
	w.before, w.after = w.before+name(s.before), w.after+name(s.after)
	if s.before == "" {
		w.passed = append(w.passed, s.handles...)
	}
	return s
}

var lastWord = regexp.MustCompile(`\w+$`)

// namesOf lists the names that some declarations declare, each after a prefix.
func namesOf(prefix string, declarations []string) string {
	var names []string
	for _, d := range declarations {
		names = append(names, prefix+lastWord.FindString(d))
	}
	return strings.Join(names, ", ")
}

// access returns a statement that reads or writes a store.
func (w *pairWriter) access(s store, write bool) string {
	forms, others := cellReads, s.reads
	if write {
		forms, others = oneOf(w.Rand, plainWrites, deviousWrites), s.writes
	}
	switch at := w.IntN(len(s.cells) + len(others)); {
	case at < len(s.cells):
		return strings.ReplaceAll(oneOf(w.Rand, forms...), "CELL", "("+s.cells[at]+")")
	case write:
		return others[at-len(s.cells)]
	default:
		return "r += " + others[at-len(s.cells)] + ";"
	}
}

// function defines a function that reaches a store through up to two carriers, and returns its name.
func (w *pairWriter) function(s store, write bool) string {
	parameters := append(slices.Clone(s.handles), "int k")
	var name string
	define := func(c carrier) {
		suffix := w.newSuffix()
		fill := strings.NewReplacer("@", suffix, "INNER", name, "PARAMETERS", strings.Join(parameters, ", "),
			"ARGUMENTS", namesOf("", parameters), "MEMBERS", strings.Join(parameters, "; ")+";", "UNPACKED", namesOf("job->", parameters))
		w.definitions += fill.Replace(c.text) + "\n"
		w.setUp += fill.Replace(c.setUp)
		name = "fn_call" + suffix
	}

	body := w.access(s, write)
	if w.IntN(5) == 0 {
		body += " " + w.access(s, write && w.IntN(2) == 0)
	}
	text := "static int fn_call@(PARAMETERS) { int r = 0; " + strings.Replace(oneOf(w.Rand, guards...), "BODY", body, 1) + " return r; }"
	if strings.Contains(body, "fn_assign@") {
		text = variadicAssignment + "\n" + text
	}
	define(carrier{text: text})
	for range oneOf(w.Rand, 0, 0, 0, 1, 1, 2) {
		c := oneOf(w.Rand, carriers...)
		if w.IntN(20) == 0 {
			c = oneOf(w.Rand, largeCarriers...)
		}
		w.uses = append(w.uses, c.name)
		define(c)
	}
	return name
}

func (w *pairWriter) call(function string, s store) string {
	return function + "(" + namesOf("", append(slices.Clone(s.handles), oneOf(w.Rand, "j", "k", "k", "k", "0", "2"))) + ")"
}

// direct returns an operand that makes its access itself. It only reads a store that has no cells.
func (w *pairWriter) direct(s store, write bool) string {
	cells := s.cells
	if s.locals != nil {
		cells = s.locals
	}
	if write && len(cells) > 0 {
		return fmt.Sprintf(oneOf(w.Rand, "(%s) = k", "(%s)++", "(%s) += 2"), oneOf(w.Rand, cells...))
	}
	return oneOf(w.Rand, slices.Concat(cells, s.reads)...)
}
