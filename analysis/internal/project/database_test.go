package project

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/database"
	"seqpoint/analysis/internal/project/document"
)

const sampleDatabase = `[
  {"directory": "..", "file": "src/net/x.cpp", "command": "c++ -DCPP"},
  {"directory": "..", "file": "src/net/deep/d.c", "command": "cc -DDEEP"},
  {"directory": "$ROOT/build", "file": "../src/a.c", "arguments": ["cc", "-DA", "-I../inc"], "output": {"x": [1]}},
  {"directory": "..", "file": "src/a.c", "command": "cc -DSECOND"},
  {"directory": "..", "file": "$ROOT/src/\u00e9 b.c", "command": "cc -DB"},
]`

func TestEntries(t *testing.T) {
	tr := newTree(t, files{"build/" + document.DatabaseName: sampleDatabase})
	p := tr.open(Options{})
	for name, want := range map[string][]any{
		"src/a.c":       {"A", true},
		"src/é b.c":     {"B", true},
		"src/é b.h":     {"B", false},
		"src/new.c":     {"A", false},
		"src/net/new.c": {"DEEP", false},
		"inc/other.h":   {"DEEP", false},
	} {
		f := p.File(tr.path(name))
		tr.equal(name, []any{f.Defines, f.Listed}, []any{fmt.Sprintf("#define %s 1\n", want[0]), want[1]})
		tr.equal(name, describe(f.Notices), []string{})
	}
	tr.equal("folders", p.File(tr.path("src/a.c")).UserDirs, []string{"$ROOT/inc"})
	if p.File(tr.path("src/a.c")).Compilation != p.File(tr.path("src/new.c")).Compilation {
		t.Error("equal flags do not share a compilation")
	}
}

func TestChosenDatabase(t *testing.T) {
	tr := newTree(t, files{"out/" + document.DatabaseName: databaseOf("cc -DOUT"), document.DatabaseName: databaseOf("cc -DNEAR")})
	for _, choice := range []string{"out", "out/" + document.DatabaseName} {
		tr.equal(choice, tr.file("a.c", Options{Database: choice}).Defines, "#define OUT 1\n")
	}
}

func TestFileReachedThroughLink(t *testing.T) {
	tr := newTree(t, files{
		"real/a.c": "", "real/" + document.DatabaseName: `[{"directory": "$ROOT/real", "file": "a.c", "command": "cc -DA"}]`,
	})
	tr.must(os.Symlink("real", tr.path("link")))
	tr.equal("listed", tr.file("link/a.c", Options{}).Listed, true)
	tr.equal("neighbour", tr.file("link/b.c", Options{}).Defines, "#define A 1\n")
}

func TestDatabaseWrittenElsewhere(t *testing.T) {
	for _, entry := range []string{
		`"directory": "/gone/p/build", "file": "../src/a.c", "command": "cc -I/gone/p/inc -I../gen"`,
		`"directory": "C:\\p\\build", "file": "C:\\p\\src\\a.c", "command": "C:\\VS\\cl.exe /IC:\\p\\inc /I..\\gen"`,
	} {
		tr := newTree(t, files{"src/a.c": "", "build/" + document.DatabaseName: "[{" + entry + "}]"})
		tr.equal(entry, tr.file("src/a.c", Options{}).UserDirs, []string{"$ROOT/inc", "$ROOT/gen"})
	}
}

func TestDatabaseInUTF16(t *testing.T) {
	tr := newTree(t, nil)
	data := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(`[{"file": "é.c", "command": "cc -DA"}]` + "\r\n")) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	tr.must(os.WriteFile(tr.path(document.DatabaseName), data, 0o644))
	tr.equal("listed", tr.file("é.c", Options{}).Listed, true)
}

