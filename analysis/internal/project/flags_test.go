package project

import (
	"path/filepath"
	"strings"
	"testing"

	"seqpoint/analysis/internal/project/builtin"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/toolchain"
)

var defaultStandard = command.DefaultStandard

func TestCommands(t *testing.T) {
	builtinOnly := []string{builtin.Dir}
	for command, want := range map[string]toolchain.Compilation{
		"cc -Ia -I b -I/c -Ia -iquote q -isystem s -idirafter z -I s -c a.c": {
			QuoteDirs: []string{"$ROOT/q"}, UserDirs: []string{"$ROOT/a", "$ROOT/b", "/c"},
			SystemDirs: []string{"$ROOT/s", "$ROOT/z", builtin.Dir},
		},
		"cc -Ia -I- -Ib": {QuoteDirs: []string{"$ROOT/a"}, UserDirs: []string{"$ROOT/b"}},
		`cc -DA -D B=2 -UA -DC= "-DF(x, y)=x=y" --define-macro=G`: {
			Defines: "#define A 1\n#define B 2\n#undef A\n#define C \n#define F(x, y) x=y\n#define G 1\n",
		},
		"cc '-DA=1\n#include <x>' -DB=/* '-DC=\\'": {Defines: "#define A 1\n#define B /* /**/\n#define C \\ /**/\n"},
		"cc -include here.h -include sought.h -imacros m.h -Xclang -include-pch -Xclang x.pch": {
			Includes: []string{"m.h", "$ROOT/here.h", "sought.h"},
		},
		"CCACHE_DIR=x ccache distcc gcc -Wp,-MD,x.d,-UB -o -DNOT -MF -DNOR -- -DAFTER": {
			Defines: "#undef B\n",
		},
		"cc @flags.rsp -DLAST": {UserDirs: []string{"$ROOT/my dir"}, Defines: "#define INNER 1\n#define LAST 1\n"},
		`cl.exe /nologo /Iinc\sub /I "my dir" /DA#2 -DB /UC /FIhere.h /external:I ext -openmp /DD /c /Data/a.c`: {
			UserDirs: []string{"$ROOT/inc/sub", "$ROOT/my dir"}, SystemDirs: []string{"$ROOT/ext", builtin.Dir},
			Defines: "#define A 2\n#define B 1\n#undef C\n#define D 1\n", Includes: []string{"$ROOT/here.h"},
		},
		"cc /Include/x.o /Data/a.c": {},
		"cc --sysroot=sys -I=/opt -iprefix p/ -iwithprefixbefore u": {
			UserDirs:   []string{"$ROOT/sys/opt", "$ROOT/p/u"},
			SystemDirs: []string{"$ROOT/sys/usr/include", "$ROOT/sys/include", builtin.Dir},
		},
		"cc -std=c89 -std=gnu23":   {Standard: command.Standard{Year: 2023, GNU: true}},
		"cc -ansi":                 {Standard: command.Standard{Year: 1989, Trigraphs: true}},
		"cc --std iso9899:1999":    {Standard: command.Standard{Year: 1999, Trigraphs: true}},
		"cc -std=gnu11 -trigraphs": {Standard: command.Standard{Year: 2011, GNU: true, Trigraphs: true}},
		"cl /std:c11":              {Standard: command.Standard{Year: 2011}},
	} {
		tr := newTree(t, files{
			document.DatabaseName: databaseOf(command), "here.h": "",
			"flags.rsp": `-I"my dir"` + "\r\n@inner.rsp", "inner.rsp": "-DINNER",
		})
		f := tr.file("a.c", Options{})
		if want.Predefined = f.Predefined; want.SystemDirs == nil {
			want.SystemDirs = builtinOnly
		}
		if len(want.Includes) > 0 && !filepath.IsAbs(strings.TrimPrefix(want.Includes[0], "$ROOT")) {
			want.Directory = "$ROOT"
		}
		if want.Standard.Year == 0 {
			want.Standard = defaultStandard
		}
		tr.equal(command, *f.Compilation, want)
		tr.equal(command, describe(f.Notices), []string{})
	}
}

