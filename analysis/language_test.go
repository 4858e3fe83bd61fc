package analysis

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestWhatIsNotCGetsOneNotice(t *testing.T) {
	w, _ := folder(t, map[string]string{
		"context.h": "#include <absent.h>\n.macro save\n  sw ra, 4(sp)\n.endm\n",
		"view.h":    "@interface View\n- (List<View *> *)all;\n@end\nint g(void) { return [View count]; }\n",
		"views.h":   "#import \"view.h\"\nView *first(void);\n",
		"rows.h":    "{1, 2},\n{3, 4},\n",
		"steps.c":   "i = i++;\nif (i) i = 0;\n",
		"generic.c": "int NAME(int i) {\n  BEGIN\n  i = i++;\n  END\n}\n",
		"main.c": "#define NAME f\n#define BEGIN {\n#define END }\n#include \"generic.c\"\n#include \"whole.c\"\n" +
			"void h(int i) {\n#include \"steps.c\"\n}\n",
		"whole.c": "#include <stddef.h>\nvoid k(int i) {\n  i = ;\n#ifdef OTHER\n  i = i++;\n#endif\n}\n",
	})
	report := check(t, w, ".")
	wantFindings(t, report, "generic.c:3 unsequenced", "steps.c:1 unsequenced", "whole.c:5 unsequenced")
	want := map[string]string{
		"context.h": "assembler", "view.h": "Objective-C", "views.h": "Objective-C", "rows.h": "fragment",
		"steps.c": "fragment", "generic.c": "fragment", "whole.c": "expected an expression",
	}
	for _, n := range report.Notices {
		name := filepath.Base(n.File)
		if want[name] == "" || !strings.Contains(n.Message, want[name]) {
			t.Errorf("%s: unwanted notice: %s", name, n.Message)
		}
		delete(want, name)
	}
	if s := report.Stats; len(want) > 0 || s.Files != 2 || s.LeftAlone != 6 || s.Skipped != 1 || s.MissingIncludes != 0 {
		t.Errorf("got %+v, and no notice for %v", s, want)
	}
}

func TestCountsAreThoseOfTheNotices(t *testing.T) {
	w, _ := folder(t, map[string]string{
		"shared.h": "#error no target\n#define TWICE(s) s; s\nstatic void f(int i) { TWICE(i = *); }\n",
		"a.c":      "#include \"shared.h\"\n#include \"absent.h\"\n",
		"b.c":      "#include \"shared.h\"\n#include \"absent.h\"\n",
	})
	report := check(t, w, ".")
	skipped, missing := len(noticesOf(report, NoticeSkipped)), len(noticesOf(report, NoticeMissingInclude))
	if s := report.Stats; skipped < 2 || s.Skipped != skipped || missing != 2 || s.MissingIncludes != missing {
		t.Errorf("got %+v for %v", s, report.Notices)
	}
}

func TestTheLanguageFollowsEdits(t *testing.T) {
	w, _ := folder(t, nil)
	const function = "int f(int i) { return i++ + i; }\n"
	w.Open("a.h", ".macro save\n.endm\n;\n")
	for _, step := range []struct {
		old, with           string
		leftAlone, findings int
	}{
		{"save", "keep", 1, 0},
		{";\n", ";\n" + function, 0, 1},
		{"return", "@interface A @end\nreturn", 0, 1},
		{".macro keep\n.endm", "@interface B\n@end", 1, 0},
		{"@end", "", 0, 1},
	} {
		retype(t, w, "a.h", step.old, step.with)
		if r := reportOf(t, w, "a.h"); r.Stats.LeftAlone != step.leftAlone || len(r.Findings) != step.findings {
			t.Errorf("after typing %q: %d findings, %+v", step.with, len(r.Findings), r.Stats)
		}
	}
}

func TestAssemblerInsideC(t *testing.T) {
	w, _ := folder(t, map[string]string{"port.c": `int n;
#pragma asm
#macro save
    st r0, @-r15 ; the caller's register
#endm
#pragma endasm
static __asm void start(void)
{
    PRESERVE8
    push {r0}
}
void idle(void)
{
    __asm
    mov r1, #0
    __endasm;
    n = n++;
}
#pragma inline_asm yield
void yield(void)
{
    PUSH.L R5 ; kept for later
    MOV.L #1, R5
    POP R5
}
void half(void)
{
    word_t w
    g(n++, n)
    n = 0;
    n = n++;
}
`})
	report := check(t, w, ".")
	wantFindings(t, report, "port.c:17 unsequenced", "port.c:31 unsequenced")
	if n := report.Notices; len(n) < 2 || n[0].Start.Line != 22 || n[0].Message != "assembler is not analysed" ||
		n[1].Start.Line < 28 {
		t.Errorf("got %v, want one notice before those of the last function", n)
	}
}
