// Package dist_test installs the program outside the checkout, in each documented way, and uses it.
package dist_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/uri"

	"seqpoint/internal/lsptest"
	"seqpoint/internal/testenv"
)

func run(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	command := exec.Command(testenv.Tool(t, name), args...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", name, args, err, output)
	}
	return string(output)
}

func TestInstall(t *testing.T) {
	checkout, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(checkout, ".git")); err != nil {
		testenv.Missing(t, "a git checkout")
	}
	clone := t.TempDir()
	run(t, clone, "git", "clone", "--quiet", string(uri.File(checkout)), ".")

	t.Run("from a clone", func(t *testing.T) {
		prefix := filepath.Join(t.TempDir(), "my tools")
		run(t, clone, "make", "install", "PREFIX="+prefix)
		use(t, prefix)
	})
	t.Run("from the archive", func(t *testing.T) {
		run(t, clone, "make", "archive")
		archives, _ := filepath.Glob(filepath.Join(clone, "dist", "*.tar.gz"))
		if len(archives) != 1 {
			t.Fatalf("archives: %v", archives)
		}
		prefix := t.TempDir()
		run(t, prefix, "tar", "--strip-components=1", "-xzf", archives[0])
		use(t, prefix)
		notices, err := os.ReadFile(filepath.Join(prefix, "share", "seqpoint", "NOTICES.txt"))
		if err != nil || !strings.Contains(string(notices), "tree-sitter-c") || !strings.Contains(string(notices), "Permission is hereby") {
			t.Errorf("the notices are incomplete: %v", err)
		}
	})
}

func use(t *testing.T, prefix string) {
	const text = "int f(int i) { return i++ + i; }\n"
	binary, dir := filepath.Join(prefix, "bin", "seqpoint"), t.TempDir()
	for _, file := range []string{"nvim/lsp/seqpoint.lua", "emacs/seqpoint.el"} {
		if _, err := os.Stat(filepath.Join(prefix, "share", "seqpoint", "editors", file)); err != nil {
			t.Error(err)
		}
	}
	if version := run(t, dir, binary, "version"); strings.Contains(version, "devel") || !strings.HasPrefix(version, "seqpoint ") {
		t.Errorf("the version is %q", version)
	}

	check := exec.Command(binary, "check", "-", "--stdin-filename", "a.c")
	check.Dir, check.Stdin = dir, strings.NewReader(text)
	output, err := check.Output()
	if exit := new(exec.ExitError); !errors.As(err, &exit) || exit.ExitCode() != 1 || !strings.Contains(string(output), "[unsequenced]") {
		t.Errorf("check gave %v and %q", err, output)
	}

	server := exec.CommandContext(t.Context(), binary, "lsp")
	server.Dir = dir
	client, err := lsptest.Start(server, nil)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := client.Initialize(t.Context(), lsptest.Object{"capabilities": lsptest.Object{}}); err != nil {
		t.Fatal(err)
	}
	document, err := client.Open(string(uri.File(filepath.Join(dir, "a.c"))), "c", 1, text)
	if err != nil {
		t.Fatal(err)
	}
	if diagnostics, err := document.Diagnostics(t.Context()); len(diagnostics) != 1 {
		t.Errorf("the server gave %v and %v", diagnostics, err)
	}
	if err := errors.Join(client.Shutdown(t.Context()), server.Wait()); err != nil {
		t.Error(err)
	}
}
