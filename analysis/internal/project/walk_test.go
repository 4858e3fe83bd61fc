package project

import (
	"os"
	"testing"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/document"
)

func TestSources(t *testing.T) {
	tr := newTree(t, files{
		"w/" + document.ConfigurationName: `exclude = ["vendor"]`,
		"w/z.c":                           "", "w/z.h": "", "w/z.cpp": "", "w/src/é a.c": "", "w/dir.c/b.c": "",
		"w/.git/c.c": "", "w/vendor/d.c": "", "outside/e.c": "", "neighbour/f.c": "",
	})
	for link, target := range map[string]string{
		"w/src/loop": "..", "w/self": "self", "w/up": "..", "w/again": "src", "w/a.c": "z.c", "w/out": "../outside",
		"w/dangling.c": "gone.c",
	} {
		tr.must(os.Symlink(target, tr.path(link)))
	}
	p := tr.open(Options{})
	want := []string{"$ROOT/w/dir.c/b.c", "$ROOT/w/out/e.c", "$ROOT/w/src/é a.c", "$ROOT/w/z.c"}
	found, ns := p.Sources(tr.path("w"), false)
	tr.equal("sources", found, want)
	tr.equal("problems", describe(ns), []string{"dangling.c:0:0: cannot be read: no such file or directory"})
	found, _ = p.Sources(tr.path("w"), true)
	tr.equal("with headers", found, append(want, "$ROOT/w/z.h"))
	_, ns = p.Sources(tr.path("none"), false)
	tr.equal("missing folder", ns[0].Kind, notice.Unreadable)
}

func TestFindHeader(t *testing.T) {
	tr := newTree(t, files{
		"w/one/include/config.h": "", "w/two/config.h": "", "w/two/deep/config.h": "", "w/lib/Net/Socket.h": "",
		"w/.cache/hidden.h": "", "other/shared.h": "", "alone/include/own.h": "", "w/lib/table.inc": "",
		"part/include/beside.h": "", "w/src/t.c": "", "w/tests/src/t.c": "", "w/shim/sys/Map.h": "",
	})
	p := tr.open(Options{Roots: []string{"w", "other", "part/src", "/"}})
	for _, c := range [][3]string{
		{"config.h", "w/one/src/a.c", "$ROOT/w/one/include/config.h"},
		{"config.h", "w/two/src/a.c", "$ROOT/w/two/config.h"},
		{"deep/config.h", "w/one/a.c", "$ROOT/w/two/deep/config.h"},
		{`..\net\socket.h`, "w/a.c", "$ROOT/w/lib/Net/Socket.h"},
		{"table.inc", "w/a.c", "$ROOT/w/lib/table.inc"},
		{"shared.h", "w/a.c", "$ROOT/other/shared.h"},
		{"own.h", "alone/src/a.c", "$ROOT/alone/include/own.h"},
		{"beside.h", "part/src/net/a.c", "$ROOT/part/include/beside.h"},
		{"src/t.c", "w/tests/src/t.c", "$ROOT/w/src/t.c"},
		{"src/t.c", "w/tests/src/u.c", "$ROOT/w/tests/src/t.c"},
		{"map.h", "w/shim/sys/Map.h", ""},
		{"config.h", "alone/src/a.c", ""},
		{"eep/config.h", "w/a.c", ""},
		{"/config.h", "w/a.c", ""},
		{"hidden.h", "w/a.c", ""},
	} {
		path, ok := p.FindHeader(c[0], tr.path(c[1]))
		tr.equal(c[0]+" from "+c[1], []any{path, ok}, []any{c[2], c[2] != ""})
	}
}

func TestHeadersComeAndGo(t *testing.T) {
	for _, named := range []bool{true, false} {
		tr := newTree(t, files{"a.c": ""})
		p := tr.open(Options{Roots: []string{"."}})
		find := func(name string) string { path, _ := p.FindHeader(name, tr.path("a.c")); return path }
		refresh := func(name string) bool {
			if named {
				return p.Refresh(tr.path(name))
			}
			return p.Refresh()
		}
		tr.equal("at first", find("a.h"), "")
		tr.write(files{"new/dir/a.h": ""})
		tr.equal("one appeared", []any{refresh("new/dir/a.h"), find("a.h")}, []any{true, "$ROOT/new/dir/a.h"})
		tr.write(files{"new/b.h": ""})
		tr.equal("another appeared", []any{refresh("new/b.h"), find("b.h")}, []any{false, "$ROOT/new/b.h"})
		tr.must(os.RemoveAll(tr.path("new")))
		tr.equal("both went", []any{refresh("new"), find("a.h")}, []any{true, ""})
	}
}
