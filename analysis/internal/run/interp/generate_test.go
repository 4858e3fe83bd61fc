package interp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// prelude keeps the generated code free of undefined behaviour, given that signed integers wrap.
const prelude = `
typedef unsigned long long hash;
enum shade { DARK = -2, LIGHT = 70000 };
static hash mix(hash h, hash v) { return (h ^ v) * 0x100000001b3 + (h >> 29); }
static hash bits(double d) { union { double d; hash h; } u = {d}; return d != d ? 1 : u.h; }
static long long whole(double d) { return d > -1e18 && d < 1e18 ? d : 7; }
static double small(double d) { return d >= 0 && d < 127 ? d : 2.5; }
static int add(signed char a, unsigned short b) { return a + b; }
static int subtract(signed char a, unsigned short b) { return a - b; }
static int (*const operations[])(signed char, unsigned short) = {add, &subtract};
static float old(a, b) unsigned char a; float b; { return a * b; }
#define DIVISOR(x) ({ __typeof__((x) + 0) divisor = (x); divisor == 0 || divisor == -1 ? 3 : divisor; })
static hash gather(const char *kinds, __builtin_va_list list) {
	hash h = 0;
	for (; *kinds; kinds++)
		h = mix(h, *kinds == 'i' ? __builtin_va_arg(list, int) : *kinds == 'l' ? __builtin_va_arg(list, long long) :
			*kinds == 'p' ? *__builtin_va_arg(list, char *) : bits(__builtin_va_arg(list, double)));
	return h;
}
static hash variadic(const char *kinds, ...) {
	__builtin_va_list list, copy;
	__builtin_va_start(list, kinds);
	__builtin_va_copy(copy, list);
	hash h = gather(kinds, list);
	h += 3 * gather(kinds, copy);
	__builtin_va_end(list);
	__builtin_va_end(copy);
	return h;
}
`

var (
	integerTypes = []string{
		"_Bool", "char", "signed char", "unsigned char", "short", "unsigned short", "int", "unsigned", "long", "unsigned long",
		"long long", "unsigned long long", "enum shade",
	}
	floatingTypes = []string{"float", "double"}
	// fieldWidths has the greatest width of a bit-field of each type. Compilers differ on arithmetic in more than 32 bits.
	fieldWidths = []struct {
		name string
		bits int
	}{{"int", 32}, {"unsigned", 32}, {"unsigned char", 8}, {"short", 16}, {"_Bool", 1}, {"long long", 31}, {"unsigned long", 31}}
	integerLiterals = strings.Fields(`0 1 2 3 7 -1 -5 31 127 128 255 -128 32767 65535 65536 0x7fffffff 0x80000000 4294967295
		0xffffffffu 1u 9L -9L 0x7fffffffffffffff 0x8000000000000000 0xfedcba9876543210 16777217 'a' '\377' 017 DARK LIGHT`)
	floatingLiterals = strings.Fields(`0.0 -0.0 0.1 0.1f 1.5f -2.25 3e9 1e-3f 16777217.0 0x1.8p3 1e30f 1e300`)
)

// scalar is an lvalue, or the way from an aggregate to one.
type scalar struct {
	text       string
	isFloating bool
}

// record is a generated structure.
type record struct {
	name    string
	members []member
}

type member struct {
	name       string
	isFloating bool
	length     int     // of an array
	inner      *record // of a structure
}

func (r *record) scalars(prefix string) (all []scalar) {
	for _, m := range r.members {
		for i := range max(m.length, 1) {
			path := prefix + m.name
			if m.length > 0 {
				path += fmt.Sprintf("[%d]", i)
			}
			if m.inner != nil {
				all = append(all, m.inner.scalars(path+".")...)
			} else {
				all = append(all, scalar{path, m.isFloating})
			}
		}
	}
	return all
}

// generator writes one function, which returns a digest of all that it computes. Its expressions have no side effects.
type generator struct {
	*rand.Rand
	strings.Builder
	name               string
	outer              *record
	integers, floating []string
	names              int
	isConstant         bool // only constant expressions may be written
	inLoop, inSwitch   bool
	ahead              []string // the labels that lie ahead
}

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }

