package server

import (
	"context"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// pollInterval is how often the files that open documents depend on are looked at. This serves clients that cannot
// watch files, and the headers outside the workspace, which no client watches.
const pollInterval = time.Second

// watchedFiles are the files whose changes a client is asked to report.
var watchedFiles = []string{
	"**/*.{c,h,inc,def}", "**/compile_commands.json", "**/compile_flags.txt", "**/.seqpoint.toml",
}

// watch keeps the workspace in step with the disk, in the background.
type watch struct {
	session *session
	ctx     context.Context // ends at shutdown
	stop    context.CancelFunc
	started sync.Once
	// indexWanted holds at most one token, so that requests made during a pass cause one more pass.
	indexWanted chan struct{}
	abandonPass context.CancelFunc // guarded by the session's lock
}

func newWatch(s *session) *watch {
	w := &watch{session: s, indexWanted: make(chan struct{}, 1), abandonPass: func() {}}
	w.ctx, w.stop = context.WithCancel(s.ctx)
	return w
}

func (w *watch) start() {
	w.started.Do(func() {
		go w.register()
		go w.poll()
		go w.keepIndexed()
	})
}

// register asks for the notifications that a client sends only on request.
func (w *watch) register() {
	s := w.session
	var params protocol.RegistrationParams
	add := func(method string, options any) {
		registration := protocol.Registration{ID: method, Method: method, RegisterOptions: encode(options)}
		params.Registrations = append(params.Registrations, registration)
	}
	if s.client.watchesFiles {
		var options protocol.DidChangeWatchedFilesRegistrationOptions
		for _, glob := range watchedFiles {
			options.Watchers = append(options.Watchers, protocol.FileSystemWatcher{GlobPattern: protocol.Pattern(glob)})
		}
		add(protocol.MethodWorkspaceDidChangeWatchedFiles, &options)
	}
	if s.client.registersSettings {
		add(protocol.MethodWorkspaceDidChangeConfiguration, map[string]string{"section": name})
	}
	if len(params.Registrations) > 0 {
		s.call(w.ctx, protocol.MethodClientRegisterCapability, &params, nil)
	}
}

// poll goes on after shutdown, when the client may still die without saying exit.
func (w *watch) poll() {
	s := w.session
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-time.After(pollInterval):
		}
		if s.client.isGone() {
			s.end(ErrNoShutdown)
		} else if w.ctx.Err() == nil {
			s.safely(w.refresh)
		}
	}
}

func (s *session) didChangeWatchedFiles(params *protocol.DidChangeWatchedFilesParams) (any, error) {
	var paths []string
	for _, change := range params.Changes {
		paths = append(paths, filePaths(change.URI)...)
	}
	s.watch.filesChanged(paths)
	return nil, nil
}

// filesChanged is called by handlers, so that the next message is answered from the files as they now are.
func (w *watch) filesChanged(paths []string) {
	if len(paths) > 0 {
		w.session.workspace.Refresh(paths...)
		w.session.analyseStale()
		w.reindex()
	}
}

func (w *watch) refresh() {
	w.session.workspace.Refresh()
	w.updateDocuments()
}

func (w *watch) updateDocuments() {
	w.session.mu.Lock()
	defer w.session.mu.Unlock()
	w.session.analyseStale()
}
