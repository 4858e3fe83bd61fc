package server

import (
	"context"
	"reflect"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"seqpoint/analysis"
)

// errPullOutdated makes the client pull again.
var errPullOutdated = &jsonrpc2.Error{
	Code:    jsonrpc2.Code(protocol.LSPErrorCodesServerCancelled),
	Message: "the document has changed",
	Data:    jsonrpc2.RawMessage(`{"retriggerRequest":true}`),
}

// told is what the client was last told of a document.
type told struct {
	diagnostics []protocol.Diagnostic
	status      *status
	mistakes    []string
}

// analysisRun is one analysis of a document, up to the publishing of its results. Beginning one cancels the last.
type analysisRun struct {
	*view
	document *document
	ctx      context.Context
	cancel   context.CancelFunc
	// repeat is set if the client already has diagnostics for this version, and does not expect others.
	repeat bool
	// before is what the client has, as far as is certain: a cancelled run may or may not have told it more.
	before told
}

// beginAnalysis takes a snapshot and returns the work on it, which the caller must run without the lock.
func (s *session) beginAnalysis(d *document, repeat bool) func() {
	before := d.told
	if d.analysis != nil {
		d.analysis.cancel()
		d.analysis, before = nil, told{}
	}
	v := s.view(d)
	if v == nil {
		return func() {}
	}
	run := &analysisRun{view: v, document: d, repeat: repeat, before: before}
	run.ctx, run.cancel = context.WithCancel(d.current)
	d.analysis = run
	s.owed.add(1)
	return run.run
}

// analyseStale analyses the documents that something outside them has put out of date. One that is being analysed
// is left to finish, when this question is asked again.
func (s *session) analyseStale() {
	for _, path := range s.workspace.Stale() {
		if d := s.documents.byPath[path]; d != nil && d.analysis == nil {
			go s.safely(s.beginAnalysis(d, true))
		}
	}
}

func (s *session) analyseAll() {
	for _, path := range s.documents.paths() {
		go s.safely(s.beginAnalysis(s.documents.byPath[path], true))
	}
}

func (r *analysisRun) run() {
	s := r.session
	defer s.owed.add(-1)
	defer r.cancel()
	report, err := r.report()
	if r.ctx.Err() != nil {
		return
	}
	if err != nil {
		failure := analysis.Notice{Kind: analysis.NoticeInternal, Message: "this file was not checked: " + err.Error()}
		report = &analysis.Report{Notices: []analysis.Notice{failure}}
	}
	now := told{r.diagnostics(report), r.status(report), r.mistakes(report)}
	r.tell(now)

	s.mu.Lock()
	defer s.mu.Unlock()
	if r.ctx.Err() != nil {
		return
	}
	s.showNewMistakes(now.mistakes)
	r.document.analysis, r.document.told = nil, now
	// A document whose analysis failed may stay stale. It is left to the next poll, rather than tried without pause.
	if !slices.ContainsFunc(report.Notices, func(n analysis.Notice) bool { return n.Kind == analysis.NoticeInternal }) {
		s.analyseStale()
	}
}

func (r *analysisRun) report() (report *analysis.Report, err error) {
	defer r.session.contain(&err)
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	return r.Report(r.ctx)
}

// tell pushes diagnostics, or asks a client that pulls them to do so again: never both.
func (r *analysisRun) tell(now told) {
	s := r.session
	switch {
	case r.repeat && reflect.DeepEqual(now.diagnostics, r.before.diagnostics):
	case !s.client.pullsDiagnostics:
		s.notify(r.ctx, protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{
			URI: r.uri, Version: protocol.NewOptional(r.version), Diagnostics: now.diagnostics,
		})
	case r.repeat && s.client.refreshesDiagnostics:
		go s.call(s.ctx, protocol.MethodWorkspaceDiagnosticRefresh, nil, nil)
	}
	if s.client.wantsStatus && !reflect.DeepEqual(now.status, r.before.status) {
		s.notify(r.ctx, methodStatus, now.status)
	}
}

func (s *session) pullDiagnostics(params *documentParams) (any, error) {
	if params.TextDocument.URI == "" {
		return nil, invalidParams("a textDocument is needed")
	}
	result := &protocol.FullDocumentDiagnosticReport{Kind: "full", Items: []protocol.Diagnostic{}}
	v := s.view(s.documents.find(params.TextDocument.URI))
	if v == nil {
		return result, nil
	}
	return v.whileCurrent(errPullOutdated, func(ctx context.Context) (any, error) {
		report, err := v.Report(ctx)
		if err != nil {
			return nil, err
		}
		result.Items = v.diagnostics(report)
		return result, nil
	}), nil
}
