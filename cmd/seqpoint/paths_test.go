package main

import "testing"

func TestExcludedFilesAreReadForTheirCallers(t *testing.T) {
	const vendored = growing + "mkdir vendor; old >> table.c; mv table.c vendor\n"
	for name, script := range map[string]string{
		"a flag":            "check --exclude vendor .",
		"the configuration": `lines 'exclude = ["vendor"]' > .seqpoint.toml; check .`,
		"named":             "check --exclude vendor a.c vendor/table.c",
		"with --index":      "check --exclude vendor --index a.c",
		"a database": `lines '[{"directory": ".", "file": "a.c", "command": "cc a.c"},' \
			'{"directory": "vendor", "file": "table.c", "command": "cc table.c"}]' > compile_commands.json; check --exclude vendor -p .`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expectFindings(t, vendored+script, "a.c:3")
		})
	}
}

func TestAFolderHasTheFindingsOfItsHeaders(t *testing.T) {
	for name, c := range map[string]struct{ header, want string }{
		"an inactive branch":   {`'static void h(int i) {' '#ifdef X' 'i = i++;' '#endif' 'i = i--; }'`, "h.h:3 h.h:5"},
		"an inactive macro":    {`'#ifdef X' '#define SQUARE(x) (x) * (x)' '#endif' 'static int h(int i) { return SQUARE(i++); }'`, "h.h:4"},
		"the includer's macro": {`'static void h(int i) {' '#ifdef X' 'i = NEXT(i);' '#endif' '}'`, "h.h:3"},
		"a system header":      {`'#pragma GCC system_header' 'static void h(int i) { i = i++; }'`, "h.h:2"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			// The second check of the folder is from the cache, which that of the header has used in between.
			script := "export SEQPOINT_CACHE=$PWD/../cache; lines '#define NEXT(i) i++' '#include \"h.h\"' > a.c; lines " + c.header +
				" > h.h; check . > first; check h.h | cmp - first; check . | cmp - first; check ."
			expectFindings(t, script, c.want)
		})
	}
}

func TestACheckedHeaderIsNoRivalOfItsIncluder(t *testing.T) {
	expectFindings(t, `lines 'int n;' 'int pop(void) { return n--; }' 'int h(void) {' '#ifdef X' 'return pop() - pop();' '#endif' '}' > h.h
		lines '#include "h.h"' > a.c; lines 'int pop(void);' 'int f(void) { return pop() - pop(); }' > b.c
		check . | grep -v 'not in sight' > found; check a.c b.c h.h | cmp - found; cat found
		seqpoint check . 2>&1 | grep -q 'in 2 files (2 full'`, "b.c:2 h.h:5")
}

func TestAFolderThatIsReachedByALink(t *testing.T) {
	const (
		linked = "mkdir -p ../deep/real; ln -s deep/real ../link; old > ../deep/real/a.c\n"
		// The build knows the tree by the first of two names, and the check runs under the second.
		database = linked + `built() { cd ../$1; lines '[{"directory": "'$PWD'", "file": "a.c", "command": "cc a.c"}]' > compile_commands.json
			cd "$OLDPWD/../$2"; check --write-baseline b.json -p .; grep -q '"file":"a.c"' b.json; check --baseline b.json .
			check --format github -p . | grep -q '^::error file=a.c,'; check --format sarif -p . | grep -q '"uri": *"a.c"'
			check --exclude /a.c -p . 2> notes; check -p .; }
			`
	)
	for name, c := range map[string]struct{ script, want string }{
		"built without the link":     {database + "built deep/real link", "a.c:3"},
		"built through the link":     {database + "built link deep/real", "a.c:3"},
		"a baseline above":           {linked + "cd ../link; check --write-baseline ../b.json .; cd -P ..; check --baseline b.json real", ""},
		"its parent is the real one": {linked + "old > ../deep/b.c; cd ../link; check ../b.c", "../b.c:3"},
		"a header to be built":       {"old > a.c; ln -s build/config.h config.h; check .", "a.c:3"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expectFindings(t, c.script, c.want)
		})
	}
}
