package lsptest

import (
	"context"
	"maps"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
)

// Document is the client's side of an open document whose lines end with LF or CR LF.
type Document struct {
	URI     string
	Text    string
	Version int32
	// Extra is added to the parameters of each change, as clangd's wantDiagnostics must be.
	Extra Object

	client *Client
}

// Open opens a document at a version.
func (c *Client) Open(uri, language string, version int32, text string) (*Document, error) {
	item := Object{"uri": uri, "languageId": language, "version": version, "text": text}
	d := &Document{URI: uri, Text: text, Version: version, client: c}
	return d, c.Notify(protocol.MethodTextDocumentDidOpen, Object{"textDocument": item})
}

// Position returns the UTF-16 position of a byte offset.
func (d *Document) Position(offset int) protocol.Position {
	before := d.Text[:offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return protocol.Position{
		Line:      uint32(strings.Count(before, "\n")),
		Character: uint32(len(utf16.Encode([]rune(line)))),
	}
}

// Range returns the range between two byte offsets.
func (d *Document) Range(start, end int) protocol.Range {
	return protocol.Range{Start: d.Position(start), End: d.Position(end)}
}

// Params returns the parameters of a request about this document, with more members added.
func (d *Document) Params(more Object) Object {
	params := Object{"textDocument": Object{"uri": d.URI}}
	maps.Copy(params, more)
	return params
}

// Replace changes the client's text between two byte offsets and returns the change for Send. The two are apart so
// that a benchmark need not time the client's own work.
func (d *Document) Replace(start, end int, text string) Object {
	change := Object{"range": d.Range(start, end), "text": text}
	d.Text = d.Text[:start] + text + d.Text[end:]
	return change
}

// Send sends content changes as the next version.
func (d *Document) Send(changes ...Object) error {
	d.Version++
	params := d.Params(d.Extra)
	params["textDocument"] = Object{"uri": d.URI, "version": d.Version}
	params["contentChanges"] = changes
	return d.client.Notify(protocol.MethodTextDocumentDidChange, params)
}

// Diagnostics waits for the next diagnostics published for the current version, and drops those before them.
func (d *Document) Diagnostics(ctx context.Context) ([]protocol.Diagnostic, error) {
	for {
		message, err := d.client.Await(ctx, d.IsPublication)
		if err != nil {
			return nil, err
		}
		var params protocol.PublishDiagnosticsParams
		if err := message.Decode(&params); err != nil {
			return nil, err
		}
		if version, ok := params.Version.Get(); ok && version == d.Version {
			return params.Diagnostics, nil
		}
	}
}

// IsPublication reports whether a message publishes diagnostics under exactly this document's URI.
func (d *Document) IsPublication(message Message) bool {
	var params struct {
		URI string `json:"uri"`
	}
	return message.Method == protocol.MethodTextDocumentPublishDiagnostics &&
		message.Decode(&params) == nil && params.URI == d.URI
}

// Close closes the document.
func (d *Document) Close() error {
	return d.client.Notify(protocol.MethodTextDocumentDidClose, d.Params(nil))
}
