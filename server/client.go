package server

import (
	"errors"
	"os"
	"slices"
	"syscall"

	"go.lsp.dev/protocol"

	"seqpoint/analysis"
)

// client is what the client said of itself.
type client struct {
	process  int // zero if it cannot be seen from here
	encoding protocol.PositionEncodingKind
	columns  analysis.ColumnUnit

	markdown           bool
	relatedInformation bool
	pullsDiagnostics   bool
	versionedEdits     bool
	disabledActions    bool
	hasConfiguration   bool
	registersSettings  bool
	watchesFiles       bool
	showsProgress      bool
	showsDocuments     bool
	wantsStatus        bool
	wantsBriefHover    bool
}

func newClient(params *protocol.InitializeParams) client {
	can := params.Capabilities
	text, workspace, window := orZero(can.TextDocument), orZero(can.Workspace), orZero(can.Window)
	formats := orZero(text.Hover).ContentFormat
	var experimental struct {
		Status     bool `json:"seqpointStatus"`
		BriefHover bool `json:"seqpointBriefHover"`
	}
	_ = protocol.Unmarshal(can.Experimental, &experimental) // it may hold anything

	c := client{
		markdown: len(formats) > 0 && formats[0] == protocol.MarkupKindMarkdown,
		relatedInformation: orZero(orZero(text.PublishDiagnostics).RelatedInformation) ||
			orZero(orZero(text.Diagnostic).RelatedInformation),
		// One that cannot be asked to pull again would keep findings that another file has put out of date.
		pullsDiagnostics:  text.Diagnostic != nil && orZero(orZero(workspace.Diagnostics).RefreshSupport),
		versionedEdits:    orZero(orZero(workspace.WorkspaceEdit).DocumentChanges),
		disabledActions:   orZero(orZero(text.CodeAction).DisabledSupport),
		hasConfiguration:  orZero(workspace.Configuration),
		registersSettings: orZero(orZero(workspace.DidChangeConfiguration).DynamicRegistration),
		watchesFiles:      orZero(orZero(workspace.DidChangeWatchedFiles).DynamicRegistration),
		showsProgress:     orZero(window.WorkDoneProgress),
		showsDocuments:    orZero(window.ShowDocument).Support,
		wantsStatus:       experimental.Status,
		wantsBriefHover:   experimental.BriefHover,
	}
	c.encoding, c.columns = chooseEncoding(orZero(can.General).PositionEncodings)
	// A client outside the server's container names a process that does not exist here.
	if process := int(orZero(params.ProcessID)); process > 0 && !hasEnded(process) {
		c.process = process
	}
	return c
}

// chooseEncoding prefers UTF-16, because editors want all the servers of a buffer to agree and all servers have it.
func chooseEncoding(offered []protocol.PositionEncodingKind) (protocol.PositionEncodingKind, analysis.ColumnUnit) {
	if !slices.Contains(offered, protocol.PositionEncodingKindUTF16) &&
		slices.Contains(offered, protocol.PositionEncodingKindUTF8) {
		return protocol.PositionEncodingKindUTF8, analysis.Bytes
	}
	return protocol.PositionEncodingKindUTF16, analysis.UTF16
}

// isGone reports whether the client's process has ended. Its children may keep the server's input open.
func (c *client) isGone() bool { return c.process != 0 && hasEnded(c.process) }

func hasEnded(id int) bool {
	process, err := os.FindProcess(id)
	if err != nil {
		return true
	}
	defer func() { _ = process.Release() }()
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

func orZero[T any](optional *T) (value T) {
	if optional != nil {
		value = *optional
	}
	return value
}
