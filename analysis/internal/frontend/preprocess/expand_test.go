package preprocess

import (
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

const operators = "#define STR(...) #__VA_ARGS__\n#define XSTR(...) STR(__VA_ARGS__)\n" +
	"#define CAT(a, b) a ## b\n#define XCAT(a, b) CAT(a, b)\n#define ID(x) x\n#define NOTHING\n"

type outputCase struct{ name, text, want string }

func checkOutputs(t *testing.T, config Config, cases []outputCase) {
	config.CommandLine += operators
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			result := runText(t, c.text, nil, config)
			if got := output(result); got != c.want || messages(result) != "" {
				t.Errorf("got  %s\nwant %s\n%s", got, c.want, messages(result))
			}
		})
	}
}

func TestLexing(t *testing.T) {
	checkOutputs(t, Config{}, []outputCase{
		{"longest match", "a+++++b<<=c...d..e->f", "a ++ ++ + b <<= c ... d . . e -> f"},
		{"numbers", "1e+3 0x1p-2f .5 1'000'000 0xe+1 1+2", "1e+3 0x1p-2f .5 1'000'000 0xe+1 1 + 2"},
		{"literals", `L"a" u8'b' U"\"" '\'' "/*" x"y"`, `L"a" u8'b' U"\"" '\'' "/*" x "y"`},
		{"identifiers", `a$b été \u00e9t`, `a$b été \u00e9t`},
		{"digraphs", "%:define D(a) a %:%: 1 <: :> <% %>\nD(x)", "x1 [ ] { }"},
		{"comments", "a/**/b/* * / \n **/c // d \\\n e\nf /\\\n* g *\\\n/ h", "a b c f h"},
		{"splices", "in\\\nt +\\ \t\r\n+ \"a\\\nb\" .\\\n.\\\n. ..\\\n. 1e\\\n+1", `int ++ "ab" ... ... 1e+1`},
		{"splice after a backslash", "\"a\\\\\nn\"", `"a\n"`},
		{"long spliced token", strings.Repeat("ab\\\n", 40), strings.Repeat("ab", 40)},
		{"spliced directive", "#def\\\nine A\\\n(x) x \\  \n + 1\nA(2)", "2 + 1"},
		{"line ends", "\ufeff#define A 1\r#define B 2\r\n\f#define C 3\nA B C\x1a", "1 2 3"},
		{"no final newline", "a\n#define B", "a"},
		{"comment in a directive", "/* a\n */ # /**/ define A 1 /* b\n */ + 2\nA", "1 + 2"},
		{"comment over blocks", "a /*" + strings.Repeat("text\n", 3000) + "*/ b", "a b"},
		{"apostrophe in skipped text", "#if 0\nit's /*\n#endif\na", "a"},
		{"assembler", "a\n#pragma asm\n#macro m\n st r0 ; it's {\n#define B b\n#pragma endasm\nB", "a b"},
		{"other marks of assembler", "#asm\nnop\n#endasm\na _Pragma(\"asm\") nop _Pragma(\"asmend\") b", "a b"},
		{"raw strings", "R\"(a\"\\)\" LR\"x()\"\n#b)x\" R\"c\"", `"a\"\\" L")\"\n#b" R "c"`},
		{"raw string over blocks", `R"(` + strings.Repeat("a\n", 5000) + `)" b`,
			`"` + strings.Repeat(`a\n`, 5000) + `" b`},
		{"trigraphs are off", `"??/" "`, `"??/" "`},
	})
	checkOutputs(t, Config{Trigraphs: true}, []outputCase{
		{"trigraphs", "??=define A a??(1??) ??!??! ??/\n b |??! \"??/\"\" ???-\nA", `a [ 1 ] || b || "\"" ? ~`},
	})
}

