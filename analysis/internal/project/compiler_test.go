package project

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"seqpoint/analysis/internal/project/builtin"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/toolchain"
)

// mockCompiler notes how it was run.
const mockCompiler = `#!/bin/sh
echo "${0##*/} $*" >> "$ROOT/runs"
echo "#define WHO ${0##*/}"
echo "#define __STDC_VERSION__ 202000L"
printf '#include <...> search starts here:\n /mock/x/../include\n /F (framework directory)\nEnd of search list.\n' >&2
`

func newCompilerTree(t *testing.T, command string) tree {
	tr := newTree(t, files{
		document.DatabaseName: databaseOf(command),
		"bin/cc":              mockCompiler, "bin/avr-gcc": mockCompiler, "tools/avr-gcc": mockCompiler,
	})
	t.Setenv("PATH", tr.path("bin"))
	return tr
}

func (tr tree) runs() []string {
	log, _ := os.ReadFile(tr.path("runs"))
	runs := strings.Split(string(log), " -xc -E -dM -v -\n")
	return runs[:len(runs)-1]
}

func TestCompilerIsAskedOnceAndGivenNoOption(t *testing.T) {
	tr := newCompilerTree(t, "./tools/gcc -O1 -fplugin=x.so -B. -specs=x -wrapper x -march=../x -o out -MD "+
		"-Xclang -load --sysroot=. -Iinc -DA -std=c23 -m32 -O2 -march=i686")
	for _, name := range []string{"a.c", "b.c"} {
		tr.equal("answering compiler", macro(tr.file(name, Options{}), "WHO"), "cc")
	}
	tr.equal("runs", tr.runs(), []string{"cc"})
}

func TestCompilersAnswer(t *testing.T) {
	tr := newCompilerTree(t, "cc -march=unknown")
	f := tr.file("a.c", Options{})
	tr.equal("folders", f.SystemDirs, []string{"/mock/include", builtin.Dir})
	tr.equal("standard", f.Standard, command.Standard{Year: 2023, GNU: true})
}

func TestAllowedCompilers(t *testing.T) {
	for _, c := range []struct {
		program, pattern string
		runs             bool
	}{
		{"avr-gcc", "other", false},
		{"avr-gcc", "*-gcc", true},
		{"$ROOT/bin/avr-gcc", "avr-gcc", true},
		{"avr-gcc", "bin/*", true},
		{"tools/avr-gcc", "*-gcc", false},
		{"bin/../tools/avr-gcc", "bin/**", false},
		{"tools/avr-gcc", "/**/tools/avr-*", true},
	} {
		tr := newCompilerTree(t, c.program+" -mmcu=atmega8 -fplugin=x.so")
		f := tr.file("a.c", Options{Compilers: []string{c.pattern}})
		got := []any{tr.runs(), macro(f, "__SIZEOF_INT__"), len(f.Notices)}
		want := []any{[]string{}, "2", 1}
		if c.runs {
			want = []any{[]string{"avr-gcc"}, "undefined", 0}
		}
		tr.equal("device", macro(f, "__AVR_ATmega8__"), "1")
		tr.equal(c.program+" under "+c.pattern, got, want)
	}
}

func TestRelativePathEntryIsIgnored(t *testing.T) {
	tr := newCompilerTree(t, "cc")
	t.Chdir(tr.root)
	t.Setenv("PATH", "bin"+string(filepath.ListSeparator))
	tr.equal("built-in macro", macro(tr.file("a.c", Options{}), "__CHAR_BIT__"), "8")
	tr.equal("runs", tr.runs(), []string{})
}

func TestFailingCompiler(t *testing.T) {
	for script, want := range map[string]string{
		"exit 3": "exit status 3",
		"exit 0": "it printed no macros",
		"while echo " + strings.Repeat("x", 5000) + "; do :; done": "size limit of 1 MiB",
	} {
		tr := newCompilerTree(t, "cc")
		tr.write(files{"bin/cc": "#!/bin/sh\n" + script})
		f := tr.file("a.c", Options{})
		if len(f.Notices) != 1 || !strings.Contains(f.Notices[0].Message, want) || macro(f, "__CHAR_BIT__") != "8" {
			t.Errorf("%.20s: got %v, want %q and built-in macros", script, f.Notices, want)
		}
	}
}

