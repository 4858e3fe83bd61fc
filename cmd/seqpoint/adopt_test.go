package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"seqpoint/internal/testenv"
)

func put(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o640); err != nil {
		t.Fatal(err)
	}
}

func runIn(t *testing.T, dir, program string, args ...string) (string, error) {
	command := exec.Command(testenv.Tool(t, program), args...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	return string(output), err
}

func TestFixKeepsEncodingLineEndsPermissionsAndLinks(t *testing.T) {
	for name, c := range map[string]struct {
		encoding.Encoding
		comment, lineEnd, tail string
	}{
		"UTF-8 with a mark":     {unicode.UTF8BOM, "größer", "\r\n", ""},
		"UTF-16":                {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "größer", "\r\n", ""},
		"UTF-16 without a mark": {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "größer", "\n", ""},
		"Latin-1 from DOS":      {charmap.Windows1252, "größer €", "\r\n", "\x1a"},
		"Shift-JIS":             {japanese.ShiftJIS, "これは表示です", "\n", ""},
	} {
		t.Run(name, func(t *testing.T) {
			saved := func(statements string) string {
				text := "/* " + c.comment + " */\nvoid f(int *a, int i)\n{\n\t/* " + c.comment + " */ a[0] = 0;\n" + statements + "}\n"
				encoded, err := c.NewEncoder().String(strings.ReplaceAll(text, "\n", c.lineEnd))
				if err != nil {
					t.Fatal(err)
				}
				return encoded + c.tail
			}
			dir := t.TempDir()
			path := filepath.Join(dir, "real.c")
			put(t, path, saved("\ta[i] = i++;\n"))
			if err := os.Symlink("real.c", filepath.Join(dir, "link.c")); err != nil {
				t.Fatal(err)
			}
			if output, err := runIn(t, dir, "seqpoint", "check", "--fix", "link.c"); err != nil {
				t.Fatal(output)
			}
			got, _ := os.ReadFile(path)
			info, _ := os.Stat(path)
			entries, _ := os.ReadDir(dir)
			if want := saved("\ta[i] = i;\n\ti++;\n"); string(got) != want || info.Mode().Perm() != 0o640 || len(entries) != 2 {
				t.Errorf("got %q with mode %v among %d files, want %q", got, info.Mode(), len(entries), want)
			}
		})
	}
}

func TestTheRecipesForBuildSystems(t *testing.T) {
	page, err := os.ReadFile("../../docs/ci.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ tool, file, before, after, setUp, check string }{
		{"cmake", "CMakeLists.txt", "cmake_minimum_required(VERSION 3.16)\nproject(p C)\n",
			"add_library(p a.c b.c)\ntarget_compile_definitions(p PRIVATE STEP=--)\n", "-B build", "--build build --target seqpoint"},
		{"meson", "meson.build", "project('p', 'c')\n",
			"library('p', 'a.c', 'b.c', c_args: '-DSTEP=--')\n", "setup build", "compile -C build seqpoint"},
	} {
		t.Run(c.tool, func(t *testing.T) {
			dir, recipe := t.TempDir(), regexp.MustCompile("(?s)```" + c.tool + "\n(.*?)```").FindSubmatch(page)[1]
			put(t, filepath.Join(dir, c.file), c.before+string(recipe)+c.after)
			put(t, filepath.Join(dir, "a.c"), "extern int n;\nint pop(void);\nint f(void) { return n + pop(); }\n")
			put(t, filepath.Join(dir, "b.c"), "int n;\nint pop(void) { return n STEP; }\n")
			if output, err := runIn(t, dir, c.tool, strings.Fields(c.setUp)...); err != nil {
				t.Fatal(output)
			}
			if output, err := runIn(t, dir, c.tool, strings.Fields(c.check)...); err == nil || !strings.Contains(output, "[call-order]") {
				t.Errorf("the fault does not fail the target: %s", output)
			}
			put(t, filepath.Join(dir, "b.c"), "int n;\nint pop(void) { return n; }\n")
			if output, err := runIn(t, dir, c.tool, strings.Fields(c.check)...); err != nil {
				t.Errorf("the mended project fails: %s", output)
			}
		})
	}
}

func TestTheCommitHook(t *testing.T) {
	hooks, err := os.ReadFile("../../.pre-commit-hooks.yaml")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	const installed = "- id: seqpoint-installed"
	_, local, _ := strings.Cut(string(hooks), installed)
	put(t, filepath.Join(dir, ".pre-commit-config.yaml"),
		"repos:\n- repo: local\n  hooks:\n  "+strings.ReplaceAll(installed+local, "\n", "\n  "))
	put(t, filepath.Join(dir, "a.c"), "extern int n;\nint pop(void);\nint f(void) { return n + pop(); }\n")
	put(t, filepath.Join(dir, "b.c"), "int n;\nint pop(void) { return n--; }\n")
	t.Setenv("PRE_COMMIT_HOME", t.TempDir())
	if output, err := runIn(t, dir, "git", "init"); err != nil {
		t.Fatal(output)
	}
	if output, err := runIn(t, dir, "pre-commit", "run", "--files", "a.c"); err == nil || !strings.Contains(output, "[call-order]") {
		t.Errorf("the fault does not fail the hook: %s", output)
	}
	if output, err := runIn(t, dir, "pre-commit", "run", "--files", "b.c"); err != nil {
		t.Errorf("a sound file fails the hook: %s", output)
	}
}

func TestSARIFCutsALongOrdering(t *testing.T) {
	dir := t.TempDir()
	put(t, filepath.Join(dir, "a.c"), "int f(int i, int k) { return i++"+strings.Repeat(" + k", 12_000)+" + i; }\n")
	output, _ := runIn(t, dir, "seqpoint", "check", "-q", "--format", "sarif", "a.c")
	var log struct {
		Runs []struct {
			Results []struct {
				CodeFlows []struct {
					ThreadFlows []struct{ Locations []struct{ Importance string } }
				}
			}
		}
	}
	if err := json.Unmarshal([]byte(output), &log); err != nil {
		t.Fatal(err)
	}
	steps := log.Runs[0].Results[0].CodeFlows[0].ThreadFlows[0].Locations
	if len(steps) > 100 || strings.Count(output, `"essential"`) != 2 {
		t.Errorf("there are %d steps, %d of them essential", len(steps), strings.Count(output, `"essential"`))
	}
}
