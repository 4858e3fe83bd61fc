package main

import "testing"

const (
	recordAll = "\nseqpoint check -q --write-baseline b.json .\n"
	checkAll  = "\ncheck --baseline b.json ."
	// growing has a finding in a.c that only table.c shows, and that gets worse once grow reallocates.
	growing = `lines 'extern int *t, n;' 'int grow(void);' 'void f(void) { t[n] = grow(); }' > a.c
		lines '#include <stdlib.h>' 'int *t, n;' 'int grow(void) { n++; return 0; }' > table.c
		reallocate() { edit 's/n++;/t = realloc(t, 99);/' table.c; }
		`
)

func TestABaselineAcceptsOnlyWhatItRecords(t *testing.T) {
	const program = "lines 'int main(void) { int i = 0; i = i++; return i; }' > a.c" + recordAll
	for name, c := range map[string]struct{ script, want string }{
		"a renamed function":    {"old > a.c" + recordAll + "edit 's/ f(/ g(/; $s,$, /* was f() */,' a.c" + checkAll, ""},
		"renamed and edited":    {"old > a.c" + recordAll + "edit 's/ f(/ g(/; 4s/$/ a[0] = 0;/' a.c" + checkAll, ""},
		"another function":      {"old > a.c" + recordAll + "{ old | edit 3d; old | edit 's/ f(/ g(/'; } > a.c" + checkAll, "a.c:7"},
		"an unrelated function": {"old > a.c" + recordAll + "edit 's/ f(/ g(/; 4s/.*/*a = 1; a[1] = 2;/' a.c" + checkAll, "a.c:3"},
		"a renamed file":        {program + "mv a.c b.c" + checkAll, ""},
		"a copied file":         {program + "cp a.c b.c" + checkAll, "b.c:1"},
		"an unrelated file":     {program + "edit 's/= 0/= 5/; s/return i/return 2 * i/' a.c; mv a.c b.c" + checkAll, "b.c:1"},
		"a worse consequence":   {growing + recordAll + "reallocate" + checkAll, "a.c:3"},
		"a milder consequence":  {growing + "cp table.c mild; reallocate" + recordAll + "cp mild table.c" + checkAll, ""},
		"a twin above":          {"old > a.c" + recordAll + `edit '2s/$/\n    if (*a) i = i++;/' a.c` + checkAll, "a.c:3"},
		"through a link":        {"old > a.c" + recordAll + "ln -s top ../link; check --baseline ../link/b.json .", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expectFindings(t, c.script, c.want)
		})
	}
}

func TestWritingABaselineDropsOnlyWhatIsKnownToBeGone(t *testing.T) {
	const (
		rewrite = "\nseqpoint check -q --write-baseline b.json "
		isEmpty = "\nif grep -q file b.json; then exit 1; fi"
	)
	for name, script := range map[string]string{
		"an unread callee":      growing + recordAll + "test -z \"$(check --baseline b.json a.c 2>&1)\"" + rewrite + "a.c" + checkAll,
		"in another folder":     growing + "mkdir app; mv a.c app" + recordAll + "cd app; seqpoint check -q --write-baseline ../b.json .; cd .." + checkAll,
		"a file that has moved": "old > a.c; lines 'int x;' > other.c" + recordAll + "mv a.c b.c" + rewrite + "other.c" + checkAll,
		"a header's other includer": `lines 'static void f(int i) { i = STEP; }' > h.h
			lines '#define STEP i++' '#include "h.h"' > a.c; lines '#define STEP 0' '#include "h.h"' > b.c` +
			recordAll + rewrite + "--index b.c" + checkAll,
		"a milder view": growing + "reallocate; edit 's/t = realloc/more(); n++; return 0; } int unused(void) { t = realloc/' table.c\n" +
			"lines '#include <stdlib.h>' 'extern int *t;' 'void more(void) { t = realloc(t, 9); }' > more.c" +
			recordAll + "grep -q dangling b.json" + rewrite + "a.c table.c" + checkAll,

		"a mended expression": growing + recordAll + "edit 's/t.n. = //' a.c" + rewrite + "a.c" + isEmpty,
		"a deleted file":      growing + recordAll + "rm a.c" + rewrite + "table.c" + isEmpty,
		"a mended callee":     growing + recordAll + "edit 's/n++;//' table.c" + rewrite + "a.c table.c" + isEmpty,
		"with --index":        growing + recordAll + "edit 's/n++;//' table.c" + rewrite + "--index a.c" + isEmpty,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			expectFindings(t, script, "")
		})
	}
}
