package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// checkWithCache returns all that a process prints which checks a folder.
func checkWithCache(t *testing.T, cache, dir string, flags ...string) string {
	command := exec.Command("seqpoint", append([]string{"check", "--strict", "-v", "--fail-on", "never", "."}, flags...)...)
	command.Dir, command.Env = dir, append(os.Environ(), "SEQPOINT_CACHE="+cache)
	output, _ := command.CombinedOutput()
	if !strings.Contains(string(output), "full expression") {
		t.Errorf("the check failed: %s", output)
	}
	return string(output)
}

func TestTheCacheChangesNoFindingOfTheCases(t *testing.T) {
	const cases = "../../analysis/testdata/cases"
	cache, want := t.TempDir(), checkWithCache(t, "off", cases)
	same := func(when, cache string) {
		if diff := cmp.Diff(want, checkWithCache(t, cache, cases)); diff != "" {
			t.Errorf("%s:\n%s", when, diff)
		}
	}
	var both sync.WaitGroup
	for range 2 {
		both.Go(func() { same("while two processes fill it", cache) })
	}
	both.Wait()
	same("when it is full", cache)

	entries, _ := filepath.Glob(filepath.Join(cache, "*", "*"))
	if len(entries) < 100 {
		t.Fatalf("the cache has only %d entries", len(entries))
	}
	for i, path := range entries {
		if err := os.Truncate(path, int64(i*7)); err != nil {
			t.Fatal(err)
		}
	}
	same("when it is damaged", cache)
	same("when it cannot be written", filepath.Join(entries[0], "below a file"))
}

func TestTheCacheFollowsEveryInput(t *testing.T) {
	dir, cache := t.TempDir(), t.TempDir()
	previous := ""
	for _, step := range []struct {
		file, text string
		flags      []string
	}{
		{"b.c", "#include \"step.h\"\nint pop(void);\nint f(int i) { i = i STEP; return pop() - pop(); }\n", nil},
		{"far/away/step.h", "#define STEP ++\nstatic inline int g(int k) { return k++ + k; }\n", nil},
		{"far/away/step.h", "#define STEP + 1\nstatic inline int g(int k) { return k++ + k; }\n", nil},
		{"a.c", "#include \"step.h\"\nint n;\nint pop(void) { return n; }\n", nil},
		{"a.c", "int n;\nint pop(void) { return n--; }\n", nil},
		{"step.h", "#ifndef STEP\n#define STEP\n#endif\n", nil},
		{"step.h", "#ifndef STEP\n#define STEP\n#endif\n", []string{"-DSTEP=--"}},
		{".seqpoint.toml", "[effects]\npop = \"pure\"\n", nil},
	} {
		path := filepath.Join(dir, step.file)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil || os.WriteFile(path, []byte(step.text), 0o600) != nil {
			t.Fatal("cannot write ", path)
		}
		want := checkWithCache(t, "off", dir, step.flags...)
		if want == previous {
			t.Errorf("writing %s changes nothing, so the step tests nothing", step.file)
		}
		previous = want
		for range 2 {
			if diff := cmp.Diff(want, checkWithCache(t, cache, dir, step.flags...)); diff != "" {
				t.Errorf("after writing %s:\n%s", step.file, diff)
			}
		}
	}
}
