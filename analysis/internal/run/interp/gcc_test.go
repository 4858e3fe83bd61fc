package interp_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/run/runtest"
	"seqpoint/internal/testenv"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the seed of the first generated function")
	functions = flag.Uint64("functions", 60, "how many functions to generate")
)

// native returns what a file prints when gcc has compiled it.
func native(t *testing.T, path string, flags ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	binary := filepath.Join(t.TempDir(), "program")
	arguments := append([]string{"-w", "-Wno-packed-bitfield-compat", "-fwrapv", "-ffp-contract=off", "-o", binary, path, "-lm"}, flags...)
	if out, err := exec.CommandContext(ctx, testenv.Tool(t, "gcc"), arguments...).CombinedOutput(); err != nil {
		t.Fatalf("gcc: %v\n%s", err, out)
	}
	out, err := exec.CommandContext(ctx, binary).Output()
	if err != nil {
		t.Fatalf("the compiled program: %v\n%s", err, out)
	}
	return string(out)
}

// load reads a file with the headers and the target of the machine's compiler.
func load(t testing.TB, path string, flags ...string) *runtest.Program {
	t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	in, err := project.New(project.Options{Dir: filepath.Dir(path), Flags: flags})
	if err != nil {
		t.Fatal(err)
	}
	p := runtest.New(t)
	p.AddFile(in, path)
	return p
}

func TestGeneratedFunctionsGiveWhatGCCDoes(t *testing.T) {
	var texts []string
	main := "int printf(const char *, ...);\nint main(void) {\n"
	for i := range *functions {
		texts = append(texts, generate(fmt.Sprint("f", i), *firstSeed+i))
		main += fmt.Sprintf("printf(\"%%llu\\n\", f%d());\n", i)
	}
	path := filepath.Join(t.TempDir(), "generated.c")
	if err := os.WriteFile(path, []byte(prelude+strings.Join(texts, "")+main+"}\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	want, p := strings.Fields(native(t, path)), load(t, path)
	var wrong []int
	for i := range texts {
		if got, _, stop := p.Call(fmt.Sprint("f", i), runtest.Ample).Run(); stop != nil || fmt.Sprint(got.Bits) != want[i] {
			t.Errorf("seed %d gives %d (stop: %v), want %s", *firstSeed+uint64(i), got.Bits, stop, want[i])
			wrong = append(wrong, i)
		}
	}
	if len(wrong) > 0 {
		t.Log(texts[wrong[0]])
	}
}

func TestProgramsPrintWhatTheyDoWithGCC(t *testing.T) {
	paths, err := filepath.Glob("testdata/programs/*.c")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want := native(t, path)
			// With optimisation the headers have other macros and inline functions.
			for _, flags := range [][]string{nil, {"-D__OPTIMIZE__", "-U__NO_INLINE__"}} {
				_, got, stop := load(t, path, flags...).Call("main", runtest.Ample).Run()
				if stop != nil {
					t.Errorf("with %v: %v", flags, stop)
				}
				if diff := cmp.Diff(strings.Split(want, "\n"), strings.Split(got, "\n")); diff != "" {
					t.Fatalf("with %v (-gcc +got):\n%s", flags, diff)
				}
			}
		})
	}
}
