package server

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

const (
	// maxMessageSize is the limit on the body of one message, in bytes.
	maxMessageSize = 64 << 20
	// bufferSize bounds a header line, and the memory kept between messages.
	bufferSize = 64 << 10
	// edgeSize is how much of each end of an oversized message is searched for its id and document.
	edgeSize = 8 << 10
)

// Quotes inside JSON strings are escaped, so these never match a document's text.
var (
	idMember  = regexp.MustCompile(`"id"\s*:\s*(?:(-?\d+)|"([^"\\]*)")`)
	uriMember = regexp.MustCompile(`"uri"\s*:\s*("(?:[^"\\]|\\.)*")`)
)

// stream frames messages. It replaces the library's framer, which allocates whatever a header declares and hangs
// up on bad JSON; this one answers a bad message and reads on.
type stream struct {
	session *session
	in      *bufio.Reader
	body    bytes.Buffer

	writing sync.Mutex
	out     io.Writer
}

func newStream(in io.Reader, out io.Writer, s *session) *stream {
	return &stream{session: s, in: bufio.NewReaderSize(in, bufferSize), out: out}
}

// Read returns the next well-formed message, which is valid until the next call.
func (st *stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for ctx.Err() == nil {
		message, err := st.next(ctx)
		if errors.Is(err, io.EOF) {
			err = ErrNoShutdown
		}
		if err != nil {
			// The connection writes nothing after a failed read, so the last answers must go out first.
			st.session.leave(err)
			return nil, 0, err
		}
		if _, isCall := message.(*jsonrpc2.Call); isCall {
			st.session.pending.add(1)
		}
		if message != nil {
			return message, int64(st.body.Len()), nil
		}
	}
	return nil, 0, ctx.Err()
}

// next reads one frame. If that is not a message, it tells the client and returns nil.
func (st *stream) next(ctx context.Context) (jsonrpc2.Message, error) {
	size, err := st.readHeader()
	switch {
	case err != nil:
		return nil, err
	case size < 0:
		return nil, st.reject(ctx, nil, jsonrpc2.NewError(jsonrpc2.ParseError, "no valid Content-Length header"))
	case size > maxMessageSize:
		return nil, st.skip(ctx, size)
	}
	if st.body.Cap() > bufferSize {
		st.body = bytes.Buffer{}
	}
	st.body.Reset()
	if _, err := io.CopyN(&st.body, st.in, size); err != nil {
		return nil, err
	}
	body := st.body.Bytes()
	if !json.Valid(body) {
		return nil, st.reject(ctx, nil, jsonrpc2.ErrParse)
	}
	if message, err := jsonrpc2.DecodeMessage(body); err == nil {
		return message, nil
	}
	return nil, st.reject(ctx, body, jsonrpc2.ErrInvalidRequest)
}

// readHeader returns the size that the next header declares, or -1. The field is sought anywhere in a line,
// because after a wrong size the rest of that body stands before it.
func (st *stream) readHeader() (int64, error) {
	size, started := int64(-1), false
	for {
		line, err := st.in.ReadSlice('\n')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return 0, err
		}
		if line = bytes.TrimSpace(line); len(line) == 0 && started {
			return size, nil
		}
		started = started || len(line) > 0
		if _, value, found := bytes.Cut(bytes.ToLower(line), []byte("content-length:")); found {
			if size, err = strconv.ParseInt(string(bytes.TrimSpace(value)), 10, 64); err != nil {
				size = -1
			}
		}
	}
}

// skip reads past an oversized message. A request gets an error; a notification's document is out of step.
func (st *stream) skip(ctx context.Context, size int64) error {
	problem := fmt.Sprintf("a message of %d bytes is past the message size limit of %d MiB", size, maxMessageSize>>20)
	st.session.complain(problem)
	var edges bytes.Buffer
	for _, part := range []struct {
		to   io.Writer
		size int64
	}{{&edges, edgeSize}, {io.Discard, size - 2*edgeSize}, {&edges, edgeSize}} {
		if _, err := io.CopyN(part.to, st.in, part.size); err != nil {
			return err
		}
	}
	var document string
	member := uriMember.FindSubmatch(edges.Bytes())
	if member != nil && !idMember.Match(edges.Bytes()) && json.Unmarshal(member[1], &document) == nil {
		st.session.missedChange(document)
		return nil
	}
	return st.reject(ctx, edges.Bytes(), jsonrpc2.NewError(jsonrpc2.InvalidRequest, problem))
}

// reject answers a bad message, under the id found in its text or else under null.
func (st *stream) reject(ctx context.Context, text []byte, problem *jsonrpc2.Error) error {
	st.session.log.Warn("bad message", "error", problem)
	var id jsonrpc2.ID
	if member := idMember.FindSubmatch(text); member != nil {
		id = jsonrpc2.NewStringID(string(member[2]))
		if number, err := strconv.ParseInt(string(member[1]), 10, 64); err == nil {
			id = jsonrpc2.NewNumberID(number)
		}
	}
	return st.send(ctx, jsonrpc2.AppendResponse(nil, id, nil, problem))
}

// Write sends a message, unless ctx has ended.
func (st *stream) Write(ctx context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(make([]byte, 0, 512), message)
	if isResponse(body) {
		defer st.session.pending.add(-1)
	}
	return int64(len(body)), st.send(ctx, body)
}

// isResponse reports whether an encoded message answers a request. It decodes the message again because the
// connection hands Write values of private types, which a type switch cannot name.
func isResponse(body []byte) bool {
	message, err := jsonrpc2.DecodeMessage(body)
	_, ok := message.(*jsonrpc2.Response)
	return err == nil && ok
}

// send checks ctx while it holds the lock for writing. So once an edit has cancelled an analysis, no message of that
// analysis can follow a newer one.
func (st *stream) send(ctx context.Context, body []byte) error {
	frame := fmt.Appendf(make([]byte, 0, len(body)+32), "Content-Length: %d\r\n\r\n%s", len(body), body)
	st.writing.Lock()
	defer st.writing.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	_, err := st.out.Write(frame)
	if err != nil {
		st.session.end(fmt.Errorf("writing to the client: %w", err))
	}
	return err
}

// Close does nothing: the input and output belong to the caller of Serve.
func (*stream) Close() error { return nil }

// codec encodes the protocol's union types, which the connection's default codec does not know.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }
