package server

import (
	"context"
	"maps"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"seqpoint/analysis"

	"go.lsp.dev/uri"
)

// document is a C file that the client has open.
type document struct {
	uri  uri.URI // as the client spells it; clients do not recognise other spellings
	path string  // its name in the workspace

	version int32
	// current ends when the text changes or the document closes.
	current context.Context
	outdate context.CancelFunc
	// lost is set while the server does not have the client's text, and the workspace does not have the file open.
	lost bool

	// typing is the line of the last edit, or zero once the document has been saved.
	typing int
	// settled is the last report on a text whose changed lines did not look unfinished, or nil. See typing.go.
	settled   atomic.Pointer[settled]
	unsettled bool // the last report was on one that did

	awaitsIndex bool         // its last report had something to show only after indexing
	looked      bool         // since it was opened, or other files were indexed
	indexedFor  bool         // a pass of indexing has been asked for since its first analysis
	failed      bool         // its last analysis ended in an internal error
	analysis    *analysisRun // under way, or nil
	sent        sentState
}

// documents finds the open documents by either of their names.
type documents struct {
	byURI  map[uri.URI]*document // canonical spelling
	byPath map[string]*document
}

func newDocuments() documents {
	return documents{byURI: map[uri.URI]*document{}, byPath: map[string]*document{}}
}

// find returns the document that a URI names in any spelling, or nil.
func (ds documents) find(spelling string) *document {
	if d := ds.byURI[uri.URI(spelling)]; d != nil {
		return d
	}
	return ds.byURI[canonical(spelling)]
}

// add makes an entry. A buffer that is no file is given a path in dir, so that it finds the headers there.
func (ds documents) add(spelling, dir string) *document {
	key := canonical(spelling)
	d := &document{uri: uri.URI(spelling), outdate: func() {}}
	if key.IsFile() && key.Path() != "/" { // Neovim calls a buffer without a name "file://"
		d.path = filepath.Clean(key.FsPath())
	} else {
		d.path = filepath.Join(dir, url.QueryEscape(string(key))+".c")
	}
	ds.byURI[key], ds.byPath[d.path] = d, d
	return d
}

func (ds documents) remove(d *document) {
	delete(ds.byURI, canonical(string(d.uri)))
	delete(ds.byPath, d.path)
}

func (ds documents) paths() []string { return slices.Sorted(maps.Keys(ds.byPath)) }

func canonical(spelling string) uri.URI {
	if parsed, err := uri.Parse(spelling); err == nil {
		return parsed
	}
	return uri.URI(spelling)
}

// isC reports whether a document is to be analysed. Editors call every .h, .H and .C file C++, so for those the
// analysis decides by what they hold.
func isC(spelling, language string) bool {
	language = strings.TrimSuffix(strings.ToLower(language), "-ts") // Emacs names a mode's language after the mode
	saysC := language == "c" || language == "c-or-c++" || language == ""
	switch file := canonical(spelling).Path(); {
	case analysis.IsCPlusPlusName(file):
		return false
	case slices.Contains([]string{".h", ".H", ".C"}, path.Ext(file)):
		return saysC || language == "cpp" || language == "c++"
	default:
		return saysC
	}
}
