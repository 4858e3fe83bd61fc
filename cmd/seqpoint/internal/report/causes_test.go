package report

import (
	"fmt"
	"strings"
	"testing"

	"seqpoint/analysis"
)

func findingsOn(cause string, severity analysis.Severity, n int, settledBy ...string) (all []analysis.Finding) {
	for i := range n {
		f := analysis.Finding{Cause: cause, Severity: severity, Message: "on " + cause, SettledBy: settledBy}
		f.File, f.Start = "a.c", analysis.Position{Line: i + 1, Column: 1}
		all = append(all, f)
	}
	return all
}

func TestATerminalGetsAFewFindingsOfEachCause(t *testing.T) {
	findings := findingsOn("hint", analysis.SeverityInformation, 9)
	findings = append(findings, findingsOn("hint", analysis.SeverityWarning, 1)...)
	findings = append(findings, findingsOn("i", analysis.SeverityError, 5)...)
	var out strings.Builder
	if err := Folded(&out, findings, NewNames(t.TempDir(), nil), false); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]int{
		"information: on hint": 3, "a.c:4:1: note: 6 more findings on `hint`": 1, "warning: on hint": 1, "error: on i": 5, "    4 | ": 0,
	} {
		if got := strings.Count(out.String(), text); got != want {
			t.Errorf("%q is there %d times, want %d, in:\n%s", text, got, want, &out)
		}
	}
}

func TestTheListOfCausesIsBoundedAndSaysWhatALineLeaves(t *testing.T) {
	findings := append(findingsOn("hint", analysis.SeverityWarning, 3, "hint"), findingsOn("hint", analysis.SeverityError, 1)...)
	for i := range maxCauses + 1 {
		findings = append(findings, findingsOn(fmt.Sprint("n", i), analysis.SeverityWarning, 2)...)
	}
	for _, all := range []bool{false, true} {
		var out strings.Builder
		Causes(&out, findings, all)
		if text := out.String(); !strings.Contains(text, `4  hint  any-order = ["hint"]  # settles 3 of them`) ||
			strings.Contains(text, "And 2 more") == all || strings.Contains(text, " n9\n") != all {
			t.Errorf("with all %v:\n%s", all, text)
		}
	}
}
