package interp_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/run/runtest"
)

// scanner is code of the kind that trials run: small functions that work through pointers.
const scanner = `#include <stdlib.h>
#include <string.h>
struct token { int kind; long value; struct token *next; };
struct lexer { const char *text; int at, line; struct token last, *all; };
static const unsigned char classes[256] = {['1' ... '9'] = 1, [' '] = 2};
static int peek(struct lexer *l) { return l->text[l->at]; }
static int take(struct lexer *l) { int c = peek(l); l->at++; l->line += c == '\n'; return c; }
static struct token scan(struct lexer *l) {
	struct token t = {classes[peek(l) & 255]};
	for (int i = 0; i < 3; i++) t.value = 10 * t.value + take(l);
	return t;
}
long tokens(struct lexer *l) {
	for (int i = 0; i < 4; i++) {
		struct token *kept = malloc(sizeof *kept);
		*kept = l->last = scan(l);
		kept->next = l->all, l->all = kept;
	}
	return l->last.value;
}
`

// BenchmarkTrial runs a call twice from made-up state, in layers.
func BenchmarkTrial(b *testing.B) {
	call := runtest.New(b, scanner).Call("tokens", tight)
	b.ReportAllocs()
	for seed := uint64(0); b.Loop(); seed++ {
		if o := twice(call, interp.World{Seed: seed}); o.stop != "" {
			b.Fatal(o.stop)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(call.Steps()), "ns/step")
}

// BenchmarkLower also reports the memory that the result keeps.
func BenchmarkLower(b *testing.B) {
	for name, text := range map[string]string{
		"code":  prelude + generate("f", 1) + generate("g", 2),
		"table": fmt.Sprintf("const short table[] = {%s};", strings.Repeat("12, ", 2000)),
	} {
		b.Run(name, func(b *testing.B) {
			items, tokens := typestest.Check(b, text, types.Target{}), 0
			lower := func() (all []*ir.Item) {
				for _, it := range items {
					all = append(all, ir.Lower(it.Tree, it.Info))
				}
				return all
			}
			for b.Loop() {
				lower()
			}
			for _, it := range items {
				tokens += len(it.Tree.Tokens)
			}
			before := heapInUse()
			kept := slices.Concat(lower(), lower(), lower(), lower())
			b.ReportMetric((heapInUse()-before)/4/float64(tokens), "kept-B/token")
			runtime.KeepAlive([]any{kept, items})
		})
	}
}

func heapInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // the first leaves what pools hold
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
