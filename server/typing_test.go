package server

import (
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"seqpoint/internal/lsptest"
)

func TestAnUnfinishedLineIsNotJudgedWithTheNext(t *testing.T) {
	for _, whole := range []bool{false, true} {
		e := start(t, `{}`)
		d := e.open("a.c", "int i, n;\nvoid f(void) {\n    \n    i++;\n}\n")
		e.expect(d)
		at := e.find(d, "\n    i++")
		for offset, key := range "i = n + 1;" {
			change := d.Replace(at+offset, at+offset, string(key))
			if whole {
				change = object{"text": d.Text}
			}
			e.must(d.Send(change))
			e.expect(d)
		}
		e.replace(d, " 1;", "")
		e.expect(d)
		e.must(e.Notify(protocol.MethodTextDocumentDidSave, d.Params(nil)))
		e.eventually(d, "unsequenced")
	}
}

func TestAFaultOverTwoLinesShowsWhileItIsTyped(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", "int i, n;\nvoid f(void) {\n    n = n +\n        i++;\n}\n")
	e.expect(d)
	e.replace(d, "n = ", "i = ")
	e.expect(d, "unsequenced")
}

// longCallee is large enough for drafts. What pop does decides whether the last line is a fault.
var longCallee = "int depth, k;\nint pop(void) {\n" + strings.Repeat("    k = 1;\n", 500) +
	"    return depth;\n}\nint f(void) { return pop() - pop(); }\n"

func TestADraftIsFollowedByACorrection(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", longCallee)
	e.expect(d)
	e.replace(d, "return depth", "k = k++; return depth--")
	e.expect(d, "unsequenced")
	e.expect(d, "unsequenced", "call-order")
}

func TestAClientThatPullsIsAskedToFetchTheCorrection(t *testing.T) {
	e := start(t, `{"textDocument":{"diagnostic":{}},"workspace":{"diagnostics":{"refreshSupport":true}}}`)
	d := e.open("a.c", longCallee)
	pull := func() int {
		var report protocol.FullDocumentDiagnosticReport
		e.call(protocol.MethodTextDocumentDiagnostic, d.Params(nil), &report)
		return len(report.Items)
	}
	pull()
	e.replace(d, "return depth", "return depth--")
	for pull() == 0 {
		e.next(protocol.MethodWorkspaceDiagnosticRefresh)
	}
}

func TestBriefHoverLeavesOutWhatTheDiagnosticShows(t *testing.T) {
	var lengths []int
	for _, experimental := range []string{`{}`, `{"seqpointBriefHover":true}`} {
		e := start(t, `{"textDocument":{"hover":{"contentFormat":["markdown"]}},"experimental":`+experimental+`}`)
		d := e.open("a.c", "int depth;\nint pop(void) { return depth--; }\nint f(void) { return pop() - pop(); }\n")
		hover := e.hoverText(d, "pop() -")
		contains(t, hover, "→")
		lengths = append(lengths, len(hover))
	}
	if lengths[1] >= lengths[0] {
		t.Errorf("the hovers have the lengths %v", lengths)
	}
}

// typeAt sends one change for each key, and checks after each that the diagnostics have these codes.
func (e *editor) typeAt(d *lsptest.Document, at int, keys string, codes ...string) {
	e.t.Helper()
	for offset, key := range keys {
		e.must(d.Send(d.Replace(at+offset, at+offset, string(key))))
		e.expect(d, codes...)
	}
}

func TestFindingsStayWhileAnotherLineIsTyped(t *testing.T) {
	for _, padding := range []string{"", longCallee} { // without drafts and with them
		for _, keys := range []string{"/* two\n lines */", "int k = a[1];", "#if 0\n#endif", `if (i > g("a")) { }`} {
			e := start(t, `{}`)
			d := e.open("a.c", padding+"int a[4], i;\nvoid h(void) {\n    \n    a[i] = i++;\n}\nvoid g(void) { i = i++; }\n")
			e.expect(d, "unsequenced", "unsequenced")
			e.typeAt(d, e.find(d, "\n    a[i]"), keys, "unsequenced", "unsequenced")
		}
	}
}

func TestKeptFindingsMoveWithTheirLinesAndGoAfterAPause(t *testing.T) {
	t.Parallel()
	e := start(t, `{}`)
	d := e.open("a.c", faulty)
	e.expect(d, "unsequenced")
	e.replace(d, "{\n", "{\n/* not\nclosed\n")
	e.replace(d, "closed", "closed yet")
	if got := e.expect(d, "unsequenced")[0]; got.Range.Start.Line != 4 {
		t.Errorf("got %+v", got)
	}
	e.expect(d)
}

func TestStatusIgnoresTheLineBeingTyped(t *testing.T) {
	t.Parallel()
	e := start(t, `{"experimental":{"seqpointStatus":true}}`)
	d := e.open("a.c", "int g(int, int), n;\nvoid f(void) {\n    n = = 1;\n    \n    n = g(1,\n          2);\n}\n")
	skipped := func(want int) {
		t.Helper()
		var got status
		if e.must(e.next(methodStatus).Decode(&got)); got.Skipped != want || len(got.Notices) != want {
			t.Fatalf("got status %+v, want %d skipped", got, want)
		}
	}
	skipped(1)
	e.typeAt(d, e.find(d, "\n    n = g"), "/* two\n lines */\n    n = g(n, 1);")
	e.typeAt(d, e.find(d, "1,\n"), "(") // the parser gives up on the next line
	e.must(e.Notify(protocol.MethodTextDocumentDidSave, d.Params(nil)))
	skipped(2)
	e.replace(d, "g((", "g(")
	skipped(1)
	e.replace(d, "n, 1);", "n, 1)")
	e.expect(d)
	e.replace(d, "= = 1", "= = 2") // it was skipped before, and the other line has been left
	skipped(2)
}
