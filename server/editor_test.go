package server

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/internal/lsptest"
)

type object = lsptest.Object

const (
	faulty = "int a[4], i;\nvoid f(void) {\n    a[i] = i++;\n}\n"
	sound  = "int a[4], i;\nvoid f(void) {\n    a[i] = 1;\n}\n"
	// testTimeout only bounds a test that fails.
	testTimeout = time.Minute
)

// editor is a client of a server in this process. Its methods fail the test on any error.
type editor struct {
	*lsptest.Client
	t      *testing.T
	ctx    context.Context
	dir    string
	input  io.Writer    // the server's
	served <-chan error // what Serve returned
	result *protocol.InitializeResult
}

// connect starts a server and says nothing to it.
func connect(t *testing.T, answer lsptest.Answerer) *editor {
	t.Helper()
	dir := t.TempDir()
	ctx, cancel := context.WithTimeout(context.Background(), testTimeout)
	in, input := io.Pipe()
	output, out := io.Pipe()
	served := make(chan error, 1)
	go func() {
		served <- Serve(ctx, in, out, Options{Version: "1.2.3"})
		close(served)
	}()
	t.Cleanup(func() {
		cancel()
		_ = errors.Join(<-served, in.Close(), out.Close())
	})
	return &editor{Client: lsptest.New(output, input, answer), t: t, ctx: ctx, dir: dir, input: input, served: served}
}

// start begins a session with one empty folder, for a client with capabilities given as JSON.
func start(t *testing.T, capabilities string) *editor {
	t.Helper()
	return connect(t, nil).initialize(capabilities, nil)
}

func (e *editor) initialize(capabilities string, more object) *editor {
	e.t.Helper()
	params := object{"rootUri": e.uri(""), "capabilities": protocol.LSPAny(capabilities)}
	for key, value := range more {
		params[key] = value
	}
	result, err := e.Initialize(e.ctx, params)
	e.must(err)
	e.result = result
	return e
}

func (e *editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) uri(file string) string { return string(uri.File(filepath.Join(e.dir, file))) }

func (e *editor) write(file, text string) {
	e.t.Helper()
	path := filepath.Join(e.dir, file)
	e.must(os.MkdirAll(filepath.Dir(path), 0o700))
	e.must(os.WriteFile(path, []byte(text), 0o600))
}

func (e *editor) open(file, text string) *lsptest.Document {
	e.t.Helper()
	return e.openAs(e.uri(file), "c", text)
}

func (e *editor) openAs(spelling, language, text string) *lsptest.Document {
	e.t.Helper()
	d, err := e.Open(spelling, language, 1, text)
	e.must(err)
	return d
}

func (e *editor) find(d *lsptest.Document, text string) int {
	e.t.Helper()
	at := strings.Index(d.Text, text)
	if at < 0 {
		e.t.Fatalf("no %q in %q", text, d.Text)
	}
	return at
}

// at returns the parameters of a request about the first character of some text.
func (e *editor) at(d *lsptest.Document, text string) object {
	e.t.Helper()
	return d.Params(object{"position": d.Position(e.find(d, text))})
}

func (e *editor) replace(d *lsptest.Document, old, text string) {
	e.t.Helper()
	at := e.find(d, old)
	e.must(d.Send(d.Replace(at, at+len(old), text)))
}

func (e *editor) call(method string, params, result any) {
	e.t.Helper()
	e.must(e.Call(e.ctx, method, params, result))
}

// fails checks that a request gets an error with a code.
func (e *editor) fails(method string, params any, code jsonrpc2.Code) {
	e.t.Helper()
	if err := e.Call(e.ctx, method, params, nil); !hasCode(err, code) {
		e.t.Errorf("%s %v: got error %v, want code %d", method, params, err, code)
	}
}

func hasCode(err error, code jsonrpc2.Code) bool { return errors.Is(err, jsonrpc2.NewError(code, "")) }

// next waits for a message with a method; for a response if that is empty.
func (e *editor) next(method string) lsptest.Message {
	e.t.Helper()
	message, err := e.Await(e.ctx, func(m lsptest.Message) bool { return m.Method == method })
	if err != nil {
		e.t.Fatalf("waiting for %q: %v", method, err)
	}
	return message
}

// shown checks that the next message shown to the user has some words.
func (e *editor) shown(words ...string) {
	e.t.Helper()
	var params protocol.ShowMessageParams
	e.must(e.next(protocol.MethodWindowShowMessage).Decode(&params))
	contains(e.t, params.Message, words...)
}

// expect checks the codes of the next diagnostics for a document's current version.
func (e *editor) expect(d *lsptest.Document, codes ...string) []protocol.Diagnostic {
	e.t.Helper()
	diagnostics, err := d.Diagnostics(e.ctx)
	e.must(err)
	if got := codesOf(diagnostics); !slices.Equal(got, codes) {
		e.t.Fatalf("version %d has diagnostics %v, want %v", d.Version, diagnostics, codes)
	}
	return diagnostics
}

// eventually waits for diagnostics with these codes, where background work may publish others first.
func (e *editor) eventually(d *lsptest.Document, codes ...string) []protocol.Diagnostic {
	e.t.Helper()
	for {
		diagnostics, err := d.Diagnostics(e.ctx)
		if err != nil {
			e.t.Fatalf("waiting for diagnostics %v: %v", codes, err)
		}
		if slices.Equal(codesOf(diagnostics), codes) {
			return diagnostics
		}
	}
}

// never ends the session and checks that no message with a method is left.
func (e *editor) never(method string) {
	e.t.Helper()
	e.must(e.Shutdown(e.ctx))
	e.must(<-e.served)
	for _, message := range e.Drain() {
		if message.Method == method {
			e.t.Errorf("unexpected %s %s", method, message.Body)
		}
	}
}

func codesOf(diagnostics []protocol.Diagnostic) []string {
	var codes []string
	for _, diagnostic := range diagnostics {
		codes = append(codes, string(diagnostic.Code.(protocol.String)))
	}
	return codes
}

func messageOf(diagnostic protocol.Diagnostic) string {
	return string(diagnostic.Message.(protocol.String))
}

func contains(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("no %q in %q", word, text)
		}
	}
}
