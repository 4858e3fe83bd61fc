package server

import (
	"slices"
	"time"
)

// An edit of a header, or of a function that many files call, puts many open documents out of date. Those that the
// user has just worked in are analysed at once. The others wait for a pause in the typing, and then take turns.
const (
	recentDocuments = 4
	typingPause     = 2 * time.Second
)

// use notes that the user is working in a document.
func (s *session) use(d *document) {
	if at := slices.Index(s.recent, d); at >= 0 {
		s.recent = slices.Delete(s.recent, at, at+1)
	}
	s.recent = append(s.recent[max(0, len(s.recent)-recentDocuments+1):], d)
}

// analyseStale analyses the documents that something outside them has put out of date. One that is being analysed
// is left to finish, when this question is asked again.
func (s *session) analyseStale() {
	var waiting *document
	for _, path := range s.workspace.Stale() {
		switch d := s.documents.byPath[path]; {
		case d == nil || d.analysis != nil:
		case slices.Contains(s.recent, d):
			go s.safely(s.beginAnalysis(d, true))
		case waiting == nil && !d.failed:
			waiting = d
		}
	}
	if waiting == nil || s.catchingUp {
		return
	}
	s.catchingUp = true
	work := func() { time.Sleep(typingPause / 10) }
	if time.Since(s.lastEdit) >= typingPause {
		work = s.beginAnalysis(waiting, true)
	}
	go func() {
		s.safely(work)
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.catchingUp = false; s.ctx.Err() == nil {
			s.analyseStale()
		}
	}()
}

func (s *session) analyseAll() {
	for _, path := range s.documents.paths() {
		go s.safely(s.beginAnalysis(s.documents.byPath[path], true))
	}
}
