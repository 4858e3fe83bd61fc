// Bench measures seqpoint beside clangd and gcc in one run, over real LSP and as whole processes, and prints a
// Markdown table. Every timed answer is checked. It reads memory figures from /proc, so it needs Linux.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

// bench is one run.
type bench struct {
	ctx              context.Context
	seqpoint, clangd server
	corpus           string // the folder that tools/corpus/prepare.sh filled
	checkouts        string // the folder of real projects, or empty
	scratch          string
	stbImage         string
}

type measurement struct {
	name string
	run  func(*bench) error
}

// onCheckouts are made only if there is a folder of checkouts.
var onCheckouts = []measurement{
	{"typing-lua-vm", func(b *bench) error { return b.typeIn(scripts[0]) }},
	{"typing-lua-gc", func(b *bench) error { return b.typeIn(scripts[1]) }},
	{"typing-floor", (*bench).typeInEmptyFunction},
	{"typing-quickjs", func(b *bench) error { return b.typeIn(scripts[2]) }},
	{"check-lua", func(b *bench) error { return b.checkCheckout(lua) }},
	{"check-quickjs", func(b *bench) error { return b.checkCheckout(quickJS) }},
	{"many", (*bench).manyOpen},
	{"restart", (*bench).restart},
}

var measurements = []measurement{
	{"edit", (*bench).edit},
	{"open", (*bench).open},
	{"scale", (*bench).scale},
	{"zlib", func(b *bench) error { return b.check("zlib", 11) }},
	{"linux", func(b *bench) error { return b.check("linux", 1) }},
	{"frames", (*bench).frames},
	{"indexing", (*bench).indexing},
	{"leaks", (*bench).leaks},
	{"table", (*bench).table},
	{"extremes", (*bench).extremes},
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() error {
	binary := flag.String("seqpoint", "bin/seqpoint", "the program to measure")
	clangd := flag.String("clangd", "clangd-22", "its peer")
	corpus := flag.String("corpus", "build/corpus", "the prepared corpus")
	checkouts := flag.String("checkouts", "", "a folder with checkouts of Lua, QuickJS and Redis")
	only := flag.String("only", "", "a pattern for the names of the measurements to make")
	flag.Parse()
	wanted, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	for _, path := range []*string{binary, corpus} {
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Hour)
	defer cancel()
	b := &bench{
		ctx: ctx, corpus: *corpus,
		seqpoint: server{*binary, "lsp"}, clangd: server{*clangd, "--background-index=false", "--log=error"},
	}
	if b.stbImage, err = probedImage(*corpus); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "seqpoint-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	fmt.Print("| Work | seqpoint | Peer | Ratio |\n|---|--:|--:|--:|\n")
	all := measurements
	if *checkouts == "" {
		fmt.Fprintln(os.Stderr, "bench: without -checkouts, the real projects are left out")
	} else if b.checkouts, err = filepath.Abs(*checkouts); err != nil {
		return err
	} else {
		all = slices.Concat(onCheckouts, measurements)
	}
	for _, m := range all {
		if wanted.MatchString(m.name) {
			if err := m.run(b); err != nil {
				return fmt.Errorf("%s: %w", m.name, err)
			}
		}
	}
	return nil
}

// samples are the times of repeated work.
type samples []time.Duration

// percentile returns milliseconds.
func (s samples) percentile(p int) float64 {
	sorted := slices.Sorted(slices.Values(s))
	return sorted[min(len(sorted)-1, len(sorted)*p/100)].Seconds() * 1000
}

func (s samples) median() float64 { return s.percentile(50) }

func figure(value float64, unit string) string {
	switch {
	case value >= 100:
		return fmt.Sprintf("%.0f%s", value, unit)
	case value >= 10:
		return fmt.Sprintf("%.1f%s", value, unit)
	default:
		return fmt.Sprintf("%.2f%s", value, unit)
	}
}

func compare(work string, ours, theirs float64, unit string) {
	fmt.Printf("| %s | %s | %s | %s |\n", work, figure(ours, unit), figure(theirs, unit), figure(theirs/ours, "×"))
}

func alone(work, result string) { fmt.Printf("| %s | %s | | |\n", work, result) }

func frame(work string, times samples) {
	alone(work+", median and 99th percentile", figure(times.median(), "")+" and "+figure(times.percentile(99), " ms"))
}
