package syntax

import (
	"strings"
	"testing"

	"seqpoint/analysis/internal/notice"
)

// parseBetweenStatements parses code in a function, and checks that the statement after it is still read.
func parseBetweenStatements(t *testing.T, code string) *Tree {
	t.Helper()
	tree := Parse(lex("void f(void) { a++;\n"+code+"\nz++; }"), testScope)
	checkInvariants(t, tree)
	body := tree.Children(tree.Child(tree.Child(tree.Root, 0), 2))
	if last := format(tree, body[len(body)-1]); last != "post++(z);" {
		t.Errorf("the last statement is %.100s", last)
	}
	return tree
}

func nested(open, middle, closing string, depth int) string {
	return strings.Repeat(open, depth) + middle + strings.Repeat(closing, depth)
}

func TestLongCodeIsRead(t *testing.T) {
	const length = 3 * MaxNesting
	for name, code := range map[string]string{
		"sum":          "x = " + strings.Repeat("a + ", length) + "1;",
		"commas":       strings.Repeat("a, ", length) + "1;",
		"assignments":  strings.Repeat("a = ", length) + "1;",
		"conditionals": "x = " + strings.Repeat("a ? b : ", length) + "1;",
		"prefixes":     strings.Repeat("! ", length) + "f(a);",
		"members":      "f(a)" + strings.Repeat("->m", length) + ";",
		"else if":      strings.Repeat("if (a) x++; else ", length) + ";",
		"labels":       "switch (a) " + strings.Repeat("case 1: ", length) + ";",
		"table":        "int t[] = {" + strings.Repeat("{ 1, a + 1 }, ", length) + "};",
		"parentheses":  nested("(", "a + 1", ")", MaxNesting-1) + ";",
	} {
		t.Run(name, func(t *testing.T) {
			if notices := parseBetweenStatements(t, code).Notices; notices != nil {
				t.Error(notices)
			}
		})
	}
}

func TestCodePastALimitCostsOnlyItself(t *testing.T) {
	const depth = MaxNesting + 1
	for name, code := range map[string]string{
		"parentheses":  nested("(", "a", ")", depth) + ";",
		"calls":        nested("f(", "a", ")", depth) + ";",
		"subscripts":   nested("a[", "1", "]", depth) + ";",
		"casts":        nested("(T)", "a", "", depth) + ";",
		"conditionals": nested("a ? ", "b", " : c", depth) + ";",
		"blocks":       nested("{", "a++;", "}", depth),
		"loops":        nested("while (a) ", "a++;", "", depth),
		"statements":   nested("({", "a;", "});", depth),
		"initializers": "int v = " + nested("{", "1", "}", depth) + ";",
		"declarators":  "int " + nested("(", "v", ")", depth) + ";",
		"parameters":   "int g" + nested("(int ", "", ")", depth) + ";",
		"records":      nested("struct {", "int m;", "} m;", depth),
		"typeof":       nested("typeof(", "int", ")", depth) + " v;",
		"operators":    strings.Repeat("!", MaxOperators+1) + "a;",
	} {
		t.Run(name, func(t *testing.T) {
			notices := parseBetweenStatements(t, code).Notices
			if len(notices) != 1 || notices[0].Kind != notice.Limit || !strings.Contains(notices[0].Message, "limit of") {
				t.Errorf("%d notices: %.200v", len(notices), notices)
			}
		})
	}
}

func TestNestedFailuresAreNotReadAgainWithoutEnd(t *testing.T) {
	code := nested("f(\nx = ({\n", "a++;", "}) + ;\n", 200)
	if notices := parseBetweenStatements(t, code).Notices; len(notices) == 0 {
		t.Error("nothing was skipped")
	}
}

func TestConstantTablesNeverReachTreeSitter(t *testing.T) {
	var s speller
	s.spell(lex("struct s t[] = {"+strings.Repeat(`{ -1, (T)2, "a", &v.m, [3] = (4) }, `, 100)+"};"), testScope, false)
	if string(s.text) != "0;" {
		t.Errorf("spelled as %.100s", s.text)
	}
}
