package worktree

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seqpoint/internal/testenv"
)

// gitTree is a work tree for a test.
type gitTree struct {
	*testing.T
	top string
}

func newGitTree(t *testing.T, flags ...string) gitTree {
	g := gitTree{t, t.TempDir()}
	g.git(append([]string{"init", "-q"}, flags...)...)
	return g
}

func (g gitTree) git(args ...string) string {
	g.Helper()
	settings := []string{"-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "core.excludesFile="}
	command := exec.Command(testenv.Tool(g, "git"), append(settings, args...)...)
	command.Dir, command.Env = g.top, append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull)
	output, err := command.Output()
	if err != nil {
		g.Fatalf("git %s: %v", args, err)
	}
	return string(output)
}

func (g gitTree) write(name, content string) {
	g.Helper()
	path := filepath.Join(g.top, name)
	_ = os.MkdirAll(filepath.Dir(path), 0o700) // writing fails too
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		g.Fatal(err)
	}
}

func (g gitTree) sources(folder string) (names []string) {
	filter := Filter{Excluded: func(string) bool { return false }, Listed: func() []string { return nil }}
	found, _ := Sources(filepath.Join(g.top, folder), g.top, filter)
	for _, path := range found {
		names = append(names, filepath.ToSlash(path[len(g.top)+1:]))
	}
	return names
}

// differenceFromGit compares the walk of a folder with the C files that git tracks or would add.
func (g gitTree) differenceFromGit(folder string) string {
	var want []string
	for name := range strings.SplitSeq(g.git("ls-files", "-z", "--cached", "--others", "--exclude-standard", folder), "\x00") {
		if strings.HasSuffix(name, ".c") {
			want = append(want, name)
		}
	}
	slices.Sort(want)
	return cmp.Diff(want, g.sources(folder))
}

