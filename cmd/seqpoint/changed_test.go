package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"seqpoint/internal/testenv"
)

// shellPrelude has a function with an old fault on line 3 and room for a new one on line 4, and ways to edit and commit.
const shellPrelude = `set -e
export GIT_CONFIG_GLOBAL=/dev/null GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@example.org
export GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@example.org
lines() { printf '%s\n' "$@"; }
old() { lines 'static void f(int *a, int i)' '{' '    i = i++;' '    a[i] = i;' '}'; }
new() { old | edit 's/= i;/= i++;/'; }
edit() { if [ $# = 1 ]; then sed "$1"; else sed "$1" "$2" > edited; mv edited "$2"; fi; }
commit() { test -e .git || git init -q -b main; git add -A; git commit -qm change --allow-empty; }
check() { seqpoint check -q --format short --fail-on never "$@"; }
`

var findingPlace = regexp.MustCompile(`(?m)^([^:\n]+:\d+):\d+: `)

// expectFindings runs a shell script in an empty folder, and compares the files and lines of the findings that it prints.
func expectFindings(t *testing.T, script, want string) {
	t.Helper()
	testenv.Tool(t, "git")
	command := exec.Command(testenv.Tool(t, "sh"), "-c", shellPrelude+script)
	command.Dir = filepath.Join(t.TempDir(), "top")
	if err := os.Mkdir(command.Dir, 0o700); err != nil {
		t.Fatal(err)
	}
	output, err := command.CombinedOutput()
	var places []string
	for _, match := range findingPlace.FindAllSubmatch(output, -1) {
		places = append(places, string(match[1]))
	}
	if got := strings.Join(places, " "); err != nil || got != want {
		t.Errorf("got %q and %v, want %q, from:\n%s", got, err, want, output)
	}
}

func TestChangedSinceReportsWhatIsNotKnownToBeOld(t *testing.T) {
	const (
		since     = "\ncheck --changed-since HEAD ."
		submodule = `mkdir ../lib; (cd ../lib; old > a.c; commit); commit
			git -c protocol.file.allow=always submodule -q add ../lib lib; commit
			`
		stack = `lines 'int n;' 'int pop(void) {' '    return n--;' '}' > stack.c
			lines 'int pop(void);' 'int f(void) { return pop() - pop(); }' > a.c
			`
	)
	for name, c := range map[string]struct{ script, want string }{
		"nothing changed": {"old > a.c; commit" + since, ""},
		"moved lines":     {"old > a.c; commit; { lines '' ''; new; } > a.c" + since, "a.c:6"},
		"a renamed file":  {"old > a.c; commit; git mv a.c b.c; new > b.c" + since, "b.c:4"},
		"a subfolder":     {"mkdir d; old > d/a.c; commit; cd d; new > a.c" + since, "a.c:4"},
		"a linked folder": {"old > a.c; commit; ln -s top ../link; cd ../link; new > a.c" + since, "a.c:4"},

		"an edited submodule": {submodule + "new > lib/a.c" + since, "lib/a.c:4"},
		"a moved submodule":   {submodule + "(cd lib; new > a.c; commit); commit; check --changed-since HEAD~ .", "lib/a.c:4"},
		"a new submodule":     {submodule + "check --changed-since HEAD~ .", "lib/a.c:3"},
		"a hook's variables":  {submodule + "new > lib/a.c; export GIT_DIR=$PWD/.git GIT_INDEX_FILE=$PWD/.git/index" + since, "lib/a.c:4"},
		"a nested repository": {"commit; mkdir lib; (cd lib; old > a.c; commit)" + since, "lib/a.c:3"},
		"an ignored file":     {"lines gen > .gitignore; commit; mkdir gen; old > gen/a.c; check --changed-since HEAD gen/a.c", "gen/a.c:3"},
		"assumed unchanged":   {"old > a.c; commit; git update-index --assume-unchanged a.c; new > a.c" + since, "a.c:4"},
		"standard input":      {"old > a.c; commit; { lines ''; new; } | check --changed-since HEAD --stdin-filename a.c -", "a.c:5"},
		"nameless input":      {"commit; old | check --changed-since HEAD -", "stdin.c:3"},

		"carriage returns":    {`old | tr '\n' '\r' > a.c; commit; new | tr '\n' '\r' > a.c` + since, "a.c:4"},
		"converted line ends": {"lines '*.c eol=crlf' > .gitattributes; old > a.c; commit; new | edit 's/$/\r/' > a.c" + since, "a.c:4"},
		"UTF-16": {`wide() { edit '1s,$, /* ĊĊĊ */,' | iconv -f UTF-8 -t UTF-16; } # each Ċ holds the byte of a line feed
			old | wide > a.c; commit; new | wide > a.c` + since, "a.c:4"},

		"a range":      {"old > a.c; commit; new > a.c; commit; { lines '' ''; new; } > a.c; check --changed-since HEAD~..HEAD .", "a.c:6"},
		"past a range": {"old > a.c; commit; commit; new > a.c; check --changed-since HEAD~..HEAD .", "a.c:4"},
		"a merge base": {`old > a.c; commit; git branch topic; new > a.c; commit; git checkout -q topic; new > a.c; lines >> a.c; commit
			check --changed-since main...HEAD .`, "a.c:4"},

		"the last line of a macro": {`lines '#define M(i) ( \' ' i = i++, \' ' 0)' > m.h
			lines '#include "m.h"' 'int f(int i) { return M(i); }' > a.c; commit; edit 's/0)/1)/' m.h` + since, "a.c:2"},
		"a macro between": {`lines '#define ADD(a, b) a + b' '#define M(a, b) ADD(a, 0)' 'int f(int i) { return M(i++, i); }' > a.c
			commit; edit 's/a, 0/a, b/' a.c` + since, "a.c:3"},
		"an old callee":         {stack + "commit; lines 'int other;' >> stack.c" + since, ""},
		"elsewhere in a callee": {stack + `edit '2s/$/ int n = 0;/; 2s/{ /{\n/' stack.c; commit; edit '/n = 0/d' stack.c` + since, "a.c:2"},
		"a new file that sets a pointer": {stack + `lines 'int (*hook)(void);' 'int f(void) { return hook() - hook(); }' > a.c; commit
			lines 'extern int (*hook)(void);' 'int pop(void), f(void);' 'int main(void) { hook = pop; return f(); }' > main.c` + since, "a.c:2"},
		"a dropped suppression": {`old | edit '2s,$,\n// seqpoint: ignore,' > a.c; commit; old > a.c` + since, "a.c:3"},
		"a dropped #if 0":       {"{ lines '#if 0'; old; lines '#endif'; } > a.c; commit; old > a.c" + since, "a.c:3"},

		"fixing a twin": {`old | edit '3s/.*/    a[i] = i++; \/* old *\//' > a.c; commit
			edit '2s/$/\n    while (a[i] = i++) ;\n    i = i++;/' a.c
			check --changed-since HEAD --fix .; grep -q 'i++; /. old' a.c; grep -q '^    i++;' a.c`, "a.c:3"},
		"a twin in the baseline": {"old > a.c" + recordAll + `commit; edit '2s/$/\n    i = i++;\n    i = 0;/' a.c
			check --baseline b.json --changed-since HEAD .`, "a.c:5"}, // of equal lines, the first takes the entry
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expectFindings(t, c.script, c.want)
		})
	}
}
