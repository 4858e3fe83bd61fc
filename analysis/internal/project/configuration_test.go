package project

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/project/config"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/source"
)

const sampleConfiguration = `flags = ["-Iinclude", "-DBOARD=2"]
model = "n926"
enable = ["possible-overlap", "fenv-order"]
disable = "signal-order"
signal-handlers = ["on_tick"]
volatile-partitions = [["a", "b"], ["0x40-0x4f"]]
severity = { call-order = "error" }

[effects]
uart_read = "updates uart"
flags = "pure"
`

func TestConfiguration(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		tr := newTree(t, files{document.ConfigurationName: strings.ReplaceAll(sampleConfiguration, "\n", ending)})
		f := tr.file("src/a.c", Options{Disable: []string{codes.FenvOrder}})
		at := func(line, column int) source.FilePosition {
			return source.FilePosition{Path: "$ROOT/" + document.ConfigurationName, Position: source.Position{Line: line, Column: column}}
		}
		tr.equal("problems", describe(f.Notices), []string{})
		tr.equal("folders", f.UserDirs, []string{"$ROOT/include"})
		tr.equal("macros and model", []string{f.Defines, f.Model}, []string{"#define BOARD 2\n", "n926"})
		tr.equal("settings", f.Settings, &config.Settings{
			Enabled: pathname.SetOf([]string{
				codes.Unsequenced, codes.CallOrder, codes.InitializerOrder, codes.VolatileOrder, codes.PossibleOverlap,
			}),
			Severities: map[string]codes.Severity{codes.CallOrder: codes.Error},
			Effects:    []config.Effect{{Function: "uart_read", Notation: "updates uart", FilePosition: at(10, 13)}, {Function: "flags", Notation: "pure", FilePosition: at(11, 9)}},
			Partitions: [][]string{{"a", "b"}, {"0x40-0x4f"}},
			Handlers:   []string{"on_tick"},
		})
	}
}

func TestMistakesInConfiguration(t *testing.T) {
	for content, want := range map[string]string{
		"\nstyle = 'c11'":                       `2:1: unknown key "style"; valid keys are flags, model, strict, enable,`,
		"[checks]\na = 1\nb = 2":                `1:2: unknown key "checks"`,
		"model = 'c12'":                         `1:9: unknown model "c12"; valid models are c11, n908, n926`,
		"model = 11":                            `1:9: unknown model "11"`,
		"enable = [\n'call-order',\n 'é', ]":    `3:2: unknown code "é"; valid codes are unsequenced,`,
		"flags = ['-DA', 2]":                    "1:17: flags takes a string or an array of strings",
		"flags = ['-DA',\n'-std=c5']":           `2:1: unknown standard "c5"`,
		`flags = "'-DA"`:                        "1:9: a quote is not closed",
		"[flags]\na = 1":                        "1:2: flags is not a table",
		"severity = 'error'":                    "1:1: severity is a table",
		"[[effects]]":                           "1:3: effects is a table",
		"[severity]\ncall-order = 'fatal'":      `2:14: unknown severity "fatal"; valid severities are error,`,
		"severity.calls = 'error'":              `1:10: unknown code "calls"`,
		"[severity]\nmodel = 'c11'":             "2:1: model is inside [severity] here",
		"[effects]\nexclude = ['a']":            "2:1: exclude is inside [effects] here",
		"[effects]\nf.reads = 'x'":              "2:3: effects.f has no keys of its own",
		"[effects]\n'f()' = 'pure'":             `2:1: "f()" is not the name of a function`,
		"exclude = ['[a']":                      `1:12: bad pattern "[a"`,
		"exclude = ['../a']":                    `1:12: "../a" excludes nothing`,
		"volatile-partitions = ['a']":           "1:1: volatile-partitions takes an array of arrays",
		"volatile-partitions = [['a'], ['a']]":  `1:32: "a" is in a partition already`,
		"model = 'c11'\nmodel = 'n908'":         "2:1: invalid TOML",
		"\n\nmodel = c11":                       "3:9: invalid TOML",
		strings.Repeat("#", 2<<20):              "0:0: cannot be read: larger than the limit of 1 MiB",
		"a = " + strings.Repeat("[", 1_000_000): "1:",
	} {
		got := describe(newTree(t, files{document.ConfigurationName: content}).file("a.c", Options{}).Notices)
		if len(got) != 1 || !strings.HasPrefix(got[0], document.ConfigurationName+":"+want) {
			t.Errorf("%.50q: got %q, want %q", content, got, want)
		}
	}
}

func TestMistakeCostsOnlyItsValue(t *testing.T) {
	tr := newTree(t, files{document.ConfigurationName: "typo = 1\nenable = ['typo', 'possible-overlap']"})
	tr.equal("enabled", tr.file("a.c", Options{}).Enabled[codes.PossibleOverlap], true)
}

func TestExclude(t *testing.T) {
	tr := newTree(t, files{
		document.ConfigurationName:             `exclude = ["vendor/", "/top.c", "*.gen.c", "src/**/old", './lib\x']`,
		"vendor/" + document.ConfigurationName: `model = "n908"`,
	})
	p := tr.open(Options{})
	for name, want := range map[string]bool{
		"vendor": true, "vendor/z/a.c": true, "src/vendor/a.c": true, "vendors/a.c": false,
		"top.c": true, "src/top.c": false, "src/p.gen.c": true, "src/gen.c": false,
		"src/old/a.c": true, "src/a/b/old/a.c": true, "old/a.c": false, "lib/x/a.c": true,
	} {
		tr.equal(name, []bool{p.Excluded(tr.path(name)), p.File(tr.path(name)).Excluded}, []bool{want, want})
	}
}

func TestDocumentedConfiguration(t *testing.T) {
	page, err := os.ReadFile("../../../docs/configuration.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile("(?s)```toml\n(.*?)```").FindSubmatch(page)[1]
	tr := newTree(t, files{document.ConfigurationName: string(example), "seqpoint-baseline.json": `{"version":1,"findings":[]}`})
	tr.equal("problems", describe(tr.file("a.c", Options{}).Notices), []string{})
	for _, name := range config.KeyNames() {
		if !strings.Contains(string(example), name) {
			t.Errorf("the example lacks %s", name)
		}
	}
}