func randomPattern(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	segments := make([]string, 1+r.IntN(5)/2)
	for i := range segments {
		switch r.IntN(6) {
		case 0:
			segments[i] = pick("**", "**", "***", "*")
		case 1, 2:
			segments[i] = pick("a", "b", "*", "?", "[ab]", "[!a]", "a*", `\a`, "", "?**")
		default:
			segments[i] = pick("a", "b", "A", "ab", "*", "?", "??", "*b", "**b", "[!a]", "[^b]", "[a-b]", "[b-a]", "[]]", "[!]]", "[a-]", "[--a]",
				`[\]a]`, `[Z-\a]`, "[a", "[a/b]", "[[:upper:]]", "[[:punct:]a]", "[![:alpha:]]", "[[:bad:]a]", "[[:a]", "[[]", `\!`, "!", `\#`,
				"#", `\*`, "a b", `a\ b`, " a", "é", `\\`) + pick(".c", ".c", ".c", ".*", "*", `.c\`, `.c\ `)
		}
	}
	return pick("", "", "!") + pick("", "", "", "/") + strings.Join(segments, "/") + pick("", "", "", "", "/", "/", " ", "\r", "\t")
}

func TestGeneratedPatternsMeanWhatTheyMeanToGit(t *testing.T) {
	const rounds, copies = 40, 12 // one run of git serves several copies of the tree
	g, r := newGitTree(t), rand.New(rand.NewPCG(1, 2))
	folders := []string{"", "a", "b", "a/a", "a/b", "a/b/a"}
	for i := range copies {
		for _, folder := range folders {
			for _, name := range []string{"a", "b", "A", "ab", "]", "[", "-", "!", "#", "*", "a b", "é", `\`} {
				g.write(filepath.Join(fmt.Sprint(i), folder, name+".c"), "")
			}
		}
	}
	g.git("add", "0/a/b/a.c", "1/a/a.c", "2/b")
	sizes := map[int]bool{}
	for round := range rounds {
		files := map[string]string{}
		for i := range copies {
			for _, folder := range folders[:2] {
				name := filepath.Join(fmt.Sprint(i), folder, ".gitignore")
				files[name] = []string{"", "\ufeff"}[round%2]
				for range r.IntN(7) {
					files[name] += randomPattern(r) + "\n"
				}
				g.write(name, files[name])
			}
		}
		if diff := g.differenceFromGit("."); diff != "" {
			t.Fatalf("%s\nwith %q", diff, files)
		}
		sizes[len(g.sources("."))] = true
	}
	if len(sizes) < rounds/2 {
		t.Errorf("the patterns hardly matter: %d rounds give %d numbers of files", rounds, len(sizes))
	}
}

func TestTrackedFilesStayInEveryKindOfIndex(t *testing.T) {
	for _, hash := range []string{"sha1", "sha256"} {
		for _, kind := range []string{"--index-version=2", "--index-version=4", "--split-index"} {
			g := newGitTree(t, "--object-format="+hash)
			for i := range 200 {
				g.write(fmt.Sprintf("gen/%03d/%s.c", i, strings.Repeat("n", 1+i)), "")
			}
			g.git("add", ".")
			g.git("config", "splitIndex.maxPercentChange", "100")
			flag, value, _ := strings.Cut(kind, "=")
			g.git(slices.DeleteFunc([]string{"update-index", flag, value}, func(s string) bool { return s == "" })...)
			for _, name := range []string{"gen/000/n.c", "gen/added.c", "gen/intended.c", "gen/untracked.c"} {
				g.write(name, "int changed;")
			}
			g.git("add", "gen/000/n.c", "gen/added.c")
			g.git("add", "--intent-to-add", "gen/intended.c") // which needs the flags of version 3
			g.git("rm", "-q", "--cached", "gen/003/*", "gen/0[6-9]*", "gen/1[0-3]*")
			g.write(".gitignore", "gen\n!*.c\n")
			if diff := g.differenceFromGit("."); diff != "" {
				t.Errorf("%s %s: %s", hash, kind, diff)
			}
		}
	}
}

func TestADamagedIndexIgnoresNothing(t *testing.T) {
	g := newGitTree(t)
	g.write("a.c", "")
	g.git("add", ".")
	g.write(".gitignore", "*.c")
	index, _ := os.ReadFile(filepath.Join(g.top, ".git", "index"))
	for size := range index {
		g.write(".git/index", string(index[:size]))
		if got := g.sources("."); len(got) != 1 {
			t.Errorf("with %d bytes of the index: %v", size, got)
		}
	}
}

func TestTheSettingsOfARepository(t *testing.T) {
	g := newGitTree(t)
	g.git("commit", "-q", "--allow-empty", "-m", "start")
	linked := gitTree{t, filepath.Join(t.TempDir(), "linked")}
	g.git("worktree", "add", "-q", linked.top)
	g.git("config", "core.ignoreCase", "true")
	g.write(".git/info/exclude", "*.gen.c\n")
	for _, tree := range []gitTree{g, linked} {
		for _, name := range []string{"src/a.c", "src/a.GEN.c", "src/keep.gen.c", "src/link/a.c"} {
			tree.write(name, "")
		}
		tree.write(".gitignore", "!/src/KEEP.*\n")
		tree.write("src/all", "*\n")
		if err := os.Symlink("../all", filepath.Join(tree.top, "src/link/.gitignore")); err != nil {
			t.Fatal(err)
		}
		if diff := tree.differenceFromGit(".") + tree.differenceFromGit("src"); diff != "" {
			t.Error(diff)
		}
	}
}

func TestANestedRepositoryHasItsOwnRules(t *testing.T) {
	g := newGitTree(t)
	g.write(".gitignore", "outer.c\n")
	g.git("init", "-q", "lib")
	for _, name := range []string{"outer.c", "tracked.gen.c", "other.gen.c", "excluded.c"} {
		g.write("lib/"+name, "")
	}
	g.git("-C", "lib", "add", "tracked.gen.c")
	g.write("lib/.gitignore", "*.gen.c\n")
	g.write("lib/.git/info/exclude", "excluded.c\n")
	if diff := cmp.Diff([]string{"lib/outer.c", "lib/tracked.gen.c"}, g.sources(".")); diff != "" {
		t.Error(diff)
	}
}