func TestExpansion(t *testing.T) {
	checkOutputs(t, Config{}, []outputCase{
		{"object", "#define N (1 + M)\n#define M 2\nN\n#undef M\nN", "( 1 + 2 ) ( 1 + M )"},
		{"name alone", "ID + ID\n(1)", "ID + 1"},
		{"space before parameters", "#define A (x) x\nA(1)", "( x ) x ( 1 )"},
		{"no parameters", "#define A() 1\nA() A( ) A", "1 1 A"},
		{"commas in parentheses", "CAT(f, 1)((a, b), c) ID((a, b))", "f1 ( ( a , b ) , c ) ( a , b )"},
		{"self reference", "#define a a + b\n#define b a * b\na b ID(a)", "a + a * b a + b * b a + a * b"},
		{"paint stays", "#define f(x) x f\nID(f(1))(2) ID(f(1)(2))", "1 f ( 2 ) 1 f ( 2 )"},
		{"rescan takes what follows", "#define g ID\ng(1) ID(ID)(2) ID(g)(3)", "1 ID ( 2 ) ID ( 3 )"},
		{"unbalanced replacement", "#define open ID(1 +\nopen 2)", "1 + 2"},
		{"enabled again", "#define p(a) a * q\n#define q(a) p(a)\np(2)(9)", "2 * 9 * q"},
		{"deferred", "#define later(m) m NOTHING\n#define one() 1\nlater(one)() ID(later(one)())", "one ( ) 1"},
		{"stringify", `STR( a  +` + "\n" + `b/**/"c\n"'"') STR() STR(\)`, `"a + b \"c\\n\"'\"'" "" "\"`},
		{"stringify expanded", "#define V 1. 2\nSTR(V) XSTR(-V) XSTR(a NOTHING+ID( b))", `"V" "-1. 2" "a +b"`},
		{"space of an empty argument", "#define A(x) a x\nXSTR(A()+)", `"a +"`},
		{"paste", "CAT(a, 1) CAT(<, <=) CAT(L, 'x') CAT(1e, +) CAT(a b, c d)", "a1 <<= L'x' 1e+ a bc d"},
		{"paste is not expanded first", "#define A 1\n#define AA 2\nCAT(A, A) XCAT(A, A)", "2 11"},
		{"placemarkers", "#define T(a, b, c) [a ## b ## c]\nT(1,,3) T(,,3) T(1,,) T(,,)", "[ 13 ] [ 3 ] [ 1 ] [ ]"},
		{"pasted hashes", "#define H # ## #\nXSTR(a H b)", `"a ## b"`},
		{"variadic", "#define V(a, ...) a(__VA_ARGS__)\nV(f) V(f,) V(f, 1, 2)", "f ( ) f ( ) f ( 1 , 2 )"},
		{"named varargs", "#define V(a, rest...) a(rest)\nV(f, 1, 2)", "f ( 1 , 2 )"},
		{"comma elision", "#define V(a, ...) (a, ## __VA_ARGS__)\nV(1) V(1,) V(1, ID(2))", "( 1 ) ( 1 , ) ( 1 , 2 )"},
		{"comma elision alone", "#define V(...) (0, ## __VA_ARGS__)\nV() V(1)", "( 0 ) ( 0 , 1 )"},
		{"va_opt", "#define V(...) f(0 __VA_OPT__(, (__VA_ARGS__)))\nV() V(NOTHING) V(1)",
			"f ( 0 ) f ( 0 ) f ( 0 , ( 1 ) )"},
		{"va_opt operand", "#define V(a, ...) a ## __VA_OPT__(b c) #__VA_OPT__(a a)\nV(x) V(x, 1)", `x "" xb c "x x"`},
		{"directive in arguments", "ID(a\n#ifdef ID\nb\n#else\nc\n#endif\n)", "a b"},
		{"directive before arguments", "ID\n#define A\n(1)", "ID ( 1 )"},
		{"no directive from a macro", "NOTHING # define A\nA", "# define A A"},
		{"push and pop", "#define A 1\n#pragma push_macro(\"A\")\n#undef A\nA\n_Pragma(\"pop_macro(\\\"A\\\")\") A",
			"A 1"},
		{"pragma operator", "#define P(x) _Pragma(#x) a\nID(P(pack(1))) STR(_Pragma(\"b\"))", `a "_Pragma(\"b\")"`},
		{"file", "__FILE__ __FILE_NAME__ __BASE_FILE__ __INCLUDE_LEVEL__", `"/src/main.c" "main.c" "/src/main.c" 0`},
		{"symbolic numbers", "a;\n\n__LINE__ __COUNTER__\nXCAT(v, __LINE__) XSTR(__COUNTER__)",
			`a ; __LINE__ __COUNTER__ v2 "1"`},
	})
	checkOutputs(t, Config{Exact: true}, []outputCase{
		{"line of an argument", "#define O ID\nID(\n__LINE__) O(\n__LINE__) CAT(,\n__LINE__)", "3 3 4"},
		{"exact numbers",
			"__COUNTER__;\n__LINE__ __COUNTER__;\n#line 50 \"x.y\"\na;\n__LINE__;\n# 7\n__LINE__ __FILE__",
			`0 ; 2 1 ; a ; 51 ; 7 "x.y"`},
	})
}

