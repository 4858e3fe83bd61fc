package server

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/analysis"
)

// A survey gives the findings of the files that are not open. It runs between two passes of indexing, once the open
// documents are up to date and typing has paused. Any edit cancels it, and the next one goes on from there.
//
// A file has diagnostics either as a document or from the survey, never from both.

// busyRetry is how soon a survey asks again whether the open documents are up to date.
const busyRetry = 100 * time.Millisecond

// closedFiles is what the client knows from surveys.
type closedFiles struct {
	sent     map[string]closedFile // by path; only those with diagnostics
	tooLarge bool                  // only the goroutine that surveys uses it
}

type closedFile struct {
	uri      uri.URI
	findings []analysis.Finding
}

// resurvey cancels the survey under way, and asks for another. It does not wait.
func (w *watch) resurvey() {
	if cancel := w.abandonSurvey.Load(); cancel != nil {
		(*cancel)()
	}
	wake(w.surveyWanted)
}

// surveyUntilNextPass returns when a pass of indexing is wanted or due, or at shutdown.
func (w *watch) surveyUntilNextPass(passDue <-chan time.Time) {
	for surveyDue := time.After(0); ; {
		select {
		case <-w.ctx.Done():
			return
		case <-w.indexWanted:
			return
		case <-passDue:
			return
		case <-w.surveyWanted:
			surveyDue = time.After(0)
		case <-surveyDue:
			w.session.safely(func() {
				if wait := w.survey(); wait > 0 {
					surveyDue = time.After(wait)
				}
			})
		}
	}
}

// survey does nothing while something else comes first, and then returns how long to wait.
func (w *watch) survey() (wait time.Duration) {
	s := w.session
	ctx, cancel := context.WithCancel(w.ctx)
	defer cancel()
	w.abandonSurvey.Store(&cancel)
	if wait := s.untilQuiet(); wait > 0 || len(w.indexWanted) > 0 {
		return wait
	}
	findings, err := s.workspace.Survey(ctx)
	if ctx.Err() != nil {
		return 0
	}
	w.wantFolders()
	s.noteSize(err)
	s.publishClosed(ctx, findings)
	w.updateDocuments() // it may have read functions that they call
	return 0
}

// noteSize tells the user, once, that a survey has found the workspace too large.
func (s *session) noteSize(err error) {
	tooLarge := errors.Is(err, analysis.ErrTooLarge)
	if tooLarge && !s.closed.tooLarge {
		s.show(protocol.MessageTypeInfo, name+" reports open files only: "+err.Error())
	}
	s.closed.tooLarge = tooLarge
}

func (s *session) untilQuiet() time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	busy := s.catchingUp
	for _, d := range s.documents.byPath {
		busy = busy || d.unsettled || d.analysis != nil && d.analysis.ctx.Err() == nil
	}
	if wait := typingPause - time.Since(s.lastEdit); wait > 0 || !busy {
		return max(0, wait)
	}
	return busyRetry
}

// publishClosed sends the diagnostics that differ from the client's. Between two files it lets an edit end it.
func (s *session) publishClosed(ctx context.Context, findings map[string][]analysis.Finding) {
	s.mu.Lock()
	paths := slices.AppendSeq(slices.Collect(maps.Keys(s.closed.sent)), maps.Keys(findings))
	s.mu.Unlock()
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		s.mu.Lock()
		switch was := s.closed.sent[path]; {
		case ctx.Err() != nil || reflect.DeepEqual(findings[path], was.findings):
		case findings[path] == nil:
			delete(s.closed.sent, path)
			s.publishUnversioned(was.uri, nil)
		default:
			s.publishFindings(path, cmp.Or(was.uri, s.spell(path)), findings[path])
		}
		s.mu.Unlock()
	}
}

func (s *session) publishFindings(path string, to uri.URI, findings []analysis.Finding) {
	s.closed.sent[path] = closedFile{to, findings}
	v := &view{session: s, uri: to, path: path, locked: true}
	s.publishUnversioned(to, each(findings, func(f analysis.Finding) protocol.Diagnostic { return v.findingDiagnostic(&f) }))
}

func (s *session) publishUnversioned(to uri.URI, diagnostics []protocol.Diagnostic) {
	params := &protocol.PublishDiagnosticsParams{URI: to, Diagnostics: append([]protocol.Diagnostic{}, diagnostics...)}
	s.notify(s.ctx, protocol.MethodTextDocumentPublishDiagnostics, params)
}

// takeOverFromSurvey withdraws the diagnostics of a file that has been opened, unless the document's will replace them.
func (s *session) takeOverFromSurvey(d *document) {
	for path, was := range s.closed.sent {
		if !s.workspace.SameFile(path, d.path) {
			continue
		}
		delete(s.closed.sent, path)
		d.looked = true // a first look may lack some of them
		if s.client.pullsDiagnostics || was.uri != d.uri {
			s.publishUnversioned(was.uri, nil)
		}
	}
}

// handBackToSurvey clears the diagnostics of a document that is being closed. If they are also those of the file on disk,
// they stand until the next survey.
func (s *session) handBackToSurvey(d *document) {
	last := d.settled.Load()
	switch {
	case last != nil && len(last.report.Findings) > 0 && s.workspace.Surveys(last.text):
		s.publishFindings(d.path, d.uri, last.report.Findings)
	case !s.client.pullsDiagnostics:
		s.publishUnversioned(d.uri, nil)
	}
}
