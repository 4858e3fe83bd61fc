package server

import (
	"context"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/analysis"
)

// view is a document at one moment. It is read without the session's lock.
type view struct {
	*analysis.Snapshot
	session  *session
	uri      uri.URI
	path     string
	version  int32
	typing   int
	indexed  bool            // the first pass of indexing has ended
	locked   bool            // it is of a closed file, has no snapshot, and is used with the session locked
	current  context.Context // ends when the document moves on
	underWay *analysisRun    // nil if there is none
}

// view returns a document as it is now, or nil if there is none or its text is lost.
func (s *session) view(d *document) *view {
	if d == nil {
		return nil
	}
	snapshot, err := s.workspace.Snapshot(d.path)
	if err != nil {
		return nil
	}
	return &view{
		Snapshot: snapshot, session: s, uri: d.uri, path: d.path, version: d.version, typing: d.typing,
		indexed: s.indexed, current: d.current, underWay: d.analysis,
	}
}

// awaitFirstAnswer lets an analysis that is under way go first. Editors follow a keystroke with requests, which may run code while
// they hold the document.
func (v *view) awaitFirstAnswer(ctx context.Context) {
	if v.underWay != nil {
		select {
		case <-v.underWay.answer.Done():
		case <-ctx.Done():
		}
	}
}

// positionParams is the protocol's TextDocumentPositionParams, in which a missing member can be told from zero.
type positionParams struct {
	TextDocument documentID    `json:"textDocument"`
	Position     *wirePosition `json:"position"`
}

// viewAt returns the document and position that a request is about. The view is nil if the document is not analysed.
func (s *session) viewAt(params *positionParams) (*view, analysis.Position, error) {
	at := params.Position
	if params.TextDocument.URI == "" || at == nil || at.Line < 0 || at.Character < 0 {
		return nil, analysis.Position{}, invalidParams("a textDocument and a position that is not negative are needed")
	}
	d := s.documents.find(params.TextDocument.URI)
	if d != nil {
		s.use(d)
	}
	return s.view(d), at.position(), nil
}

// whileCurrent makes work give way to an edit, after which its result would mislead: the request then fails with
// the given error.
func (v *view) whileCurrent(outdated error, work later) later {
	return func(request context.Context) (any, error) {
		ctx, cancel := context.WithCancel(request)
		defer cancel()
		defer context.AfterFunc(v.current, cancel)()
		v.awaitFirstAnswer(ctx)
		result, err := work(ctx)
		if request.Err() == nil && v.current.Err() != nil {
			return nil, outdated
		}
		return result, err
	}
}

// location converts a location, naming an open document as the client does.
func (v *view) location(at analysis.Location) protocol.Location {
	location := protocol.Location{URI: v.uri, Range: toRange(at.Range)}
	if at.File == v.path || at.File == "" {
		return location
	}
	if !v.locked {
		v.session.mu.Lock()
		defer v.session.mu.Unlock()
	}
	location.URI = v.session.spell(at.File)
	return location
}

// spell returns the URI by which the client knows a file. A database may name it by another path, as through a link.
func (s *session) spell(path string) uri.URI {
	if d := s.documents.byPath[path]; d != nil {
		return d.uri
	}
	for _, d := range s.documents.byPath {
		if s.workspace.SameFile(d.path, path) {
			return d.uri
		}
	}
	for _, root := range s.roots {
		for dir := filepath.Dir(path); !isUnder(path, root) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if s.workspace.SameFile(dir, root) {
				path = filepath.Join(root, path[len(dir):])
			}
		}
	}
	return uri.File(path)
}

func toRange(r analysis.Range) protocol.Range {
	return protocol.Range{Start: toPosition(r.Start), End: toPosition(r.End)}
}

func toPosition(p analysis.Position) protocol.Position {
	return protocol.Position{Line: uint32(max(p.Line-1, 0)), Character: uint32(max(p.Column-1, 0))}
}

// filePaths returns the paths of those URIs that name files.
func filePaths(uris ...uri.URI) []string {
	var paths []string
	for _, u := range uris {
		if u.IsFile() {
			paths = append(paths, filepath.Clean(u.FsPath()))
		}
	}
	return paths
}
