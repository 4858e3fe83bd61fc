package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"seqpoint/cmd/seqpoint/internal/report"
)

// interactive reports whether a file is a terminal that understands escape sequences.
func interactive(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// palette returns the colours for a stream. The flag wins over NO_COLOR, as no-color.org asks.
func (s *settings) palette(file *os.File) report.Palette {
	if s.colour == "auto" {
		return report.Palette(os.Getenv("NO_COLOR") == "" && interactive(file))
	}
	return s.colour == "always"
}

// A terminal's progress line is redrawn in place. A log gets whole lines, so it gets few.
const (
	terminalProgressInterval = 250 * time.Millisecond
	logProgressInterval      = 10 * time.Second
	eraseLine                = "\r\x1b[K"
)

// progress shows how far a long run is. A short run shows nothing.
type progress struct {
	out     io.Writer
	inPlace bool
	now     func() time.Time
	last    time.Time
	drawn   bool
}

func newProgress(file *os.File) *progress {
	return &progress{out: file, inPlace: interactive(file), now: time.Now, last: time.Now()}
}

func (p *progress) update(done, total int) {
	interval, format := logProgressInterval, "Checked %d of %d files\n"
	if p.inPlace {
		interval, format = terminalProgressInterval, eraseLine+"Checked %d of %d files"
	}
	if now := p.now(); now.Sub(p.last) >= interval {
		p.last, p.drawn = now, true
		fmt.Fprintf(p.out, format, done, total)
	}
}

func (p *progress) clear() {
	if p.drawn && p.inPlace {
		fmt.Fprint(p.out, eraseLine)
	}
}
