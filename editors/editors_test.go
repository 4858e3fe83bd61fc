// Package editors_test drives the built program from real editors, set up by the snippets in docs/editors.md.
//
// Each scenario is played by the oldest supported editor, which is Debian's on PATH, and by the newest, which
// install.sh puts in build/editors.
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
const testTimeout = 5 * time.Minute

var checkout, binaries string

func TestMain(m *testing.M) {
	if err := build(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(binaries)
	m.Run()
}

// build makes the folder that leads the editors' PATH.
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
	for _, name := range []string{"clangd-22", "clangd"} {
		if path, err := exec.LookPath(name); err == nil {
			return os.Symlink(path, filepath.Join(binaries, "clangd"))
		}
	}
	return nil
}

// eachVersion runs a test with the oldest and the newest of an editor. The latter must report the given version.
func eachVersion(t *testing.T, editor, version string, test func(t *testing.T, program string, newest bool)) {
	t.Run("oldest", func(t *testing.T) { test(t, testenv.Tool(t, editor), false) })
	t.Run("newest", func(t *testing.T) {
		program := filepath.Join(checkout, "build", "editors", "bin", editor)
		if output, _ := exec.Command(program, "--version").Output(); !strings.HasPrefix(string(output), version) {
			testenv.Missing(t, version+"x in build/editors (run editors/install.sh)")
		}
		test(t, program, true)
	})
}

func needClangd(t *testing.T) {
	t.Helper()
	testenv.Tool(t, filepath.Join(binaries, "clangd"))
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

func testdata(name string) string { return filepath.Join(checkout, "editors", "testdata", name) }

// project is a copy of testdata/project, in which an editor plays one scenario of its script.
type project struct {
	t             *testing.T
	dir, scenario string
	home          string // the editor's, outside the project
}

// awkwardFolder has the kinds of character that a URI must escape.
const awkwardFolder = "mon projet+é"

func newProject(t *testing.T, scenario, folder string) *project {
	p := &project{t: t, dir: filepath.Join(t.TempDir(), folder), scenario: scenario, home: t.TempDir()}
	if err := os.CopyFS(p.dir, os.DirFS(testdata("project"))); err != nil {
		t.Fatal(err)
	}
	mustRun(t, testenv.Tool(t, "git"), "init", "--quiet", p.dir)
	return p
}

// configure writes a file of the editor's, and returns its path.
func (p *project) configure(name, text string) string {
	path := filepath.Join(p.home, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		p.t.Fatal(err)
	}
	return path
}

// play runs the editor, whose script writes "PASSED" or else what went wrong to the file $RESULT.
func (p *project) play(program string, arguments ...string) {
	ctx, cancel := context.WithTimeout(p.t.Context(), testTimeout)
	defer cancel()
	result := filepath.Join(p.home, "result")
	editor := exec.CommandContext(ctx, program, arguments...)
	editor.Dir, editor.WaitDelay = p.dir, time.Second
	editor.Env = append(editor.Environ(),
		"SCENARIO="+p.scenario, "RESULT="+result, "PATH="+binaries+string(os.PathListSeparator)+os.Getenv("PATH"),
		"LC_ALL=C.UTF-8", "SEQPOINT_CACHE=off", "HOME="+p.home, "TMPDIR="+p.home, "XDG_CACHE_HOME="+p.home,
		"XDG_CONFIG_HOME="+p.home, "XDG_DATA_HOME="+p.home, "XDG_STATE_HOME="+p.home)
	output, err := editor.CombinedOutput()
	switch verdict, _ := os.ReadFile(result); {
	case len(verdict) == 0:
		p.t.Errorf("the script did not finish (%v):\n%q", err, output[max(0, len(output)-4000):])
	case strings.TrimSpace(string(verdict)) != "PASSED":
		p.t.Errorf("%s", verdict)
	}
}

func mustRun(t *testing.T, program string, arguments ...string) {
	t.Helper()
	if output, err := exec.CommandContext(t.Context(), program, arguments...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
}
