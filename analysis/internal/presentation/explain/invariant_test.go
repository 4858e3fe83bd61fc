package explain_test

import (
	"encoding/xml"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"seqpoint/analysis"
)

// checkExplanation asserts what holds of every explanation.
func checkExplanation(t *testing.T, x *analysis.Explanation) {
	t.Helper()
	for _, view := range analysis.Views() {
		text := x.Text[view]
		if !strings.Contains(withoutSpaces(text), withoutSpaces(x.Verdict)) || strings.Contains(text, "%!") && !strings.Contains(x.Expression, "%!") {
			t.Errorf("the %s view lacks the verdict or is misformatted:\n%s", view, text)
		}
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
			t.Errorf("the %s view has a control character: %q", view, text)
		}
	}
	for line := range strings.Lines(x.Text["orderings"]) {
		if utf8.RuneCountInString(line) > 80+len("\n") {
			t.Errorf("a line of the orderings is not wrapped: %s", line)
		}
	}
	var picture struct {
		Title string `xml:"title"`
	}
	if err := xml.Unmarshal([]byte(x.SVG), &picture); err != nil || picture.Title != x.Verdict {
		t.Errorf("the picture has the title %q: %v", picture.Title, err)
	}
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

func explainEveryLine(t *testing.T, open func(string) *analysis.Snapshot, text string) (explained int) {
	snapshot := open(text)
	for line := range strings.Count(text, "\n") + 1 {
		x, err := snapshot.Explain(t.Context(), analysis.Position{Line: line + 1})
		if !errors.Is(err, analysis.ErrNoExpression) {
			checkExplanation(t, must(x, err))
			must(snapshot.Hover(t.Context(), x.Start))
			explained++
		}
	}
	return explained
}

func TestEveryMarkerCaseCanBeExplained(t *testing.T) {
	explained := 0
	for i, path := range must(filepath.Glob("../../../testdata/cases/*/*.c")) {
		model := analysis.Models()[i%len(analysis.Models())]
		explained += explainEveryLine(t, workspace(t, model), string(must(os.ReadFile(path))))
	}
	if explained < 100 {
		t.Errorf("only %d expressions were explained", explained)
	}
}

func TestLargeExpressionsStayShort(t *testing.T) {
	snapshot := workspace(t, "")("int i, j; int f(void) { return i++" + strings.Repeat(" + j", 1000) + " + i; }")
	x := must(snapshot.Explain(t.Context(), analysis.Position{Line: 1}))
	checkExplanation(t, x)
	if !strings.Contains(x.Text["orderings"], "at least") || !strings.Contains(x.Text["orderings"], "◀ undefined") {
		t.Errorf("orderings:\n%s", x.Text["orderings"])
	}
	for _, view := range analysis.Views()[1:] {
		if !strings.Contains(x.Text[view], "size limit") {
			t.Errorf("the %s view names no limit", view)
		}
	}
	if hover := must(snapshot.Hover(t.Context(), x.Start)); strings.Count(hover.PlainText, "\n") > 20 {
		t.Errorf("hover:\n%s", hover.PlainText)
	}
}

func FuzzExplain(f *testing.F) {
	for _, seed := range []string{
		"a[i] = i++", "M(i++) ? (v, *p = 1) : g(\"\x1b</text>\") + i", "int b[] = { i++, b[0] }", "({ i++; }) + i",
		"s.m = (struct s){ s.m++ }.m", "int b[i][i++]", "v + v", "sizeof(int[i++]) + _Generic(i, int: i)",
	} {
		f.Add(seed)
	}
	open := workspace(f, "")
	f.Fuzz(func(t *testing.T, statement string) {
		explainEveryLine(t, open, `#define M(x) ((x) * (x))
int i, *p, a[2]; volatile int v; struct s { int m; } s; int g(const char *);
int g(const char *text) { return i++; }
void f(void) {
`+statement+";\n}")
	})
}

// insides matches what only a macro spells out: a reserved name, or an address.
var insides = regexp.MustCompile(`__errno|0x[0-9a-f]+(->|\[)|\*0x|\*\)0x|(stream|descriptor)\[`)

var firstSentence = regexp.MustCompile("^(`[^`]*`|[^`.])*")

func TestEveryFindingReadsAtAGlance(t *testing.T) {
	seen := 0
	for _, path := range must(filepath.Glob("../../../testdata/cases/*/*.c")) {
		w := must(analysis.NewWorkspace(analysis.Options{Dir: t.TempDir(), Strict: true}))
		path, text := must(filepath.Abs(path)), string(must(os.ReadFile(path)))
		w.Open(path, text)
		snapshot := must(w.Snapshot(path))
		for _, f := range must(snapshot.Report(t.Context())).Findings {
			seen++
			if problem := hardToRead(f, must(snapshot.Hover(t.Context(), f.Start)), text); problem != "" {
				t.Errorf("%s:%d: %s\n%s\n%s", path, f.Start.Line, problem, f.Message, strings.Join(f.OrderingLines, "\n"))
			}
		}
	}
	if seen < 500 {
		t.Errorf("only %d findings were read", seen)
	}
}

func hardToRead(f analysis.Finding, hover *analysis.Hover, source string) (problem string) {
	hasTwins := func(list []string) bool { return len(slices.Compact(slices.Sorted(slices.Values(list)))) < len(list) }
	lines, words := strings.Split(hover.PlainText, "\n"), append([]string{f.Message}, f.OrderingLines...)
	for _, line := range f.OrderingLines {
		if steps := strings.Split(line, " → "); len(steps) < 2 || len(steps) > 4 || hasTwins(steps) {
			return "the steps are too few, too many or alike"
		}
	}
	for _, note := range f.Notes {
		words = append(words, note.Message)
	}
	switch found := insides.FindString(strings.Join(words, "\n")); {
	case found != "" && !strings.Contains(f.SourceLine, "0x") && !strings.Contains(source, found):
		return "it shows " + found
	case utf8.RuneCountInString(firstSentence.FindString(f.Message)) > 100:
		return "the first sentence is long"
	case hasTwins(f.OrderingLines):
		return "the orderings read alike"
	case len(f.Notes) == 0 || len(f.Notes) > 3:
		return "it has no notes or too many"
	case len(lines) > 24 || !strings.Contains(lines[0]+lines[1], "Permitted ordering: "):
		return "the hover is long or starts badly:\n" + hover.PlainText
	case hasTwins(slices.DeleteFunc(lines, func(line string) bool { return line == "" })):
		return "the hover repeats itself:\n" + hover.PlainText
	}
	return ""
}

func TestOrderingsThatDifferInHarmlessReadsAreOneRow(t *testing.T) {
	snapshot := workspace(t, "")("int n, a, b, c; int next(int k) { return n++ + k; }\nint f(void) { return next(a + b) - next(c); }")
	x := must(snapshot.Explain(t.Context(), analysis.Position{Line: 2}))
	if x.Count < 10 || x.DistinctCount != 2 || len(x.Distinct) != 2 || len(x.Distinct[0]) != 2 {
		t.Errorf("%d orderings became %d: %v", x.Count, x.DistinctCount, x.Distinct)
	}
	if text := x.Text["orderings"]; !strings.Contains(text, "  2  call next(") || strings.Contains(text, "  3  ") {
		t.Errorf("the text does not have those two rows:\n%s", text)
	}
}

func TestLargeCrowdsAreNotCounted(t *testing.T) {
	for term, want := range map[string]string{
		"i++":   "Undefined behaviour: `i` is written by each of the many `i++`, with no sequence point between",
		"pop()": "Unspecified order: the many values of `pop()` may swap",
	} {
		for _, terms := range []int{12, 3000} {
			snapshot := workspace(t, "")("int i, a[9]; int pop(void) { return a[--i]; }\nint f(void) { return " + term + strings.Repeat(" - "+term, terms) + "; }")
			if findings := must(snapshot.Report(t.Context())).Findings; len(findings) != 1 || findings[0].Message != want {
				t.Errorf("%d times %s: got %v", terms, term, findings[0].Message)
			}
			checkExplanation(t, must(snapshot.Explain(t.Context(), analysis.Position{Line: 2})))
		}
	}
}