func TestConditionals(t *testing.T) {
	checkOutputs(t, Config{}, []outputCase{
		{"chain", "#if 0\na\n#elif 1\nb\n#elif 1/0\nc\n#else\nd\n#endif", "b"},
		{"nested", "#if 0\n#if 1\na\n#else\nb\n#endif\n#else\nc\n#endif", "c"},
		{"elifdef", "#ifndef ID\na\n#elifdef X\nb\n#elifndef X\nc\n#endif", "c"},
		{"junk in skipped text", "#if 0\n#junk\n#error no\n#include <no>\n/*\n#endif\n*/\n#endif\na", "a"},
		{"true line", "a;\n\n#if __LINE__ == 3 && __COUNTER__ == 0\nb\n#endif", "a ; b"},
	})
	for _, condition := range []string{
		"1 + 2 * 3 == 7", "(1 | 6 ^ 3 & 2) == 5", "-7 / 2 == -3 && -7 % 2 == -1", "-1 < 0 && -1 > 0u", "~0 == -1",
		"1 << 62 > 0 && -8 >> 1 == -4 && 8 << -1 == 4", "0xffffffffffffffff > 0", "010 + 0b11 + 1'0uLL + 1wb == 22",
		"1 || 1 / 0", "!(0 && 1 % 0)", "0 ? 1 / 0 : 1 ? 2 : 0", "(1 ? -1 : 0u) > 0", "(0, 1)",
		"2 >= 2 && 2 <= 2 && 1 != 2",
		"(-9223372036854775807 - 1) / -1", `'a' == 97 && '\n' == 10 && '\377' < 0 && '\x41' == 65 && '\'' == 39`,
		`'ab' == 0x6162 && L'é' == 0xe9`, "!unknown && !true", "defined ID && defined(ID) && !defined X", "HAS_ID",
		"__has_attribute(__packed__) && !__has_attribute(junk) && __has_c_attribute(nodiscard) > 1",
		"__has_c_attribute(gnu::cold) && !__has_c_attribute(cold)", "defined __has_include && !defined __has_feature",
		"__has_builtin(__builtin_expect) && !__has_builtin(__builtin_assume) && !__has_builtin(junk)",
	} {
		checkOutputs(t, Config{CommandLine: "#define HAS_ID defined(ID)\n"},
			[]outputCase{{condition, "#if " + condition + "\nyes\n#endif", "yes"}})
	}
}

