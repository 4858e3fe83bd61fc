package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/internal/testenv"
)

const (
	commit   = "0123456789abcdef0123456789abcdef01234567"
	exported = "checkouts/ann+calc@0123456789/"
	projects = "repo\tcommit\tlines\nann/calc\t" + commit + "\t\n"
	bugsHead = "repo\tcommit\tfile\tlines\tchecked\tkind\tfound\n"
	pairHead = "repo\tcommit\tchecked\tfile\tline\tinsert\te1_start\te1_end\te2_start\te2_end\ttruth\n"
	calc     = `int i, depth, a[4];
int pop(void) { return a[--depth]; }
void f(void) {
	a[i] = i++;
	i = pop() -
	    pop();
	i = i++;
	i = 0;
}
`
)

func write(t *testing.T, root string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
			t.Fatal(err)
		}
	}
}

// field runs the benchmark on root/checkouts and root/lists, and returns its output with single spaces.
func field(t *testing.T, seqpoint, root string, flags ...string) (string, error) {
	t.Helper()
	var stdout, stderr strings.Builder
	args := []string{
		"-seqpoint", seqpoint, "-checkouts", filepath.Join(root, "checkouts"), "-lists", filepath.Join(root, "lists"),
	}
	err := run(t.Context(), append(args, flags...), &stdout, &stderr)
	return strings.Join(strings.Fields(stdout.String()), " "), err
}

func expect(t *testing.T, output string, err error, parts ...string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range parts {
		if !strings.Contains(output, part) {
			t.Errorf("no %q in:\n%s", part, output)
		}
	}
}

func TestWithSeqpoint(t *testing.T) {
	seqpoint := filepath.Join(t.TempDir(), "seqpoint")
	if output, err := exec.Command("go", "build", "-o", seqpoint, "seqpoint/cmd/seqpoint").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}

	t.Run("exported tree", func(t *testing.T) {
		root, bug := t.TempDir(), "ann/calc\t"+commit+"\tsrc/calc.c\t"
		write(t, root, map[string]string{
			exported + "src/calc.c": calc,
			"lists/projects.tsv":    projects + "bob/absent\t" + commit + "\t5\n",
			"lists/labels.tsv": "repo\tfile\tline\tlabel\tkind\n" +
				"ann/calc\tsrc/calc.c\t4\tharmless\tindex\nann/calc\tsrc/calc.c\t6\tbug\nann/calc\tsrc/calc.c\t8\tbug\n",
			"lists/bugs.tsv": bugsHead + bug + "6\tsrc/*.c\tcall:pops\tyes\n" + bug + "3,4\tsrc\tdirect:index\tno\n" +
				bug + "8\t.\tdirect:store\tyes\n" + bug + "2\t.\tcall:other\tno\n",
		})
		output, err := field(t, seqpoint, root, "-only", "calc", "-v")
		expect(t, output, err,
			"ann/calc 9 2 22222.22 0 0 Total 9 2 22222.22 0 0",
			"1 of 2 reported ann/calc src/calc.c:6: warning ann/calc src/calc.c:8: NOT REPORTED",
			"idle warnings: 1 ann/calc src/calc.c:4 [harmless, index]: error, unsequenced",
			"without a label: 1 ann/calc src/calc.c:7: error, unsequenced",
			"2 of 4 found; direct 1 of 2, through a call 1 of 2",
			"missed ann/calc@0123456789 src/calc.c:2 [call:other]: nothing",
			"MISSED NOW: 1 ann/calc@0123456789 src/calc.c:8 [direct:store]: nothing")
		for flag, absent := range map[string]string{"-skip-bugs": "Fixed bugs", "-skip-projects": "Total"} {
			if output, err := field(t, seqpoint, root, "-only", "calc", flag); err != nil || strings.Contains(output, absent) {
				t.Errorf("%s: %v\n%s", flag, err, output)
			}
		}
	})

	t.Run("pairs", func(t *testing.T) { testPairs(t, seqpoint) })
	t.Run("base", func(t *testing.T) { testBase(t, seqpoint) })

	for _, clone := range []string{"ann/calc", "ann+calc", "calc"} {
		t.Run("clone at "+clone, func(t *testing.T) {
			testenv.Tool(t, "git")
			root := t.TempDir()
			folder := filepath.Join(root, "checkouts", clone)
			git := func(args ...string) string {
				options := []string{"-C", folder, "-c", "user.name=Ann", "-c", "user.email=ann@example.org"}
				output, err := exec.Command("git", append(options, args...)...).CombinedOutput()
				if err != nil {
					t.Fatalf("%v\n%s", err, output)
				}
				return strings.TrimSpace(string(output))
			}
			write(t, folder, map[string]string{"calc.c": calc, ".gitattributes": "calc.c export-ignore\n"})
			git("init")
			git("add", ".")
			git("commit", "-m", "Add faults")
			write(t, root, map[string]string{"lists/projects.tsv": "repo\tcommit\nann/calc\t" + git("rev-parse", "HEAD")})
			write(t, folder, map[string]string{"calc.c": "int i;\n"})
			git("commit", "-am", "Remove them")

			output, err := field(t, seqpoint, root)
			expect(t, output, err, "Total 9 3 ", "without a label: 3")
			if status := git("status", "--short"); status != "" {
				t.Errorf("the clone has changed: %s", status)
			}
			write(t, root, map[string]string{"lists/projects.tsv": projects})
			if _, err := field(t, seqpoint, root); err == nil || !strings.Contains(err.Error(), "no checkout") {
				t.Errorf("with a commit that the clone lacks: %v", err)
			}
		})
	}
}

