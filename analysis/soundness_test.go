package analysis

import (
	"flag"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	soundnessSeed  = flag.Uint64("soundness.seed", 1, "the seed of the generated pairs of operands")
	soundnessPairs = flag.Int("soundness.pairs", 800, "how many pairs of operands to generate")
)

// Without these two an analysis could pass by never saying "well-defined", and a generator by making harmless pairs.
const (
	minPercentDiffering = 35 // of all pairs
	minPercentProved    = 35 // of those with disjoint state; the rest call through a pointer, or may meet through an int *
)

// maxShown is how many faulty pairs a test prints in full.
const maxShown = 5

// orderedBoth makes both evaluate its operands in a chosen order.
const orderedBoth = `static int right_first;
#define both(left, right) do { \
    int a, b; \
    if (right_first) { b = (right); a = (left); } else { a = (left); b = (right); } \
    see(a); see(b); \
} while (0)
`

// soundnessDriver runs each trial in both orders from many states. It prints d if what they show ever differs, and n if not.
const soundnessDriver = `
static unsigned seed;
static unsigned long long seen;
int draw(void) {
    static const int values[16] = {0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, -1, -2};
    return values[(seed = seed * 1664525 + 1013904223) >> 28];
}
void see(int value) { seen = (seen ^ (unsigned)value) * 1099511628211u + 1; }
static unsigned long long run(void (*trial)(void), unsigned state, int order) {
    seed = state * 2654435761u; seen = 0; right_first = order;
    trial();
    return seen;
}
int main(void) {
    for (unsigned i = 0; i < sizeof trials / sizeof *trials; i++) {
        char outcome = 'n';
        for (unsigned state = 0; state < 200 && outcome == 'n'; state++) {
            unsigned long long one = run(trials[i], state, 0), other = run(trials[i], state, 1);
            if (one != run(trials[i], state, 0)) outcome = '?';
            else if (one != other) outcome = 'd';
        }
        putchar(outcome);
    }
}
`

// differWhenRun reports for each pair whether its two orders ever give different results or leave different states.
func differWhenRun(t *testing.T, pairs []generatedPair) []bool {
	var text strings.Builder
	text.WriteString(pairPrelude + orderedBoth)
	for _, p := range pairs {
		text.WriteString(p.text)
	}
	text.WriteString("static void (*trials[])(void) = {" + repeated(len(pairs), "trial_%d, ") + "};" + soundnessDriver)
	outcomes := execute(t, text.String())
	if len(outcomes) != len(pairs) {
		t.Fatalf("%d outcomes for %d pairs", len(outcomes), len(pairs))
	}
	differs := make([]bool, len(pairs))
	for i, outcome := range outcomes {
		if outcome == '?' {
			t.Fatalf("one order gives two outcomes from one state:\n%s", pairs[i].text)
		}
		differs[i] = outcome == 'd'
	}
	return differs
}

const notKnown = "not known"

// verdictOn opens a pair as a file of its own, and returns the status of its expression or notKnown.
func verdictOn(t *testing.T, w *Workspace, p generatedPair) string {
	w.Open("pair.c", pairPrelude+p.text)
	return verdictAt(t, w, "pair.c", p.line())
}

