package server

import (
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func TestAnyOrderIsAQuickFixInTheCalleesFileAndUpdatesItsCallers(t *testing.T) {
	const counter = "static int count;\nint next(void) { return count++; }\n"
	e := start(t, `{}`)
	callee := e.open("next.c", counter)
	e.expect(callee)
	caller := e.open("a.c", "int next(void);\nint f(void) { return next() - next(); }\n")
	e.eventually(caller, "call-order")

	at := e.find(caller, "next() -")
	var actions []protocol.CodeAction
	e.call(protocol.MethodTextDocumentCodeAction, caller.Params(object{"range": caller.Range(at, at)}), &actions)
	for title, line := range map[string]uint32{"Declare `count` any-order in next.c": 0, "Declare `next` any-order in next.c": 1} {
		i := slices.IndexFunc(actions, func(a protocol.CodeAction) bool { return a.Title == title })
		if i < 0 || len(actions[i].Edit.Changes) != 1 {
			t.Fatalf("no %s among %+v", title, actions)
		}
		for name, edits := range actions[i].Edit.Changes {
			if !strings.HasSuffix(string(name), "/next.c") || edits[0].NewText != "// seqpoint: any-order\n" || edits[0].Range.Start.Line != line {
				t.Errorf("%s: got %+v in %s", title, edits, name)
			}
		}
	}

	e.replace(callee, "static int", "// seqpoint: any-order\nstatic int")
	e.eventually(caller)
	contains(t, e.hoverText(caller, "next() -"), "any-order")
	e.replace(callee, "seqpoint: any-order", "a counter")
	e.eventually(caller, "call-order")
}
