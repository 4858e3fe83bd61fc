package server

import (
	"slices"
	"testing"

	"go.lsp.dev/protocol"

	"seqpoint/internal/lsptest"
)

func (e *editor) hoverText(d *lsptest.Document, at string) string {
	e.t.Helper()
	var hover struct {
		Contents protocol.MarkupContent `json:"contents"`
	}
	e.call(protocol.MethodTextDocumentHover, e.at(d, at), &hover)
	return hover.Contents.Value
}

func TestASuppressionSaysWhatItSilencesAndFadesIfNothing(t *testing.T) {
	e := start(t, `{"experimental":{"seqpointStatus":true}}`)
	d := e.open("a.c", "int a[4], i;\nvoid f(void) {\n    // seqpoint: ignore[unsequenced]\n    a[i] = i++;\n}\n")
	e.expect(d)
	contains(t, string(e.next(methodStatus).Body), `"notices":[]`)
	contains(t, e.hoverText(d, "ignore"), "Silences unsequenced on line 4", "`i` is written by `i++`")

	e.replace(d, "i++", "1")
	got := e.eventually(d, "unused-suppression")[0]
	if got.Severity != protocol.DiagnosticSeverityHint || got.Range.Start.Line != 2 ||
		!slices.Equal(got.Tags.Slice(), []protocol.DiagnosticTag{protocol.DiagnosticTagUnnecessary}) {
		t.Errorf("got %+v", got)
	}
	contains(t, e.hoverText(d, "ignore"), "silences nothing")
}

func TestASuppressionIsNotFadedBeforeOtherFilesAreRead(t *testing.T) {
	accept := make(chan struct{})
	e := connect(t, func(lsptest.Message) any {
		<-accept // indexing waits for its progress bar
		return nil
	})
	e.write("next.c", writer)
	e.write("zzz.c", "extern int count;\nint last(void) { return count++; }\n")
	e.initialize(`{"window":{"workDoneProgress":true}}`, nil)
	e.next(protocol.MethodWindowWorkDoneProgressCreate)
	d := e.open("a.c", "int count, last(void);\nint f(void) { return count + last(); } // seqpoint: ignore\nint n; // seqpoint: ignore\n")
	e.expect(d)
	close(accept)
	if got := e.expect(d, "unused-suppression")[0]; got.Range.Start.Line != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestASuppressionOnAMacroOfAHeaderIsNotFaded(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.h", "#define TWICE(x) \\\n    ((x) + (x)) // seqpoint: ignore[unsequenced]\nint n; // seqpoint: ignore\n")
	if got := e.eventually(d, "unused-suppression")[0]; got.Range.Start.Line != 2 {
		t.Errorf("got %+v", got)
	}
	contains(t, e.hoverText(d, "ignore["), "wherever this macro is used")
}
