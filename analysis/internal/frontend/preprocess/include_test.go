package preprocess

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
	"seqpoint/internal/testenv"
)

func searchHeaders() memory {
	return memory{
		"/src/a.h": "beside;", "/quote/a.h": "quote;", "/quote/b.h": "quote;",
		"/user/a.h": "user;\n#include_next <a.h>\n", "/user/b.h": "user;",
		"/system/a.h":     "system;\n#if __has_include_next(<a.h>)\nwrong;\n#endif\n",
		"/system/sub/c.h": "#include \"d.h\"\n", "/system/sub/d.h": "d;", "/system/linux/e.h": "e;",
		"/src/once.h": "once;\n#pragma once\n", "/src/twice.h": "VALUE;", "/src/list.def": "one,\ntwo",
		"/src/quiet.h": "loud;\n#include \"a.h\"\n#pragma GCC system_header\nquiet;", "/src/empty": "",
		"/src/outer.h": "#include <gone.h>\n", "/far/lost.h": "lost;",
	}
}

func searchConfig() Config {
	return Config{
		Quote: []string{"/quote"}, Angle: []string{"/system", "/user", "/user"}, System: []string{"/system"},
		CommandLine: operators + "#define linux 1\n",
	}
}

func TestIncludes(t *testing.T) {
	for _, c := range []outputCase{
		{"quotes", "#include \"a.h\"\n#include \"b.h\"", "beside ; quote ;"},
		{"next", "#include <a.h>", "user ; system ;"},
		{"beside the includer", "#include <sub//c.h> // why", "d ;"},
		{"absolute", "#include \"/far/../far/lost.h\"", "lost ;"},
		{"backslash", `#include <sub\d.h>`, "d ;"},
		{"by macro", "#define H(x) <sub/x.h>\n#include H(d)\n#include STR(a.h)", "d ; beside ;"},
		{"once", "#include \"once.h\"\n#include \"./once.h\"\n{\n#include \"once.h\"\n}", "once ; { }"},
		{"again", "#include \"twice.h\"\n#define VALUE 1\n#include \"twice.h\"", "VALUE ; 1 ;"},
		{"inside an item", "enum {\n#include \"list.def\"\n};", "enum { one , two } ;"},
		{"has_include",
			"#if __has_include(<linux/e.h>) && __has_include(STR(a.h)) && !__has_include(\"no\")\na\n#endif", "a"},
		{"embed", "{\n#embed \"list.def\" limit(1 + 1) prefix(a,) __suffix__(, b)\n}", "{ a , 111 , 110 , b }"},
		{"embed nothing", "{\n#embed \"empty\" prefix(a) if_empty(0)\n}", "{ 0 }"},
		{"has_embed", `__has_embed("no") __has_embed("a.h") __has_embed("empty") __has_embed("a.h" odd)`, "0 1 2 0"},
	} {
		result := runText(t, c.text, searchHeaders(), searchConfig())
		if output(result) != c.want || messages(result) != "" {
			t.Errorf("%s: got %q, want %q; %s", c.name, output(result), c.want, messages(result))
		}
	}
}

func TestItemsKnowTheirFile(t *testing.T) {
	text := "#include <a.h>\nSTRAY\n#include \"quiet.h\"\nenum {\n#include \"list.def\"\n};"
	result := runText(t, text, searchHeaders(), searchConfig())
	var got []string
	for _, p := range result.Items(0, result.Len()) {
		got = append(got, fmt.Sprint(textAt(p.Locate(p.Tokens[0])), " ", p.File.Path, " ", p.Main, p.System))
	}
	want := []string{
		"user /user/a.h false false", "system /system/a.h false true", "STRAY /src/main.c true false",
		"loud /src/quiet.h false false", "beside /src/a.h false false", "quiet /src/quiet.h false true",
		"enum /src/main.c true false",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	last := result.At(result.Len() - 1)
	if at := last.Locate(last.Tokens[4]); at.File.Path != "/src/list.def" || textAt(at) != "two" {
		t.Errorf("a nested token is at %s %v", at.File.Path, at.Range)
	}
	if !slices.Contains(result.Inclusions(), Inclusion{From: mainPath, To: "/src/list.def"}) {
		t.Errorf("inclusions are %v", result.Inclusions())
	}
}

func TestMissingHeaderIsNoticedUntilItAppears(t *testing.T) {
	headers, config := searchHeaders(), searchConfig()
	p, text := New(headers), source.NewText("a;\n#include \"outer.h\"\nb;")
	result := mustRun(t, p, text, &config, nil)
	n := result.Notices()[0]
	if n.Kind != notice.MissingInclude || n.At.Header != "gone.h" || textAt(n.At.Location) != "<gone.h>" ||
		text.Slice(n.At.Via.Start, n.At.Via.End) != `"outer.h"` || output(result) != "a ; b ;" {
		t.Errorf("got %+v and %q", n, output(result))
	}
	if !slices.Contains(result.Paths(), "/user/gone.h") || result.Stale() {
		t.Errorf("dependencies are %v", result.Paths())
	}
	headers["/user/gone.h"] = "back;"
	if p.Forget("/user/gone.h"); !result.Stale() {
		t.Error("the result is not stale")
	}
	if result = mustRun(t, p, text, &config, result); output(result) != "a ; back ; b ;" || messages(result) != "" {
		t.Errorf("got %q; %s", output(result), messages(result))
	}
}

func TestFindServesWhenTheFoldersFail(t *testing.T) {
	known := map[string]string{"lost.h": "/far/lost.h", "b.h": "/far/lost.h"}
	config := searchConfig()
	config.Find = func(name, _ string) string { return known[name] }
	result := runText(t, "#include <b.h>\n#include <lost.h>\n", searchHeaders(), config)
	if output(result) != "user ; lost ;" || result.Stale() {
		t.Errorf("got %q", output(result))
	}
	if delete(known, "lost.h"); !result.Stale() {
		t.Error("the result is not stale")
	}
}

func TestACycleOfGuessesEndsInAMissingHeader(t *testing.T) {
	config := Config{Find: func(name, _ string) string { return "/far/" + name }}
	result := runText(t, "#include <p.h>\nend;", memory{"/far/p.h": "#include <q.h>", "/far/q.h": "#include <p.h>"}, config)
	if got := messages(result); output(result) != "end ;" || !strings.Contains(got, "p.h is not found") || strings.Contains(got, "limit") {
		t.Errorf("got %q with %q", output(result), got)
	}
}

func TestConfiguration(t *testing.T) {
	config := searchConfig()
	config.Predefined, config.CommandLine = "#define VALUE 1\n#define GONE 1", "#undef GONE\n#define VALUE 2 + 3\n"
	config.Forced, config.Directory = []string{"twice.h", "b.h"}, "/src"
	result := runText(t, "GONE VALUE\n#undef VALUE", searchHeaders(), config)
	if got := output(result); got != "2 + 3 ; quote ; GONE 2 + 3" {
		t.Errorf("got %q", got)
	}
	value, _ := result.Predefined("VALUE")
	_, gone := result.Predefined("GONE")
	_, placed := result.Definition(source.Intern("VALUE"), 0)
	if value != "2 + 3" || gone || placed {
		t.Errorf("got %q, %v, %v", value, gone, placed)
	}
}

func TestIncluderGivesContext(t *testing.T) {
	headers := memory{
		mainPath: "on disk", "/src/middle.h": "#include \"main.c\"\nlater;",
		"/src/user.c":  "#define A 1\nbefore;\n#include \"middle.h\"\n#undef A\nafter;",
		"/src/other.c": "#define A 2\nunrelated;",
	}
	for includer, want := range map[string]string{"/src/user.c": "before ; 1", "/src/other.c": "A", "/src/no.c": "A"} {
		if got := output(runText(t, "A", headers, Config{Includer: includer})); got != want {
			t.Errorf("with %s: got %q, want %q", includer, got, want)
		}
	}
}

func TestLinksAndOddFiles(t *testing.T) {
	folder := t.TempDir()
	at := func(name string) string { return filepath.Join(folder, name) }
	if err := os.Symlink(at("once.h"), at("link.h")); err != nil {
		testenv.Missing(t, "symbolic links")
	}
	for _, err := range []error{
		os.WriteFile(at("once.h"), []byte("#pragma once\nonce;"), 0o600), os.Symlink(at("loop.h"), at("loop.h")),
		os.WriteFile(at("binary"), []byte("\x01\x00\x00\x00\x00\x00\x02"), 0o600), os.Mkdir(at("folder"), 0o700),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	text := ""
	for _, name := range []string{"link.h", "once.h", "link.h", "loop.h", "binary", "folder"} {
		text += "#include <" + name + ">\n"
	}
	text += "{\n#embed <binary>\n}"
	result := mustRun(t, New(disk{}), source.NewText(text), &Config{Angle: []string{folder}}, nil)
	if output(result) != "once ; { 0 }" || strings.Count(messages(result), "is not readable") != 3 {
		t.Errorf("got %q; %s", output(result), messages(result))
	}
}
