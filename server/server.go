package server

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/analysis"
)

// name is the server's name, the source of its diagnostics and the section of its settings.
const name = "seqpoint"

// exitGrace is how long the work already asked for may take once the client has no more to say. It lets a client
// write a whole session and then read the answers.
const exitGrace = time.Second

// ErrNoShutdown is returned when the client exits or goes away without asking for a shutdown first. The protocol
// wants exit status 1 then.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

// Options say who is serving and where it logs. The zero value works.
type Options struct {
	// Version is reported to the client.
	Version string
	// Log receives errors and traces; nil discards them. It must not write to the server's output.
	Log *slog.Logger
	// Cache is as in analysis.Options.
	Cache string
}

// Serve answers one client until it exits, its input ends or ctx is cancelled. It returns nil after an orderly
// shutdown. It closes neither in nor out, so a read may still be pending when it returns.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	s := newSession(ctx, options)
	s.conn = jsonrpc2.NewConn(newStream(in, out, s), jsonrpc2.WithCodec(codec{}))
	s.conn.Go(s.ctx, s.dispatch)
	<-s.ctx.Done()

	s.mu.Lock()
	defer s.mu.Unlock()
	s.pages.remove()
	if s.phase == shutDown {
		return nil
	}
	return context.Cause(s.ctx)
}

// session is the state of the conversation with one client.
type session struct {
	version string
	cache   string
	log     *slog.Logger
	conn    jsonrpc2.Conn
	ctx     context.Context // ends with the session
	end     context.CancelCauseFunc
	pending pendingWork // answers and diagnostics that the client is waiting for
	codes   codePages

	// Set by initialize, before any goroutine that reads them starts.
	client    client
	workspace *analysis.Workspace
	watch     *watch

	mu        sync.Mutex // guards what follows, and every document; held while a handler runs
	phase     phase
	roots     []string
	settings  layers
	documents documents
	requests  map[jsonrpc2.ID]context.CancelFunc // those still being worked on
	pages     pages
	closed    closedFiles
	indexing  bool
	indexed   bool // a pass has come to its end

	recent     []*document // those that the user has last worked in, the latest last
	lastEdit   time.Time
	catchingUp bool // catchUp is running
}

func newSession(ctx context.Context, options Options) *session {
	s := &session{
		version:   options.Version,
		cache:     options.Cache,
		log:       options.Log,
		codes:     codePages{addresses: map[string]uri.URI{}},
		documents: newDocuments(),
		closed:    closedFiles{sent: map[string]closedFile{}},
		requests:  map[jsonrpc2.ID]context.CancelFunc{},
	}
	if s.log == nil {
		s.log = slog.New(slog.DiscardHandler)
	}
	s.ctx, s.end = context.WithCancelCause(ctx)
	return s
}

// leave ends the session once the pending answers have been sent.
func (s *session) leave(cause error) {
	select {
	case <-s.pending.idle():
	case <-time.After(exitGrace):
	case <-s.ctx.Done():
	}
	s.end(cause)
}

// notify sends a notification, unless ctx ends first.
func (s *session) notify(ctx context.Context, method string, params any) {
	if err := s.conn.Notify(ctx, method, params); err != nil && ctx.Err() == nil {
		s.log.Warn("cannot notify the client", "method", method, "error", err)
	}
}

// call sends a request and reports whether it succeeded. A handler must not use it: the answer could not be read.
func (s *session) call(ctx context.Context, method string, params, result any) bool {
	_, err := s.conn.Call(ctx, method, params, result)
	if err != nil && ctx.Err() == nil {
		s.log.Warn("the client refused a request", "method", method, "error", err)
	}
	return err == nil
}

// complain tells the user of a problem that has no place in a document.
func (s *session) complain(problem string) {
	s.log.Warn(problem)
	s.show(protocol.MessageTypeWarning, name+": "+problem)
}

func (s *session) show(kind protocol.MessageType, message string) {
	s.notify(s.ctx, protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: message})
}

// pendingWork counts unfinished work. Unlike a WaitGroup, it may grow at any time and be waited for in a select.
type pendingWork struct {
	mu      sync.Mutex
	count   int
	waiting []chan struct{}
}

func (d *pendingWork) add(n int) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.count += n; d.count == 0 {
		for _, waiter := range d.waiting {
			close(waiter)
		}
		d.waiting = nil
	}
}

// idle returns a channel that is closed as soon as the count is zero.
func (d *pendingWork) idle() <-chan struct{} {
	waiter := make(chan struct{})
	d.mu.Lock()
	d.waiting = append(d.waiting, waiter)
	d.mu.Unlock()
	d.add(0)
	return waiter
}
