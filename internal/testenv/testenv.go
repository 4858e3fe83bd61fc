// Package testenv finds the tools and files that tests need from outside the project. A test without them is
// skipped on a developer's machine, and fails in CI.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Missing ends a test for want of something.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("this test needs %s", what)
	}
	t.Skipf("this test needs %s", what)
}

// Tool returns the path of a program on PATH.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name)
	}
	return path
}

// File returns the content of a file that a Debian package installs.
func File(t testing.TB, path, debianPackage string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		Missing(t, debianPackage)
	}
	return string(content)
}