func (g *generator) word(words string) string { return pick(g, strings.Fields(words)) }

func (g *generator) line(format string, arguments ...any) { fmt.Fprintf(g, format+"\n", arguments...) }

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) scalarType() (name string, isFloating bool) {
	if g.IntN(5) == 0 {
		return pick(g, floatingTypes), true
	}
	return pick(g, integerTypes), false
}

func (g *generator) defineRecord(inner *record) *record {
	r := &record{name: "struct " + g.fresh(g.name+"_")}
	g.line("%s {", r.name)
	for range 2 + g.IntN(4) {
		m := member{name: g.fresh("m")}
		var declaration string
		switch kind := g.IntN(6); {
		case kind < 2:
			t := pick(g, fieldWidths)
			declaration = fmt.Sprintf("%s %s : %d", t.name, m.name, 1+g.IntN(t.bits))
			if g.IntN(6) == 0 {
				declaration += fmt.Sprintf("; int : %d", g.IntN(4))
			}
		case kind == 2 && inner != nil:
			m.inner, declaration = inner, inner.name+" "+m.name
		default:
			declaration, m.isFloating = g.scalarType()
			declaration += " " + m.name
		}
		if !strings.Contains(declaration, ":") && g.IntN(3) == 0 {
			m.length = 1 + g.IntN(3)
			declaration += fmt.Sprintf("[%d]", m.length)
		}
		g.line("\t%s;", declaration)
		r.members = append(r.members, m)
	}
	g.line("}%s;", pick(g, []string{"", "", " __attribute__((packed))"}))
	return r
}

// initializer gives some scalars of a structure their values: the first few without inner braces, or any by designators.
func (g *generator) initializer(r *record) string {
	var values []string
	scalars := r.scalars(".")
	if g.IntN(2) == 0 {
		for _, s := range scalars[:1+g.IntN(len(scalars))] {
			values = append(values, g.valueFor(s.isFloating, 1))
		}
	} else {
		for range 1 + g.IntN(5) {
			s := pick(g, scalars)
			values = append(values, s.text+" = "+g.valueFor(s.isFloating, 1))
		}
	}
	return "{" + strings.Join(values, ", ") + "}"
}

func (g *generator) valueFor(isFloating bool, depth int) string {
	switch {
	case isFloating && g.IntN(3) > 0:
		return g.real(depth)
	case !g.isConstant && g.IntN(8) == 0:
		return "small(" + g.real(depth) + ")"
	}
	return g.integer(depth)
}

func (g *generator) number(depth int) string { return g.valueFor(g.IntN(4) == 0, depth) }

func (g *generator) integer(depth int) string {
	if depth <= 0 && (g.isConstant || g.IntN(4) == 0) {
		return "(" + pick(g, integerLiterals) + ")"
	}
	if depth <= 0 {
		return pick(g, g.integers)
	}
	x := func() string { return g.integer(depth - 1 - g.IntN(2)) }
	forms := []func() string{
		func() string { return x() + g.word("+ - * & | ^") + x() },
		func() string { return x() + g.word("+ - *") + x() },
		func() string { return x() + g.word("<< >>") + "(" + x() + " & 31)" },
		func() string { return x() + g.word("< <= > >= == != && ||") + x() },
		func() string { return g.word("- ~ ! +") + x() },
		func() string { return "(" + pick(g, integerTypes) + ")" + x() },
		func() string { return x() + " ? " + pick(g, []string{x(), x(), x(), ""}) + " : " + x() },
		func() string { return "sizeof(" + x() + " + 0)" },
	}
	if !g.isConstant {
		forms = append(forms,
			func() string { return x() + g.word("/ %") + "DIVISOR(" + x() + ")" },
			func() string { return g.real(depth-1) + g.word("< <= > >= == != && ||") + g.number(depth-1) },
			func() string { return g.word("whole ! (_Bool)") + "(" + g.real(depth-1) + ")" },
			func() string { return x() + ", " + pick(g, g.integers) }, // gcc 12 crashes on some constants here
			func() string { return "array[" + x() + " & 3]" },
			func() string { return "(" + x() + " & 1)[grid][" + x() + " & 3]" },
			func() string { return "cursor - array + (cursor " + g.word("< >= ==") + " &array[2])" },
			func() string { return "((short[]){" + x() + ", [3] = " + x() + "})[" + x() + " & 3]" },
			func() string {
				return "(" + g.word("operations *operations") + "[" + x() + " & 1])(" + x() + ", " + x() + ")"
			},
			func() string {
				return fmt.Sprintf(`variadic("ildp", (short)%s, (long long)%s, %s, "text" + (%s & 3))`, x(), x(), g.real(depth-1), x())
			},
			func() string { return fmt.Sprintf("%s_digest((%s)%s)", g.name, g.outer.name, g.initializer(g.outer)) },
		)
	}
	return "(" + pick(g, forms)() + ")"
}

