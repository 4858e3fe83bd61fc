package server

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

func TestBadMessagesAreAnswered(t *testing.T) {
	e := start(t, `{}`)
	for _, c := range []struct {
		text string
		id   jsonrpc2.ID
		code jsonrpc2.Code
	}{
		{text: frame(`{"jsonrpc":`), code: jsonrpc2.ParseError},
		{text: frame(`{"jsonrpc":"2.0","method":"initialized","params":{"a":tru}}`), code: jsonrpc2.ParseError},
		{text: frame(``), code: jsonrpc2.ParseError},
		{text: frame(strings.Repeat("[", 100_000)), code: jsonrpc2.ParseError},
		{text: frame(`[]`), code: jsonrpc2.InvalidRequest},
		{text: frame(`7`), code: jsonrpc2.InvalidRequest},
		{text: frame(`{"id":90,"method":7}`), id: jsonrpc2.NewNumberID(90), code: jsonrpc2.InvalidRequest},
		{text: frame(`{"id":"x","method":"shutdown"}`), id: jsonrpc2.NewStringID("x"), code: jsonrpc2.InvalidRequest},
		{text: "Content-Length: many\r\n\r\n{}", code: jsonrpc2.ParseError},
		{text: "Content-Length: -2\r\n\r\n", code: jsonrpc2.ParseError},
		{text: strings.Repeat("x", 3*bufferSize+1) + "\r\n\r\n", code: jsonrpc2.ParseError},
		{text: "Content-Length: 3\r\n\r\n{\"too\":\"short\"}", code: jsonrpc2.ParseError},
	} {
		_, err := io.WriteString(e.input, c.text)
		e.must(err)
		if got := e.next(""); got.ID != c.id || !hasCode(got.Err, c.code) {
			t.Errorf("%.60q: got id %v and error %v, want %v and code %d", c.text, got.ID, got.Err, c.id, c.code)
		}
		e.fails("still/there", nil, jsonrpc2.MethodNotFound)
	}
}

// sendOversized writes a message just past the limit, without holding it in memory.
func sendOversized(e *editor, head, tail string) {
	chunk := bytes.Repeat([]byte("x"), 1<<20)
	_, err := fmt.Fprintf(e.input, "Content-Length: %d\r\n\r\n%s", len(head)+maxMessageSize+len(tail), head)
	e.must(err)
	e.shown("message size limit", "64 MiB") // at once, since the body may never come
	for range maxMessageSize / len(chunk) {
		_, err = e.input.Write(chunk)
		e.must(err)
	}
	_, err = io.WriteString(e.input, tail)
	e.must(err)
}

func TestOversizedRequest(t *testing.T) {
	e := start(t, `{}`)
	sendOversized(e, `{"jsonrpc":"2.0","method":"textDocument/hover","params":{"x":"`, `"},"id":77}`)
	response, err := e.Response(e.ctx, 77)
	e.must(err)
	if !hasCode(response.Err, jsonrpc2.InvalidRequest) {
		t.Errorf("got error %v", response.Err)
	}
	e.expect(e.open("a.c", sound))
}

func TestOversizedChangeDoesNotLetTheTextDrift(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", faulty)
	e.expect(d, "unsequenced")
	sendOversized(e, `{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"contentChanges":[{"text":"`,
		`"}],"textDocument":{"version":2,"uri":"`+d.URI+`"}}}`)
	e.shown("a.c", "not checked")
	contains(t, string(e.next(protocol.MethodTextDocumentPublishDiagnostics).Body), `"diagnostics":[]`)

	e.replace(d, "int", "long")
	e.must(d.Send(object{"text": faulty}))
	contains(t, string(e.next(protocol.MethodTextDocumentPublishDiagnostics).Body), `"version":3`, "unsequenced")
}

func FuzzServe(f *testing.F) {
	const at = `"textDocument":{"uri":"untitled:a","version":2}`
	f.Add("textDocument/didChange", `{`+at+`,"contentChanges":[{"range":`+
		`{"start":{"line":0,"character":3},"end":{"line":9,"character":0}},"text":"\ud800{"}]}`)
	f.Add("textDocument/hover", `{`+at+`,"position":{"line":0,"character":24}}`)
	f.Add("seqpoint/explain", `{`+at+`,"position":{"line":0,"character":24}}`)
	f.Add("textDocument/codeAction", `{`+at+`,"range":{"start":{"line":0},"end":{"line":1}}}`)
	f.Fuzz(func(t *testing.T, method, params string) {
		if !strings.HasPrefix(method, "textDocument/") && method != methodExplain || strings.Contains(params, "file") {
			return // nothing that names the disk
		}
		message := fmt.Sprintf(`"jsonrpc":"2.0","method":%q,"params":%s}`, method, params)
		e := start(t, `{}`)
		e.openAs("untitled:a", "c", "int i; void f(void) { i = i++; }")
		_, err := io.WriteString(e.input, frame("{"+message)+frame(`{"id":"fuzz",`+message))
		e.must(err)
		if response := e.next(""); hasCode(response.Err, jsonrpc2.InternalError) {
			t.Error(response.Err)
		}
		e.must(e.Shutdown(e.ctx))
	})
}

func TestResponsesAreKnownWhateverTheOrderOfTheirMembers(t *testing.T) {
	for body, want := range map[string]bool{
		`{"jsonrpc":"2.0","id":1,"result":null}`:                             true,
		`{"result":[],"id":"a","jsonrpc":"2.0"}`:                             true,
		`{"jsonrpc":"2.0","error":{"code":-32601,"message":"no"},"id":2}`:    true,
		`{"jsonrpc":"2.0","id":3,"method":"workspace/diagnostic/refresh"}`:   false,
		`{"jsonrpc":"2.0","method":"window/logMessage","params":{"id":"a"}}`: false,
	} {
		if got := isResponse([]byte(body)); got != want {
			t.Errorf("isResponse(%s) = %v, want %v", body, got, want)
		}
	}
}
