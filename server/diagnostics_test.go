package server

import (
	"os"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"seqpoint/analysis"
	"seqpoint/internal/lsptest"
)

const pulling = `{"textDocument":{"diagnostic":{}},"workspace":{"diagnostics":{"refreshSupport":true}}}`

func (e *editor) pull(d *lsptest.Document) []protocol.Diagnostic {
	e.t.Helper()
	var report protocol.FullDocumentDiagnosticReport
	e.call(protocol.MethodTextDocumentDiagnostic, d.Params(nil), &report)
	return report.Items
}

func TestDiagnosticsFollowTheDocument(t *testing.T) {
	e := start(t, `{"textDocument":{"publishDiagnostics":{"relatedInformation":true}}}`)
	d := e.open("a.c", faulty)
	got := e.expect(d, "unsequenced")[0]
	source, _ := got.Source.Get()
	if source != "seqpoint" || got.Severity != protocol.DiagnosticSeverityError || got.Range.Start.Line != 2 {
		t.Errorf("got %+v", got)
	}
	if related := got.RelatedInformation; len(related) == 0 || related[0].Location.Range == got.Range {
		t.Errorf("the other access is not related: %+v", got)
	}
	contains(t, string(got.Data), `"orderings":["`, "write i → read i")
	e.replace(d, "i++", "1")
	e.expect(d)
	e.replace(d, "1", "i--")
	e.expect(d, "unsequenced")
	e.must(d.Close())
	contains(t, string(e.next(protocol.MethodTextDocumentPublishDiagnostics).Body), `"diagnostics":[]`)
}

func TestOtherAccessIsNamedWithoutRelatedInformation(t *testing.T) {
	e := start(t, `{}`)
	got := e.expect(e.open("a.c", faulty), "unsequenced")[0]
	contains(t, messageOf(got), "(line 3, column ")
	if len(got.RelatedInformation) > 0 || strings.Contains(messageOf(got), "\n") {
		t.Errorf("got %+v", got)
	}
}

func TestPullIsNeverDoubledWithPush(t *testing.T) {
	if start(t, `{}`).result.Capabilities.DiagnosticProvider != nil {
		t.Error("pulling is offered to a client that does not ask")
	}
	e := start(t, pulling)
	if e.result.Capabilities.DiagnosticProvider == nil {
		t.Error("pulling is not offered")
	}
	d := e.open("a.c", faulty)
	if got := e.pull(d); len(got) != 1 {
		t.Errorf("got %v", got)
	}
	e.configure(object{"disable": []string{"unsequenced"}})
	e.next(protocol.MethodWorkspaceDiagnosticRefresh)
	if got := e.pull(d); len(got) != 0 {
		t.Errorf("got %v", got)
	}
	e.must(d.Close())
	e.never(protocol.MethodTextDocumentPublishDiagnostics)
}

func TestMissingHeaderGetsOneQuietNotice(t *testing.T) {
	e := start(t, `{"experimental":{"seqpointStatus":true}}`)
	d := e.open("a.c", "#include \"gone.h\"\n#include \"gone.h\"\nvoid f(int i) { i = = 1; }\n")
	notice := e.expect(d, "missing-include")[0]
	if contains(t, messageOf(notice), "gone.h"); notice.Severity != protocol.DiagnosticSeverityHint {
		t.Errorf("got %+v", notice)
	}
	var got status
	e.must(e.next(methodStatus).Decode(&got))
	if got.MissingIncludes != 1 || got.Skipped != 1 || len(got.Notices) != 2 {
		t.Errorf("got status %+v", got)
	}
	e.must(d.Send(object{"text": sound}))
	contains(t, string(e.next(methodStatus).Body), `"missingIncludes":0`, `"skipped":0`, `"notices":[]`)
	e.never(protocol.MethodWindowShowMessage)
}

func TestLimitIsShownInTheDocument(t *testing.T) {
	e := start(t, `{}`)
	e.write("self.h", "#include \"self.h\"\n")
	diagnostics, err := e.open("a.c", "#include \"self.h\"\n"+faulty).Diagnostics(e.ctx)
	e.must(err)
	contains(t, strings.Join(codesOf(diagnostics), " "), "limit", "unsequenced")
	e.never(methodStatus)
}

func TestEachCodeLinksToItsPage(t *testing.T) {
	for _, code := range analysis.Codes() {
		contains(t, codeMarkdown(code.Name), "# "+code.Name, "```c")
	}
	e := start(t, `{}`)
	path := e.expect(e.open("a.c", faulty), "unsequenced")[0].CodeDescription.Href.FsPath()
	page, err := os.ReadFile(path)
	e.must(err)
	contains(t, string(page), "# unsequenced", "EXP30-C")
}
