package server

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A handler runs with the session locked, and no message is read until it returns. Its result may be a later.
type handler func(s *session, params []byte) (any, error)

// later is the slow rest of a handler. It runs without the lock; its context ends if the client cancels the request.
type later func(ctx context.Context) (any, error)

var requestHandlers = map[string]handler{
	protocol.MethodInitialize:              decoding((*session).initialize),
	protocol.MethodShutdown:                (*session).shutdown,
	protocol.MethodTextDocumentHover:       decoding((*session).hover),
	protocol.MethodTextDocumentCodeAction:  decoding((*session).codeAction),
	protocol.MethodTextDocumentDiagnostic:  decoding((*session).pullDiagnostics),
	protocol.MethodWorkspaceExecuteCommand: decoding((*session).executeCommand),
	methodExplain:                          decoding((*session).explain),
}

var notificationHandlers = map[string]handler{
	protocol.MethodInitialized:                        (*session).initialized,
	protocol.MethodExit:                               (*session).exit,
	protocol.MethodCancelRequest:                      decoding((*session).cancelRequest),
	protocol.MethodTextDocumentDidOpen:                decoding((*session).didOpen),
	protocol.MethodTextDocumentDidChange:              decoding((*session).didChange),
	protocol.MethodTextDocumentDidSave:                decoding((*session).didSave),
	protocol.MethodTextDocumentDidClose:               decoding((*session).didClose),
	protocol.MethodWorkspaceDidChangeConfiguration:    decoding((*session).didChangeConfiguration),
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: decoding((*session).didChangeWorkspaceFolders),
	protocol.MethodWorkspaceDidChangeWatchedFiles:     decoding((*session).didChangeWatchedFiles),
}

// decoding makes a handler of a method that takes typed parameters.
func decoding[P any](handle func(*session, *P) (any, error)) handler {
	return func(s *session, raw []byte) (any, error) {
		if len(raw) == 0 {
			return nil, invalidParams("the parameters are missing")
		}
		var params P
		if err := protocol.Unmarshal(raw, &params); err != nil {
			return nil, invalidParams("%v", err)
		}
		return handle(s, &params)
	}
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}

// dispatch handles one message. Its context is pooled by the connection and must not outlive it.
func (s *session) dispatch(pooled context.Context, request *jsonrpc2.Request) (any, error) {
	result, err := s.handle(request)
	if rest, ok := result.(later); ok {
		result, err = s.finish(pooled, request, rest)
	}
	if request.IsCall() {
		return result, wireError(err)
	}
	if err != nil {
		s.log.Warn("notification ignored", "method", request.Method(), "error", err)
	}
	return nil, nil // an error would close the connection
}

func (s *session) handle(request *jsonrpc2.Request) (result any, err error) {
	defer s.contain(&err)
	s.mu.Lock()
	defer s.mu.Unlock()
	method := request.Method()
	if err := s.phase.admit(method); err != nil {
		return nil, err
	}
	handlers := notificationHandlers
	if request.IsCall() {
		handlers = requestHandlers
	}
	if handle := handlers[method]; handle != nil {
		return handle(s, request.Params())
	}
	if request.IsCall() {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
	}
	return nil, nil
}

// finish hands the reading of messages to another goroutine and runs the rest of a handler on this one, which
// saves an edit the time that waking a thread takes.
func (s *session) finish(pooled context.Context, request *jsonrpc2.Request, rest later) (result any, err error) {
	defer s.contain(&err)
	ctx := s.ctx
	if request.IsCall() {
		var done func()
		ctx, done = s.track(request.ID())
		defer done()
	}
	jsonrpc2.Async(pooled)
	return rest(ctx)
}

// track makes a request cancellable until done is called.
func (s *session) track(id jsonrpc2.ID) (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(s.ctx)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.requests[id] = cancel
	return ctx, func() {
		cancel()
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.requests, id)
	}
}

func (s *session) cancelRequest(params *protocol.CancelParams) (any, error) {
	var id jsonrpc2.ID
	switch given := params.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(given))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(given))
	}
	if cancel := s.requests[id]; cancel != nil {
		cancel()
	}
	return nil, nil
}

// wireError gives an error its code.
func wireError(err error) error {
	var coded *jsonrpc2.Error
	switch {
	case err == nil, errors.As(err, &coded):
		return err
	case errors.Is(err, context.Canceled):
		return protocol.ErrRequestCancelled
	default:
		return jsonrpc2.NewError(jsonrpc2.InternalError, err.Error())
	}
}

// contain, when deferred, logs a panic and turns it into an error.
func (s *session) contain(err *error) {
	if cause := recover(); cause != nil {
		s.log.Error("panic", "cause", cause, "stack", string(debug.Stack()))
		*err = fmt.Errorf("internal error: %v", cause)
	}
}

// safely runs background work, whose panic must not end the process.
func (s *session) safely(work func()) {
	defer s.contain(new(error))
	work()
}
