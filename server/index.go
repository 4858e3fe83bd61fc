package server

import (
	"context"
	"fmt"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

const (
	// quietFiles is the number of files that a pass after the first may read without a progress bar flashing by.
	quietFiles = 20
	// What a long pass has read is put to use after firstInterim, and then each time that its age has grown by
	// interimFactor. It reads first what open documents call.
	firstInterim  = 300 * time.Millisecond
	interimFactor = 6
	// A pass that takes its files from the cache has read so many long before firstInterim, and shows them then.
	earlyFiles = quietFiles
	// slowStart is the time after which the status tells of a first pass, even if that has read no file yet.
	slowStart = 100 * time.Millisecond
	// progressTimeout is how long indexing waits for a client to accept a progress bar.
	progressTimeout = 2 * time.Second
)

// reindex asks for a pass over the workspace's files. It does not wait.
func (w *watch) reindex() {
	wake(w.indexWanted)
	w.resurvey()
}

func (w *watch) keepIndexed() {
	quietUpTo := 0
	for pass := 0; w.ctx.Err() == nil; pass++ {
		token := protocol.String(fmt.Sprintf("%s/index/%d", name, pass))
		bar := &progressBar{session: w.session, token: token, quietUpTo: quietUpTo}
		start := time.Now()
		w.session.safely(func() { w.index(bar) })
		if bar.busy {
			quietUpTo = quietFiles
		}

		var again <-chan time.Time
		if w.wantFolders(); w.polling.Load() && !w.session.client.watchesFiles {
			pause := pollInterval
			if !bar.busy {
				pause += idleFactor * time.Since(start)
			}
			again = time.After(pause)
		}
		w.surveyUntilNextPass(again)
	}
}

func (w *watch) index(bar *progressBar) {
	defer w.session.setIndexing(false)
	defer bar.end()
	if bar.quietUpTo == 0 { // the first pass may take long to find its first file
		var announced sync.WaitGroup
		ended := make(chan struct{})
		announced.Go(func() {
			select {
			case <-time.After(slowStart):
				w.session.setIndexing(true)
			case <-ended:
			}
		})
		defer announced.Wait()
		defer close(ended)
	}
	ctx, cancel := context.WithCancel(w.ctx)
	defer cancel()
	w.session.mu.Lock()
	w.abandonPass = cancel
	w.session.mu.Unlock()

	began, due := time.Now(), firstInterim
	err := w.session.workspace.Index(ctx, func(done, total int) {
		if bar.advance(done, total); time.Since(began) > due {
			due = interimFactor * time.Since(began)
			w.showIndexed(bar)
		} else if done == earlyFiles && due == firstInterim && total > 2*earlyFiles {
			w.showIndexed(bar)
		}
	})
	if ctx.Err() != nil {
		return
	}
	if err != nil {
		w.session.log.Warn("indexing failed", "error", err)
	}
	w.session.mu.Lock()
	w.session.indexed = true
	w.session.mu.Unlock()
	w.showIndexed(bar)
}

// showIndexed brings the open documents up to date with what has been indexed so far.
func (w *watch) showIndexed(bar *progressBar) {
	s := w.session
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, d := range s.recent {
		d.looked = d.looked && !bar.busy
	}
	s.analyseStale()
}

// progressBar shows one pass of indexing. It appears when there turns out to be enough to do.
type progressBar struct {
	session   *session
	token     protocol.ProgressToken
	quietUpTo int

	busy    bool // there was enough to do
	shown   bool
	percent uint32
}

func (b *progressBar) advance(done, total int) {
	if total <= b.quietUpTo {
		return
	}
	percent, message := uint32(100*done/total), fmt.Sprintf("%d/%d files", done, total)
	switch {
	case !b.busy:
		b.session.setIndexing(true)
		b.busy, b.shown = true, b.create()
		b.send(&protocol.WorkDoneProgressBegin{
			Kind: "begin", Title: "Indexing", Message: &message, Percentage: &percent,
		})
	case percent > b.percent:
		b.send(&protocol.WorkDoneProgressReport{Kind: "report", Message: &message, Percentage: &percent})
	}
	b.percent = max(b.percent, percent)
}

func (b *progressBar) create() bool {
	s := b.session
	ctx, cancel := context.WithTimeout(s.ctx, progressTimeout)
	defer cancel()
	params := &protocol.WorkDoneProgressCreateParams{Token: b.token}
	return s.client.showsProgress && s.call(ctx, protocol.MethodWindowWorkDoneProgressCreate, params, nil)
}

func (b *progressBar) end() { b.send(&protocol.WorkDoneProgressEnd{Kind: "end"}) }

func (b *progressBar) send(value any) {
	if b.shown {
		params := &protocol.ProgressParams{Token: b.token, Value: encode(value)}
		b.session.notify(b.session.ctx, protocol.MethodProgress, params)
	}
}
