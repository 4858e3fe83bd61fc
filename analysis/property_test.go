package analysis

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// typed is what random edits insert: pieces of faults, and whatever breaks code or changes what names mean.
var typed = []string{
	"i", "++", "i++", " + i", "=", "(", ")", "{", "}", "\n}\n", ";", ",", "\n", " ", "*", "&", "/*", "*/", "//", "\"", "\\",
	"\n#if 0\n", "\n#ifdef OTHER\n", "\n#else\n", "\n#endif\n", "\n#define i i++\n", "\n#undef NEXT\n", "#", "NEXT(",
	"\ntypedef int i;\n", "typedef ", "static ", "volatile ", "union ", "\nstruct reader { int at; };\n",
	" + pop()", "depth++;", "exit(1);", "signal(2, handler);", "install();", "r->at++;", "\nint pop(void) { return 0; }\n",
	"\n#ifdef OTHER\nvoid quiet(void) { signal(3, handler); }\n#endif\n", "r->get = byte;", "r->get = twice;", "hook = pop;", " + hook()", " - r->get(r)", "attach(r, byte);",
	"// seqpoint: ignore\n", "\n#include \"shared.h\"\n",
	"\n#ifndef OTHER\n", "\n#elif MODE == 2\n", "\n#define OTHER\n", "\n#include \"other.h\"\n", " + peek()", "SWAP(i++)",
	"\n#ifdef OTHER\nint pop(void) { return 1; }\n#endif\n", "\n#if MODE == 3\nint peek(void) { return depth++; }\n#endif\n",
	"\n@interface A\n", "\n@end\n", "\n.macro m\n.endm\n", "\n#pragma asm\n", "\n#pragma endasm\n",
}

var program = map[string]string{
	"shared.h": `#ifndef SHARED_H
#define SHARED_H
#define NEXT(p) (*(p)++)
void (*signal(int, void (*)(int)))(int);
_Noreturn void exit(int);
typedef struct reader { const char *at; int line; int (*get)(struct reader *); } reader;
extern int (*hook)(void);
void attach(reader *r, int (*get)(reader *));
extern int depth;
int pop(void);
int byte(reader *r);
void handler(int);
static inline int twice(reader *r) { return byte(r) * 2; }
static inline void install(void) { signal(1, handler); }
#ifdef OTHER
#include "other.h"
#else
#define SWAP(x) (x)
#endif
#endif
`,
	"other.h": `#define SWAP(x) ((x) >> 8 | (x) << 8)
extern volatile int port;
static inline int skip(reader *r) { return r->line++; }
`,
	"lib.c": `#include "shared.h"
int depth;
static int cells[8];
int pop(void)
{
    return cells[--depth];
}
int byte(reader *r)
{
    if (!r->at)
        exit(1);
    return NEXT(r->at);
}
void attach(reader *r, int (*get)(reader *))
{
    r->get = get;
    hook = pop;
}
void handler(int sig)
{
    depth = sig;
}
#if MODE == 1
int peek(void) { return depth++; }
#elif MODE == 2
int peek(void) { return depth++; }
#endif
#ifdef OTHER
int drop(void) { return pop() + 1; }
#endif
`,
	"main.c": `#include "shared.h"
int sum(reader *r, int i)
{
    int *p = &i;
    depth--;
    attach(r, byte);
    i = r->get(r) + *r->at;
    i = hook() + depth;
    i = (*p)++ + i;
    return pop() - pop() + twice(r) + byte(r);
}
#ifdef OTHER
int other(int i) { return i++ * i; }
void take(void) { depth--; }
int drops(reader *r) { return drop() - drop() + (skip(r) - skip(r)); }
#endif
int peeks(int i) { i = SWAP(i++); return peek() - peek(); }
int ports(void) { return port - port; }
int pair(const char *s, int i)
{
#ifdef OTHER
    i = i++;
#endif
    return NEXT(s) << 8 | NEXT(s);
}
`,
}

// randomEditor changes the files, in the workspace and in texts alike. Half the edits undo the one before, so
// that the code does not only decay.
type randomEditor struct {
	*rand.Rand
	w     *Workspace
	texts map[string]string
	undo  []func()
}

func (e *randomEditor) edit(t *testing.T) {
	if last := len(e.undo) - 1; last >= 0 && e.IntN(2) == 0 {
		e.undo[last]()
		e.undo = e.undo[:last]
		return
	}
	paths := slices.Sorted(maps.Keys(e.texts))
	path := paths[e.IntN(len(paths))]
	text := e.texts[path]
	start := e.IntN(len(text) + 1)
	if e.IntN(2) == 0 {
		start = strings.LastIndexAny(text[:start], ";{\n") + 1
	}
	end, with := start, typed[e.IntN(len(typed))]
	switch e.IntN(6) {
	case 0:
		end, with = min(len(text), start+1+e.IntN(3)), ""
	case 1:
		end, with = min(len(text), start+e.IntN(60)), ""
	case 2:
		from := e.IntN(len(text) + 1)
		with = text[from:min(len(text), from+e.IntN(120))]
	}
	apply := func(end int, with string) {
		e.texts[path] = e.texts[path][:start] + with + e.texts[path][end:]
		splice(t, e.w, path, start, end, with)
	}
	apply(end, with)
	e.undo = append(e.undo, func() { apply(start+len(with), text[start:end]) })
}