func TestMalformedTextCostsOnlyItself(t *testing.T) {
	for _, c := range []struct{ text, want, message string }{
		{"CAT(a) b", "CAT ( a ) b", "number of arguments is 1, not 2"},
		{"f() {\n ID(ID(a);\n}\nID(b))", "f ( ) { ID ( a ; } b )", "not closed"},
		{"CAT(+, a)", "+ a", "not one token"},
		{"#define A(x, ) x\nA(1)", "A ( 1 )", "parameter list"},
		{"#define A(x) #y\nA(1)", "A ( 1 )", "not followed by a parameter"},
		{"#define A ## x\nA", "A", "lacks an operand"},
		{"#define A(...) __VA_OPT__(\nA()", "A ( )", "__VA_OPT__"},
		{"#define 1\na", "a", "needs a macro's name"},
		{"#if 1 +\na\n#else\nb\n#endif", "b", "operand is missing"},
		{"#if 1 / 0\na\n#endif", "", "division by zero"},
		{"#if 1.5\na\n#endif", "", "no integer"},
		{"#if VERSION(1, 2) || 1\na\n#endif", "a", "unknown macro VERSION"},
		{"#if 1\na", "a", "#endif is missing"},
		{"#endif\na", "a", "without #if"},
		{"#if 0\n#else\n#else\n#endif", "", "after #else"},
		{"#error stop  \x1b[0m\na", "a", `#error stop \x1b[0m`},
		{"#inclde <a>\na", "a", "unknown directive #inclde"},
		{"#include\na", "a", "needs a file's name"},
		{"a;\n#define A /* b\n", "a ;", "comment is not closed"},
		{"a /* b", "a", "comment is not closed"},
	} {
		result := runText(t, c.text, nil, Config{CommandLine: operators})
		if output(result) != c.want || !strings.Contains(messages(result), c.message) {
			t.Errorf("%q gives %q and %q; want %q and %q", c.text, output(result), messages(result), c.want, c.message)
		}
	}
}

func TestTokensKnowTheirOrigin(t *testing.T) {
	result := runText(t, "#define TWO 2\n#define ADD(x) x + ONE\n#define ONE 1\n\nint a = ADD(b * TWO);", nil, Config{})
	p := result.At(0)
	var got []string
	for _, t := range p.Tokens[3:] {
		got = append(got, t.Text.String()+"@"+textAt(p.Locate(t))+"/"+t.Macro.String())
	}
	want := "b@b/ *@*/ 2@TWO/TWO +@ADD(b * TWO)/ADD 1@ADD(b * TWO)/ONE ;@;/"
	if strings.Join(got, " ") != want {
		t.Errorf("got  %s\nwant %s", strings.Join(got, " "), want)
	}
	if at, ok := result.Definition(source.Intern("ADD"), 0); !ok || at.Range != (Range{22, 25}) {
		t.Errorf("ADD is defined at %v, %v", at.Range, ok)
	}
}

func TestFlags(t *testing.T) {
	const ignore = `GCC diagnostic ignored "-Wsequence-point"`
	for _, c := range []struct {
		flag       token.Flags
		text, want string
	}{
		{token.Expanded, "a ID(b) CAT(c, d) ID e", "b cd"},
		{token.ColumnOne, "a b\n c\nNOTHING d\nID(e\nf)\n/**/g", "a d e"},
		{token.FenvAccess, "a;\n#pragma STDC FENV_ACCESS ON\nb;\n#pragma STDC FENV_ACCESS DEFAULT\nc;", "b ;"},
		{token.FenvAccess, "f() { a { _Pragma(\"STDC FENV_ACCESS ON\") b { c } } d } e;", "b { c } }"},
		{token.Ignored, "#pragma GCC diagnostic push\n#pragma " + ignore + "\na;\n#pragma GCC diagnostic pop\nb;",
			"a ;"},
		{token.Ignored, `a _Pragma(STR(clang diagnostic ignored "-Wunsequenced")) b`, "b"},
		{token.Ignored, "#ifdef X\n#pragma " + ignore + "\n#endif\n#pragma GCC diagnostic ignored \"-Wformat\"\na", ""},
	} {
		var flagged []token.Token
		for _, t := range activeTokens(runText(t, c.text, nil, Config{CommandLine: operators, Inactive: true})) {
			if t.Flags&c.flag != 0 {
				flagged = append(flagged, t)
			}
		}
		if got := spell(flagged); got != c.want {
			t.Errorf("%q: flagged %q, want %q", c.text, got, c.want)
		}
	}
}