func TestMistakesInDatabases(t *testing.T) {
	const good = `[{"file": "a.c", "command": "cc"},` + "\n"
	for content, want := range map[string]string{
		"":                                     "1:1: expected an array of objects",
		"{}":                                   "1:2: expected an array of objects",
		good + "3]":                            "2:2: expected an array of objects",
		good + `{"file": "b`:                   "2:12: invalid JSON: unexpected EOF",
		good + ",]":                            "2:1: invalid JSON",
		good + `{"command": "cc"}]`:            `2:1: this entry needs "file"`,
		good + `{"file": "b", "command": ""}]`: `2:1: this entry needs "command"`,
		"[] []":                                "1:3: invalid JSON: more text",
		`[{"file": "a.c", "arguments": [1]}]`:  `1:2: "arguments" must be an array of strings`,
	} {
		f := newTree(t, files{document.DatabaseName: content}).file("a.c", Options{})
		if got := describe(f.Notices); len(got) != 1 || !strings.HasPrefix(got[0], document.DatabaseName+":"+want) {
			t.Errorf("%q: got %q, want %q", content, got, want)
		}
		if strings.HasPrefix(content, good) && !f.Listed {
			t.Errorf("%q: the entry before the mistake is lost", content)
		}
	}
}

func TestNoticesAreLimited(t *testing.T) {
	tr := newTree(t, files{document.DatabaseName: "[" + strings.Repeat("{},", 5000) + "{}]"})
	ns := tr.file("a.c", Options{}).Notices
	tr.equal("count and last kind", []any{len(ns), ns[len(ns)-1].Kind}, []any{101, notice.Limit})
}

func TestRefresh(t *testing.T) {
	tr := newTree(t, nil)
	p := tr.open(Options{Roots: []string{"."}})
	defines := func() string { return p.File(tr.path("a.c")).Defines }
	tr.equal("at first", defines(), "")
	tr.equal("depends on a missing file", slices.Contains(p.Dependencies(), tr.path("build/"+document.DatabaseName)), true)
	tr.equal("nothing changed", p.Refresh(), false)

	tr.write(files{"build/" + document.DatabaseName: databaseOf("cc @a.rsp"), "a.rsp": "-DA"})
	tr.equal("another file changed", p.Refresh(tr.path("a.c")), false)
	tr.equal("a folder appeared", p.Refresh(tr.path("build")), true)
	tr.equal("with a database", defines(), "#define A 1\n")

	tr.write(files{"a.rsp": "-DB"})
	tr.equal("a response file changed", p.Refresh(tr.path("a.rsp")), true)
	tr.equal("with a new response file", defines(), "#define B 1\n")

	tr.must(os.RemoveAll(tr.path("build")))
	tr.equal("found by polling", p.Refresh(), true)
	tr.equal("without the database", defines(), "")
}

func TestConcurrentUse(t *testing.T) {
	tr := newTree(t, files{"build/" + document.DatabaseName: sampleDatabase, "inc/a.h": ""})
	p := tr.open(Options{Roots: []string{"."}})
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for range 20 {
				tr.equal("macros", p.File(tr.path("src/a.c")).Defines, "#define A 1\n")
				header, _ := p.FindHeader("a.h", tr.path("src/a.c"))
				tr.equal("header", header, "$ROOT/inc/a.h")
				p.Refresh(p.Dependencies()...)
			}
		})
	}
	group.Wait()
}

func BenchmarkLargeDatabase(b *testing.B) {
	entries := make([]string, 30_000)
	for i := range entries {
		entries[i] = fmt.Sprintf(`{"directory": "/src", "file": "d%d/f%d.c", "arguments": [%s"cc"]}`,
			i/10, i, strings.Repeat(`"-Wsome-long-warning", `, 100))
	}
	content := "[" + strings.Join(entries, ",\n") + "]"
	b.SetBytes(int64(len(content)))
	for b.Loop() {
		if db := database.Parse("/src/"+document.DatabaseName, content); len(db.Notices) > 0 {
			b.Fatal(db.Notices)
		}
	}
}
