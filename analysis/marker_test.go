package analysis

// The files in testdata/cases say what is to be reported in them, by comments at the ends of their lines:
//
//	// expect: CODE SEVERITY [WORD...]      the line has such a finding; a WORD is its status or its consequence
//	// at most: information                 the line may have findings of that severity
//	// quiet: RULE                          the line has a conflict that this rule of package consequence set aside
//	// expect: CODE SEVERITY // known miss  the line should have such a finding, and has none yet
//	// known false alarm: CODE SEVERITY     the line has such a finding, and should not
//
// A line may have several of these. One that has no marker for a finding must have no finding. A known miss or false
// alarm fails once it is mended, so that its marker is changed and it stays mended.
//
// A folder is one program, and a first line "// args: FLAGS" sets options. The markers are model-labelled.

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

// markers is what the comments on one line say.
type markers struct {
	expected, falseAlarm pattern // nil if there is none
	knownMiss            bool    // expected is not met yet
	mayInform            bool
	quietBy              []string
}

// pattern is a code, a severity, and perhaps a status and a consequence.
type pattern []string

func (p pattern) String() string { return strings.Join(p, " ") }

func patternOf(f Finding) pattern {
	return strings.Fields(fmt.Sprintln(f.Code, f.Severity, f.Status, f.Consequence))
}

func (p pattern) matches(f Finding) bool {
	words := patternOf(f)
	return p != nil && !slices.ContainsFunc(p, func(word string) bool { return !slices.Contains(words, word) })
}

func parsePattern(text string) (pattern, error) {
	p := strings.Fields(text)
	if len(p) < 2 || !slices.Contains([]Severity{SeverityError, SeverityWarning, SeverityInformation}, Severity(p[1])) {
		return nil, fmt.Errorf("%q must start with a code and a severity: error, warning or information", text)
	}
	return p, nil
}

func parseMarkers(line string) (m markers, err error) {
	for _, comment := range strings.Split(line, "//")[1:] {
		comment = strings.TrimSpace(comment)
		name, value, _ := strings.Cut(comment, ": ")
		switch {
		case name == "expect":
			m.expected, err = parsePattern(value)
		case name == "known false alarm":
			m.falseAlarm, err = parsePattern(value)
		case name == "quiet":
			m.quietBy = append(m.quietBy, value)
		case comment == "known miss" && m.expected != nil:
			m.knownMiss = true
		case comment == "at most: information":
			m.mayInform = true
		case name == "known miss" || name == "at most":
			err = errors.New(`write "// expect: CODE SEVERITY // known miss" or "// at most: information"`)
		}
		if err != nil {
			return markers{}, err
		}
	}
	return m, nil
}

// complaints says how a line's findings, and the rules that set its conflicts aside, differ from its markers.
func (m markers) complaints(findings []Finding, rules []string) (all []string) {
	complain := func(format string, args ...any) { all = append(all, fmt.Sprintf(format, args...)) }
	met := slices.ContainsFunc(findings, m.expected.matches)
	switch {
	case met && m.knownMiss:
		complain("the known miss is mended: remove its marker")
	case !met && !m.knownMiss && m.expected != nil:
		complain("missed %s", m.expected)
	}
	if m.falseAlarm != nil && !slices.ContainsFunc(findings, m.falseAlarm.matches) {
		complain("the known false alarm is gone: remove its marker")
	}
	aboutCalls := 0
	for _, f := range findings {
		if !met && !m.falseAlarm.matches(f) && (!m.mayInform || f.Severity != SeverityInformation) {
			complain("unexpected %s: %s", patternOf(f), f.Message)
		}
		if f.Code == "call-order" || f.Code == "initializer-order" {
			aboutCalls++
		}
	}
	if aboutCalls > 1 {
		complain("%d findings about the order of calls", aboutCalls)
	}
	for _, rule := range m.quietBy {
		if !slices.Contains(rules, rule) {
			complain("the rule %s set nothing aside; those that did: %v", rule, rules)
		}
	}
	return all
}

// fileLine is a line of the file at an absolute path.
type fileLine struct {
	file string
	line int
}

func (at fileLine) String() string { return fmt.Sprintf("%s:%d", filepath.Base(at.file), at.line) }

// markedCase is a C file, or a folder of files that form a program.
type markedCase struct {
	options Options
	texts   map[string]string // of the C files and headers, by absolute path
	lines   []fileLine
	markers map[fileLine]markers
}

// markedCases returns the path of each case in testdata/cases/GROUP.
func markedCases(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/cases/*/*")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	return paths
}

func readCase(t *testing.T, path string) markedCase {
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	c := markedCase{options: Options{Dir: filepath.Dir(path)}, texts: map[string]string{}, markers: map[fileLine]markers{}}
	err = filepath.WalkDir(path, func(file string, entry os.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !slices.Contains([]string{".c", ".h"}, filepath.Ext(file)) {
			return err
		}
		content, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		c.texts[file] = string(content)
		for i, line := range strings.Split(string(content), "\n") {
			if args, ok := strings.CutPrefix(line, "// args:"); ok && i == 0 {
				addArguments(&c.options, strings.Fields(args))
			}
			at := fileLine{file, i + 1}
			c.lines = append(c.lines, at)
			if c.markers[at], err = parseMarkers(line); err != nil {
				return fmt.Errorf("%s:%d: %w", file, at.line, err)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func addArguments(options *Options, args []string) {
	for i := 0; i < len(args); i++ {
		switch args[i] {
		case "--model":
			i++
			options.Model = args[i]
		case "--strict":
			options.Strict = true
		case "--enable":
			i++
			options.Enable = append(options.Enable, args[i])
		case "--disable":
			i++
			options.Disable = append(options.Disable, args[i])
		default:
			options.Flags = append(options.Flags, args[i])
		}
	}
}

// rulesAt returns the names of the rules that set aside a conflict in a full expression on a line.
func rulesAt(t *testing.T, w *Workspace, at fileLine) []string {
	s := snapshot(t, w, at.file)
	line := s.offsets(Range{Position{at.line, 1}, Position{at.line + 1, 1}})
	line.End--
	expressions, err := s.file.Expressions(t.Context(), line)
	if err != nil {
		t.Fatal(err)
	}
	names := map[string]bool{}
	for _, x := range expressions {
		for _, conflict := range slices.AppendSeq(slices.Clone(x.Judgement.Conflicts), x.Judgement.Pairs) {
			if rule := x.Ranking.Of(conflict).Rule; rule != nil {
				names[rule.Name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// open returns a workspace in which the files of the case are open, and so know of each other's functions.
func (c markedCase) open(t *testing.T) *Workspace {
	w, files := workspace(t, c.options), slices.Sorted(maps.Keys(c.texts))
	for _, file := range files {
		w.Open(file, c.texts[file])
	}
	for _, file := range files {
		if err := snapshot(t, w, file).Read(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	return w
}

func TestMarkers(t *testing.T) {
	for _, path := range markedCases(t) {
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), "testdata/cases/"), func(t *testing.T) {
			t.Parallel()
			c := readCase(t, path)
			report := check(t, workspace(t, c.options), filepath.Base(path))
			findings := map[fileLine][]Finding{}
			for _, f := range report.Findings {
				at := fileLine{f.File, f.Start.Line}
				if _, ok := c.markers[at]; !ok {
					t.Errorf("%s: a finding outside the case: %s", at, f.Message)
				}
				findings[at] = append(findings[at], f)
				checkOrderings(t, at.String(), f)
			}
			open := sync.OnceValue(func() *Workspace { return c.open(t) })
			for _, at := range c.lines {
				var rules []string
				if c.markers[at].quietBy != nil {
					rules = rulesAt(t, open(), at)
				}
				for _, complaint := range c.markers[at].complaints(findings[at], rules) {
					t.Errorf("%s: %s", at, complaint)
				}
			}
			for _, n := range noticesOf(report, NoticeInternal) {
				t.Errorf("%s:%d: %s", n.File, n.Start.Line, n.Message)
			}
		})
	}
}

func checkOrderings(t *testing.T, place string, f Finding) {
	if want := map[Status]int{Undefined: 1, Unspecified: 2}[f.Status]; len(f.Orderings) != want {
		t.Errorf("%s: an %s finding has %d orderings, want %d", place, f.Status, len(f.Orderings), want)
	}
	for _, ordering := range f.Orderings {
		if marked := slices.DeleteFunc(slices.Clone(ordering), func(e Event) bool { return !e.Conflict }); len(marked) != 2 {
			t.Errorf("%s: an ordering has %d events marked, want 2", place, len(marked))
		}
	}
}

// The rules are read from their source, so that a new one cannot be left off a list.
func TestEveryRuleKeepsAMarkedLineQuiet(t *testing.T) {
	marked := map[string]bool{}
	for _, path := range markedCases(t) {
		for _, m := range readCase(t, path).markers {
			for _, rule := range m.quietBy {
				marked[rule] = marked[rule] || !m.knownMiss
			}
		}
	}
	files, _ := filepath.Glob("internal/core/consequence/*.go")
	definition := regexp.MustCompile(`&Rule\{\s*(?:Name:\s*)?"([^"]+)"`)
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range definition.FindAllStringSubmatch(string(source), -1) {
			if !marked[match[1]] {
				t.Errorf(`%s: no case has a line marked "// quiet: %s"`, file, match[1])
			}
			delete(marked, match[1])
		}
	}
	for rule := range marked {
		t.Errorf("the definition of the rule %s was not found", rule)
	}
}

func TestMarkersComplain(t *testing.T) {
	warning := Finding{Code: "call-order", Severity: SeverityWarning, Status: Unspecified, Consequence: ConsequenceValue}
	information := Finding{Code: "call-order", Severity: SeverityInformation, Status: Unspecified}
	for _, c := range []struct {
		line     string
		findings []Finding
		want     string // in the first complaint; empty if there is none
	}{
		{"f();", nil, ""},
		{"f(); // a remark", []Finding{information}, "unexpected call-order information"},
		{"// expect: call-order warning value", []Finding{warning}, ""},
		{"// expect: call-order warning dangling", []Finding{warning}, "missed"},
		{"// expect: call-order warning", []Finding{information}, "missed"},
		{"// expect: call-order warning", []Finding{warning, warning}, "2 findings"},
		{"// expect: call-order", []Finding{warning}, "a code and a severity"},
		{"// expect: call-order value", []Finding{warning}, "a code and a severity"},
		{"// at most: information", []Finding{information}, ""},
		{"// at most: information", []Finding{warning}, "unexpected"},
		{"// at most: warning", nil, "write"},
		{"// expect: call-order warning // known miss", nil, ""},
		{"// expect: call-order warning // known miss", []Finding{warning}, "mended"},
		{"// expect: call-order warning // known miss", []Finding{information}, "unexpected"},
		{"// known miss", nil, "write"},
		{"// known false alarm: call-order warning", []Finding{warning}, ""},
		{"// known false alarm: call-order warning", []Finding{information}, "gone"},
		{"// known false alarm: call-order warning", nil, "gone"},
		{"// quiet: symmetric", nil, ""},
		{"// quiet: symmetric", []Finding{warning}, "unexpected"},
		{"// quiet: rare-path", nil, "set nothing aside"},
	} {
		m, err := parseMarkers(c.line)
		got := m.complaints(c.findings, []string{"symmetric"})
		if err != nil {
			got = []string{err.Error()}
		}
		if (got == nil) != (c.want == "") || got != nil && !strings.Contains(got[0], c.want) {
			t.Errorf("%s with %d findings: got %q, want %q", c.line, len(c.findings), got, c.want)
		}
	}
}
