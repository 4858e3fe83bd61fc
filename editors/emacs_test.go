package editors_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"seqpoint/internal/testenv"
)

// inTerminal runs Emacs in a terminal whose keyboard is a named pipe. In batch mode there would be no command loop,
// no idle timers and no echo area, on which Flymake and ElDoc depend.
const inTerminal = `mkfifo "$HOME/keys" && EMACS=$1 INIT=$2 SCRIPT=$3 TERM=vt100 SHELL=/bin/sh exec script -qec \
	'stty rows 40 cols 200 && exec "$EMACS" -nw -q -l "$INIT" -l "$SCRIPT"' /dev/null <>"$HOME/keys"`

// preamble keeps Emacs from compiling in the background, and finds Debian's Eglot.
const preamble = `(setq native-comp-jit-compilation nil native-comp-deferred-compilation nil inhibit-startup-screen t)
(package-initialize)
`

func TestEmacs(t *testing.T) {
	testenv.Tool(t, "script")
	eglot, flymake := snippet(t, "As the language server"), snippet(t, "Beside clangd")
	clangd := flymake + "(add-hook 'c-mode-hook #'eglot-ensure)\n"
	setUps := []struct{ name, text, scenarios string }{
		{"eglot", eglot, "editing actions marks code suppressions workspace linked"},
		{"eglot-settings", eglot + snippet(t, "Settings for eglot"), "settings"},
		{"clangd", clangd, "clangd editing callee marks code suppressions workspace linked"},
		{"flymake", flymake, "editing arguments missing death killing reverting renaming narrowing bytes scope"},
		{"flymake-settings", flymake + snippet(t, "Settings beside clangd"), "settings"},
		{"both", eglot + flymake, "both"},
	}
	eachVersion(t, "emacs", "GNU Emacs 30.", func(t *testing.T, emacs string, newest bool) {
		if exec.Command(emacs, "--batch", "-f", "package-initialize", "-l", "eglot").Run() != nil {
			testenv.Missing(t, "eglot (Debian's elpa-eglot)")
		}
		t.Run("compile", func(t *testing.T) { compilePackage(t, emacs) })
		for _, setUp := range setUps {
			for scenario := range strings.FieldsSeq(setUp.scenarios) {
				t.Run(setUp.name+"/"+scenario, func(t *testing.T) {
					folder := awkwardFolder
					if setUp.name == "clangd" {
						needClangd(t)
						folder = "my project" // beyond ASCII, the Eglot of Emacs 30 loses clangd's diagnostics
					}
					playEmacs(newProject(t, scenario, folder), emacs, setUp.text)
				})
			}
		}
		if newest {
			t.Run("c-ts-mode", func(t *testing.T) {
				remap := fmt.Sprintf("(setq treesit-extra-load-path '(%q) major-mode-remap-alist '((c-mode . c-ts-mode)))\n",
					buildGrammar(t))
				for _, setUp := range []string{eglot, flymake} {
					hooked := strings.ReplaceAll(setUp, "c-mode-hook", "c-ts-mode-hook")
					playEmacs(newProject(t, "tree-sitter", awkwardFolder), emacs, remap+hooked)
				}
			})
		}
	})
}

func playEmacs(p *project, emacs, setUp string) {
	p.play("sh", "-c", inTerminal, "sh", emacs, p.configure("init.el", preamble+setUp), testdata("emacs.el"))
}

// compilePackage gives each file an Emacs of its own, so that a missing require shows.
func compilePackage(t *testing.T, emacs string) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("emacs")); err != nil {
		t.Fatal(err)
	}
	files, _ := filepath.Glob(filepath.Join(dir, "*.el"))
	if len(files) == 0 {
		t.Fatal("the package has no files")
	}
	for _, file := range files {
		mustRun(t, emacs, "--batch", "-f", "package-initialize", "-L", dir,
			"--eval", "(setq byte-compile-error-on-warn t)", "-f", "batch-byte-compile", file)
	}
}

// buildGrammar returns a folder with the library that c-ts-mode needs, built from the module that seqpoint uses.
func buildGrammar(t *testing.T) string {
	module, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/tree-sitter/tree-sitter-c").Output()
	if err != nil {
		t.Fatal(err)
	}
	dir, parser := t.TempDir(), filepath.Join(strings.TrimSpace(string(module)), "src", "parser.c")
	mustRun(t, testenv.Tool(t, "cc"), "-shared", "-fPIC", "-o", filepath.Join(dir, "libtree-sitter-c.so"), parser)
	return dir
}
