package linediff

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/internal/testenv"
)

func randomLines(r *rand.Rand) []string {
	lines := make([]string, r.IntN(30))
	for i := range lines {
		lines[i] = fmt.Sprintln(r.IntN(1 + i%7))
	}
	return lines
}

func longestCommon(a, b []string) int {
	row := make([]int, len(b)+1)
	for _, line := range a {
		above := slices.Clone(row)
		for j := range b {
			row[j+1] = max(row[j], above[j+1])
			if line == b[j] {
				row[j+1] = above[j] + 1
			}
		}
	}
	return row[len(b)]
}

func TestHunksAreRightAndFewest(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		a, b := randomLines(r), randomLines(r)
		got, kept := slices.Clone(a), len(a)
		for _, h := range slices.Backward(Compare(a, b)) {
			got, kept = slices.Replace(got, h.OldStart, h.OldEnd, b[h.NewStart:h.NewEnd]...), kept-(h.OldEnd-h.OldStart)
		}
		if !slices.Equal(got, b) || kept != longestCommon(a, b) {
			t.Fatalf("from %q to %q: got %q, keeping %d lines of %d", a, b, got, kept, longestCommon(a, b))
		}
	}
}

func TestOnlyMovedLinesCountTowardsTheBound(t *testing.T) {
	var a, b []string
	for i := range 2 * maxDistance {
		a, b = append(a, fmt.Sprint("old", i), "}"), append(b, fmt.Sprint("new", i), "}")
	}
	if got := len(Compare(a, b)); got != 2*maxDistance {
		t.Errorf("%d edited lines give %d hunks", 2*maxDistance, got)
	}
	reversed := slices.Clone(a)
	slices.Reverse(reversed)
	if got := Compare(a, reversed); !slices.Equal(got, []Hunk{{0, len(a), 0, len(a)}}) {
		t.Errorf("past the bound there are %d hunks", len(got))
	}
}

func TestPatchesApply(t *testing.T) {
	names := []string{"a b.c", "tab\t.c", "line\n.c", `"quote".c`, `back\slash.c`, "größer.c", "caf\xe9.c", " ends "}
	for _, tool := range [][]string{{"patch", "-p1", "--batch", "--fuzz=0"}, {"git", "apply", "--whitespace=nowarn"}} {
		r, dir, patch, want := rand.New(rand.NewPCG(3, 4)), t.TempDir(), "", map[string]string{}
		for i := range 80 {
			text := func() string {
				all := strings.Join(randomLines(r), "") + []string{"last\n", "last"}[r.IntN(2)]
				return strings.ReplaceAll(all, "\n", []string{"\n", "\r\n", "\r"}[i%3])
			}
			name, before := fmt.Sprint(i, names[i%len(names)]), text()
			if err := os.WriteFile(filepath.Join(dir, name), []byte(before), 0o600); err != nil {
				t.Fatal(err)
			}
			want[name] = text()
			patch += Patch(name, before, want[name])
		}
		command := exec.Command(testenv.Tool(t, tool[0]), tool[1:]...)
		command.Dir, command.Stdin = dir, strings.NewReader(patch)
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %s", tool[0], output)
		}
		for name, text := range want {
			if got, _ := os.ReadFile(filepath.Join(dir, name)); string(got) != text {
				t.Errorf("%s makes %q of %q, want %q", tool[0], got, name, text)
			}
		}
	}
}
