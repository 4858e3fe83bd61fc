package server

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"seqpoint/analysis"
)

// The protocol's own types for these parameters respell the URI, and take a null or negative range for something
// else. Either would let the server's text drift from the editor's.
type (
	documentParams struct {
		TextDocument documentID `json:"textDocument"`
	}
	documentID struct {
		URI string `json:"uri"`
	}
	didOpenParams struct {
		TextDocument struct {
			URI        string  `json:"uri"`
			LanguageID string  `json:"languageId"`
			Version    int32   `json:"version"`
			Text       *string `json:"text"`
		} `json:"textDocument"`
	}
	didChangeParams struct {
		TextDocument struct {
			URI     string `json:"uri"`
			Version int32  `json:"version"`
		} `json:"textDocument"`
		ContentChanges []contentChange `json:"contentChanges"`
	}
	contentChange struct {
		Range *wireRange `json:"range"` // nil for the whole text
		Text  *string    `json:"text"`
	}
	wireRange struct {
		Start *wirePosition `json:"start"`
		End   *wirePosition `json:"end"`
	}
	wirePosition struct {
		Line      int64 `json:"line"`
		Character int64 `json:"character"`
	}
)

// position clamps, as editors do: what lies before the text is its start.
func (p *wirePosition) position() analysis.Position {
	if p.Line < 0 {
		return analysis.Position{Line: 1, Column: 1}
	}
	fromOne := func(n int64) int { return int(min(max(n, 0), math.MaxInt32-1)) + 1 }
	return analysis.Position{Line: fromOne(p.Line), Column: fromOne(p.Character)}
}

func (r *wireRange) isComplete() bool { return r != nil && r.Start != nil && r.End != nil }

// ordered returns a complete range with its earlier end first.
func (r *wireRange) ordered() analysis.Range {
	start, end := r.Start.position(), r.End.position()
	if end.Line < start.Line || end.Line == start.Line && end.Column < start.Column {
		start, end = end, start
	}
	return analysis.Range{Start: start, End: end}
}

func (s *session) didOpen(params *didOpenParams) (any, error) {
	item := params.TextDocument
	if item.URI == "" || item.Text == nil {
		return nil, invalidParams("a document needs a uri and a text")
	}
	if d := s.documents.find(item.URI); d != nil {
		s.close(d)
	}
	if !isC(item.URI, item.LanguageID) {
		return nil, nil
	}
	d := s.documents.add(item.URI, s.dir())
	s.workspace.Open(d.path, *item.Text)
	s.takeOverFromSurvey(d)
	return s.changed(d, item.Version), nil
}

func (s *session) didChange(params *didChangeParams) (any, error) {
	d := s.documents.find(params.TextDocument.URI)
	if d == nil {
		return nil, nil
	}
	for _, change := range params.ContentChanges {
		if change.Text == nil || change.Range != nil && !change.Range.isComplete() {
			return nil, invalidParams("a change needs a text, and its range a start and an end")
		}
	}
	d.outdate()
	s.lastEdit = time.Now()
	for _, change := range params.ContentChanges {
		s.apply(d, change)
	}
	return s.changed(d, params.TextDocument.Version), nil
}

func (s *session) apply(d *document, change contentChange) {
	switch {
	case change.Range == nil:
		before := s.view(d)
		s.workspace.Open(d.path, *change.Text)
		if d.lost = false; before != nil {
			d.typing = s.view(d).FirstChangedLine(before.Snapshot)
		}
	case !d.lost:
		d.typing = change.Range.ordered().Start.Line
		edit := analysis.Edit{Range: change.Range.ordered(), Text: *change.Text}
		if err := s.workspace.Edit(d.path, edit); err != nil {
			s.lose(d, err.Error())
		}
	}
}

// changed starts a new version of a document, and returns its analysis.
func (s *session) changed(d *document, version int32) later {
	d.version = version
	s.use(d)
	s.watch.resurvey()
	d.current, d.outdate = context.WithCancel(s.ctx)
	analyse := s.beginAnalysis(d, false)
	return func(context.Context) (any, error) {
		analyse()
		return nil, nil
	}
}

// missedChange is told of a notification about a document that could not be read.
func (s *session) missedChange(spelling string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if d := s.documents.find(spelling); d != nil && !d.lost {
		s.lose(d, "a change was too large")
	}
}

// lose stops checking a document whose text the server no longer has, until the client sends all of it again. Findings
// in an outdated text would be misplaced.
func (s *session) lose(d *document, reason string) {
	s.release(d)
	d.lost = true
	s.complain(fmt.Sprintf("%s is not checked until it is opened again: %s", d.path, reason))
}

func (s *session) didSave(params *documentParams) (any, error) {
	if d := s.documents.find(params.TextDocument.URI); d != nil && d.typing != 0 {
		d.typing, s.lastEdit = 0, time.Time{}
		go s.safely(s.beginAnalysis(d, true))
	}
	return s.watch.reported(filePaths(canonical(params.TextDocument.URI))), nil
}

func (s *session) didClose(params *documentParams) (any, error) {
	if d := s.documents.find(params.TextDocument.URI); d != nil {
		s.close(d)
	}
	return nil, nil
}

func (s *session) close(d *document) {
	s.documents.remove(d)
	s.recent = slices.DeleteFunc(s.recent, func(other *document) bool { return other == d })
	s.release(d)
}

// release lets the file on disk count again, and so ends the document's diagnostics.
func (s *session) release(d *document) {
	d.outdate()
	s.handBackToSurvey(d)
	d.settled.Store(nil)
	d.unsettled, d.awaitsIndex = false, false
	s.workspace.Close(d.path)
	s.watch.reindex()
	s.analyseStale()
}
