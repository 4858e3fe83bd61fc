// Package editors_test drives the built program from real editors, set up by the snippets in docs/editors.md.
package editors_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"seqpoint/internal/testenv"
)

// testTimeout only bounds a test that fails.
const testTimeout = 2 * time.Minute

// source has characters of two and four bytes before its fault, so that a wrong unit of columns spoils the fix.
const source = `int a[4], i;
void f(void) {
    /* é𝄞 */ a[i] = i++;
}
`

// initializers is a warning under the default model and an error under n908.
const initializers = "void g(int i) { int a[] = { i++, i++ }; }\n"

var checkout, binaries string

func TestMain(m *testing.M) {
	if err := build(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(binaries)
	m.Run()
}

func build() (err error) {
	if checkout, err = filepath.Abs(".."); err != nil {
		return err
	}
	if binaries, err = os.MkdirTemp("", "seqpoint-editors-"); err != nil {
		return err
	}
	if output, err := exec.Command("go", "build", "-o", binaries, "../cmd/seqpoint").CombinedOutput(); err != nil {
		return fmt.Errorf("building seqpoint: %w\n%s", err, output)
	}
	return nil
}

func TestNeovim(t *testing.T) {
	testenv.Tool(t, "nvim")
	for scenario, heading := range map[string]string{
		"editing": "Any version from 0.7", "buffers": "Any version from 0.7", "settings": "With settings",
		"beside": "Any version from 0.7", "help": "Any version from 0.7", "root": "Any version from 0.7",
		"enable": "With `vim.lsp.enable`",
	} {
		t.Run(scenario, func(t *testing.T) {
			p := newProject(t, scenario)
			driver := filepath.Join(checkout, "editors", "testdata", "nvim.lua")
			p.write("init.lua", fmt.Sprintf("local run = dofile(%q)\n%s\nrun()\n", driver, snippet(t, heading)))
			p.run("nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua")
		})
	}
}

func TestEmacs(t *testing.T) {
	const probe = "(progn (package-initialize) (require 'eglot))"
	if exec.Command(testenv.Tool(t, "emacs"), "--batch", "--eval", probe).Run() != nil {
		testenv.Missing(t, "eglot (Debian's elpa-eglot)")
	}
	for scenario, setUp := range map[string]string{
		"eglot":    snippet(t, "As the language server"),
		"settings": snippet(t, "As the language server") + snippet(t, "Settings for eglot"),
		"flymake":  snippet(t, "Beside clangd"),
		"first":    snippet(t, "Beside clangd"),
		"newer":    snippet(t, "As the language server"),
		"compile":  snippet(t, "Beside clangd"),
	} {
		t.Run(scenario, func(t *testing.T) {
			p := newProject(t, scenario)
			p.write("init.el", "(package-initialize)\n"+setUp)
			driver := filepath.Join(checkout, "editors", "testdata", "emacs.el")
			p.run("emacs", "--batch", "-l", "./init.el", "-l", driver)
		})
	}
}

// snippet returns the first block of code under a heading of the documentation, pointed at this checkout.
func snippet(t *testing.T, heading string) string {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(checkout, "docs", "editors.md"))
	if err != nil {
		t.Fatal(err)
	}
	pattern := "(?s)### " + regexp.QuoteMeta(heading) + "\r?\n.*?```\\w+\r?\n(.*?)```"
	block := regexp.MustCompile(pattern).FindSubmatch(page)
	if block == nil {
		t.Fatalf("docs/editors.md has no code under %q", heading)
	}
	return strings.ReplaceAll(string(block[1]), "/path/to/seqpoint", filepath.ToSlash(checkout))
}

// project is a folder of C files, in which an editor plays one scenario of its script in testdata.
type project struct {
	t             *testing.T
	dir, scenario string
}

func newProject(t *testing.T, scenario string) *project {
	p := &project{t, filepath.Join(t.TempDir(), "mon projet+é"), scenario}
	if err := os.Mkdir(p.dir, 0o700); err != nil {
		t.Fatal(err)
	}
	p.write(".seqpoint.toml", "")
	p.write("a.c", source)
	p.write("initializers.c", initializers)
	return p
}

func (p *project) write(name, text string) {
	if err := os.WriteFile(filepath.Join(p.dir, name), []byte(text), 0o600); err != nil {
		p.t.Fatal(err)
	}
}

func (p *project) run(program string, arguments ...string) {
	ctx, cancel := context.WithTimeout(p.t.Context(), testTimeout)
	defer cancel()
	editor := exec.CommandContext(ctx, program, arguments...)
	editor.Dir, editor.WaitDelay = p.dir, time.Second
	editor.Env = append(editor.Environ(),
		"SCENARIO="+p.scenario, "PATH="+binaries+string(os.PathListSeparator)+os.Getenv("PATH"), "LC_ALL=C.UTF-8",
		"XDG_CACHE_HOME="+p.t.TempDir(), "XDG_STATE_HOME="+p.t.TempDir())
	if output, err := editor.CombinedOutput(); err != nil || !strings.Contains(string(output), "PASSED "+p.scenario) {
		p.t.Errorf("%s: %v\n%s", program, err, output)
	}
}
