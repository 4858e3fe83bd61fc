// Package lsptest is a small LSP client for tests and benchmarks. It knows nothing of the server it talks to.
package lsptest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// Object is a JSON object, for parameters written in place.
type Object = map[string]any

// Message is anything that the server sent.
type Message struct {
	Number int         // in order of arrival, from 1
	ID     jsonrpc2.ID // of a request or response
	Method string      // empty for a response
	Body   []byte      // the parameters or result
	Err    error       // of a response
}

// Decode reads the body into a value, or returns the response's error.
func (m Message) Decode(into any) error {
	if m.Err != nil || into == nil || len(m.Body) == 0 {
		return m.Err
	}
	return protocol.Unmarshal(m.Body, into)
}

// Answerer gives the result for a request from the server.
type Answerer func(request Message) any

// Client is a connection to a server. Its methods are safe for concurrent use.
type Client struct {
	stream jsonrpc2.Stream
	lastID atomic.Int64

	mu      sync.Mutex    // guards what follows
	inbox   []Message     // not taken yet
	arrived chan struct{} // closed and replaced when inbox or err changes
	err     error         // why nothing more will arrive
}

// New connects to a server's output and input. With a nil answerer, the server's requests are answered with null.
func New(output io.Reader, input io.WriteCloser, answer Answerer) *Client {
	pipes := struct {
		io.Reader
		io.WriteCloser
	}{output, input}
	c := &Client{stream: jsonrpc2.NewStream(pipes), arrived: make(chan struct{})}
	go c.read(answer)
	return c
}

// Start runs a server as a process and connects to it. The caller waits for the process after Shutdown or Close.
func Start(server *exec.Cmd, answer Answerer) (*Client, error) {
	input, inputErr := server.StdinPipe()
	output, outputErr := server.StdoutPipe()
	if err := errors.Join(inputErr, outputErr); err != nil {
		return nil, err
	}
	if err := server.Start(); err != nil {
		return nil, err
	}
	return New(output, input, answer), nil
}

func (c *Client) read(answer Answerer) {
	for number := 1; ; number++ {
		wire, _, err := c.stream.Read(context.Background())
		message := Message{Number: number}
		switch wire := wire.(type) {
		case *jsonrpc2.Response:
			message.ID, message.Body, message.Err = wire.ID(), wire.Result(), wire.Err()
		case jsonrpc2.RequestMessage:
			message.Method, message.Body = strings.Clone(wire.Method()), slices.Clone(wire.Params())
			if call, ok := wire.(*jsonrpc2.Call); ok {
				message.ID = call.ID()
				go c.reply(message, answer)
			}
		}
		c.deliver(message, err)
		if err != nil {
			return
		}
	}
}

func (c *Client) deliver(message Message, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.err = err; err == nil {
		c.inbox = append(c.inbox, message)
	}
	close(c.arrived)
	c.arrived = make(chan struct{})
}

func (c *Client) reply(request Message, answer Answerer) {
	var result any
	if answer != nil {
		result = answer(request)
	}
	// A failure to write shows in whatever the caller does next.
	_ = c.write(result, func(body []byte) jsonrpc2.Message { return jsonrpc2.NewResponse(request.ID, body, nil) })
}

func (c *Client) write(value any, wrap func(body []byte) jsonrpc2.Message) (err error) {
	var body []byte
	if value != nil {
		if body, err = protocol.Marshal(value); err != nil {
			return err
		}
	}
	_, err = c.stream.Write(context.Background(), wrap(body))
	return err
}

// Notify sends a notification.
func (c *Client) Notify(method string, params any) error {
	return c.write(params, func(body []byte) jsonrpc2.Message { return jsonrpc2.NewNotification(method, body) })
}

// Send sends a request without waiting for its response.
func (c *Client) Send(method string, params any) (int64, error) {
	id := c.lastID.Add(1)
	return id, c.write(params, func(body []byte) jsonrpc2.Message {
		return jsonrpc2.NewCall(jsonrpc2.NewNumberID(id), method, body)
	})
}

// Response waits for the response to a request.
func (c *Client) Response(ctx context.Context, id int64) (Message, error) {
	return c.Await(ctx, func(m Message) bool { return m.Method == "" && m.ID == jsonrpc2.NewNumberID(id) })
}

// Call sends a request and decodes its result, unless result is nil.
func (c *Client) Call(ctx context.Context, method string, params, result any) error {
	id, err := c.Send(method, params)
	if err != nil {
		return err
	}
	response, err := c.Response(ctx, id)
	if err != nil {
		return err
	}
	return response.Decode(result)
}

// Await takes the first message that matches, waiting for one if need be. Others stay for later.
func (c *Client) Await(ctx context.Context, matches func(Message) bool) (Message, error) {
	for {
		c.mu.Lock()
		if i := slices.IndexFunc(c.inbox, matches); i >= 0 {
			message := c.inbox[i]
			c.inbox = slices.Delete(c.inbox, i, i+1)
			c.mu.Unlock()
			return message, nil
		}
		arrived, err := c.arrived, c.err
		c.mu.Unlock()
		if err != nil {
			return Message{}, fmt.Errorf("the server's output ended: %w", err)
		}
		select {
		case <-arrived:
		case <-ctx.Done():
			return Message{}, ctx.Err()
		}
	}
}

// Drain takes every message that has arrived and is not taken yet.
func (c *Client) Drain() []Message {
	c.mu.Lock()
	defer c.mu.Unlock()
	messages := c.inbox
	c.inbox = nil
	return messages
}

// Initialize performs the opening handshake.
func (c *Client) Initialize(ctx context.Context, params any) (*protocol.InitializeResult, error) {
	var result protocol.InitializeResult
	if err := c.Call(ctx, protocol.MethodInitialize, params, &result); err != nil {
		return nil, err
	}
	return &result, c.Notify(protocol.MethodInitialized, Object{})
}

// Shutdown ends the session in order.
func (c *Client) Shutdown(ctx context.Context) error {
	if err := c.Call(ctx, protocol.MethodShutdown, nil, nil); err != nil {
		return err
	}
	return c.Notify(protocol.MethodExit, nil)
}

// Close closes the server's input.
func (c *Client) Close() error { return c.stream.Close() }
