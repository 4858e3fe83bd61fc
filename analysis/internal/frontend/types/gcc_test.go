package types_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/source"
	"seqpoint/internal/testenv"
)

// compiler is gcc with the flags of one target. The tests make it confirm their results as static assertions.
type compiler struct {
	flags  []string
	target types.Target
}

func (c compiler) run(t *testing.T, input string, args ...string) string {
	t.Helper()
	command := exec.Command(testenv.Tool(t, "gcc"), append(append(args, c.flags...), "-std=gnu2x", "-w", "-xc", "-")...)
	command.Stdin = strings.NewReader(input)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("gcc %v: %v\n%.3000s", c.flags, err, output)
	}
	return string(output)
}

func (c compiler) macros(t *testing.T) func(string) (string, bool) {
	macros := map[string]string{}
	for line := range strings.Lines(c.run(t, "", "-E", "-dM")) {
		name, text, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(line), "#define "), " ")
		macros[name] = text
	}
	return func(name string) (string, bool) { text, ok := macros[name]; return text, ok }
}

func forEachTarget(t *testing.T, test func(*testing.T, compiler)) {
	variants := []string{"", "-funsigned-char -fshort-wchar"}
	if _, x86 := (compiler{}).macros(t)("__x86_64__"); x86 {
		variants = append(variants, "-m32", "-mms-bitfields")
	}
	for _, flags := range variants {
		t.Run(flags, func(t *testing.T) {
			c := compiler{flags: strings.Fields(flags)}
			c.target = types.TargetFromMacros(c.macros(t))
			c.target.MicrosoftBitFields = flags == "-mms-bitfields"
			test(t, c)
		})
	}
}

// confirm has gcc check the type of each expression and, where it is folded, its value. It returns those that
// are not.
func (c compiler) confirm(t *testing.T, declarations string, expressions []string) (unfolded []string) {
	t.Helper()
	text := declarations + "\nvoid probe(void) {\n" + strings.Join(expressions, ";\n") + ";\n}\n"
	items := typestest.Check(t, text, c.target)
	tree, info := items[len(items)-1].Tree, items[len(items)-1].Info
	var claims strings.Builder
	for i, statement := range tree.Children(tree.Child(tree.Child(tree.Root, 0), 2)) {
		e, id := expressions[i], tree.Child(statement, 0)
		spelled, ok := info.ValueType(id).Declaration("")
		if !ok || tree.Kind(statement) != syntax.ExprStmt {
			t.Errorf("%s has the type %s", e, spelled)
			continue
		}
		fmt.Fprintf(&claims, "_Static_assert(_Generic((%s), %s: 1, default: 0), %q);\n", e, spelled, spelled+": "+e)
		if value, _ := info.Value(id); info.IsConstant(id) {
			fmt.Fprintf(&claims, "_Static_assert((%s) == (%s)%#xull, %q);\n", e, spelled, uint64(value), e)
		} else {
			unfolded = append(unfolded, e)
		}
	}
	c.run(t, declarations+"\nvoid probe(void) {\n"+claims.String()+"}\n", "-fsyntax-only")
	return unfolded
}

func readProbes(t *testing.T, name string) (declarations string, expressions []string) {
	text, err := source.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	declarations, probes, _ := strings.Cut(text, "// One expression a line:\n")
	return declarations, strings.FieldsFunc(probes, func(r rune) bool { return r == '\n' })
}

func TestConstantsAreGCCs(t *testing.T) {
	declarations, expressions := readProbes(t, "constants.txt")
	forEachTarget(t, func(t *testing.T, c compiler) {
		for _, e := range c.confirm(t, declarations, expressions) {
			t.Errorf("%s is not folded", e)
		}
	})
}

func TestTypesAreGCCs(t *testing.T) {
	declarations, expressions := readProbes(t, "types.txt")
	forEachTarget(t, func(t *testing.T, c compiler) {
		if unfolded := c.confirm(t, declarations, expressions); len(unfolded) != len(expressions) {
			t.Errorf("only these are not folded: %q", unfolded)
		}
	})
}

