package preprocess

import (
	"fmt"
	"strings"
	"testing"

	"seqpoint/analysis/internal/notice"
)

// doubling defines M0 to M50, each by a format that is given the name before it.
func doubling(first, format string) string {
	text := "#define M0" + first + "\n"
	for i := range 50 {
		text += fmt.Sprintf("#define M%d"+format+"\n", i+1, fmt.Sprint("M", i))
	}
	return text
}

func nest(opening, middle, closing string, depth int) string {
	return strings.Repeat(opening, depth) + middle + strings.Repeat(closing, depth)
}

func TestPastALimitTheRestIsStillRead(t *testing.T) {
	headers := memory{"/src/self.h": "#include \"self.h\"\n#include \"self.h\"\n", "/src/17.h": ""}
	for i := range 17 {
		headers[fmt.Sprint("/src/", i, ".h")] = strings.Repeat(fmt.Sprintf("#include \"%d.h\"\n", i+1), 2)
	}
	for _, c := range []struct{ name, text, limit string }{
		{"macros that double", doubling(" x", " %[2]s %[2]s") + "M50;", pastExpansion},
		{"macros that double nothing", doubling("", " %[2]s %[2]s") + "#if M50\n#endif", pastExpansion},
		{"arguments that double", "#define D(x) x x\n" + nest("D(", "x", ")", 50) + ";", pastExpansion},
		{"names that double", "#define D(x) CAT(x, x)\n" + nest("D(", "x", ")", 50) + ";", pastExpansion},
		{"strings that double", nest("XSTR(", "x", ")", 50) + ";", pastExpansion},
		{"nested uses", nest("ID(", "x", ")", MaxNesting+1) + ";", pastNesting},
		{"nested conditions", "#if " + nest("(-", "1", ")", 100_000) + "\n#endif", pastNesting},
		{"a file that includes itself twice", `#include "self.h"`, pastIncludeDepth},
		{"the same inside an item", "{\n#include \"self.h\"\n};", pastIncludeDepth},
		{"includes that double", `#include "0.h"`, pastIncludes},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := runText(t, c.text+"\nID(rest);", headers, Config{CommandLine: operators})
			n := result.Notices()[0]
			if n.Kind != notice.Limit || !strings.Contains(n.Message, c.limit) || n.At.Via.Start == n.At.Via.End {
				t.Errorf("got %+v", n)
			}
			if got := spell(result.At(result.Len() - 1).Tokens); got != "rest ;" {
				t.Errorf("the last item is %q", excerpt(got))
			}
		})
	}
}

func TestWorkLimitEndsTheTranslationUnit(t *testing.T) {
	result := runText(t, doubling(" x", " %[2]s %[2]s")+strings.Repeat("M50;\n", 1000), nil, Config{})
	if !strings.HasSuffix(messages(result), pastWork) || result.work > MaxWork+MaxExpansion {
		t.Errorf("after work of %d: %s", result.work, messages(result))
	}
}

func TestWorkIsLinearBelowTheLimits(t *testing.T) {
	for _, c := range []struct{ name, text string }{
		{"sum", "int a = " + strings.Repeat("ID(b) + ", 200_000) + "1;"},
		{"parentheses", "int a = ID(" + nest("(", "1", ")", 100_000) + ");"},
		{"table", "int t[] = {" + strings.Repeat("1,\n", 500_000) + "};"},
		{"conditionals", nest("#if 1\n", "a;\n", "#endif\n", 20_000)},
		{"inactive conditionals", nest("#if X\n", "a;\n", "#endif\n", 20_000)},
		{"conditionals in a function", "f() {\n" + strings.Repeat("#if X\na;\n#endif\n", 20_000) + "}"},
		{"long condition", "#if " + strings.Repeat("1 + ", 200_000) + "1\na;\n#endif"},
	} {
		result := runText(t, c.text, nil, Config{CommandLine: operators, Inactive: true})
		if messages(result) != "" || result.Len() == 0 || result.work > 4*len(c.text) {
			t.Errorf("%s: work of %d for %d bytes; %s", c.name, result.work, len(c.text), messages(result))
		}
	}
}