func TestMistakesInCommands(t *testing.T) {
	for command, want := range map[string]string{
		"cc -I":        "-I needs a value",
		"cc -std= -DA": "-std= needs a value",
		"cc -std=c98":  `unknown standard "c98"; valid standards are c89,`,
		"cc -D1x":      `-D takes NAME, NAME=VALUE or NAME(ARGS)=VALUE, not "1x"`,
		"cc -U=":       "-U takes the name of a macro",
		"cc '-DA":      `a quote is not closed in "command"`,
		"cc @gone":     "response file gone cannot be read",
		"cc @open":     "a quote is not closed in response file open",
		"cc @loop":     "@loop is past the limit of 64 response files",
	} {
		tr := newTree(t, files{document.DatabaseName: "\n" + databaseOf(command), "loop": "@loop @loop", "open": `"`})
		got := describe(tr.file("a.c", Options{}).Notices)
		if len(got) != 1 || !strings.HasPrefix(got[0], document.DatabaseName+":2:2: "+want) {
			t.Errorf("%s: got %q, want %q", command, got, want)
		}
	}
}

func TestFlagsFile(t *testing.T) {
	tr := newTree(t, files{
		document.FlagsFileName: "\ufeff# -DNO -DNOR\r\n-Imy dir\r\n\r\n-I\r\nnext\r-I same\n" +
			" -DS=\"a b\" \n-Wall -DA -DB\n/DMS\n-std=x",
	})
	f := tr.file("src/a.c", Options{})
	tr.equal("folders", f.UserDirs, []string{"$ROOT/my dir", "$ROOT/next", "$ROOT/same"})
	tr.equal("macros", f.Defines, "#define S \"a b\"\n#define A 1\n#define B 1\n#define MS 1\n")
	tr.equal("line of the mistake", f.Notices[0].At.Line, 10)
}

func TestLaterSourcesOverrideEarlier(t *testing.T) {
	tr := newTree(t, files{
		"sub/" + document.DatabaseName: `[{"directory": ".", "file": "a.c", "command": "cc -Idb -DX=1 -std=c11"}]`,
		document.ConfigurationName:     `flags = "-Itoml -DX=2 -std=c17"`,
	})
	f := tr.file("sub/a.c", Options{Flags: []string{"-Iuser", "-D", "X=3", "-std=c99"}})
	tr.equal("folders", f.UserDirs, []string{"$ROOT/sub/db", "$ROOT/toml", "$ROOT/user"})
	tr.equal("macros", f.Defines, "#define X 1\n#define X 2\n#define X 3\n")
	tr.equal("year", f.Standard.Year, 1999)
}

func TestModel(t *testing.T) {
	for _, c := range []struct{ flag, configured, option, want string }{
		{"-Wall", "", "", "c11"},
		{"-std=c89", "", "", "n908"},
		{"-std=gnu99", "", "", "n908"},
		{"-std=c23", "", "", "c11"},
		{"-std=c99", `model = "n926"`, "", "n926"},
		{"-std=c99", `model = "n926"`, "c11", "c11"},
	} {
		tr := newTree(t, files{document.ConfigurationName: c.configured})
		tr.equal(c.flag, tr.file("a.c", Options{Flags: []string{c.flag}, Model: c.option}).Model, c.want)
	}
}

