package analysis

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// interpreter is one function with a case for each of some instructions. Every tenth has a fault.
func interpreter(instructions int) string {
	var text strings.Builder
	text.WriteString("#define CASE(n) case n:\nint stack[9], depth;\nint pop(void) { return stack[--depth]; }\n" +
		"int run(int *code)\n{\n    int i = 0;\n    for (;;) switch (*code++) {\n")
	for n := range instructions {
		last := "i += k;"
		if n%10 == 0 {
			last = "i = pop() - pop();"
		}
		fmt.Fprintf(&text, "    CASE(%d) {\n        int k = %[1]d;\n#ifdef TRACE\n        depth = k;\n#endif\n"+
			"        stack[depth++] = k; /* push */\n        %s\n        break;\n    }\n", n, last)
	}
	return text.String() + "    }\n}\nint after(int j) { return j++ + j; }\n"
}

func draftOf(t *testing.T, w *Workspace) *Report {
	t.Helper()
	draft, err := snapshot(t, w, "a.c").Draft(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return draft
}

func TestADraftCostsItsStatementHoweverLargeTheFunction(t *testing.T) {
	var tokens []int64
	for _, instructions := range []int{100, 2000} {
		w, _ := folder(t, nil)
		w.Open("a.c", interpreter(instructions))
		known := len(reportOf(t, w, "a.c").Findings)
		before := w.engine.Counts()
		retype(t, w, "a.c", "int k = 55;", "int k = 55;\n        k = k++;")
		draft := draftOf(t, w)
		after := w.engine.Counts()
		if len(draft.Findings) != known+1 || after.Judged-before.Judged > 2 {
			t.Errorf("%d findings after %d, with %d judgements", len(draft.Findings), known, after.Judged-before.Judged)
		}
		tokens = append(tokens, after.Tokens-before.Tokens)
	}
	if tokens[0] != tokens[1] || tokens[0] > 200 {
		t.Errorf("the drafts parsed %v tokens", tokens)
	}
}

func TestDraftsOfLocalEditsEqualTheReport(t *testing.T) {
	statements := []string{
		"i = i++;", "k = pop() - pop();", "\n\n", "i++; // seqpoint: ignore", "if (i) { k = k++ + 1; }", "stack[i] =\n i++;",
	}
	w, _ := folder(t, nil)
	text := interpreter(60)
	w.Open("a.c", text)
	reportOf(t, w, "a.c")
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		anchors := []string{"/* push */\n", "#ifdef TRACE\n", "#endif\n"}
		anchor, from := anchors[random.IntN(len(anchors))], random.IntN(len(text)-300)
		at := from + strings.Index(text[from:], anchor) + len(anchor)
		typed := "        " + statements[random.IntN(len(statements))] + "\n"
		text = text[:at] + typed + text[at:]
		w.Open("a.c", text)
		draft := draftOf(t, w)
		if draft == nil {
			t.Fatalf("no draft after %q", typed)
		}
		if diff := cmp.Diff(reportOf(t, w, "a.c").Findings, draft.Findings); diff != "" {
			t.Fatalf("after %q at %d:\n%s", typed, at, diff)
		}
	}
}

func TestDraftsChangeNoLaterReport(t *testing.T) {
	texts := map[string]string{"a.c": interpreter(80)}
	options := Options{Dir: t.TempDir()}
	e := randomEditor{Rand: rand.New(rand.NewPCG(3, 0)), w: workspace(t, options), texts: texts}
	openAll(e.w, texts)
	settle(t, e.w, texts)
	drafts := 0
	for range 60 {
		for range 3 {
			if e.edit(t); draftOf(t, e.w) != nil {
				drafts++
			}
		}
		fresh := workspace(t, options)
		openAll(fresh, texts)
		if diff := cmp.Diff(settle(t, fresh, texts), settle(t, e.w, texts)); diff != "" {
			t.Fatalf("%s\n%v", diff, texts)
		}
	}
	if drafts < 30 {
		t.Errorf("only %d edits got a draft", drafts)
	}
}