func TestNoPairThatDiffersIsCalledWellDefined(t *testing.T) {
	pairs := generatePairs(*soundnessSeed, *soundnessPairs)
	differs := differWhenRun(t, pairs)
	w := workspace(t, Options{Dir: t.TempDir()})
	var differing, disjoint int
	var unsound []generatedPair
	ofDiffering, ofDisjoint := map[string]int{}, map[string]int{} // by verdict
	exercised, blamed := map[string]bool{}, map[string]int{}      // by store and carrier
	for i, p := range pairs {
		verdict := verdictOn(t, w, p)
		if p.disjoint {
			disjoint++
			ofDisjoint[verdict]++
		}
		if !differs[i] {
			continue
		}
		differing++
		ofDiffering[verdict]++
		for _, name := range p.uses {
			exercised[name] = true
		}
		if verdict == string(WellDefined) {
			unsound = append(unsound, p)
			for _, name := range p.uses {
				blamed[name]++
			}
		}
	}
	t.Logf("of %d pairs, %d differ when run: %v; %d use disjoint state: %v", len(pairs), differing, ofDiffering, disjoint, ofDisjoint)

	slices.SortStableFunc(unsound, func(a, b generatedPair) int { return len(a.text) - len(b.text) })
	for _, p := range unsound[:min(len(unsound), maxShown)] {
		t.Errorf("the orders differ, but the pair is called well-defined:\n%s", p.text)
	}
	if len(unsound) > maxShown {
		t.Errorf("%d such pairs in all, which use %v", len(unsound), blamed)
	}
	if differing*100 < len(pairs)*minPercentDiffering {
		t.Errorf("under %d%% of the pairs differ when run", minPercentDiffering)
	}
	if ofDisjoint[string(WellDefined)]*100 < disjoint*minPercentProved {
		t.Errorf("under %d%% of the pairs that use disjoint state are called well-defined", minPercentProved)
	}
	for _, s := range stores {
		if !exercised[s.name] {
			t.Errorf("no pair that differs uses the store %q", s.name)
		}
	}
	for _, c := range slices.Concat(carriers, largeCarriers) {
		if !exercised[c.name] {
			t.Errorf("no pair that differs uses the carrier %q", c.name)
		}
	}
}

// suggestiveNames look like those of error reports, allocators, generators and collectors.
var suggestiveNames = []string{
	"log_error", "xmalloc", "my_realloc", "rng_next", "draw_logo", "fatal", "panic", "die", "report_warning", "debug_trace",
	"pool_alloc", "xfree", "next_random", "gc_collect", "new_node", "read_byte", "assert_failed", "out_of_memory",
}

var generatedName = regexp.MustCompile(`\bfn_\w+`)

// disguised gives the functions of a pair suggestive names, from some place in their list on, and makes its branches
// print an error on their other side. No line moves.
func disguised(p generatedPair, from int) generatedPair {
	names := map[string]string{}
	p.text = generatedName.ReplaceAllStringFunc(p.text, func(old string) string {
		if names[old] == "" {
			n := len(names)
			names[old] = suggestiveNames[(from+n)%len(suggestiveNames)]
			if n >= len(suggestiveNames) {
				names[old] += fmt.Sprint("_", n)
			}
		}
		return names[old]
	})
	p.text = strings.ReplaceAll(p.text, otherSide, `else { fprintf(stderr, "error: cannot handle %d\n", k); return -1; }`)
	return p
}

// printing makes the left operand print, if its disguise will. The disguise then adds no effect that it does not have.
func printing(p generatedPair) generatedPair {
	if strings.Contains(p.text, otherSide) {
		p.text = strings.Replace(p.text, pairStart, pairStart+`fprintf(stderr, "%d\n", k) < 0 ? 0 : `, 1)
	}
	return p
}

func TestNamesAndErrorReportsChangeNoVerdict(t *testing.T) {
	w := workspace(t, Options{Dir: t.TempDir(), Strict: true})
	judge := func(p generatedPair) string {
		verdict, lines := verdictOn(t, w, p), map[int]bool{}
		for _, f := range reportOf(t, w, "pair.c").Findings {
			lines[f.Start.Line] = true
		}
		return fmt.Sprintf("%s, with strict findings on the lines %v", verdict, slices.Sorted(maps.Keys(lines)))
	}
	changed := 0
	for i, p := range generatePairs(*soundnessSeed, *soundnessPairs/2) {
		plain := printing(p)
		other := disguised(plain, i)
		if before, after := judge(plain), judge(other); before != after {
			changed++
			if changed <= maxShown {
				t.Errorf("%s:\n%s\nbecomes %s:\n%s", before, plain.text, after, other.text)
			}
		}
	}
	if changed > maxShown {
		t.Errorf("%d such pairs in all", changed)
	}
}
