package preprocess

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
	"seqpoint/internal/testenv"
)

func gcc(t *testing.T, folder string, arguments ...string) (stdout, stderr string) {
	t.Helper()
	var messages strings.Builder
	command := exec.CommandContext(t.Context(), testenv.Tool(t, "gcc"), arguments...)
	command.Dir, command.Stderr, command.Env = folder, &messages, append(os.Environ(), "LC_ALL=C")
	out, err := command.Output()
	if err != nil {
		t.Fatalf("gcc %v: %v\n%s", arguments, err, &messages)
	}
	return string(out), messages.String()
}

// gccConfig asks gcc for its macros and folders.
func gccConfig(t *testing.T, flags ...string) *Config {
	t.Helper()
	macros, log := gcc(t, "", append(flags, "-dM", "-E", "-v", "-xc", os.DevNull)...)
	_, folders, _ := strings.Cut(log, "#include <...> search starts here:")
	folders, _, _ = strings.Cut(folders, "End of search list.")
	return &Config{Predefined: macros, System: strings.Fields(folders), Exact: true}
}

// tokensOfOutput reads the output of gcc -E, without its pragmas.
func tokensOfOutput(text string) (tokens []token.Token) {
	l := newLexer(source.NewText(text), 0, false)
	for t := l.next(); t.Kind != endOfInput; t = l.next() {
		if t.Kind == token.Hash && t.Flags&token.ColumnOne != 0 {
			l.skipLine()
		} else if t.Kind != endOfLine {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

func compareTokens(t *testing.T, got, want []token.Token) {
	t.Helper()
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i].Text != want[i].Text {
			around := func(tokens []token.Token) string { return spell(tokens[max(0, i-12):min(len(tokens), i+6)]) }
			t.Fatalf("token %d differs:\n got %s\nwant %s", i, around(got), around(want))
		}
	}
}

func TestTokensEqualThoseOfGCC(t *testing.T) {
	testenv.File(t, "/usr/include/stb/stb_image.h", "libstb-dev")
	sources := map[string]string{}
	for _, name := range []string{"image", "image_write", "truetype", "sprintf", "ds", "rect_pack", "perlin"} {
		sources[name] = "#define STB_" + strings.ToUpper(name) + "_IMPLEMENTATION\n#include <stb/stb_" + name + ".h>\n"
	}
	for name := range strings.FieldsSeq(`assert complex ctype errno fenv float inttypes limits locale math pthread
		setjmp signal stdarg stdatomic stddef stdint stdio stdlib string sys/socket sys/stat tgmath time
		unistd wchar`) {
		sources["system"] += "#include <" + name + ".h>\n"
	}
	sources["system"] += "int f(double x) { assert(x > sin(x)\n && isnan(x));" +
		"return errno + INT64_C(1) + toupper(x); }\n"

	p, folder := New(disk{}), t.TempDir()
	for _, flags := range [][]string{{"-std=c99"}, {"-O2", "-D_GNU_SOURCE", "-D_FORTIFY_SOURCE=2"}} {
		config := gccConfig(t, flags...)
		for name, text := range sources {
			t.Run(name+flags[0], func(t *testing.T) {
				path := filepath.Join(folder, name+".c")
				if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
				want, _ := gcc(t, folder, append(flags, "-E", "-P", path)...)
				result, err := p.Run(t.Context(), path, source.NewText(text), config, nil)
				if err != nil || messages(result) != "" {
					t.Fatal(err, messages(result))
				}
				compareTokens(t, activeTokens(result), tokensOfOutput(want))
			})
		}
	}
}
