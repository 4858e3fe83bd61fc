package server

import (
	"context"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/analysis"
)

const explainTitle = "Explain evaluation order"

// codeActionParams leaves out the client's diagnostics: they may be old, or another server's.
type codeActionParams struct {
	TextDocument documentID `json:"textDocument"`
	Range        *wireRange `json:"range"`
	Context      struct {
		Only        []protocol.CodeActionKind      `json:"only"`
		TriggerKind protocol.CodeActionTriggerKind `json:"triggerKind"`
	} `json:"context"`
}

func (s *session) codeAction(params *codeActionParams) (any, error) {
	if params.TextDocument.URI == "" || !params.Range.isComplete() {
		return nil, invalidParams("a textDocument and a range are needed")
	}
	v, only := s.view(s.documents.find(params.TextDocument.URI)), params.Context.Only
	everything := len(only) == 0 || slices.Contains(only, protocol.CodeActionKindEmpty)
	actions := []*protocol.CodeAction{}
	if v == nil || !everything && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return actions, nil
	}
	return v.whileCurrent(protocol.ErrContentModified, func(ctx context.Context) (any, error) {
		selection := params.Range.ordered()
		fixes, unfixed, err := v.FixesAndReasons(ctx, selection)
		if err != nil {
			return nil, err
		}
		for i := range fixes {
			actions = append(actions, v.fixAction(&fixes[i]))
		}
		if len(fixes) > 0 {
			settlements, err := v.Settlements(ctx, selection)
			if err != nil {
				return nil, err
			}
			for i := range settlements {
				actions = append(actions, v.settlementAction(&settlements[i]))
			}
		}
		for i := 0; i < len(unfixed) && s.client.disabledActions; i++ {
			actions = append(actions, v.disabledAction(&unfixed[i]))
		}
		// An editor that asks as the cursor moves would light its bulb on nearly every line of sound code.
		unasked := params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic
		if !everything || unasked && len(fixes) == 0 {
			return actions, nil
		}
		explain, err := v.explainAction(ctx, selection, fixes)
		if explain != nil {
			actions = append(actions, explain)
		}
		return actions, err
	}), nil
}

func (v *view) fixAction(fix *analysis.Fix) *protocol.CodeAction {
	return &protocol.CodeAction{
		Title:       fix.Title,
		Kind:        new(protocol.CodeActionKindQuickFix),
		Diagnostics: []protocol.Diagnostic{v.findingDiagnostic(&fix.Finding)},
		Edit:        v.workspaceEdit(map[string][]analysis.Edit{v.path: fix.Edits}),
	}
}

func (v *view) settlementAction(s *analysis.Settlement) *protocol.CodeAction {
	return &protocol.CodeAction{
		Title:       s.Title,
		Kind:        new(protocol.CodeActionKindQuickFix),
		Diagnostics: []protocol.Diagnostic{v.findingDiagnostic(&s.Finding)},
		Edit:        v.workspaceEdit(s.Edits),
	}
}

// disabledAction stands where a fix would. Its title has the reason too, since some editors show no more than that.
func (v *view) disabledAction(unfixed *analysis.Unfixed) *protocol.CodeAction {
	return &protocol.CodeAction{
		Title:       "No fix, because " + unfixed.Reason,
		Kind:        new(protocol.CodeActionKindQuickFix),
		Diagnostics: []protocol.Diagnostic{v.findingDiagnostic(&unfixed.Finding)},
		Disabled:    protocol.CodeActionDisabled{Reason: "There is no fix, because " + unfixed.Reason},
	}
}

// workspaceEdit names the version where it can, so that the client refuses to apply the edits to another.
func (v *view) workspaceEdit(byFile map[string][]analysis.Edit) *protocol.WorkspaceEdit {
	changes := map[uri.URI][]protocol.TextEdit{}
	var documentChanges []protocol.DocumentChange
	for _, path := range slices.Sorted(maps.Keys(byFile)) {
		plain := make([]protocol.TextEdit, len(byFile[path]))
		versioned := &protocol.TextDocumentEdit{}
		versioned.TextDocument.URI, versioned.TextDocument.Version = v.identify(path)
		for i, edit := range byFile[path] {
			plain[i] = protocol.TextEdit{Range: toRange(edit.Range), NewText: edit.Text}
			versioned.Edits = append(versioned.Edits, &plain[i])
		}
		changes[versioned.TextDocument.URI], documentChanges = plain, append(documentChanges, versioned)
	}
	if v.session.client.versionedEdits {
		return &protocol.WorkspaceEdit{DocumentChanges: documentChanges}
	}
	return &protocol.WorkspaceEdit{Changes: changes}
}

// identify returns how the client knows a file, and its version if it is open.
func (v *view) identify(path string) (uri.URI, *int32) {
	if path == v.path {
		return v.uri, &v.version
	}
	v.session.mu.Lock()
	defer v.session.mu.Unlock()
	name := v.session.spell(path)
	if d := v.session.documents.find(string(name)); d != nil {
		return name, new(d.version)
	}
	return name, nil
}

// explainAction offers to explain the first finding in a selection, or else the expression at one of its ends.
func (v *view) explainAction(
	ctx context.Context, selection analysis.Range, fixes []analysis.Fix,
) (*protocol.CodeAction, error) {
	if len(fixes) > 0 {
		return v.explainActionAt(fixes[0].Finding.Start), nil
	}
	for _, at := range []analysis.Position{selection.Start, selection.End} {
		worthIt, err := v.Explainable(ctx, at)
		if err != nil {
			return nil, err
		}
		if worthIt {
			return v.explainActionAt(at), nil
		}
	}
	return nil, nil
}

func (v *view) explainActionAt(at analysis.Position) *protocol.CodeAction {
	argument := encode(&protocol.TextDocumentPositionParams{
		TextDocument: protocol.TextDocumentIdentifier{URI: v.uri},
		Position:     toPosition(at),
	})
	return &protocol.CodeAction{
		Title:   explainTitle,
		Command: protocol.Command{Title: explainTitle, Command: commandExplain, Arguments: []protocol.LSPAny{argument}},
	}
}

// encode serves the members that the protocol leaves untyped. Its own types always encode.
func encode(value any) protocol.LSPAny {
	encoded, _ := protocol.Marshal(value)
	return encoded
}
