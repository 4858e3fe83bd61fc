package server

import (
	"strings"
	"testing"

	"go.lsp.dev/protocol"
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
		var hover struct {
			Contents protocol.MarkupContent `json:"contents"`
		}
		e.call(protocol.MethodTextDocumentHover, e.at(d, "pop() -"), &hover)
		contains(t, hover.Contents.Value, "→")
		lengths = append(lengths, len(hover.Contents.Value))
	}
	if lengths[1] >= lengths[0] {
		t.Errorf("the hovers have the lengths %v", lengths)
	}
}
