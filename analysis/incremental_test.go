package analysis

import (
	"fmt"
	"strings"
	"testing"

	"seqpoint/analysis/internal/engine/work"
)

// thousandFunctions has three full expressions in each function. Every hundredth uses the macro, and the one
// after it the struct.
func thousandFunctions() string {
	var text strings.Builder
	text.WriteString("#include <assert.h>\n#define STEP(x) ((x) + 1)\nstruct pair { int a; int b; };\n")
	for i := range 1000 {
		middle := fmt.Sprintf("i = j++ + %d", i)
		switch i % 100 {
		case 0:
			middle = "i = STEP(j)"
		case 1:
			middle = "p->b = j++"
		}
		fmt.Fprintf(&text, "int f%d(struct pair *p, int i, int j)\n{\n    assert(i);\n    %s;\n    return i;\n}\n", i, middle)
	}
	return text.String()
}

// workFor returns the work done to report on a file after a change.
func workFor(t *testing.T, w *Workspace, path string, change func()) (work.Counts, *Report) {
	t.Helper()
	before := w.engine.Counts()
	change()
	report := reportOf(t, w, path)
	after := w.engine.Counts()
	return work.Counts{
		Parsed: after.Parsed - before.Parsed, Derived: after.Derived - before.Derived, Judged: after.Judged - before.Judged,
	}, report
}

func TestWorkFollowsTheEdit(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("a.c", thousandFunctions())
	wantFindings(t, reportOf(t, w, "a.c"))
	for _, step := range []struct {
		name, old, with string
		parsed, derived int64
		findings        int
	}{
		{"one character", "i = j++ + 550", "i = i++ + 550", 1, 1, 1},
		{"a line above", "#define", "\n#define", 0, 0, 1},
		{"a line inside", "int f550(struct pair *p, int i, int j)\n{", "int f550(struct pair *p, int i, int j)\n{\n", 0, 0, 1},
		{"a comment", "int f7(", "/* seven */ int f7(", 0, 0, 1},
		{"a macro", "((x) + 1)", "((x) + (x)++)", 10, 10, 11},
		{"a struct", "int a;", "long a;", 1 + 10, 10, 11},
		{"a new function", "int f9(", "int g(int k) { return k; }\nint f9(", 1, 1, 11},
		{"an unclosed brace", "i = j++ + 20;", "{ i = j++ + 20;", 1, 0, 11},
		{"an unclosed comment", "int f30(", "/* int f30(", 0, 0, 1},
		{"closing it", "/* int f30(", "int f30(", 0, 0, 11},
	} {
		done, report := workFor(t, w, "a.c", func() { retype(t, w, "a.c", step.old, step.with) })
		if done.Parsed != step.parsed || done.Derived != step.derived || len(report.Findings) != step.findings {
			t.Errorf("%s: parsed %d items, derived %d expressions and found %d; want %d, %d and %d", step.name,
				done.Parsed, done.Derived, len(report.Findings), step.parsed, step.derived, step.findings)
		}
	}
}

func TestCallersAreJudgedAgainOnlyIfTheSummaryChanges(t *testing.T) {
	w, _ := folder(t, map[string]string{"stack.h": "int pop(void);\n"})
	w.Open("stack.c", "#include \"stack.h\"\nint depth;\nint pop(void) { int k = 1; return depth + k; }\n")
	w.Open("use.c", "#include \"stack.h\"\nint f(void) { return pop() - pop(); }\n")
	reportOf(t, w, "stack.c")
	wantFindings(t, reportOf(t, w, "use.c"))

	retype(t, w, "stack.c", "k = 1", "unused = 2, k = 1")
	reportOf(t, w, "stack.c")
	if done, _ := workFor(t, w, "use.c", func() {}); done != (work.Counts{}) {
		t.Errorf("an edit that keeps the summary cost the caller %+v", done)
	}

	retype(t, w, "stack.c", "depth + k", "depth-- + k")
	reportOf(t, w, "stack.c")
	wantStale(t, w, "use.c")
	done, report := workFor(t, w, "use.c", func() {})
	wantFindings(t, report, "use.c:2 call-order")
	if done != (work.Counts{Judged: 1}) {
		t.Errorf("a changed summary cost the caller %+v, want one judgement and nothing else", done)
	}
	wantStale(t, w)

	retype(t, w, "stack.c", "int depth", "\nint depth")
	reportOf(t, w, "stack.c")
	wantStale(t, w, "use.c")
	done, report = workFor(t, w, "use.c", func() {})
	if access := report.Findings[0].Related[1]; done != (work.Counts{}) || access.Start.Line != 4 {
		t.Errorf("moving the callee cost %+v, and left its access at %v", done, access)
	}
}

func TestCallersFollowACalleesSignatureAndQualifiers(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("lib.c", "int depth, port;\nint shift(void) { return --depth; }\nint peek(void) { return port; }\n")
	w.Open("use.c", "int shift(void), peek(void);\nint f(void) { return 2 * shift() - shift(); }\n"+
		"int g(void) { return peek() - peek(); }\n")
	for _, step := range []struct {
		old, with string
		want      []string
	}{
		{"shift", "shift", []string{"use.c:2 call-order"}},
		{"shift(void)", "shift(int n)", nil},
		{"shift(int n)", "shift(void)", []string{"use.c:2 call-order"}},
		{", port", "; volatile int port", []string{"use.c:2 call-order", "use.c:3 volatile-order"}},
	} {
		retype(t, w, "lib.c", step.old, step.with)
		reportOf(t, w, "lib.c")
		wantFindings(t, reportOf(t, w, "use.c"), step.want...)
	}
}

func TestCallersFollowAnEditInAnInactiveBranch(t *testing.T) {
	w, _ := folder(t, nil)
	w.Open("lib.c", "int depth;\n#if MODE == 1\nint shift(void) { return depth + 1; }\n#elif MODE == 2\n"+
		"int shift(void) { return depth--; }\n#endif\n"+thousandFunctions())
	w.Open("use.c", "int shift(void);\n#if MODE == 1\nint f(void) { return 2 * shift() - shift(); }\n#endif\n"+
		"int g(void) { return 2 * shift() - shift(); }\n")
	reportOf(t, w, "lib.c")
	wantFindings(t, reportOf(t, w, "use.c"))
	for _, step := range []struct {
		old, with string
		want      []string
	}{
		{"depth + 1", "depth++", []string{"use.c:3 call-order"}},
		{"depth--", "depth++", []string{"use.c:3 call-order", "use.c:5 call-order"}},
		{"depth++", "depth", nil},
	} {
		done, _ := workFor(t, w, "lib.c", func() { retype(t, w, "lib.c", step.old, step.with) })
		if done.Parsed != 1 || done.Derived > 1 || done.Judged > 1 {
			t.Errorf("%s cost %+v", step.with, done)
		}
		wantStale(t, w, "use.c")
		wantFindings(t, reportOf(t, w, "use.c"), step.want...)
	}
}
