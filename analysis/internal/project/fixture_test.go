package project

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"seqpoint/analysis/internal/notice"
	"seqpoint/internal/testenv"
)

// tree is a temporary folder. In the names and contents of its files, and in what tests expect, $ROOT stands for it.
type tree struct {
	testing.TB
	root string
}

type files map[string]string

// newTree empties PATH, so that no compiler is found unless a test provides one.
func newTree(t testing.TB, contents files) tree {
	t.Helper()
	t.Setenv("PATH", "")
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	tr := tree{t, root}
	tr.write(contents)
	return tr
}

func (tr tree) must(err error) {
	tr.Helper()
	if err != nil {
		tr.Fatal(err)
	}
}

func (tr tree) path(name string) string { return filepath.Join(tr.root, name) }

func (tr tree) write(contents files) {
	tr.Helper()
	for name, content := range contents {
		tr.must(os.MkdirAll(filepath.Dir(tr.path(name)), 0o755))
		tr.must(os.WriteFile(tr.path(name), []byte(strings.ReplaceAll(content, "$ROOT", tr.root)), 0o755))
	}
}

func (tr tree) open(options Options) *Project {
	tr.Helper()
	options.Dir = tr.root
	p, err := New(options)
	tr.must(err)
	return p
}

func (tr tree) file(name string, options Options) *File {
	tr.Helper()
	return tr.open(options).File(tr.path(name))
}

func (tr tree) equal(what string, got, want any) {
	tr.Helper()
	rooted := cmp.Comparer(func(a, b string) bool {
		return strings.ReplaceAll(a, tr.root, "$ROOT") == strings.ReplaceAll(b, tr.root, "$ROOT")
	})
	if diff := cmp.Diff(want, got, rooted, cmpopts.EquateEmpty()); diff != "" {
		tr.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// describe gives each problem as file:line:column: message.
func describe(ns []notice.InFile) []string {
	var lines []string
	for _, p := range ns {
		lines = append(lines, fmt.Sprintf("%s:%d:%d: %s", filepath.Base(p.At.Path), p.At.Line, p.At.Column, p.Message))
	}
	return lines
}

// macro returns the value of a predefined macro, or "undefined".
func macro(f *File, name string) string {
	_, rest, ok := strings.Cut(f.Predefined, "#define "+name+" ")
	if !ok {
		return "undefined"
	}
	value, _, _ := strings.Cut(rest, "\n")
	return value
}

// databaseOf returns a database that compiles a.c in the root with a command.
func databaseOf(command string) string {
	return fmt.Sprintf(`[{"directory": "$ROOT", "file": "a.c", "command": %q}]`, command)
}

var originalPath = os.Getenv("PATH")

// needCompiler restores PATH and returns the cc on it.
func needCompiler(t testing.TB) string {
	t.Helper()
	t.Setenv("PATH", originalPath)
	return testenv.Tool(t, "cc")
}