func TestAnEditOfAMacroGetsNoDraft(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("a.c", interpreter(60))
	reportOf(t, w, "a.c")
	if retype(t, w, "a.c", "case n:", "case n: i = i++;"); draftOf(t, w) != nil {
		t.Error("there is a draft")
	}
}

func TestAnIncludedTableDoesNotEndAFunctionWithAnOpenBrace(t *testing.T) {
	w, _ := folder(t, map[string]string{"jumps.h": "static const int jumps[] = {\n1\n};\n"})
	w.Open("a.c", "void f(int i)\n{\n#include \"jumps.h\"\n    if (i) {\n    i = i++;\n}\n")
	wantFindings(t, reportOf(t, w, "a.c"), "a.c:5 unsequenced")
}

func TestATableOfConstantsCostsNextToNothing(t *testing.T) {
	for _, row := range []string{"0x1f, -2, 'a',\n", "{ 1, \"a\" }, /* row */\n"} {
		w, _ := folder(t, nil)
		kind := map[bool]string{false: "int", true: "struct { int n; const char *s; }"}[row[0] == '{']
		w.Open("a.c", "int i;\nvoid f(void) {\n"+kind+" table[] = {\n"+strings.Repeat(row, 50_000)+"};\n"+
			"if (sizeof table / sizeof *table > 40000) i = i++;\n"+
			"int last[] = {"+strings.Repeat("0, ", 50_000)+"i++, i++ };\n}\n")
		report := reportOf(t, w, "a.c")
		wantFindings(t, report, "a.c:50005 unsequenced", "a.c:50006 initializer-order")
		if tokens := w.engine.Counts().Tokens; tokens > 10_000 || len(report.Notices) > 0 {
			t.Errorf("%d tokens were parsed, with the notices %v", tokens, report.Notices)
		}
	}
}

func TestADraftInALargeFunctionFollowsTheNearStatements(t *testing.T) {
	const head = "int peek(int *) __attribute__((pure));\nint fill(int *);\n"
	for typed, more := range map[string]int{
		"int *p = &k;\n        *p = k++;": 1,
		"i = peek(&k) + k;":               0,
		"i = fill(&k) + k;":               1,
		"int *p = &i;\n        *p = k++;": 0,
	} {
		w, _ := folder(t, nil)
		w.Open("a.c", head+interpreter(100))
		known := len(reportOf(t, w, "a.c").Findings)
		retype(t, w, "a.c", "int k = 55;", "int k = 55;\n        "+typed)
		draft := draftOf(t, w)
		if diff := cmp.Diff(reportOf(t, w, "a.c").Findings, draft.Findings); diff != "" || len(draft.Findings) != known+more {
			t.Errorf("%q gives %d new findings, want %d\n%s", typed, len(draft.Findings)-known, more, diff)
		}
	}
}

func TestAHeaderThatBorrowsItsContextIsEditedLikeAnyFile(t *testing.T) {
	w, _ := folder(t, map[string]string{"run.h": interpreter(100), "a.c": "#include \"run.h\"\n"})
	w.Open("run.h", interpreter(100))
	known := len(reportOf(t, w, "run.h").Findings)
	retype(t, w, "run.h", "int k = 55;", "int k = 55;\n        k = k++;")
	if draft, err := snapshot(t, w, "run.h").Draft(t.Context()); err != nil || draft == nil || len(draft.Findings) != known+1 {
		t.Errorf("got the draft %v, %v", draft, err)
	}
}

func TestAHeaderThatComesBackToItselfIsNotReadAgain(t *testing.T) {
	header := "#ifndef ALL_H\n#define ALL_H\n#include \"part.h\"\n" + strings.Repeat("extern int n;\n", 1000) + "#endif\n"
	w, _ := folder(t, map[string]string{"all.h": header, "part.h": "#include \"all.h\"\n", "a.c": "#include \"all.h\"\n"})
	w.Open("all.h", header)
	reportOf(t, w, "all.h")
	before := w.engine.Counts().Lexed
	retype(t, w, "all.h", "int n", "int m")
	if reportOf(t, w, "all.h"); w.engine.Counts().Lexed-before > 100 {
		t.Errorf("%d tokens were read", w.engine.Counts().Lexed-before)
	}
}
