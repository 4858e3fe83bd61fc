package server

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"seqpoint/analysis"

	"go.lsp.dev/protocol"
)

const (
	// pollInterval is the least time between two looks at the files, if they cannot be watched.
	pollInterval = time.Second
	// idleFactor spaces those looks: finding no change takes one part in this many of the time.
	idleFactor = 200
	// recheckInterval is the time between two looks otherwise. No watcher sees all, as on a network drive.
	recheckInterval = 2 * time.Minute
	// fewFiles is the number of changed files that are looked at before the next message is read.
	fewFiles = 16
)

// The files whose changes in the workspace are wanted.
var (
	watchedExtensions = append(analysis.SourceExtensions(), ".C", ".H")
	watchedNames      = []string{"compile_commands.json", "compile_flags.txt", ".seqpoint.toml", ".gitignore", ".clangd"}
)

func isWatchedFile(path string) bool {
	return slices.Contains(watchedExtensions, filepath.Ext(path)) ||
		slices.Contains(watchedNames, filepath.Base(path))
}

// watch keeps the workspace in step with the disk, in the background.
type watch struct {
	session *session
	ctx     context.Context // ends at shutdown
	stop    context.CancelFunc
	started sync.Once
	// indexWanted holds at most one token, so that requests made during a pass cause one more pass.
	indexWanted   chan struct{}
	foldersWanted chan struct{}      // likewise
	surveyWanted  chan struct{}      // likewise
	polling       atomic.Bool        // the system cannot watch
	linkReported  atomic.Bool        // the client has told of a change to a file that is a link
	abandonPass   context.CancelFunc // guarded by the session's lock
	abandonSurvey atomic.Pointer[context.CancelFunc]
}

func newWatch(s *session) *watch {
	w := &watch{
		session: s, abandonPass: func() {},
		indexWanted: make(chan struct{}, 1), foldersWanted: make(chan struct{}, 1), surveyWanted: make(chan struct{}, 1),
	}
	w.ctx, w.stop = context.WithCancel(s.ctx)
	return w
}

func (w *watch) start() {
	w.started.Do(func() {
		go w.register()
		go w.poll()
		go w.session.safely(w.watchFolders)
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
		sources := "*.{" + strings.ReplaceAll(strings.Join(watchedExtensions, ","), ".", "") + "}"
		for _, glob := range append([]string{sources}, watchedNames...) {
			options.Watchers = append(options.Watchers, protocol.FileSystemWatcher{GlobPattern: protocol.Pattern("**/" + glob)})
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
	last, took := time.Now(), time.Duration(0)
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-time.After(pollInterval):
		}
		pause := recheckInterval
		if w.polling.Load() {
			pause = 0
		}
		if s.client.isGone() {
			s.end(ErrNoShutdown)
		} else if w.ctx.Err() == nil && time.Since(last) >= max(pause, idleFactor*took) {
			last = time.Now()
			s.safely(w.refresh)
			took = time.Since(last)
		}
	}
}

func (w *watch) pollInstead(cause error) {
	w.session.log.Warn("cannot watch for changes on disk, so they are polled for", "error", cause)
	w.polling.Store(true)
	w.reindex()
}

func (s *session) didChangeWatchedFiles(params *protocol.DidChangeWatchedFilesParams) (any, error) {
	var paths []string
	for _, change := range params.Changes {
		paths = append(paths, filePaths(change.URI)...)
	}
	if slices.ContainsFunc(paths, isLink) {
		s.watch.linkReported.Store(true)
	}
	return s.watch.reported(paths), nil
}

// reported handles files that the client says have changed. It looks at a few at once, so that the next message sees
// their new content. For more it returns a later.
func (w *watch) reported(paths []string) any {
	if len(paths) > fewFiles {
		return later(func(context.Context) (any, error) {
			w.filesChanged(paths)
			return nil, nil
		})
	}
	if len(paths) > 0 {
		w.session.workspace.Refresh(paths...)
		w.session.analyseStale()
		w.reindex()
	}
	return nil
}

func (w *watch) filesChanged(paths []string) {
	w.session.workspace.Refresh(paths...)
	w.updateDocuments()
	w.reindex()
}

// wantFolders says that there may be more folders to watch. It does not wait.
func (w *watch) wantFolders() { wake(w.foldersWanted) }

// wake puts a token into a channel that has room for one, unless one is there already.
func wake(wanted chan<- struct{}) {
	select {
	case wanted <- struct{}{}:
	default:
	}
}

func (w *watch) refresh() {
	w.session.workspace.Refresh()
	w.updateDocuments()
	wake(w.surveyWanted)
}

func (w *watch) updateDocuments() {
	w.session.mu.Lock()
	defer w.session.mu.Unlock()
	w.session.analyseStale()
}
