package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"go.lsp.dev/uri"

	"seqpoint/internal/corpus"
	"seqpoint/internal/lsptest"
)

// checkout is a real project. Its files are only read.
type checkout struct {
	name, repository string
	flags            []string // that its makefile would give
}

var (
	lua     = checkout{"Lua", "lua/lua", nil}
	quickJS = checkout{"QuickJS", "bellard/quickjs", []string{"-D_GNU_SOURCE", `-DCONFIG_VERSION="0"`}}
	redis   = checkout{"Redis", "redis/redis", nil}
)

// root returns the project's tree: owner+name@commit, owner+name, owner/name or name in the folder of checkouts.
func (b *bench) root(c checkout) (string, error) {
	flat := strings.Replace(c.repository, "/", "+", 1)
	for _, pattern := range []string{flat + "@*", flat, c.repository, filepath.Base(c.repository)} {
		if found, _ := filepath.Glob(filepath.Join(b.checkouts, pattern)); len(found) > 0 {
			return found[0], nil
		}
	}
	return "", fmt.Errorf("no checkout of %s in %s", c.repository, b.checkouts)
}

// startIn starts a server in a project, with a folder for its cache. No file is open yet.
func (b *bench) startIn(s server, c checkout, cache string) (*session, error) {
	root, err := b.root(c)
	if err != nil {
		return nil, err
	}
	x := &session{ctx: b.ctx, root: root, started: time.Now(), process: b.command(s, cache)}
	if x.client, err = lsptest.Start(x.process, nil); err != nil {
		return nil, err
	}
	params := lsptest.Object{
		"rootUri": uri.File(root), "capabilities": capabilities,
		"initializationOptions": lsptest.Object{"flags": c.flags, "fallbackFlags": c.flags},
	}
	if _, err = x.client.Initialize(b.ctx, params); err != nil {
		x.stop()
		return nil, err
	}
	return x, nil
}

func (b *bench) command(s server, cache string) *exec.Cmd {
	command := exec.CommandContext(b.ctx, s[0], s[1:]...)
	command.Env = append(os.Environ(), "SEQPOINT_CACHE="+cache)
	return command
}

// openFile opens a file of the project with some text added at its end, and waits for its first diagnostics.
func (x *session) openFile(name, more string) error {
	path := filepath.Join(x.root, name)
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if x.document, err = x.client.Open(string(uri.File(path)), "c", 1, string(text)+more); err != nil {
		return err
	}
	x.document.Extra = lsptest.Object{"wantDiagnostics": true}
	x.diagnostics, err = x.document.Diagnostics(x.ctx)
	return err
}

// settle waits until the server has used no time for a while, and returns the time that it has used in all.
func (x *session) settle(quiet time.Duration) (time.Duration, error) {
	for last := -time.Hour; ; time.Sleep(quiet) {
		now, err := x.processorTime()
		if x.client.Drain(); err != nil || now-last <= quiet/50 {
			return now, err
		}
		last = now
	}
}

// checkCheckout compares seqpoint check with gcc on those C files at the top of a project that gcc accepts.
func (b *bench) checkCheckout(c checkout) error {
	root, err := b.root(c)
	if err != nil {
		return err
	}
	project := corpus.Project{Name: c.name}
	paths, _ := filepath.Glob(filepath.Join(root, "*.c"))
	for _, path := range paths {
		file := corpus.File{Path: path, Dir: root, Flags: c.flags}
		if b.runCompiler(corpus.Project{Files: []corpus.File{file}}) == nil {
			project.Files = append(project.Files, file)
		}
	}
	return b.compareChecks(project, c.flags, 3)
}
