package analysis

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func semanticsPage(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile("../docs/semantics.md")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

// findingsOfExample checks a whole file with every code enabled.
func findingsOfExample(t *testing.T, model, text string) []Finding {
	t.Helper()
	options := Options{Dir: t.TempDir(), Model: model, Strict: true}
	for _, code := range Codes() {
		options.Enable = append(options.Enable, code.Name)
	}
	w := workspace(t, options)
	w.Open("example.c", text)
	report := check(t, w, "example.c")
	if report.Stats.Skipped > 0 || report.Stats.FullExpressions == 0 {
		t.Fatalf("the example was not analysed: %v", report.Notices)
	}
	return report.Findings
}

func TestSemanticsPageHasAFaultyAndAMendedExampleOfEachCode(t *testing.T) {
	page, fenced := semanticsPage(t), regexp.MustCompile("(?s)```c\n(.*?)```")
	for _, code := range Codes() {
		t.Run(code.Name, func(t *testing.T) {
			_, section, _ := strings.Cut(page, "### `"+code.Name+"`\n")
			section, _, _ = strings.Cut(section, "\n##")
			examples := fenced.FindAllStringSubmatch(section, -1)
			if len(examples) != 2 {
				t.Fatalf("there are %d examples, want a faulty and a mended one", len(examples))
			}
			if faulty := findingsOfExample(t, "c11", examples[0][1]); len(faulty) != 1 || faulty[0].Code != code.Name {
				t.Errorf("the faulty example gives %+v", faulty)
			}
			for _, f := range findingsOfExample(t, "c11", examples[1][1]) {
				t.Errorf("the mended example gives %s [%s]", f.Message, f.Code)
			}
		})
	}
}

func TestSemanticsPageGivesTheStatusInEachModel(t *testing.T) {
	const declarations = `#pragma STDC FENV_ACCESS ON
		int v;
		volatile int vx, vy;
		static int f(int n) { return v += n; }
		static int set(int n) { v = n; return n; }
		void example(int i, double x, double y)`
	const status = ` (well-defined|unspecified|undefined) \|`
	pattern := regexp.MustCompile("(?m)^\\| `(.*?)` \\|" + strings.Repeat(status, 3))
	rows := pattern.FindAllStringSubmatch(semanticsPage(t), -1)
	if len(rows) == 0 {
		t.Fatal("there is no table of models")
	}
	for _, row := range rows {
		for i, model := range Models() {
			got := WellDefined
			for _, f := range findingsOfExample(t, model, declarations+"{ "+row[1]+"; }") {
				got = f.Status
			}
			if want := Status(row[2+i]); got != want {
				t.Errorf("%s is %s in %s, but the page says %s", row[1], got, model, want)
			}
		}
	}
}

func TestCodesPageHasEveryCodeAndExamplesOfEachConsequence(t *testing.T) {
	page, err := os.ReadFile("../docs/codes.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, code := range Codes() {
		if !strings.Contains(string(page), "semantics.md#"+code.Name) {
			t.Errorf("%s is missing", code.Name)
		}
	}
	for _, consequence := range Consequences() {
		_, section, _ := strings.Cut(string(page), "## `"+string(consequence)+"`")
		section, _, _ = strings.Cut(section, "\n## ")
		examples := regexp.MustCompile("(?s)```c\r?\n(.*?)```").FindAllStringSubmatch(section, -1)
		if len(examples) != 2 {
			t.Fatalf("%s has %d examples", consequence, len(examples))
		}
		faulty, mended := findingsOfExample(t, "c11", examples[0][1]), findingsOfExample(t, "c11", examples[1][1])
		if len(faulty) != 1 || faulty[0].Consequence != consequence || len(mended) > 0 {
			t.Errorf("%s: the examples give %v and %v", consequence, faulty, mended)
		}
	}
}
