package server

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"seqpoint/internal/lsptest"
)

// actions returns the code actions at the increment.
func (e *editor) actions(d *lsptest.Document, context object) []protocol.CodeAction {
	e.t.Helper()
	at := e.find(d, "i++")
	var actions []protocol.CodeAction
	params := d.Params(object{"range": d.Range(at, at), "context": context})
	e.call(protocol.MethodTextDocumentCodeAction, params, &actions)
	return actions
}

func isExplain(action protocol.CodeAction) bool { return action.Title == explainTitle }

// runExplainAction chooses the code action, as a user would.
func (e *editor) runExplainAction() {
	e.t.Helper()
	actions := e.actions(e.open("a.c", faulty), nil)
	i := slices.IndexFunc(actions, isExplain)
	if i < 0 {
		e.t.Fatalf("nothing explains among %v", actions)
	}
	params := object{"command": actions[i].Command.Command, "arguments": actions[i].Command.Arguments}
	e.call(protocol.MethodWorkspaceExecuteCommand, params, nil)
}

func TestHover(t *testing.T) {
	for formats, kind := range map[string]string{
		`["markdown","plaintext"]`: "markdown", `["plaintext","markdown"]`: "plaintext", `[]`: "plaintext",
	} {
		e := start(t, `{"textDocument":{"hover":{"contentFormat":`+formats+`}}}`)
		d := e.open("a.c", faulty)
		var hover *struct {
			Contents protocol.MarkupContent `json:"contents"`
		}
		if e.call(protocol.MethodTextDocumentHover, e.at(d, "i++"), &hover); hover == nil {
			t.Fatal("no hover")
		}
		text := hover.Contents.Value
		contains(t, text, "Undefined behaviour", "write i")
		if string(hover.Contents.Kind) != kind || strings.Contains(text, "`write i") != (kind == "markdown") {
			t.Errorf("for %s got %+v", formats, hover.Contents)
		}
		hover = nil
		if e.call(protocol.MethodTextDocumentHover, e.at(d, "void"), &hover); hover != nil {
			t.Errorf("got %+v away from any expression", hover)
		}
	}
}

func TestQuickFixesMendTheFault(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", faulty)
	fixes := e.actions(d, object{"only": []string{"quickfix"}})
	if len(fixes) < 2 || slices.ContainsFunc(fixes, isExplain) {
		t.Fatalf("got %v", fixes)
	}
	for _, fix := range fixes {
		e.must(d.Send(object{"text": faulty}))
		if got := e.expect(d, "unsequenced"); got[0].Range != fix.Diagnostics[0].Range {
			t.Errorf("%s is for %v", fix.Title, fix.Diagnostics)
		}
		var changes []object
		for _, edits := range fix.Edit.Changes {
			for _, edit := range slices.Backward(edits) {
				changes = append(changes, object{"range": edit.Range, "text": edit.NewText})
			}
		}
		e.must(d.Send(changes...))
		e.expect(d)
	}
}

func TestADisabledActionSaysWhyThereIsNoFix(t *testing.T) {
	for capabilities, want := range map[string]int{`{"textDocument":{"codeAction":{"disabledSupport":true}}}`: 1, `{}`: 0} {
		e := start(t, capabilities)
		d := e.open("a.c", "int a[4], i;\nvoid f(void) { while (a[i] < i++) ; }\n")
		disabled := slices.DeleteFunc(e.actions(d, nil), func(a protocol.CodeAction) bool { return a.Disabled.Reason == "" })
		if len(disabled) != want {
			t.Fatalf("for %s got %+v", capabilities, disabled)
		}
		for _, action := range disabled {
			if action.Edit != nil || len(action.Diagnostics) != 1 {
				t.Errorf("got %+v", action)
			}
			contains(t, action.Disabled.Reason, "each turn of a loop")
		}
	}
}

func TestEditsNameTheirVersion(t *testing.T) {
	e := start(t, `{"workspace":{"workspaceEdit":{"documentChanges":true}}}`)
	d := e.open("a.c", sound)
	e.replace(d, "1", "i++")
	fixes := e.actions(d, nil)
	if len(fixes) == 0 {
		t.Fatal("no fixes")
	}
	edit := fixes[0].Edit
	if *edit.DocumentChanges[0].(*protocol.TextDocumentEdit).TextDocument.Version != d.Version || edit.Changes != nil {
		t.Errorf("got %+v", edit)
	}
}

func TestSoundCodeIsExplainedOnlyWhenAsked(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", "int a[4], i, j;\nvoid f(void) { a[j] = i++; }\n")
	if got := e.actions(d, nil); len(got) != 1 || !isExplain(got[0]) {
		t.Errorf("got %v", got)
	}
	for _, context := range []object{{"triggerKind": 2}, {"only": []string{"refactor"}}} {
		if got := e.actions(d, context); len(got) != 0 {
			t.Errorf("for %v got %v", context, got)
		}
	}
}

func TestExplanationOfALateWrite(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", "void f(int x) {\n    x = x++;\n}\n")
	var got *explanation
	if e.call(methodExplain, e.at(d, "x++"), &got); got == nil || !got.LateWrite {
		t.Fatalf("got %+v", got)
	}
	contains(t, got.Caveat, "The result is not fixed")
}

func TestExplainRequest(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", faulty)
	var got *explanation
	if e.call(methodExplain, e.at(d, "    a[i]"), &got); got == nil {
		t.Fatal("the line's expression is not explained")
	}
	if got.Status != "undefined" || got.Version != 1 || got.Count < len(got.Orderings) || len(got.Views) != 6 {
		t.Errorf("got %+v", got)
	}
	contains(t, got.SVG, "<svg")
	contains(t, got.Text, "Permitted ordering: ", "permitted orderings", "== locks ==")
	conflict := slices.DeleteFunc(got.Orderings[0], func(s wireEvent) bool { return !s.Conflict })
	if len(conflict) != 2 || conflict[0].Object != "i" || conflict[0].Location.Range.Start.Line != 2 {
		t.Errorf("the conflicting steps are %+v", conflict)
	}
	got = nil
	if e.call(methodExplain, e.at(d, "}"), &got); got != nil {
		t.Errorf("got %+v on a line with no expression", got)
	}
}

func TestExplainCommandShowsAMessage(t *testing.T) {
	e := start(t, `{}`)
	e.runExplainAction()
	e.shown("permitted orderings")
}

func TestExplainCommandShowsADocument(t *testing.T) {
	e := connect(t, func(lsptest.Message) any { return object{"success": true} })
	e.initialize(`{"window":{"showDocument":{"support":true}}}`, nil).runExplainAction()
	var shown protocol.ShowDocumentParams
	e.must(e.next(protocol.MethodWindowShowDocument).Decode(&shown))
	page, err := os.ReadFile(shown.URI.FsPath())
	e.must(err)
	contains(t, string(page), "permitted orderings", "== footprints ==")
	e.never(protocol.MethodWindowShowMessage)
	if _, err := os.Stat(shown.URI.FsPath()); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the page outlives the session: %v", err)
	}
}
