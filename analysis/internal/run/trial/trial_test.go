package trial

import (
	"reflect"
	"strings"
	"testing"

	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/run/runtest"
)

// runPair runs the arguments of the call with which the last function of a text begins.
func runPair(t *testing.T, text string, effort Effort) *Outcome {
	t.Helper()
	p := runtest.New(t, "#include <stdlib.h>\nvoid pair(long, long);\n"+text)
	var host *ir.Item
	for item := range p.Units[0].Functions() {
		host = item
	}
	arguments := host.Function.Statements[0].Node.Args[1:]
	return Run(p, host, p.Units[0], Operands{First: arguments[0].Span, Second: arguments[1].Span, Effort: effort})
}

// twice calls a function with the given body in both operands.
func twice(declarations, body string) string {
	return declarations + "\nlong next(struct s *s) { " + body + " }\nvoid f(struct s *s) { pair(next(s), next(s)); }\n"
}

func TestVerdicts(t *testing.T) {
	const counter = "struct s { int n, key, tag; };"
	for name, c := range map[string]struct {
		text string
		want Verdict
	}{
		"a counter":       {twice(counter, "return s->n++;"), Differ},
		"a hidden count":  {twice(counter, "s->n++; return s->key;"), Agree},
		"no meeting":      {twice(counter, "return s->n;"), CannotTell},
		"assembler":       {twice(counter, `__asm__("nop" : "+r"(s)); return s->n++;`), CannotTell},
		"always aborting": {twice(counter, "s->n++; abort();"), CannotTell},
		"serial numbers": {
			twice(counter+" struct node { int id; } *last;", "last = malloc(sizeof *last); return last->id = s->n++;"), Numbering,
		},
		"a cache that may hold nonsense": {
			"int key, value;\nlong square(int n) { if (key != n) key = n, value = n * n; return value; }\n" +
				"void f(void) { pair(square(2), square(3)); }\n", MayDiffer,
		},
		"past a guard":  {twice(counter, "if (s->key != 0x5eed1234) abort(); return s->n++;"), Differ},
		"a rare branch": {twice(counter, "if (s->key == 0x5eed1234) return s->n++; return 0;"), Differ},
		"a cursor below its limit": {
			twice("struct s { const char *at, *end; };", "if (s->end - s->at < 2) abort(); return *s->at++;"), Differ,
		},
		"a tag that matches no case": {
			twice(counter, "switch (s->tag) { case 70001: case 90002: return s->n++; default: abort(); }"), Differ,
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := runPair(t, c.text, Thorough)
			if got.Verdict != c.want {
				t.Errorf("got %+v, want verdict %d", got, c.want)
			}
			if again := runPair(t, c.text, Thorough); !reflect.DeepEqual(got, again) {
				t.Errorf("got %+v and then %+v", got, again)
			}
		})
	}
}

func TestAnOutcomeNamesTheWritesByWhichTheOperandsMeet(t *testing.T) {
	got := runPair(t, "int n, other;\nint bump(void) { other = 1; return ++n; }\nvoid f(void) { pair(n, bump()); }\n", Thorough)
	if len(got.Writes) != 1 || got.Writes[0].String() != "second bump: .n" || !got.InResult || got.InContents {
		t.Errorf("got %+v", got)
	}
}

func TestAnEndlessLoopCostsOnlyTheBudget(t *testing.T) {
	last := 0
	for _, effort := range []Effort{Glance, Brief, Thorough} {
		got := runPair(t, twice("struct s { unsigned n; };", "for (;;) if (s->n++ & 1) s->n += 2;"), effort)
		// The last attempt may begin just within the budget.
		most := budgets[effort][0].steps + limits.Steps
		if got.Verdict != CannotTell || !strings.Contains(got.Obstacle, "steps") || got.Steps <= last || got.Steps > most {
			t.Errorf("effort %d: got %+v, want over %d steps and at most %d", effort, got, last, most)
		}
		last = got.Steps
	}
}
