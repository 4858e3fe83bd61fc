package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

func TestLifecycle(t *testing.T) {
	e := connect(t, nil)
	e.fails(protocol.MethodTextDocumentHover, object{}, jsonrpc2.ServerNotInitialized)
	e.open("early.c", faulty)
	e.fails(protocol.MethodInitialize, object{"capabilities": 1}, jsonrpc2.InvalidParams)

	e.initialize(`{}`, nil)
	if version, _ := e.result.ServerInfo.Version.Get(); version != "1.2.3" || e.result.ServerInfo.Name != "seqpoint" {
		t.Errorf("server info is %v", e.result.ServerInfo)
	}
	e.fails(protocol.MethodInitialize, object{}, jsonrpc2.InvalidRequest)
	e.must(e.Notify("$/unknown", object{}))
	e.must(e.Notify(protocol.MethodShutdown, nil)) // not a notification, so not a shutdown
	e.fails("$/unknown", object{}, jsonrpc2.MethodNotFound)

	e.call(protocol.MethodShutdown, nil, nil)
	e.fails(protocol.MethodTextDocumentHover, object{}, jsonrpc2.InvalidRequest)
	e.open("late.c", faulty)
	e.must(e.Notify(protocol.MethodExit, nil))
	e.must(<-e.served)
	if left := e.Drain(); len(left) > 0 {
		t.Errorf("documents opened outside the session were answered: %s", left[0].Body)
	}
}

func TestLeavingWithoutShutdown(t *testing.T) {
	for how, leave := range map[string]func(*editor) error{
		"exit":         func(e *editor) error { return e.Notify(protocol.MethodExit, nil) },
		"end of input": func(e *editor) error { return e.Close() },
		"end inside a message": func(e *editor) error {
			_, err := io.WriteString(e.input, "Content-Length: 100\r\n\r\n{")
			return errors.Join(err, e.Close())
		},
	} {
		e := start(t, `{}`)
		e.must(leave(e))
		if err := <-e.served; !errors.Is(err, ErrNoShutdown) {
			t.Errorf("%s: Serve returned %v", how, err)
		}
	}
}

func TestEndsWithTheClientsProcess(t *testing.T) {
	t.Parallel()
	process := exec.Command("go", "tool", "buildid", "-h")
	e := connect(t, nil)
	e.must(process.Start())
	e.initialize(`{}`, object{"processId": process.Process.Pid})
	_ = process.Wait() // a process exists until it is waited for
	if err := <-e.served; !errors.Is(err, ErrNoShutdown) {
		t.Errorf("Serve returned %v", err)
	}
}

func TestEndsWhenItsOutputBreaks(t *testing.T) {
	in, input := io.Pipe()
	output, out := io.Pipe()
	_ = output.Close()
	defer input.Close()
	go func() { _, _ = io.WriteString(input, frame(`{"jsonrpc":"2.0","id":1,"method":"x"}`)) }()
	if err := Serve(t.Context(), in, out, Options{}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("Serve returned %v", err)
	}
}

func TestAnswersAScriptBeforeItEnds(t *testing.T) {
	script := frame(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}`) +
		frame(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":`+
			`{"uri":"untitled:a","languageId":"c","version":7,"text":""}}}`) +
		frame(`{"jsonrpc":"2.0","id":"last","method":"shutdown"}`)
	var out bytes.Buffer
	if err := Serve(t.Context(), strings.NewReader(script), &out, Options{}); err != nil {
		t.Fatal(err)
	}
	contains(t, out.String(), `"id":1,"result":{`, `"version":7`, `"id":"last","result":null`)
}

func TestEncodings(t *testing.T) {
	for offered, want := range map[string]protocol.PositionEncodingKind{
		`[]`: "utf-16", `["utf-8","utf-16"]`: "utf-16", `["utf-32"]`: "utf-16", `["utf-8"]`: "utf-8",
	} {
		e := start(t, `{"general":{"positionEncodings":`+offered+`}}`)
		if got := e.result.Capabilities.PositionEncoding; got != want {
			t.Errorf("offered %s, got %s", offered, got)
		}
	}
}

func TestBadParameters(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", sound)
	for _, method := range []string{
		protocol.MethodTextDocumentHover, protocol.MethodTextDocumentCodeAction, protocol.MethodTextDocumentDiagnostic,
		protocol.MethodWorkspaceExecuteCommand, methodExplain,
	} {
		for _, params := range []any{nil, object{}, []int{1}, object{"textDocument": 3}} {
			e.fails(method, params, jsonrpc2.InvalidParams)
		}
	}
	e.fails(protocol.MethodTextDocumentHover, d.Params(object{"position": object{"line": -1}}), jsonrpc2.InvalidParams)
	e.fails(protocol.MethodWorkspaceExecuteCommand, object{"command": commandExplain}, jsonrpc2.InvalidParams)
	for method := range notificationHandlers {
		for _, params := range []any{nil, object{}, []int{1}, object{"textDocument": 3}} {
			if method != protocol.MethodExit {
				e.must(e.Notify(method, params))
			}
		}
	}
	e.replace(d, "1", "2")
	e.expect(d)
}

// These methods behave as no real one can be made to.
func init() {
	for method, handle := range map[string]handler{
		"test/panicNow": func(*session, []byte) (any, error) { panic("now") },
		"test/panicLater": func(*session, []byte) (any, error) {
			return later(func(context.Context) (any, error) { panic("later") }), nil
		},
	} {
		requestHandlers[method], notificationHandlers[method] = handle, handle
	}
	requestHandlers["test/endless"] = decoding(func(s *session, params *documentParams) (any, error) {
		v := s.view(s.documents.find(params.TextDocument.URI))
		return v.whileCurrent(protocol.ErrContentModified, func(ctx context.Context) (any, error) {
			<-ctx.Done()
			return nil, ctx.Err()
		}), nil
	})
}

func TestPanicsAreContained(t *testing.T) {
	e := start(t, `{}`)
	for _, method := range []string{"test/panicNow", "test/panicLater"} {
		e.must(e.Notify(method, nil))
		e.fails(method, nil, jsonrpc2.InternalError)
	}
	e.expect(e.open("a.c", sound))
}

func TestSlowRequestsGiveWay(t *testing.T) {
	e := start(t, `{}`)
	d := e.open("a.c", sound)
	for _, c := range []struct {
		interrupt func(id int64) error
		want      jsonrpc2.Code
	}{
		{func(id int64) error { return e.Notify("$/cancelRequest", object{"id": id}) }, protocol.CodeRequestCancelled},
		{func(int64) error { return d.Send(d.Replace(0, 0, " ")) }, protocol.CodeContentModified},
		{func(int64) error { return d.Close() }, protocol.CodeContentModified},
	} {
		id, err := e.Send("test/endless", d.Params(nil))
		e.must(err)
		e.must(c.interrupt(id))
		if response := e.next(""); !hasCode(response.Err, c.want) {
			t.Errorf("got error %v, want code %d", response.Err, c.want)
		}
	}
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }
