package report

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seqpoint/analysis"
)

var projectDir, _ = filepath.Abs("project")

func columns(line, from, to int) analysis.Range {
	return analysis.Range{
		Start: analysis.Position{Line: line, Column: from}, End: analysis.Position{Line: line, Column: to},
	}
}

// sample returns a report with a finding, and with notices that have a place, only a file, and neither.
func sample() *analysis.Report {
	at := func(line, from, to int) analysis.Location {
		return analysis.Location{File: filepath.Join(projectDir, "a b.c"), Range: columns(line, from, to)}
	}
	unplaced := analysis.Location{File: filepath.Join(projectDir, "b.c")}
	return &analysis.Report{
		Findings: []analysis.Finding{{
			Location: at(3, 9, 12), SourceLine: "\ta[i] = i++; // \x1b[2J", Code: "unsequenced", Object: "i",
			Status: analysis.Undefined, Severity: analysis.SeverityError, Message: "bad \u009b i",
			Related: []analysis.Related{
				{Location: at(3, 4, 5), Message: "read"}, {Location: at(1, 9, 10), Message: "macro"},
			},
			Notes: []analysis.Related{{Location: at(3, 4, 5), Message: "read"}, {Location: at(1, 9, 10), Message: "macro"}},
			Orderings: []analysis.Ordering{{
				{Location: at(3, 9, 10), Kind: "W", Object: "i", Words: "write i", Conflict: true},
				{Location: at(3, 4, 5), Kind: "R", Object: "i", Words: "read i", Conflict: true},
			}},
			OrderingLines: []string{"write i → read i"},
		}},
		Notices: []analysis.Notice{
			{Location: at(7, 1, 2), Kind: analysis.NoticeSkipped, Message: "does not parse"},
			{Location: unplaced, Kind: analysis.NoticeUnreadable, Message: "no"},
			{Kind: analysis.NoticeInternal, Message: "bug"},
		},
		Stats: analysis.Stats{Files: 1, FullExpressions: 2, Skipped: 1},
	}
}

func TestText(t *testing.T) {
	var out strings.Builder
	r, names := sample(), NewNames(projectDir, nil)
	if err := Text(&out, r.Findings, names, false, false); err != nil {
		t.Fatal(err)
	}
	Notices(&out, r.Notices, names, false, false)
	Summary(&out, r, false)
	want := `a b.c:3:9: error: bad <U+009B> i [unsequenced]
    3 |         a[i] = i++; // <U+001B>[2J
      |           -    ^~~
      = permitted ordering: write i → read i
      = note: a b.c:1:9: macro
b.c: error: no [unreadable]
seqpoint: error: bug [internal]
1 error in 1 file (2 full expressions).
1 statement or declaration skipped; -v lists them.
The check is incomplete: see the 2 problems above.
`
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Error(diff)
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("a", 1000)
	for _, test := range []struct {
		source        string
		blamed, other analysis.Range
		line, marks   string
	}{
		{`f("日本", i++)`, columns(1, 9, 12), analysis.Range{}, `f("日本", i++)`, "          ^~~"},
		{"i = i++", columns(1, 1, 8), columns(1, 5, 8), "i = i++", "^~~~---"},
		{"i = i++", columns(1, 5, 8), columns(1, 1, 8), "i = i++", "----^~~"},
		{"M(i)", columns(1, 3, 4), columns(1, 3, 4), "M(i)", "  ^"},
		{
			long + "i++" + long, columns(1, 1001, 1004), columns(1, 1, 2),
			"…" + long[:40] + "i++" + long[:117] + "…", strings.Repeat(" ", 41) + "^~~",
		},
	} {
		if line, marks := excerpt(test.source, test.blamed, test.other); line != test.line || marks != test.marks {
			t.Errorf("got\n%s\n%s\nwant\n%s\n%s", line, marks, test.line, test.marks)
		}
	}
}

func TestJSONEscapesWhatSteersATerminal(t *testing.T) {
	var out strings.Builder
	if err := JSON(&out, sample(), NewNames(projectDir, nil)); err != nil {
		t.Fatal(err)
	}
	var decoded jsonReport
	if err := json.Unmarshal([]byte(out.String()), &decoded); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(out.String(), "\u009b") || decoded.Findings[0].Message != "bad \u009b i" {
		t.Errorf("got %q", out.String())
	}
}

func TestNamesFollowTheUser(t *testing.T) {
	beside := filepath.Join(filepath.Dir(projectDir), "beside")
	names := NewNames(projectDir, []string{filepath.FromSlash("../beside/src"), filepath.Join(projectDir, "full.c")})
	for file, want := range map[string]string{
		filepath.Join(beside, "src", "a.c"):         filepath.FromSlash("../beside/src/a.c"),
		filepath.Join(beside, "a.h"):                filepath.Join(beside, "a.h"),
		filepath.Join(projectDir, "full.c"):         filepath.Join(projectDir, "full.c"),
		filepath.Join(projectDir, "include", "a.h"): filepath.Join("include", "a.h"),
	} {
		if got := names.of(file); got != want {
			t.Errorf("%s is named %s, want %s", file, got, want)
		}
	}
}