func (g *generator) real(depth int) string {
	if depth <= 0 && (g.isConstant || g.IntN(3) == 0) {
		return "(" + pick(g, floatingLiterals) + ")"
	}
	if depth <= 0 {
		return pick(g, g.floating)
	}
	switch x := g.real(depth - 1); g.IntN(6) {
	case 0:
		return "((" + pick(g, floatingTypes) + ")" + g.number(depth-1) + ")"
	case 1:
		return "(-" + x + ")"
	case 2:
		return "(" + g.integer(depth-1) + " ? " + x + " : " + g.number(depth-1) + ")"
	case 3:
		if !g.isConstant {
			return "old((int)" + g.integer(depth-1) + ", " + x + ")"
		}
		return x
	default:
		// gcc folds 0.0 - (double)i to -(double)i, which has the wrong sign for zero.
		return "(" + x + g.word("+ * /") + g.number(depth-1) + g.word("+0 -1") + ")"
	}
}

func (g *generator) statements(depth int) {
	for range 1 + g.IntN(3) {
		g.statement(depth - 1)
	}
}

func (g *generator) statement(depth int) {
	if depth > 0 && g.IntN(2) == 0 {
		g.control(depth)
		return
	}
	target, x := pick(g, g.integers), g.integer(3)
	switch g.IntN(12) {
	case 0:
		g.line("h = mix(h, (%s = %s) - 1);", target, g.valueFor(false, 3))
	case 1, 2:
		g.line("h = mix(h, (%s %s %s) - 1);", target, g.word("+= -= *= &= |= ^="), x)
	case 3:
		g.line("%s %s;", target, pick(g, []string{"/= DIVISOR(" + x + ")", "%= DIVISOR(" + x + ")", "<<= 31 & " + x, ">>= 31 & " + x}))
	case 4:
		g.line("h = mix(h, "+g.word("%s++ %s-- ++%s --%s")+" - 1);", target)
	case 5:
		g.line("h = mix(h, bits(%s %s %s));", pick(g, g.floating), g.word("= += *= /="), g.valueFor(true, 3))
	case 6:
		g.line("h = mix(h, bits("+g.word("%s++ --%s")+"));", pick(g, g.floating))
	case 7:
		g.line("cursor = &array[3]; cursor -= %s & 1; cursor--; h = mix(h, *cursor++); cursor = cursor + -1L;", x)
	case 8:
		g.line("%s = %s;", g.word("local *pointer global"), pick(g, []string{
			"kept", g.name + "_change(local, " + x + ")", x + " ? global : kept", "(" + g.outer.name + ")" + g.initializer(g.outer),
		}))
	case 9:
		g.line("pointer = %s ? &global : &local;", x)
	default:
		g.line("h = mix(h, %s);", x)
	}
}

