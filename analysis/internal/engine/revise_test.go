package engine

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/options"
)

const revisedHead = `#define PUSH(v) (*sp++ = (v))
#define MAX(a, b) ({ int x = (a), y = (b); x > y ? x : y; })
#define JOIN2(a, b) a##b
#define JOIN(a, b) JOIN2(a, b)
#ifdef FAST
#define ABS(v) ((v) < 0 ? -(v) : (v))
#endif
typedef int T;
struct node { int n, *rows; struct node *next; void (*hook)(int); };
int g, table[9], *cursor, pop(void), fill(int *), peek(int) __attribute__((pure));
struct node *find(int);
void (*signal(int, void (*)(int)))(int), on_signal(int), cli(void), sei(void);
volatile int port;
int *run(struct node *s, int *sp, int *a, int i)
{
int k = 0, m, *p = &k, *q = a;
struct node *t = s;
`

// revisedStatements have all that a stage records, and all that it cannot.
var revisedStatements = []string{
	"i++;", "k = i;", "m = pop();", "g = m + k;", "i = i++ + g;", "PUSH(pop() - m);", "p = &m;", "q = s->rows;", "q[m] = fill(q);",
	"*p = k++;", "*a++ = *sp++;", "t = find(m);", "t = t->next;", "t->n += s->n;", "k = t->n + peek(s->n) + s->n;", "s->next = t;",
	"k = m && pop() || s->n ? i : t->n;", "cursor = &table[m];", "q = table;", "s->hook = on_signal;", "signal(2, on_signal);",
	"cli();", "sei();", "g = g + 1;", "k = port - port;", "k ^= k << 13;", "m = MAX(m, pop()) + MAX(i, k);", "m = ABS(*q++);",
	"k = find(m)->next->next->next->next->next->next->next->next->n;", "{ int *r[2]; r[m] = q; fill((int *)r); }",
	"if (m < 0) return 0;", "if (t->n) return table;", "if (k) break;", "if (pop()) continue;", "goto out;", "again:;", "if (i) goto again;",
	"case 1:", "case 2 ... 4:", "default:", "goto *(void *)p;", "a[i] = 0;", "if (0) k = g;", "m = 0;", "asm goto(\"\" :::: out);",
	"int i = 3;", "long k;", "T *m;", "int T;", "typedef char g;", "T * i;", "static int n; n++;", "extern int port;", "const int c = 2;",
	"typeof(k) z = k; z++;", "if (c) g++;", "enum { pop = 1 };", "struct node { char n; } w; w.n = 1;", "struct node;", "union { int n; } u; u.n = i;",
	"m = sizeof(struct node) + ((struct node *)p)->n;", "unknown_t v = 0;", "k = (unknown_t)-m;", "int JOIN(v, __LINE__) = k;",
	"int inner(int i) { return i++ + k; }", "[[fallthrough]];", "do k++;", "__asm nop", "LOCK(k++; m++;)", "each(t) { t->n = k; }",
	"#ifdef TRACE\ng = k++;\n#else\nm = g;\n#endif", "#define k m", "#undef k", "#pragma STDC FENV_ACCESS ON",
}