func TestInvalidOptions(t *testing.T) {
	for want, options := range map[string]Options{
		"valid models are c11, n908, n926": {Model: "c12"},
		"valid codes are unsequenced":      {Disable: []string{"all"}},
		"valid standards are":              {Flags: []string{"-std=c12"}},
		"-include needs a value":           {Flags: []string{"-include"}},
		"no compile_commands.json":         {Database: "nowhere"},
		"bad pattern":                      {Compilers: []string{"[a"}},
	} {
		if _, err := New(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLanguage(t *testing.T) {
	for _, c := range []struct {
		file     string
		contents files
		want     bool
	}{
		{"a.c", nil, false},
		{"a.h", nil, false},
		{"Untitled-1", nil, false},
		{"a.cpp", nil, true},
		{"A.C", files{"A.C": "#include <dos.h>\n// Not A::b\nint class, new; char *s = \"cout << x\";"}, false},
		{"a.C", files{"a.C": "void A::f() {}"}, true},
		{"a.C", files{"a.C": "#include <iostream>"}, true},
		{"a.C", files{"a.C": "void f(int i) { cout << i++ << i++; }"}, true},
		{"A.H", files{"A.C": "int i;"}, false},
		{"A.H", files{"A.H": "#ifdef __cplusplus\nclass A {};\n#endif"}, false},
		{"a.H", files{"a.C": "void A::f() {}"}, true},
		{"a.h", files{"a.C": "void A::f() {}"}, true},
		{"a.S", nil, true},
		{"a.c", files{document.DatabaseName: databaseOf("ccache g++-12 a.c")}, true},
		{"a.c", files{document.DatabaseName: databaseOf("g++ -x c a.c")}, false},
		{"a.c", files{document.DatabaseName: databaseOf("cc -xc++ a.c")}, true},
		{"a.c", files{document.DatabaseName: databaseOf("cc -c ./a.c -x c++ b.c")}, false},
		{"a.c", files{document.DatabaseName: databaseOf("cc -c b.c -x c++ a.c")}, true},
		{"a.c", files{document.DatabaseName: databaseOf("cl /TP a.c")}, true},
		{"b.c", files{document.DatabaseName: databaseOf("g++ -xc++ a.c")}, false},
		{"b.h", files{document.DatabaseName: databaseOf("g++ a.c")}, true},
		{"a.c", files{document.FlagsFileName: "-std=c++17"}, false},
		{"a.h", files{document.FlagsFileName: "-std=c++17"}, true},
		{"a.c", files{document.FlagsFileName: "-xc++"}, false},
		{"a.h", files{document.FlagsFileName: "-xc++"}, true},
		{"a.h", files{document.FlagsFileName: "-xc++", "a.c": ""}, false},
		{"a.cpp", files{document.FlagsFileName: "-xc"}, true},
		{"a.c", files{document.DatabaseName: `[{"file": "a.c", "command": "g++ a.c"}, {"file": "a.c", "command": "cc a.c"}]`}, false},
		{"a.c", files{clangdName: "CompileFlags: {Add: [-xc++]}"}, false},
		{"a.h", files{clangdName: "CompileFlags: {Add: [-x, c++-header, -std=c++20]}"}, false},
		{"a.c", files{clangdName: "CompileFlags: {Add: [-xc++]}", document.DatabaseName: databaseOf("cc a.c")}, false},
		{"a.c", files{clangdName: "CompileFlags: {Remove: [-x]}", document.DatabaseName: databaseOf("g++ -xc a.c")}, false},
		{"a.cc", files{clangdName: "CompileFlags: {Add: [-xc]}", document.DatabaseName: `[{"file": "a.cc", "command": "g++"}]`}, true},
		{"a.cpp", files{document.ConfigurationName: `flags = "-x c"`}, false},
		{"a.C", files{document.ConfigurationName: `flags = "-x c"`, "a.C": "void A::f() {}"}, false},
		{"b.c", files{document.ConfigurationName: `flags = "-x c++"`, document.DatabaseName: databaseOf("cc a.c")}, true},
		{"a.h", files{"a.cc": ""}, true},
		{"a.h", files{"a.cc": "", "a.h": "#ifdef __cplusplus"}, false},
		{"a.h", files{"a.cc": "", "a.c": ""}, false},
	} {
		if got := newTree(t, c.contents).file(c.file, Options{}).CPlusPlus; got != c.want {
			t.Errorf("%s with %v: CPlusPlus is %v", c.file, c.contents, got)
		}
	}
}