func (g *generator) control(depth int) {
	inLoop, inSwitch, ahead := g.inLoop, g.inSwitch, g.ahead
	defer func() { g.inLoop, g.inSwitch, g.ahead = inLoop, inSwitch, ahead }()
	switch n, x := g.fresh("n"), g.integer(2); g.IntN(7) {
	case 0:
		g.line("if (%s) {", g.number(2))
		g.statements(depth)
		g.line("} else {")
		g.statements(depth)
		g.line("}")
	case 1:
		loop := pick(g, [][2]string{
			{"for (int N = 0; N < 3; N++) {", "}"}, {"{ char N = 3; while (N--) {", "} }"}, {"{ int N = 0; do {", "} while (++N < 3); }"},
			{"do {", "} while (0);"},
		})
		g.inLoop = true
		g.line("%s", strings.ReplaceAll(loop[0], "N", n))
		g.statements(depth)
		g.line("%s", strings.ReplaceAll(loop[1], "N", n))
	case 2:
		g.inSwitch = true
		g.line("switch (%s %% 6) {", x)
		labels := []string{"case 0", "case 1 ... 3", "case -4 ... -1", "case 5", "default"}
		for _, i := range g.Perm(len(labels))[:1+g.IntN(len(labels))] {
			g.line("%s:;", labels[i])
			g.statement(depth - 1)
			g.line("%s", g.word("break; ;"))
		}
		g.line("}")
	case 3:
		g.ahead = append(slices.Clip(ahead), n)
		g.statements(depth)
		g.line("%s:;", n)
	case 4:
		g.line("{ %s void *targets[] = {&&%[2]s_a, &&%[2]s_b}; int i = %s & 1; goto *targets[i]; }\n%[2]s_a:;", g.word("static auto"), n, x)
		g.statements(depth)
		g.line("%s_b:;", n)
	default:
		jumps := []string{"return h"}
		for _, label := range ahead {
			jumps = append(jumps, "goto "+label, "goto "+label)
		}
		if inLoop {
			jumps = append(jumps, "continue", "continue")
		}
		if inLoop || inSwitch {
			jumps = append(jumps, "break", "break")
		}
		if jump := pick(g, jumps); jump != "return h" || g.IntN(8) == 0 {
			g.line(pick(g, []string{"if (%s & 1) %s;", "h += 1 + ({ int t = %s; if (t & 1) %s; t; });"}), x, jump)
		}
	}
}

// generate returns the definitions for the function `hash name(void)`.
func generate(name string, seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1)), name: name, isConstant: true}
	g.outer = g.defineRecord(g.defineRecord(nil))
	record, scalars := g.outer.name, g.outer.scalars("")
	g.line("static hash %s_digest(%s s) { hash h = 0;", name, record)
	for _, s := range scalars {
		g.line("h = mix(h, %s(s.%s));", map[bool]string{true: "bits"}[s.isFloating], s.text)
	}
	g.line("return h; }")
	g.line("static %s %s_change(%[1]s s, int by) { s.%[3]s = by; return s; }", record, name, pick(g, scalars).text)
	g.line("#define global %s_global\n%s global = %s;", name, record, g.initializer(g.outer))
	g.line("hash %s(void) {\nhash h = sizeof global;", name)
	g.line("static const %s kept = %s;", record, g.initializer(g.outer))
	g.line("static %s grid[2][4] = {{%s}, %s, [1][2] = %s};", pick(g, integerTypes), g.integer(2), g.integer(2), g.integer(2))
	g.line("%s array[] = {%s, [2] = %s, %s}, *cursor = array + 1;", pick(g, integerTypes), g.integer(1), g.integer(1), g.integer(1))
	g.line("union { hash all; int half[2]; struct { unsigned char low; signed mid : 11; }; } u = {%s};", g.integer(1))
	g.line("float f = %s; static double d = %s;", g.real(1), g.real(2))
	g.integers = []string{"(*cursor)", "array[0]", "grid[1][2]", "u.all", "u.half[1]", "u.low", "u.mid"}
	g.floating, g.isConstant = []string{"f", "d"}, false
	g.line("%s local = %s, *pointer = &local;", record, g.initializer(g.outer))
	for range 6 {
		v, t := g.fresh("v"), pick(g, integerTypes)
		g.line("%s %s = %s;", t, v, g.integer(2))
		g.integers = append(g.integers, v, v)
	}
	for _, s := range scalars {
		if path := g.word("local. global. pointer->") + s.text; s.isFloating {
			g.floating = append(g.floating, path)
		} else {
			g.integers = append(g.integers, path)
		}
	}
	for range 10 {
		g.statement(3)
	}
	for _, v := range g.integers {
		g.line("h = mix(h, %s);", v)
	}
	g.line("return mix(mix(h, bits(f) ^ bits(d)), %s_digest(local) + 3 * %[1]s_digest(global));\n}\n#undef global", name)
	return g.String()
}
