package server

import (
	"fmt"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/analysis"
)

const (
	methodStatus = "seqpoint/status"
	// maxStatusNotices keeps the status of a file that is not C at all from being as large as the file.
	maxStatusNotices = 100
)

// status says what the analysis of a document left out.
type status struct {
	URI             uri.URI        `json:"uri"`
	MissingIncludes int            `json:"missingIncludes"`
	Skipped         int            `json:"skipped"`
	Notices         []statusNotice `json:"notices"`
	Indexing        bool           `json:"indexing"`
}

type statusNotice struct {
	Kind     analysis.NoticeKind `json:"kind"`
	Message  string              `json:"message"`
	Location protocol.Location   `json:"location"`
}

// status leaves out the gaps that the line being typed has added to those of the last status, which may be nil.
func (v *view) status(report *analysis.Report, last *status) *status {
	if !v.session.client.wantsStatus {
		return nil
	}
	result, before := &status{URI: v.uri, MissingIncludes: report.Stats.MissingIncludes, Skipped: report.Stats.Skipped}, orZero(last)
	for _, notice := range report.Notices {
		count, was := &result.Skipped, before.Skipped
		if notice.Kind == analysis.NoticeMissingInclude {
			count, was = &result.MissingIncludes, before.MissingIncludes
		}
		switch {
		case isUnusedSuppression(notice): // it is no gap
		case *count > was && v.MayComeOfTyping(&notice, v.typing) && !before.hasOnLine(notice):
			*count--
		case len(result.Notices) < maxStatusNotices:
			result.Notices = append(result.Notices, statusNotice{notice.Kind, notice.Message, v.location(notice.Location)})
		}
	}
	return result
}

func (s *status) hasOnLine(notice analysis.Notice) bool {
	return slices.ContainsFunc(s.Notices, func(n statusNotice) bool {
		return n.Kind == notice.Kind && n.Location.URI == s.URI && n.Location.Range.Start.Line == toPosition(notice.Start).Line
	})
}

// tellStatus sends a document's status if it has changed. It is nil for a client that wants none.
func (s *session) tellStatus(d *document, now *status) {
	if now == nil {
		return
	}
	next := *now
	if next.Indexing = s.indexing; !reflect.DeepEqual(&next, d.sent.status) {
		d.sent.status = &next
		s.notify(s.ctx, methodStatus, &next)
	}
}

func (s *session) setIndexing(indexing bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.indexing = indexing; !indexing {
		s.analyseStale() // those that were being analysed when the pass ended
	}
	for _, d := range s.documents.byPath {
		s.tellStatus(d, d.sent.status)
	}
}

// isMistakeElsewhere reports whether a notice is about a configuration file or database, which many documents share.
func (v *view) isMistakeElsewhere(notice analysis.Notice) bool {
	return notice.Kind == analysis.NoticeConfiguration && notice.File != v.path
}

func (v *view) mistakes(report *analysis.Report) []string {
	var mistakes []string
	for _, notice := range report.Notices {
		if v.isMistakeElsewhere(notice) {
			mistakes = append(mistakes, placed(notice))
		}
	}
	return mistakes
}

// showNewMistakes shows a mistake once, for as long as some open document is affected by it.
func (s *session) showNewMistakes(mistakes []string) {
	for _, mistake := range mistakes {
		if !s.wasShown(mistake) {
			s.complain(mistake)
		}
	}
}

func (s *session) wasShown(mistake string) bool {
	for _, d := range s.documents.byPath {
		if slices.Contains(d.sent.mistakes, mistake) {
			return true
		}
	}
	return false
}

// placed returns a notice's message with as much of a place as it has.
func placed(notice analysis.Notice) string {
	switch {
	case notice.File == "":
		return notice.Message
	case notice.Start.Line == 0:
		return fmt.Sprintf("%s: %s", notice.File, notice.Message)
	default:
		return fmt.Sprintf("%s:%d: %s", notice.File, notice.Start.Line, notice.Message)
	}
}