func testPairs(t *testing.T, seqpoint string) {
	const text = `int rand(void), depth, calls, stack[4];
int pop(void) { return stack[--depth]; }
int twice(int n) { calls++; return 2 * n; }
void f(int a, int b, int i) {
	/* é */ a = pop();
	b = 1 +
	    pop();
	a = twice(1);
	b = twice(2);
	a = rand();
	b = 2 * rand();
	a = i++ + i++;
}
`
	operands := []string{"pop()", "1 +\n\t    pop()", "twice(1)", "twice(2)", "rand()", "2 * rand()", "i++ + i++"}
	list, from := pairHead, strings.Index(text, "void f")
	for i, truth := range []string{"matters", "same", "same", "same", "matters", "same"} {
		first := from + strings.Index(text[from:], operands[i])
		from = first + len(operands[i])
		second := from + strings.Index(text[from:], operands[i+1])
		list += fmt.Sprintf("ann/calc\t%s\t*.c\ta.c\t%d\t%d\t%d\t%d\t%d\t%d\t%s\n", commit, strings.Count(text[:first], "\n")+1,
			first-len("a = "), first, from, second, second+len(operands[i+1]), truth)
	}
	root := t.TempDir()
	write(t, root, map[string]string{exported + "a.c": text, "lists/projects.tsv": projects, "lists/pairs.tsv": list})
	output, err := field(t, seqpoint, root, "-skip-projects", "-v")
	// The fault within the last operand is not one between the two.
	expect(t, output, err, "ann/calc 2 1 1 0 0 Total 2 1 1 0 0 Pairs: same", "Total 4 0 0 1 3",
		"get no warning: 1 ann/calc a.c:10 [matters]: information")
	if after, _ := os.ReadFile(filepath.Join(root, exported, "a.c")); string(after) != text {
		t.Error("the checkout has changed")
	}
	if output, err := field(t, seqpoint, root, "-skip-pairs"); err != nil || strings.Contains(output, "Pairs") {
		t.Errorf("-skip-pairs: %v\n%s", err, output)
	}
}

// The base is the same build, with one code switched off and a message in other words.
func testBase(t *testing.T, seqpoint string) {
	testenv.Tool(t, "sh")
	root := t.TempDir()
	write(t, root, map[string]string{
		"base":               "#!/bin/sh\nshift\n'" + seqpoint + `' check --disable call-order "$@" | sed 's/"message": *"/&Once, /'`,
		exported + "calc.c":  calc + "int n;\nint twice(int k) { n++; return 2 * k; }\nint g(void) { return twice(1) - twice(2); }\n",
		"lists/projects.tsv": projects,
		"lists/labels.tsv":   "repo\tfile\tline\tlabel\tkind\nann/calc\tcalc.c\t6\tbug\tpops\n",
		"lists/bugs.tsv":     bugsHead + "ann/calc\t" + commit + "\tcalc.c\t6\t.\tcall:pops\n",
	})
	base := filepath.Join(root, "base")
	output, err := field(t, seqpoint, root, "-base", base)
	expect(t, output, err,
		"Findings, against the base's 2: 1 came, 0 went, 2 only reworded + ann/calc calc.c:", "[bug, pops]: warning, call-order, value",
		"--strict, against the base's 2: 2 came, 0 went", "[no label]: warning, call-order, none",
		"- ann/calc@0123456789 calc.c:6 [call:pops]: nothing + ann/calc@0123456789 calc.c:6 [call:pops]: warning")
	output, err = field(t, base, root, "-base", seqpoint)
	expect(t, output, err, "Findings, against the base's 3: 0 came, 1 went, 2 only reworded - ann/calc calc.c:")
	output, err = field(t, seqpoint, root, "-base", seqpoint)
	expect(t, output, err, "--strict, against the base's 4: 0 came, 0 went, 0 only reworded")
}

