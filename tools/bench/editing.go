package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"seqpoint/internal/lsptest"
)

// typing opens a text, times keystrokes in it, and returns the peak memory too.
func (b *bench) typing(s server, text string, edits int) (samples, float64, error) {
	x, err := b.start(s, "", text)
	if err != nil {
		return nil, 0, err
	}
	defer x.stop()
	times, err := x.repeat(keystroke, edits)
	if err != nil {
		return nil, 0, err
	}
	peak, err := x.memory("VmHWM")
	return times, peak, err
}

func (b *bench) edit() error {
	ours, ourPeak, err := b.typing(b.seqpoint, b.stbImage, 1000)
	if err != nil {
		return err
	}
	theirs, theirPeak, err := b.typing(b.clangd, b.stbImage, 100)
	if err != nil {
		return err
	}
	compare("Edit to diagnostics in `stb_image.h`, median", ours.median(), theirs.median(), " ms")
	compare("The same, 99th percentile", ours.percentile(99), theirs.percentile(99), " ms")
	compare("Peak memory with it open and edited", ourPeak, theirPeak, " MB")
	return nil
}

// openings is how often each server is started to time the opening of a file.
const openings = 9

// compareOpenings compares the medians of the time that open takes with each server, in turns.
func (b *bench) compareOpenings(work string, open func(server) (time.Duration, error)) error {
	var times [2]samples
	for range openings {
		for i, s := range []server{b.seqpoint, b.clangd} {
			took, err := open(s)
			if err != nil {
				return err
			}
			times[i] = append(times[i], took)
		}
	}
	compare(work, times[0].median(), times[1].median(), " ms")
	return nil
}

func (b *bench) open() error {
	return b.compareOpenings("Start and open it, to first diagnostics", func(s server) (time.Duration, error) {
		x, err := b.start(s, "", b.stbImage)
		if err != nil {
			return 0, err
		}
		defer x.stop()
		return x.opening, nil
	})
}

func (b *bench) scale() error {
	var ours, theirs [2]float64
	for i, functions := range []int{1000, 10000} {
		text := generated(functions)
		a, _, err := b.typing(b.seqpoint, text, 1000)
		if err != nil {
			return err
		}
		c, _, err := b.typing(b.clangd, text, 6)
		if err != nil {
			return err
		}
		ours[i], theirs[i] = a.median(), c.median()
		compare(fmt.Sprintf("Edit in a file of %d,000 lines", 11*functions/1000), ours[i], theirs[i], " ms")
	}
	fmt.Printf("| Growth from the one to the other | %.2f× | %.1f× | |\n", ours[1]/ours[0], theirs[1]/theirs[0])
	return nil
}

// frames measures the other work that should fit in a frame of 16 ms.
func (b *bench) frames() error {
	x, err := b.start(b.seqpoint, "", b.stbImage)
	if err != nil {
		return err
	}
	defer x.stop()
	for _, m := range []struct {
		work string
		run  func() (samples, error)
	}{
		{"Edit to a macro that one function uses", func() (samples, error) { return x.repeat(macroEdit, 200) }},
		{"Hover", func() (samples, error) { return x.hover(200) }},
		{"Typing that leaves a brace open", func() (samples, error) { return x.repeat(openBrace, 200) }},
		{"Typing that leaves a comment open", func() (samples, error) { return x.repeat(openComment, 200) }},
		{"Edit in a function of 2,000 lines", func() (samples, error) {
			times, _, err := b.typing(b.seqpoint, longFunction(2000), 200)
			return times, err
		}},
		{"First answer to an edit that changes a callee's summary, in a file of 110,000 lines", b.summaryEdit},
	} {
		times, err := m.run()
		if err != nil {
			return err
		}
		frame(m.work, times)
	}
	return nil
}

func (b *bench) summaryEdit() (samples, error) {
	x, err := b.start(b.seqpoint, "", withCallee(generated(10000)))
	if err != nil {
		return nil, err
	}
	defer x.stop()
	if _, err := x.repeat(keystroke, 1); err != nil {
		return nil, err
	}
	return x.repeat(newEffect, 200)
}

// hover makes the probe a fault, which it leaves, and times hovers on it.
func (x *session) hover(n int) (samples, error) {
	if _, err := x.repeat(keystroke, 1); err != nil {
		return nil, err
	}
	at := x.document.Position(strings.Index(x.document.Text, keystroke.anchor) + len(keystroke.anchor))
	times := make(samples, n)
	for i := range times {
		var hover map[string]any
		began := time.Now()
		err := x.client.Call(x.ctx, "textDocument/hover", x.document.Params(lsptest.Object{"position": at}), &hover)
		if times[i] = time.Since(began); err != nil {
			return nil, err
		}
		if text := fmt.Sprint(hover["contents"]); !strings.Contains(text, "ordering") {
			return nil, errors.New("the hover lacks the ordering: " + text)
		}
	}
	return times, nil
}

// progress matches the reports of a kind on indexing.
func progress(kind string) func(lsptest.Message) bool {
	return func(m lsptest.Message) bool {
		return m.Method == "$/progress" && strings.Contains(string(m.Body), `"`+kind+`"`)
	}
}

// indexing types in stb_image.h while the server indexes Linux.
func (b *bench) indexing() error {
	x, err := b.start(b.seqpoint, filepath.Join(b.corpus, "linux"), b.stbImage)
	if err != nil {
		return err
	}
	defer x.stop()
	if _, err := x.client.Await(x.ctx, progress("report")); err != nil {
		return err
	}
	var times samples
	for range 250 {
		pair, err := x.repeat(keystroke, 2)
		if err != nil {
			return err
		}
		times = append(times, pair...)
		time.Sleep(10 * time.Millisecond)
	}
	for _, m := range x.client.Drain() {
		if progress("end")(m) {
			return errors.New("indexing ended before the edits did")
		}
	}
	frame("Edit while Linux is being indexed", times)
	return nil
}

// leaks shows resident memory, which includes that of C, at each quarter of a long session.
func (b *bench) leaks() error {
	x, err := b.start(b.seqpoint, "", b.stbImage)
	if err != nil {
		return err
	}
	defer x.stop()
	var levels []string
	for round := range 1000 {
		if _, err = x.repeat(keystroke, 10); err == nil {
			err = x.document.Close()
		}
		if err == nil {
			err = x.open(x.document.URI, b.stbImage)
		}
		if err != nil {
			return err
		}
		x.client.Drain()
		if round%250 == 249 {
			resident, err := x.memory("VmRSS")
			if err != nil {
				return err
			}
			levels = append(levels, fmt.Sprintf("%.0f", resident))
		}
	}
	alone("Resident memory at each quarter of 10,000 edits and 1,000 reopenings", strings.Join(levels, ", ")+" MB")
	return nil
}
