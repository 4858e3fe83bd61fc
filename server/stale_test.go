package server

import (
	"fmt"
	"testing"

	"go.lsp.dev/protocol"

	"seqpoint/internal/lsptest"
)

// manyIncluders opens so many includers of step.h that they wait for a pause in the typing.
func (e *editor) manyIncluders() (all []*lsptest.Document) {
	for i := range 3 * recentDocuments {
		all = append(all, e.open(fmt.Sprintf("%d.c", i), includer))
	}
	return all
}

func TestFindingsEndInEveryDocumentThatBecomesExcluded(t *testing.T) {
	e := start(t, `{}`)
	e.write("step.h", "#define STEP ++\n")
	all := e.manyIncluders()
	for _, d := range all {
		e.expect(d, "unsequenced")
	}
	e.write(".seqpoint.toml", `exclude = ["*.c"]`)
	for _, d := range all {
		e.eventually(d)
	}
}

func TestWhatWasPulledFromAStaleDocumentIsCorrected(t *testing.T) {
	e := start(t, pulling)
	header := e.open("step.h", "#define STEP\n")
	all := e.manyIncluders()
	for _, d := range all {
		e.pull(d)
	}
	e.replace(header, "STEP", "STEP ++")
	for len(e.pull(all[0])) == 0 { // an analysis from before the edit may answer
		e.next(protocol.MethodWorkspaceDiagnosticRefresh)
	}
	e.replace(header, " ++", "")
	for corrected := false; !corrected; corrected = len(e.pull(all[0])) == 0 {
		e.next(protocol.MethodWorkspaceDiagnosticRefresh)
	}
}