func TestTheRepositorysListsAreSound(t *testing.T) {
	l, err := readLists("lists")
	if err != nil {
		t.Fatal(err)
	}
	if len(l.projects) == 0 || len(l.labels) == 0 || len(l.bugs) == 0 || len(l.pairs) == 0 {
		t.Error("a list is empty")
	}
	for repo := range l.labels {
		if !slices.ContainsFunc(l.projects, func(p project) bool { return p.repo == repo }) {
			t.Errorf("%s has labels, but is not among the projects", repo)
		}
	}
}

func TestErrors(t *testing.T) {
	testenv.Tool(t, "sh")
	const clean = `echo '{"version": 1, "findings": [], "stats": {"files": 1}}'`
	bug := bugsHead + "ann/calc\t" + commit + "\t"
	pair := pairHead + "ann/calc\t" + commit + "\t.\t"
	for _, c := range []struct{ want, script, list, text string }{
		{want: "panic: oops", script: "echo 'panic: oops' >&2; exit 2"},
		{want: "signal: killed", script: clean + "; kill -9 $$"},
		{want: "exit status 2", script: clean + "; exit 2"},
		{want: "unreadable JSON", script: `echo '{"version": 1, "findi'`},
		{want: "not a report", script: "echo '{}'"},
		{want: "checked no file", script: `echo '{"version": 1, "findings": []}'`},
		{want: "crashed in a.c", script: `echo '{"version":1,"findings":[],"notices":[{"file":"a.c","kind":"internal"}]}'`},
		{"no checkout of bob/absent@0123456789", clean, "projects.tsv", projects + "bob/absent\t" + commit},
		{"projects.tsv:3: ann/calc is listed twice", clean, "projects.tsv", projects + "ann/calc\t" + commit},
		{"no project, bug or pair", clean, "projects.tsv", "repo\tcommit\n"},
		{`nothing in the column "commit"`, clean, "projects.tsv", "repo\nann/calc"},
		{"2 cells under 1 columns", clean, "projects.tsv", "repo\nann/calc\t" + commit},
		{`the kind "x"`, clean, "bugs.tsv", bug + "a.c\t1\t.\tx"},
		{"not a hash", clean, "projects.tsv", "repo\tcommit\nann/calc\tmain"},
		{`labels.tsv:2: the label "bad"`, clean, "labels.tsv", "repo\tfile\tline\tlabel\nann/calc\ta.c\t1\tbad"},
		{`"x" is not a positive number`, clean, "bugs.tsv", bug + "a.c\t1,x\t.\tcall:x"},
		{"nothing in the tree matches src", clean, "bugs.tsv", bug + "a.c\t1\tsrc\tcall:x"},
		{"the bug's file", clean, "bugs.tsv", bug + "b.c\t1\t.\tcall:x"},
		{"out of order", clean, "pairs.tsv", pair + "a.c\t1\t1\t3\t2\t4\t5\tsame"},
		{`the truth "maybe"`, clean, "pairs.tsv", pair + "a.c\t1\t1\t2\t3\t4\t5\tmaybe"},
		{"at a.c:2 do not fit", clean, "pairs.tsv", pair + "a.c\t2\t1\t2\t3\t4\t5\tsame"},
		{"at a.c:1 do not fit", clean, "pairs.tsv", pair + "a.c\t1\t1\t2\t3\t4\t999\tsame"},
		{"no file for the pair at b.c:1", clean, "pairs.tsv", pair + "b.c\t1\t1\t2\t3\t4\t5\tsame"},
	} {
		t.Run(c.want, func(t *testing.T) {
			root := t.TempDir()
			write(t, root, map[string]string{
				"seqpoint": "#!/bin/sh\n" + c.script + "\n", exported + "a.c": calc, "lists/projects.tsv": projects,
			})
			if c.list != "" {
				write(t, root, map[string]string{"lists/" + c.list: c.text})
			}
			output, err := field(t, filepath.Join(root, "seqpoint"), root)
			if err == nil || !strings.Contains(err.Error(), c.want) || output != "" {
				t.Errorf("error %v, output %q", err, output)
			}
		})
	}
}
