package server

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"seqpoint/analysis"
)

// phase is how far a session has come.
type phase uint8

const (
	uninitialized phase = iota
	running
	shutDown
)

// admit returns the error that the protocol prescribes for a method in this phase, if any.
func (p phase) admit(method string) error {
	switch {
	case method == protocol.MethodExit:
		return nil
	case p == shutDown:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shut down")
	case p == uninitialized && method != protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server is not initialized")
	case p == running && method == protocol.MethodInitialize:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	}
	return nil
}

func (s *session) initialize(params *protocol.InitializeParams) (any, error) {
	s.client = newClient(params)
	s.roots = initialRoots(params)
	s.settings.options, _ = s.options(settings{}) // only settings can be wrong
	workspace, err := analysis.NewWorkspace(s.settings.options)
	if err != nil {
		return nil, err
	}
	s.workspace = workspace
	s.watch = newWatch(s)
	s.phase = running
	s.takeInitialSettings(params.InitializationOptions)
	return &protocol.InitializeResult{
		Capabilities: s.capabilities(),
		ServerInfo:   protocol.ServerInfo{Name: name, Version: protocol.NewOptional(s.version)},
	}, nil
}

func (s *session) capabilities() protocol.ServerCapabilities {
	capabilities := protocol.ServerCapabilities{
		PositionEncoding: s.client.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      &protocol.SaveOptions{IncludeText: new(false)},
		},
		HoverProvider:          protocol.Boolean(true),
		CodeActionProvider:     protocol.Boolean(true),
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: []string{commandExplain}},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported:           new(true),
				ChangeNotifications: protocol.Boolean(true),
			},
		},
	}
	if s.client.pullsDiagnostics {
		capabilities.DiagnosticProvider = &protocol.DiagnosticOptions{
			Identifier: new(name), InterFileDependencies: true,
		}
	}
	return capabilities
}

func (s *session) initialized([]byte) (any, error) {
	s.watch.start()
	return s.askForSettings(nil), nil
}

func (s *session) shutdown([]byte) (any, error) {
	s.phase = shutDown
	s.watch.stop()
	return nil, nil
}

func (s *session) exit([]byte) (any, error) {
	return later(func(context.Context) (any, error) {
		s.leave(ErrNoShutdown)
		return nil, nil
	}), nil
}
