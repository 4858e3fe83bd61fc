package server

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"go.lsp.dev/protocol"

	"seqpoint/internal/lsptest"
)

const reader = "int next(void) { return 1; }\n"

// published returns the next diagnostics that are pushed for a file.
func (e *editor) published(file string) (params protocol.PublishDiagnosticsParams) {
	e.t.Helper()
	message, err := e.Await(e.ctx, (&lsptest.Document{URI: e.uri(file)}).IsPublication)
	if err != nil {
		e.t.Fatalf("waiting for diagnostics of %s: %v", file, err)
	}
	e.must(message.Decode(&params))
	return params
}

// closed checks that the next diagnostics for a file are those of a closed one, with these codes.
func (e *editor) closed(file string, codes ...string) []protocol.Diagnostic {
	e.t.Helper()
	params := e.published(file)
	if _, versioned := params.Version.Get(); versioned || !slices.Equal(codesOf(params.Diagnostics), codes) {
		e.t.Fatalf("got %+v, want %v without a version", params, codes)
	}
	return params.Diagnostics
}

// save writes a file in one step, so that no half of it is ever read.
func (e *editor) save(file, text string) {
	e.t.Helper()
	e.write("saving", text)
	e.must(os.Rename(filepath.Join(e.dir, "saving"), filepath.Join(e.dir, file)))
}

func TestAClosedCallerFollowsItsCallee(t *testing.T) {
	t.Parallel()
	e := connect(t, nil)
	e.write("caller.c", caller)
	e.write("next.c", writer)
	e.initialize(`{"textDocument":{"publishDiagnostics":{"relatedInformation":true}}}`, nil)
	calleeLine := func() uint32 {
		related := e.closed("caller.c", "call-order")[0].RelatedInformation
		return related[len(related)-1].Location.Range.Start.Line
	}
	if line := calleeLine(); line != 1 {
		t.Errorf("the write is on line %d", line)
	}
	d := e.open("next.c", writer)
	e.replace(d, "extern", "\n\nextern")
	if line := calleeLine(); line != 3 {
		t.Errorf("the write has moved to line %d", line)
	}
	e.replace(d, "count++", "1")
	e.closed("caller.c")
	e.must(d.Close())
	e.closed("caller.c", "call-order")
	e.save("next.c", reader)
	e.closed("caller.c")
}

func TestAnExcludedCalleeCountsWhetherOpenOrNot(t *testing.T) {
	t.Parallel()
	e := connect(t, nil)
	e.write(".seqpoint.toml", `exclude = ["vendor"]`)
	e.write("caller.c", caller)
	const unreported = "void g(int i) { i = i++; }\n"
	e.write("vendor/next.c", reader+unreported)
	d := e.initialize(`{}`, nil).open("vendor/next.c", writer+unreported)
	e.closed("caller.c", "call-order")
	e.expect(d)
	e.must(d.Close())
	e.closed("caller.c")
}

func TestAClosedIncluderFollowsAnUnsavedHeader(t *testing.T) {
	t.Parallel()
	e := connect(t, nil)
	e.write("a.c", includer)
	e.write("step.h", "#define STEP ++\n")
	e.initialize(`{}`, nil).closed("a.c", "unsequenced")
	d := e.open("step.h", "#define STEP ++\n")
	e.replace(d, "++", "")
	e.closed("a.c")
	e.must(d.Close())
	e.closed("a.c", "unsequenced")
	e.must(os.Remove(filepath.Join(e.dir, "a.c")))
	e.closed("a.c")
}

func TestOpeningAndClosingAFileNeitherDoublesNorDropsItsFindings(t *testing.T) {
	t.Parallel()
	e := connect(t, nil)
	e.write("a.c", faulty)
	e.initialize(`{}`, nil).closed("a.c", "unsequenced")
	d := e.open("a.c", faulty)
	if got := e.published("a.c"); len(got.Diagnostics) != 1 || got.Version != protocol.NewOptional(d.Version) {
		t.Errorf("got %+v", got)
	}
	e.must(d.Close())
	e.closed("a.c", "unsequenced")

	d = e.open("a.c", faulty)
	e.replace(d, "i++", "1")
	e.expect(d)
	e.must(d.Close()) // without saving
	e.closed("a.c")
	e.closed("a.c", "unsequenced")
}

func TestAClientThatPullsHasPushedFindingsOnlyOfClosedFiles(t *testing.T) {
	t.Parallel()
	e := connect(t, nil)
	e.write("a.c", faulty)
	e.initialize(pulling, nil).closed("a.c", "unsequenced")
	d := e.open("a.c", faulty)
	e.closed("a.c")
	if got := e.pull(d); len(got) != 1 {
		t.Errorf("got %v", got)
	}
	e.must(d.Close())
	e.closed("a.c", "unsequenced")
}

func TestScopeSetting(t *testing.T) {
	t.Parallel()
	e := connect(t, nil)
	e.write("app/a.c", faulty)
	e.write("lib/b.c", faulty)
	e.initialize(`{}`, e.folders("app", "lib"))
	e.closed("app/a.c", "unsequenced")
	e.closed("lib/b.c", "unsequenced")
	e.configure(object{"scope": "open"})
	e.closed("app/a.c")
	e.closed("lib/b.c")
	e.configure(object{"scope": "all"})
	e.shown("scope must be workspace or open")
	e.configure(object{"folders": object{e.uri("app"): object{"scope": "open"}}})
	e.closed("lib/b.c", "unsequenced")
	e.never(protocol.MethodTextDocumentPublishDiagnostics)
}

func TestALargeWorkspaceSaysThatOnlyOpenFilesAreReported(t *testing.T) {
	t.Parallel()
	e := connect(t, nil)
	e.write("a.c", faulty)
	for i := range 3000 {
		e.write(fmt.Sprintf("%d.c", i), "")
	}
	e.initialize(`{}`, nil).shown("open files only", "more than 3000 C files")
	e.must(os.Remove(filepath.Join(e.dir, "0.c")))
	e.closed("a.c", "unsequenced")
	e.never(protocol.MethodWindowShowMessage)
}
