package project

import (
	"testing"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/document"
)

func TestWhichFragmentsOfClangdApply(t *testing.T) {
	const adds = "CompileFlags: {Add: [-DA]}\n"
	for text, applies := range map[string]bool{
		"If: {PathMatch: a.*}\n" + adds:                     true,
		"If: {PathMatch: []}\n" + adds:                      true,
		"If:\n" + adds:                                      true,
		"CompileFlags: {Add: {wrong: type}}\n---\n" + adds:  true,
		"If: {PathExclude: a.*}\n" + adds:                   false,
		"If: {Platform: Windows}\n" + adds:                  false,
		"If: {PathMatch: a.*, pathexclude: [a.*]}\n" + adds: false,
		"If: Windows\n" + adds:                              false,
	} {
		tr := newTree(t, files{clangdName: text})
		tr.equal(text, tr.file("a.c", Options{}).Defines != "", applies)
	}
}

func TestClangdNamesADatabaseThatIsNotThere(t *testing.T) {
	tr := newTree(t, files{clangdName: "CompileFlags: {CompilationDatabase: gone}", document.DatabaseName: databaseOf("cc -DA")})
	tr.equal("macros", tr.file("a.c", Options{}).Defines, "#define A 1\n")
}

func TestOnlyMistakesInOwnFlagsFail(t *testing.T) {
	for _, c := range []struct {
		contents files
		want     notice.Kind
	}{
		{files{clangdName: "CompileFlags: {Add: [-DFIRST -DSECOND]}"}, notice.Assumption},
		{files{clangdName: "CompileFlags: {Add: ['@gone']}"}, notice.Assumption},
		{files{clangdName: "CompileFlags: ["}, notice.Assumption},
		{files{clangdName: "CompileFlags: {CompilationDatabase: out}", "out/" + document.DatabaseName: "["}, notice.Assumption},
		{files{document.FlagsFileName: "-I"}, notice.Assumption},
		{files{document.DatabaseName: databaseOf("sdcc --std=sdcc11")}, notice.Assumption},
		{files{document.DatabaseName: databaseOf("cc @a.modmap")}, notice.Assumption},
		{files{document.ConfigurationName: `flags = "-std=sdcc11"`}, notice.Configuration},
	} {
		ns := newTree(t, c.contents).file("a.c", Options{}).Notices
		if len(ns) == 0 {
			t.Errorf("%v: no notice", c.contents)
		}
		for _, n := range ns {
			if n.Kind != c.want {
				t.Errorf("%v: got %v, want the kind %s", c.contents, n, c.want)
			}
		}
	}
}
