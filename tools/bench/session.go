package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"seqpoint/internal/lsptest"
)

// server is the command line of a language server.
type server []string

// session is a running server with one open file.
type session struct {
	ctx      context.Context
	process  *exec.Cmd
	client   *lsptest.Client
	document *lsptest.Document
	opening  time.Duration // from starting the process to the first diagnostics
}

// start opens a text, which must hold no fault at the probe, in a new server with the given workspace folder or,
// for "", an empty one.
func (b *bench) start(s server, root, text string) (*session, error) {
	dir, err := os.MkdirTemp(b.scratch, "")
	if err != nil {
		return nil, err
	}
	path := filepath.Join(dir, "edited.c")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return nil, err
	}
	if root == "" {
		root = dir
	}
	began := time.Now()
	x := &session{ctx: b.ctx, process: exec.CommandContext(b.ctx, s[0], s[1:]...)}
	if x.client, err = lsptest.Start(x.process, nil); err != nil {
		return nil, err
	}
	capabilities := lsptest.Object{
		"textDocument": lsptest.Object{"publishDiagnostics": lsptest.Object{"versionSupport": true, "relatedInformation": true}},
		"window":       lsptest.Object{"workDoneProgress": true},
	}
	if _, err = x.client.Initialize(b.ctx, lsptest.Object{"rootUri": uri.File(root), "capabilities": capabilities}); err == nil {
		err = x.open(string(uri.File(path)), text)
	}
	x.opening = time.Since(began)
	if err != nil {
		x.stop()
		return nil, err
	}
	return x, nil
}

func (x *session) open(address, text string) (err error) {
	version := int32(1)
	if x.document != nil {
		version = x.document.Version + 1
	}
	if x.document, err = x.client.Open(address, "c", version, text); err != nil {
		return err
	}
	x.document.Extra = lsptest.Object{"wantDiagnostics": true} // clangd then skips its debounce
	diagnostics, err := x.document.Diagnostics(x.ctx)
	if err != nil {
		return err
	}
	return x.verify(diagnostics, false)
}

func (x *session) stop() {
	if x.client.Shutdown(x.ctx) != nil {
		_ = x.process.Process.Kill()
	}
	_ = x.process.Wait() // its figures have been taken
}

// verify checks that the probe is reported exactly if it should be.
func (x *session) verify(diagnostics []protocol.Diagnostic, faulty bool) error {
	line := x.document.Position(strings.Index(x.document.Text, probeMark)).Line
	reported := slices.ContainsFunc(diagnostics, func(d protocol.Diagnostic) bool {
		return d.Range.Start.Line == line && strings.Contains(fmt.Sprint(d.Code), "unsequenced")
	})
	if reported != faulty {
		return fmt.Errorf("%s: fault reported is %v, want %v", x.process.Path, reported, faulty)
	}
	return nil
}

// toggle is an edit that is made and undone in turn. It replaces the text that follows an anchor.
type toggle struct {
	anchor, off, on string
	// faultyOn and faultyOff say whether the probe is a fault after the edit and after undoing it.
	faultyOn, faultyOff bool
}

// flip makes or undoes an edit, and returns the time until its diagnostics have arrived.
func (x *session) flip(t toggle, on bool) (time.Duration, error) {
	from, to, faulty := t.off, t.on, t.faultyOn
	if !on {
		from, to, faulty = t.on, t.off, t.faultyOff
	}
	at := strings.Index(x.document.Text, t.anchor+from)
	if at < 0 {
		return 0, errors.New("the text to edit is not there: " + t.anchor + from)
	}
	change := x.document.Replace(at+len(t.anchor), at+len(t.anchor+from), to)
	began := time.Now()
	if err := x.document.Send(change); err != nil {
		return 0, err
	}
	diagnostics, err := x.document.Diagnostics(x.ctx)
	took := time.Since(began)
	if err != nil {
		return 0, err
	}
	return took, x.verify(diagnostics, faulty)
}

// repeat times an even number of flips.
func (x *session) repeat(t toggle, n int) (samples, error) {
	times := make(samples, n)
	for i := range times {
		var err error
		if times[i], err = x.flip(t, i%2 == 0); err != nil {
			return nil, err
		}
	}
	return times, nil
}

// memory returns a figure of the process's status, such as VmHWM or VmRSS, in megabytes.
func (x *session) memory(field string) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", x.process.Process.Pid))
	if err != nil {
		return 0, err
	}
	m := regexp.MustCompile(field + `:\s*(\d+) kB`).FindSubmatch(status)
	if m == nil {
		return 0, errors.New("no " + field + " in the process's status")
	}
	kilobytes, err := strconv.ParseFloat(string(m[1]), 64)
	return kilobytes / 1024, err
}
