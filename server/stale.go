package server

import (
	"slices"
	"time"
)

// An edit of a header, or of a function that many files call, puts many open documents out of date. A few are analysed
// at once. More wait for a pause in the typing and then take turns, first those that the user has just worked in.
const (
	recentDocuments = 4
	typingPause     = time.Second
)

// use notes that the user is working in a document.
func (s *session) use(d *document) {
	if at := slices.Index(s.recent, d); at >= 0 {
		s.recent = slices.Delete(s.recent, at, at+1)
	}
	s.recent = append(s.recent[max(0, len(s.recent)-recentDocuments+1):], d)
}

// stale returns the documents that something outside them has put out of date. One that is being analysed is left to
// finish, when this question is asked again.
func (s *session) stale() (recent, others []*document) {
	paths := s.workspace.Stale()
	for path, d := range s.documents.byPath {
		if d.awaitsIndex && s.indexed && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	for _, path := range paths {
		switch d := s.documents.byPath[path]; {
		case d == nil || d.analysis != nil:
		case slices.Contains(s.recent, d):
			recent = append(recent, d)
		case !d.failed:
			others = append(others, d)
		}
	}
	return recent, others
}

func (s *session) analyseStale() {
	switch recent, others := s.stale(); {
	case len(recent)+len(others) <= recentDocuments:
		for _, d := range append(recent, others...) {
			go s.safely(s.beginAnalysis(d, true))
		}
	case !s.catchingUp:
		s.catchingUp = true
		go s.safely(s.catchUp)
	}
}

// catchUp analyses stale documents one at a time, until there are none.
func (s *session) catchUp() {
	read := map[*document]bool{}
	for work := s.nextCatchUp(read); work != nil; work = s.nextCatchUp(read) {
		s.safely(work)
	}
}

// nextCatchUp returns the next piece of work for catchUp, or nil. It has all stale documents read before any is judged,
// so that the summaries are composed only once.
func (s *session) nextCatchUp(read map[*document]bool) func() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if wait := typingPause - time.Since(s.lastEdit); wait > 0 {
		clear(read)
		return func() { time.Sleep(wait) }
	}
	recent, others := s.stale()
	recent = slices.DeleteFunc(recent, func(d *document) bool { return d.failed })
	switch unread := slices.IndexFunc(others, func(d *document) bool { return !read[d] }); {
	case s.ctx.Err() != nil || len(recent)+len(others) == 0:
		s.catchingUp = false
		return nil
	case len(recent) > 0 && len(read) == 0:
		return s.beginAnalysis(recent[0], true)
	case unread >= 0:
		v := s.view(others[unread])
		read[others[unread]] = true
		return func() { _ = v.Read(v.current) } // an error means that the document has changed
	default:
		return s.beginAnalysis(append(recent, others...)[0], true)
	}
}

func (s *session) analyseAll() {
	for _, path := range s.documents.paths() {
		go s.safely(s.beginAnalysis(s.documents.byPath[path], true))
	}
}
