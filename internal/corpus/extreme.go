package corpus

import (
	"fmt"
	"strings"
)

// Extreme is a shape of input that could take more than linear time or memory.
type Extreme struct {
	Name string
	Size int // the size at which to measure it
	// Limited says that the input is past a limit at that size, and at a tenth of it.
	Limited bool
	code    func(n int) string
}

// ExtremeFile is the name under which an Extreme must be saved.
const ExtremeFile = "extreme.c"

// Text returns the input at a size. Its last line holds a fault, which must be found whatever precedes it.
func (e Extreme) Text(n int) string {
	return e.code(n) + "\nint last(int k) { return k++ + k; }"
}

func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func function(body string) string {
	return "int g(int); int f(int *a, int i, int x) {\n" + body + "\n}"
}

// Extremes lists the shapes.
var Extremes = []Extreme{
	{"terms of a sum", 200_000, false, func(n int) string {
		return function("return x++" + strings.Repeat(" + i", n) + ";")
	}},
	{"parentheses", 100_000, true, func(n int) string {
		return function("return " + strings.Repeat("(", n) + "i" + strings.Repeat(")", n) + ";")
	}},
	{"conditionals in one expression", 2000, false, func(n int) string {
		return function("return 0" + numbered(n, " + (i == %[1]d ? a[%[2]d]++ : x)") + ";")
	}},
	{"calls in one expression", 20_000, false, func(n int) string {
		return "static int v; static int h(int k) { return v + k; }\n" +
			function("return x++"+numbered(n, " + h(%[1]d) * g(%[2]d)")+";")
	}},
	{"elements of a table", 500_000, false, func(n int) string {
		return "const int table[] = {\n" + numbered(n/2, "%d, %d,\n") + "};"
	}},
	{"elements of a local table", 500_000, false, func(n int) string {
		return function("int table[] = {\n" + numbered(n/2, "%d, i + %d,\n") + "};")
	}},
	{"statements in one function", 100_000, false, func(n int) string {
		return function(numbered(n/2, "if (i == %d) a[x++] = %d;\n"))
	}},
	{"functions that call each other", 100_000, false, func(n int) string {
		return "int v; int c0(void) { return v; }\n" + numbered(n, "int c%[2]d(void) { return c%[1]d() + v; }\n")
	}},
	{"macros", 200_000, false, func(n int) string { return numbered(n, "#define M%d (M%d + 1)\n") }},
	{"doublings of a macro", 500, true, func(n int) string {
		return "#define D0 i\n" + numbered(n, "#define D%[2]d D%[1]d + D%[1]d\n") + function(fmt.Sprintf("return D%d;", n))
	}},
	{"includes of the file itself", 20, true, func(n int) string {
		return strings.Repeat("#include \""+ExtremeFile+"\"\n", n)
	}},
}