// settle reports on the files as a server does, until none is stale.
func settle(t *testing.T, w *Workspace, texts map[string]string) map[string]*Report {
	reports := map[string]*Report{}
	due := slices.Sorted(maps.Keys(texts))
	for round := 0; len(due) > 0; round++ {
		if round == 5 {
			t.Fatalf("%v stay stale", due)
		}
		for _, path := range due {
			reports[snapshot(t, w, path).path] = reportOf(t, w, path)
		}
		due = w.Stale()
	}
	return reports
}

func openAll(w *Workspace, texts map[string]string) {
	for path, text := range texts {
		w.Open(path, text)
	}
}

func editsEqualFresh(t *testing.T, seed uint64, edits int, texts map[string]string) {
	options := Options{Dir: t.TempDir(), Enable: []string{"possible-overlap"}}
	e := randomEditor{Rand: rand.New(rand.NewPCG(seed, 0)), w: workspace(t, options), texts: texts}
	openAll(e.w, texts)
	settle(t, e.w, texts)
	for step := range edits {
		for range 1 + e.IntN(2) {
			e.edit(t)
		}
		got := settle(t, e.w, texts)
		fresh := workspace(t, options)
		openAll(fresh, texts)
		if diff := cmp.Diff(settle(t, fresh, texts), got); diff != "" {
			t.Fatalf("after edit %d the reports differ from fresh ones:\n%s\n%v", step, diff, texts)
		}
		for path, report := range got {
			if internal := noticesOf(report, NoticeInternal); len(internal) > 0 {
				t.Fatalf("after edit %d: %v\n%v", step, internal, texts)
			}
			fresh.Close(path)
		}
	}
}

func TestEditsAcrossFilesEqualAFreshAnalysis(t *testing.T) {
	for seed := range uint64(8) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			editsEqualFresh(t, seed, 40, maps.Clone(program))
		})
	}
}

func TestEditsOfTheCasesEqualAFreshAnalysis(t *testing.T) {
	for seed, path := range markedCases(t) {
		content, err := os.ReadFile(path)
		if err != nil || strings.ContainsFunc(string(content), func(r rune) bool { return r > 127 || r == '\r' }) {
			continue // a folder, or text in which not every offset is a position
		}
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			editsEqualFresh(t, uint64(seed), 5, map[string]string{"a.c": string(content)})
		})
	}
}

func FuzzEdit(f *testing.F) {
	f.Add(program["main.c"], uint16(60), uint8(3), "i++ }")
	f.Add(program["lib.c"], uint16(90), uint8(0), "/*")
	options := Options{Dir: f.TempDir(), Columns: Bytes, Enable: []string{"possible-overlap"}}
	// Two workspaces serve every input, since making one runs the compiler. Closing a file drops its analysis.
	edited, fresh := workspace(f, options), workspace(f, options)
	edited.Open("shared.h", program["shared.h"])
	fresh.Open("shared.h", program["shared.h"])
	f.Fuzz(func(t *testing.T, text string, at uint16, removed uint8, with string) {
		defer edited.Close("a.c")
		defer fresh.Close("a.c")
		edited.Open("a.c", text)
		reportOf(t, edited, "a.c")
		start := min(int(at), len(text))
		text = text[:start] + with + text[min(start+int(removed), len(text)):]
		edited.Open("a.c", text)
		fresh.Open("a.c", text)
		got := reportOf(t, edited, "a.c")
		if diff := cmp.Diff(reportOf(t, fresh, "a.c"), got); diff != "" {
			t.Fatal(diff)
		}
		if internal := noticesOf(got, NoticeInternal); len(internal) > 0 {
			t.Fatal(internal)
		}
		s := snapshot(t, edited, "a.c")
		for _, finding := range got.Findings[:min(len(got.Findings), 3)] {
			if hover, err := s.Hover(t.Context(), finding.Start); hover == nil {
				t.Fatalf("no hover on %s: %v", finding.Message, err)
			}
			if _, err := s.Explain(t.Context(), finding.Start); err != nil {
				t.Fatal(err)
			}
			if _, err := s.Fixes(t.Context(), finding.Range); err != nil {
				t.Fatal(err)
			}
		}
	})
}
