package server

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"seqpoint/analysis"
)

// reportDelay is the time from a draft to the start of the whole analysis.
const reportDelay = 200 * time.Millisecond

// errPullOutdated makes the client pull again.
var errPullOutdated = &jsonrpc2.Error{
	Code:    jsonrpc2.Code(protocol.LSPErrorCodesServerCancelled),
	Message: "the document has changed",
	Data:    jsonrpc2.RawMessage(`{"retriggerRequest":true}`),
}

// sentState is what the client was last sent about a document.
type sentState struct {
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
	// look is set if summaries are likely to be missing: the document is new, or other files have been indexed.
	look bool
	// before is what the client has, as far as is certain: a cancelled run may or may not have told it more.
	before     []protocol.Diagnostic
	lastStatus *status

	latest   atomic.Pointer[[]protocol.Diagnostic] // for a client that pulls
	answer   context.Context                       // ends when there is a first answer, or will be none
	answered context.CancelFunc
}

// beginAnalysis takes a snapshot and returns the work on it, which the caller must run without the lock.
func (s *session) beginAnalysis(d *document, repeat bool) func() {
	before := d.sent.diagnostics
	if d.analysis != nil {
		d.analysis.cancel()
		d.analysis, before = nil, nil
	}
	v := s.view(d)
	if v == nil {
		return func() {}
	}
	run := &analysisRun{view: v, document: d, repeat: repeat, look: !d.looked, before: before, lastStatus: d.sent.status}
	d.looked = true
	run.ctx, run.cancel = context.WithCancel(d.current)
	run.answer, run.answered = context.WithCancel(run.ctx)
	d.analysis = run
	s.pending.add(1)
	return run.run
}

func (r *analysisRun) run() {
	s := r.session
	defer s.pending.add(-1)
	defer r.cancel()
	defer r.answered()
	edited := !r.repeat
	var look, report *analysis.Report
	var err error
	if r.look {
		look, _ = r.contained(r.Look)
	}
	if look != nil {
		r.tellEstimate(look)
	} else if !r.look || r.typing != 0 {
		report, err = r.answerEdit()
	}
	if report == nil && err == nil {
		report, err = r.contained(r.Report)
	}
	if r.ctx.Err() != nil {
		return
	}
	if err != nil {
		failure := analysis.Notice{Kind: analysis.NoticeInternal, Message: "this file was not checked: " + err.Error()}
		report = &analysis.Report{Notices: []analysis.Notice{failure}}
	}
	unsettled := r.tellReport(report)
	status, mistakes := r.status(report, r.lastStatus), r.mistakes(report)
	if unsettled { // an unclosed comment may break code that is far from it
		status = cmp.Or(r.lastStatus, status)
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if r.ctx.Err() != nil {
		return
	}
	if s.watch.wantFolders(); !r.document.indexedFor {
		r.document.indexedFor = true
		s.watch.reindex() // a full index may lack what it calls
	}
	d := r.document
	s.showNewMistakes(mistakes)
	d.analysis, d.sent.diagnostics, d.sent.mistakes = nil, r.before, mistakes
	s.tellStatus(d, status)
	// A document whose analysis failed may stay stale. It is left to the next change, rather than tried without pause.
	d.failed = slices.ContainsFunc(report.Notices, func(n analysis.Notice) bool { return n.Kind == analysis.NoticeInternal })
	d.awaitsIndex = !r.indexed && slices.ContainsFunc(report.Notices, isUnusedSuppression)
	d.unsettled = unsettled
	if unsettled {
		r.settleLater()
		return
	}
	// While the index grows, documents would be stale again at once, and keep it from its work.
	if !d.failed && (edited && !r.look || !s.indexing) {
		s.analyseStale()
	}
}

// answerEdit makes the first answer to an edit, without running any code. If that is the whole report, it returns it. Otherwise
// it publishes an estimate and waits a little, since the next keystroke makes a report needless.
func (r *analysisRun) answerEdit() (report *analysis.Report, err error) {
	if r.repeat {
		return nil, nil
	}
	if report, _ = r.contained(r.Draft); report == nil {
		isWhole := true
		report, err = r.contained(func(ctx context.Context) (first *analysis.Report, err error) {
			first, isWhole, err = r.ReportWithoutRuns(ctx)
			return first, err
		})
		if isWhole || err != nil {
			return report, err
		}
	}
	r.tellEstimate(report)
	select {
	case <-r.ctx.Done():
	case <-time.After(reportDelay):
	}
	return nil, nil
}

func (r *analysisRun) contained(analyse func(context.Context) (*analysis.Report, error)) (_ *analysis.Report, err error) {
	defer r.session.contain(&err)
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	return analyse(r.ctx)
}

// tell pushes diagnostics, or asks a client that pulls them to do so again: never both.
func (r *analysisRun) tell(diagnostics []protocol.Diagnostic) {
	s := r.session
	r.latest.Store(&diagnostics)
	r.answered()
	switch {
	case r.repeat && reflect.DeepEqual(diagnostics, r.before):
	case !s.client.pullsDiagnostics:
		s.notify(r.ctx, protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{
			URI: r.uri, Version: protocol.NewOptional(r.version), Diagnostics: diagnostics,
		})
	case r.repeat:
		go s.call(s.ctx, protocol.MethodWorkspaceDiagnosticRefresh, nil, nil)
	}
	r.repeat, r.before = true, diagnostics
}

func (s *session) pullDiagnostics(params *documentParams) (any, error) {
	if params.TextDocument.URI == "" {
		return nil, invalidParams("a textDocument is needed")
	}
	result := &protocol.FullDocumentDiagnosticReport{Kind: "full", Items: []protocol.Diagnostic{}}
	d := s.documents.find(params.TextDocument.URI)
	v := s.view(d)
	if v == nil {
		return result, nil
	}
	if v.underWay == nil && d.unsettled {
		result.Items = d.sent.diagnostics
		return result, nil
	}
	return v.whileCurrent(errPullOutdated, func(ctx context.Context) (any, error) {
		if v.underWay != nil {
			if latest := v.underWay.latest.Load(); latest != nil {
				result.Items = *latest
				return result, nil
			}
		}
		report, err := v.Report(ctx)
		if err != nil {
			return nil, err
		}
		result.Items = v.diagnostics(report)
		s.notePulled(d, v, result.Items)
		return result, nil
	}), nil
}

// notePulled records diagnostics that a pull has worked out by itself, as for a stale document that awaits its turn. The
// next ones must be compared with these, and the rest of what the client has, such as the status, must follow them.
func (s *session) notePulled(d *document, v *view, diagnostics []protocol.Diagnostic) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if v.current.Err() != nil || reflect.DeepEqual(diagnostics, d.sent.diagnostics) {
		return
	}
	if s.client.pullsDiagnostics { // any other client still needs them pushed
		d.sent.diagnostics = diagnostics
	}
	go s.safely(s.beginAnalysis(d, true))
}