var revisedBlocks = [][2]string{
	{"{", "}"}, {"if (m > k) {", "}"}, {"if (t) {", "} else { k = pop(); }"}, {"for (i = 0; i < k; i++) {", "}"},
	{"while (t) {", "}"}, {"do {", "} while (0);"}, {"do {", "} while (pop());"}, {"switch (*sp++) { case 0:", "}"},
	{"k = ({", "m; });"}, {"for (int i = 9; i > 0; i--) {", "}"},
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func randomLines(random *rand.Rand, statements []string, count int) (lines []string) {
	for len(lines) < count {
		if random.IntN(6) > 0 {
			lines = append(lines, pick(random, statements))
			continue
		}
		block := pick(random, revisedBlocks)
		lines = slices.Concat(lines, block[:1], randomLines(random, statements, random.IntN(1+count/3)), block[1:])
	}
	return lines
}

func editLines(random *rand.Rand, lines []string) []string {
	lines, at := slices.Clone(lines), random.IntN(len(lines))
	switch random.IntN(6) {
	case 0:
		return slices.Delete(lines, at, at+1)
	case 1:
		typed := pick(random, revisedStatements)
		return slices.Insert(lines, at, typed[:random.IntN(len(typed))])
	case 2:
		return slices.Insert(lines, at, pick(random, revisedBlocks)[random.IntN(2)])
	}
	return slices.Insert(lines, at, pick(random, revisedStatements))
}

// edited is an engine with one open file.
type edited struct {
	*Engine
	t    *testing.T
	path string
}

func newEdited(t *testing.T, path string) edited {
	e, err := New(options.Options{Dir: filepath.Dir(path), Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { e.Close(path) })
	return edited{e, t, path}
}

// read analyses a new text, and returns the work that this has taken.
func (e edited) read(text string) Work {
	before := e.Work()
	e.SetText(e.path, source.NewText(text))
	if err := e.Snapshot(e.path).Read(e.t.Context()); err != nil {
		e.t.Fatal(err)
	}
	after := e.Work()
	return Work{Lexed: after.Lexed - before.Lexed, Tokens: after.Tokens - before.Tokens, Followed: after.Followed - before.Followed}
}

// differenceFrom names the first part of the analysis that is not as in another engine, or returns "".
func (e edited) differenceFrom(fresh edited) string {
	got, want := e.openUnit(e.path).slots, fresh.openUnit(e.path).slots
	if len(got) != len(want) {
		return "the number of items"
	}
	for i, a := range got {
		if a.hasFailed() {
			return fmt.Sprint("the success: ", a.notices)
		}
		b := want[i]
		for part, pair := range map[string][2]any{
			"tokens": {a.hash, b.hash}, "notices": {a.notices, b.notices}, "outline": {a.outline, b.outline},
			"expressions": {a.body.Exprs, b.body.Exprs}, "blocks": {a.body.Functions, b.body.Functions},
			"statics": {a.body.Statics, b.body.Statics}, "definition": {a.definition, b.definition}, "suspects": {a.suspects, b.suspects},
		} {
			if !reflect.DeepEqual(pair[0], pair[1]) {
				return fmt.Sprintf("the %s of item %d", part, i)
			}
		}
	}
	return ""
}

func revisionsEqualFresh(t *testing.T, seed uint64) (revised, fresh Work) {
	random, path := rand.New(rand.NewPCG(seed, 0)), filepath.Join(t.TempDir(), "a.c")
	// With all the statements in every function, little would be left to reuse.
	statements := slices.Clone(revisedStatements[:random.IntN(len(revisedStatements)-20)+21])
	random.Shuffle(len(statements), func(i, j int) { statements[i], statements[j] = statements[j], statements[i] })
	lines := randomLines(random, statements[:20], 120)
	e, other, head, before := newEdited(t, path), newEdited(t, path), revisedHead, lines
	for step := range 25 {
		text := head + strings.Join(lines, "\n") + "\nout: return q;\n}\n"
		other.Close(path)
		cost, whole := e.read(text), other.read(text)
		if difference := e.differenceFrom(other); difference != "" {
			t.Fatalf("seed %d, edit %d: %s differs from a fresh analysis of\n%s", seed, step, difference, text)
		}
		revised.Tokens, revised.Followed = revised.Tokens+cost.Tokens, revised.Followed+cost.Followed
		fresh.Tokens, fresh.Followed = fresh.Tokens+whole.Tokens, fresh.Followed+whole.Followed
		switch random.IntN(12) {
		case 0:
			change := pick(random, [][2]string{{"int n,", "long n,"}, {"pure", "cold"}, {"typedef int", "int"}, {"int g,", "volatile int g,"}})
			head = strings.Replace(revisedHead, change[0], change[1], 1)
		case 1, 2, 3:
			lines = before
		case 4:
			before, lines = lines, editLines(random, editLines(random, lines))
		default:
			before, lines = lines, editLines(random, lines)
		}
	}
	return revised, fresh
}

func TestARevisedFunctionEqualsAFreshOne(t *testing.T) {
	var tokens, followed [2]int64
	for seed := range uint64(40) {
		revised, fresh := revisionsEqualFresh(t, seed)
		tokens[0], tokens[1] = tokens[0]+revised.Tokens, tokens[1]+fresh.Tokens
		followed[0], followed[1] = followed[0]+revised.Followed, followed[1]+fresh.Followed
	}
	if 2*tokens[0] > tokens[1] || 2*followed[0] > followed[1] {
		t.Errorf("too little was reused to test it: %v tokens were parsed, and %v expressions followed", tokens, followed)
	}
}

func FuzzRevise(f *testing.F) {
	f.Add(uint64(100))
	f.Fuzz(func(t *testing.T, seed uint64) { revisionsEqualFresh(t, seed) })
}

func TestAnEditCostsItsStatementHoweverLargeTheFunction(t *testing.T) {
	for name, shape := range map[string]struct{ open, each, close string }{
		"an interpreter":  {"for (;;) switch (*a++) {", "case %d: {\nint n = pop();\nif (n < %[1]d) goto out;\nPUSH(n);\nbreak;\n}\n", "}"},
		"straight code":   {"", "t = find(%d);\nt->n += s->n;\n", ""},
		"declarations":    {"", "int v%d = pop();\ng += v%[1]d;\n", ""},
		"checks":          {"", "if (fill(&table[%d]) < 0)\nreturn 0;\n", ""},
		"repeated lines":  {"", "g += pop(); /* %d */\n", ""},
		"nested in loops": {"while (i--) { if (k) { do {", "m = MAX(table[%d], pop());\ng += m;\n", "} while (g); } }"},
	} {
		for _, typed := range []string{"g = fill(sp) + s->n;", "int fresh = pop();", "if (g) { sei(); }"} {
			for _, count := range []int{500, 2000} {
				var halves [2]strings.Builder
				for n := range count {
					fmt.Fprintf(&halves[2*n/count], shape.each, n)
				}
				e := newEdited(t, filepath.Join(t.TempDir(), "a.c"))
				with := func(line string) string {
					return revisedHead + shape.open + "\n" + halves[0].String() + "case 0:" + line + "\n" + halves[1].String() + shape.close + "\nout: return q;\n}\n"
				}
				e.read(with(""))
				e.read(with(";")) // from its first edit on, a function is recorded
				if work := e.read(with(";" + typed)); work.Lexed > 60 || work.Tokens > 120 || work.Followed > 400 {
					t.Errorf("in %s of %d parts, %q cost %+v", name, count, typed, work)
				}
			}
		}
	}
}
