package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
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
	ctx         context.Context
	process     *exec.Cmd
	client      *lsptest.Client
	document    *lsptest.Document
	diagnostics []protocol.Diagnostic // the latest that were waited for
	root        string
	started     time.Time
	probeLine   uint32
	opening     time.Duration // from starting the process to the first diagnostics
}

var capabilities = lsptest.Object{
	"textDocument": lsptest.Object{"publishDiagnostics": lsptest.Object{"versionSupport": true, "relatedInformation": true}},
	"window":       lsptest.Object{"workDoneProgress": true},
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
	x := &session{ctx: b.ctx, process: b.command(s, "off")}
	if x.client, err = lsptest.Start(x.process, nil); err != nil {
		return nil, err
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
	x.probeLine = x.document.Position(strings.Index(text, probeMark)).Line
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
	if reported := hasCode(diagnostics, x.probeLine, "unsequenced"); reported != faulty {
		return fmt.Errorf("%s: fault reported is %v, want %v", x.process.Path, reported, faulty)
	}
	return nil
}

// toggle is an edit that is made and undone in turn. It replaces the text that follows an anchor.
type toggle struct {
	anchor, off, on string
	// The probe is a fault after the edit; staysFaulty says that it still is when the edit is undone.
	staysFaulty bool
}

// repeat makes and undoes an edit in turn, n times in all, and returns the times until the diagnostics arrived.
func (x *session) repeat(t toggle, n int) (samples, error) {
	at := strings.Index(x.document.Text, t.anchor+t.off)
	if at < 0 {
		return nil, errors.New("the text to edit is not there: " + t.anchor + t.off)
	}
	// The changes are made up beforehand, so that the client does no work in step with the file's size meanwhile.
	at += len(t.anchor)
	changes := []lsptest.Object{x.document.Replace(at, at+len(t.off), t.on), x.document.Replace(at, at+len(t.on), t.off)}
	if n%2 == 1 {
		x.document.Replace(at, at+len(t.off), t.on)
	}
	times := make(samples, n)
	for i := range times {
		began := time.Now()
		if err := x.document.Send(changes[i%2]); err != nil {
			return nil, err
		}
		diagnostics, err := x.document.Diagnostics(x.ctx)
		if times[i] = time.Since(began); err == nil {
			err = x.verify(diagnostics, i%2 == 0 || t.staysFaulty)
		}
		if err != nil {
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

// processorTime returns the time that the process has used on all cores.
func (x *session) processorTime() (time.Duration, error) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", x.process.Process.Pid))
	if err != nil {
		return 0, err
	}
	const userField, tick = 11, 10 * time.Millisecond // counted from the field after the name
	var user, system time.Duration
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	_, err = fmt.Sscan(fields[userField]+" "+fields[userField+1], &user, &system)
	return (user + system) * tick, err
}