func TestTargetsWithoutCompiler(t *testing.T) {
	for command, want := range map[string]string{ // int, long, pointer, wchar_t, whether char is unsigned
		"x86_64-linux-gnu-gcc":                   "4 8 8 4 undefined",
		"x86_64-linux-gnu-gcc -m32":              "4 4 4 4 undefined",
		"x86_64-linux-gnu-gcc -mx32":             "4 4 4 4 undefined",
		"i686-linux-gnu-gcc -m64 -fshort-wchar":  "4 8 8 2 undefined",
		"x86_64-w64-mingw32-gcc":                 "4 4 8 2 undefined",
		"clang-cl --target=i686-pc-windows-msvc": "4 4 4 2 undefined",
		"/opt/arm-none-eabi-gcc":                 "4 4 4 4 1",
		"gcc -mthumb -fsigned-char":              "4 4 4 4 undefined",
		"clang -target aarch64-linux-gnu":        "4 8 8 4 1",
		"riscv64-unknown-elf-gcc -march=rv32imc": "4 4 4 4 1",
		"avr-gcc":                                "2 4 2 2 undefined",
		"gcc -mmcu=atmega328p":                   "2 4 2 2 undefined",
		"clang --target=msp430 -mlarge":          "2 4 4 2 undefined",
		"m68k-elf-gcc -mshort":                   "2 4 4 2 undefined",
	} {
		tr := newTree(t, files{document.DatabaseName: databaseOf(command)})
		f := tr.file("a.c", Options{})
		var got []string
		for _, name := range []string{"INT", "LONG", "POINTER", "WCHAR_T"} {
			got = append(got, macro(f, "__SIZEOF_"+name+"__"))
		}
		tr.equal(command, strings.Join(append(got, macro(f, "__CHAR_UNSIGNED__")), " "), want)
	}
}

// With or without a compiler to ask, options must have the effect that they have on a real one.
func TestMacrosAgreeWithCompiler(t *testing.T) {
	commands := []string{"-O0", "-std=c89 -O2 -funsigned-char", "-std=gnu99 -Os -pthread -fshort-wchar -ffreestanding"}
	if runtime.GOARCH == "amd64" {
		commands = append(commands, "-m32", "-mavx2 -mfma", "-mno-sse -mno-mmx")
	}
	for _, command := range commands {
		tr, options := newTree(t, nil), Options{Flags: strings.Fields(command)}
		standIn := tr.file("a.c", options)
		output, err := exec.Command(needCompiler(t), append(options.Flags, "-xc", "-E", "-dM", "-")...).Output()
		tr.must(err)
		adapted, want := tr.file("a.c", options), &File{Compilation: &toolchain.Compilation{Predefined: string(output)}}
		tr.equal("problems", describe(adapted.Notices), []string{})
		for name := range strings.FieldsSeq(`__SIZEOF_INT__ __SIZEOF_LONG__ __SIZEOF_POINTER__ __SIZEOF_LONG_DOUBLE__
			__SIZEOF_SIZE_T__ __SIZEOF_WCHAR_T__ __CHAR_UNSIGNED__ __BYTE_ORDER__ __LP64__ __STDC_HOSTED__ __STRICT_ANSI__
			__OPTIMIZE__ __OPTIMIZE_SIZE__ __NO_INLINE__ __GNUC_GNU_INLINE__ _REENTRANT linux __i386__ __x86_64__
			__MMX__ __SSE2__ __SSE4_1__ __AVX2__ __FMA__`) {
			tr.equal(command+": built-in "+name, macro(standIn, name), macro(want, name))
			tr.equal(command+": adapted "+name, macro(adapted, name), macro(want, name))
		}
		tr.equal(command+": version", macro(adapted, "__STDC_VERSION__"), macro(want, "__STDC_VERSION__"))
		tr.equal(command+": built-in headers first", adapted.SystemDirs[0] == builtin.Dir, command == "-m32")
	}
}

// The built-in headers are compiled by a real compiler that has only the built-in macros.
func TestBuiltinHeadersCompile(t *testing.T) {
	tr := newTree(t, nil)
	standards := []string{"-std=gnu89", "-std=c11", "-std=c2x"}
	var programs []string
	for _, standard := range standards {
		programs = append(programs, tr.file("a.c", Options{Flags: []string{standard}}).Predefined)
	}
	cc := needCompiler(t)
	var includes strings.Builder
	tr.must(fs.WalkDir(os.DirFS("builtin"), "include", func(name string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			fmt.Fprintf(&includes, "#include <%s>\n", strings.TrimPrefix(name, "include/"))
		}
		return err
	}))
	use, err := os.ReadFile("testdata/standard-macros.c")
	tr.must(err)
	complaint := regexp.MustCompile("implicit declaration|conflicting types")
	for i, standard := range standards {
		cmd := exec.Command(cc, standard, "-undef", "-nostdinc", "-Ibuiltin/include", "-fsyntax-only", "-xc", "-")
		cmd.Stdin = strings.NewReader(programs[i] + includes.String() + string(use))
		if out, err := cmd.CombinedOutput(); err != nil || complaint.Match(out) {
			t.Errorf("%s: %v\n%s", standard, err, out)
		}
	}
}