type generator struct {
	*rand.Rand
	tags        []string
	expressions []string
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) rarely(text string) string {
	if g.IntN(8) > 0 {
		return ""
	}
	return text
}

func (g *generator) integer() string {
	return g.pick("char", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned", "long",
		"unsigned long", "long long", "unsigned long long", "_Bool")
}

func (g *generator) constant(depth int) string {
	if depth == 0 {
		return g.pick("0", "1", "7", "-3", "255", "0x80000000", "2147483648", "4294967295u", "-1l", "1ul", "65535",
			"0x7fffffffffffffff", "'\\377'", "017", "1ll")
	}
	x, y := g.constant(depth-1), g.constant(g.IntN(depth))
	switch g.IntN(6) {
	case 0:
		return "(" + g.pick("-", "~", "!", "+", "("+g.integer()+")", "("+g.integer()+")") + " " + x + ")"
	case 1:
		return "(" + g.constant(0) + " ? " + x + " : " + y + ")"
	case 2:
		return "(" + x + g.pick(" << ", " >> ", " / ", " % ") + g.pick("1", "3u", "13l") + ")"
	default:
		return "(" + x + " " + g.pick(strings.Fields("+ - * & | ^ < > <= >= == != && ||")...) + " " + y + ")"
	}
}

func TestRandomConstantsAreGCCs(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(1, 1))}
	for range 600 {
		g.expressions = append(g.expressions, g.constant(3))
	}
	forEachTarget(t, func(t *testing.T, c compiler) {
		for _, e := range c.confirm(t, "", g.expressions) {
			t.Errorf("%s is not folded", e)
		}
	})
}

func (g *generator) members(tag, prefix string, depth int) string {
	var text strings.Builder
	for i := range 1 + g.IntN(6) {
		name := fmt.Sprintf("%s%d", prefix, i)
		switch n := g.IntN(10); {
		case n < 4:
			base, width := g.pick("char", "unsigned char"), 1+g.IntN(8)
			if n > 0 {
				base, width = g.pick("short", "int", "unsigned", "long long"), 1+g.IntN(16)
			}
			fmt.Fprintf(&text, "%s %s : %d%s; ", base, name, width, g.rarely(g.pick(", : 0", ", : 5")))
		case n == 4 && depth > 0:
			fmt.Fprintf(&text, "%s { %s}; ", g.pick("struct", "union"), g.members(tag, name+"_", depth-1))
		default:
			base := g.pick(g.integer(), "char", "float", "double", "long double", "void *", "double _Complex")
			if n == 5 && len(g.tags) > 0 {
				base = g.pick(g.tags[:min(len(g.tags), 20)]...)
			}
			attribute := g.rarely(" __attribute__((" + g.pick("packed", "aligned(2)", "aligned(16)") + "))")
			fmt.Fprintf(&text, "%s %s%s%s; ", base, name, g.rarely("[3]"), attribute)
			g.expressions = append(g.expressions, "__builtin_offsetof("+tag+", "+name+")")
		}
	}
	return text.String()
}

func TestRandomLayoutsAreGCCs(t *testing.T) {
	g := generator{Rand: rand.New(rand.NewPCG(2, 2))}
	var declarations strings.Builder
	for i := range 300 {
		tag := fmt.Sprintf("%s t%d", g.pick("struct", "struct", "struct", "union"), i)
		attribute := g.rarely("__attribute__((" + g.pick("packed", "packed", "aligned(32)") + "))")
		fmt.Fprintf(&declarations, "%s { %s} %s;\n", tag, g.members(tag, "m", 2), attribute)
		g.tags, g.expressions = append(g.tags, tag), append(g.expressions, "sizeof("+tag+")", "_Alignof("+tag+")")
	}
	forEachTarget(t, func(t *testing.T, c compiler) {
		for _, e := range c.confirm(t, declarations.String(), g.expressions) {
			t.Errorf("%s is not folded", e)
		}
	})
}
