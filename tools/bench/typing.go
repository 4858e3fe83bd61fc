package main

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
)

// The times from one keystroke to the next, unless the answer takes longer. In the pause after a space or a semicolon
// seqpoint begins its whole analysis, so that the next keystroke finds it busy.
const keyInterval, wordInterval = 120 * time.Millisecond, 240 * time.Millisecond

// script is some statements to type into a real function. The last of them is a fault.
type script struct {
	checkout
	file, function string
	after          []string // texts to find one after another; the typing starts at the end of the last
	typed          string
}

var scripts = []script{
	{lua, "lvm.c", "luaV_execute", []string{"\nvoid luaV_execute", "vmcase(OP_LOADI) {"},
		"\n        if (ttisnil(s2v(base))) { luaC_checkGC(L); }\n        setobjs2s(L, base, base + 1);\n        trap = trap++;"},
	{lua, "lgc.c", "GCTM", []string{"\nstatic void GCTM", "TValue v;"},
		"\n  g->gcstate = 0;\n  L->nCcalls += 2;\n  luaD_checkstack(L, 3);\n  g->gckind++;\n  int k = 0;\n  k = k++;"},
	{quickJS, "quickjs.c", "JS_CallInternal", []string{"\nstatic JSValue JS_CallInternal", "CASE(OP_push_i32):"},
		"\n            JS_FreeValue(ctx, sp[-1]);\n            sp[-1] = JS_NewInt32(ctx, argc);\n            i = i++;"},
}

// typeIn compares the time from a keystroke to the diagnostics, with the project indexed.
func (b *bench) typeIn(s script) error {
	var times [2]samples
	for i, peer := range []server{b.seqpoint, b.clangd} {
		x, err := b.startIn(peer, s.checkout, "off")
		if err != nil {
			return err
		}
		if err = x.openFile(s.file, ""); err == nil {
			times[i], err = x.play(s)
		}
		if x.stop(); err != nil {
			return err
		}
	}
	compare(fmt.Sprintf("Typing in %s's `%s`, median", s.name, s.function), times[0].median(), times[1].median(), " ms")
	compare("The same, 90th percentile", times[0].percentile(90), times[1].percentile(90), " ms")
	return b.openIn(s)
}

// typeInEmptyFunction types at the same pace where there is next to nothing to analyse. It shows how much of the other
// times is the machine's: waking two processes that have slept, and passing two messages.
func (b *bench) typeInEmptyFunction() error {
	const head = "void f(void) { " + probeMark
	x, err := b.start(b.seqpoint, "", head+"\n}\n")
	if err != nil {
		return err
	}
	defer x.stop()
	times, err := x.typeAt(len(head), scripts[1].typed)
	if err != nil {
		return err
	}
	alone("Typing in a file of one empty function, median and 90th percentile",
		figure(times.median(), "")+" and "+figure(times.percentile(90), " ms"))
	return nil
}

// openIn compares the time from starting a server in a project to the first diagnostics of a file.
func (b *bench) openIn(s script) error {
	return b.compareOpenings(fmt.Sprintf("Start and open `%s`", s.file), func(peer server) (time.Duration, error) {
		x, err := b.startIn(peer, s.checkout, "off")
		if err != nil {
			return 0, err
		}
		defer x.stop()
		err = x.openFile(s.file, "")
		return time.Since(x.started), err
	})
}

func (x *session) play(s script) (samples, error) {
	if _, err := x.settle(time.Second); err != nil {
		return nil, err
	}
	at, err := x.find(s.after...)
	if err != nil {
		return nil, err
	}
	times, err := x.typeAt(at, s.typed)
	if err != nil {
		return nil, err
	}
	x.probeLine = x.document.Position(at + len(s.typed)).Line
	return times, x.verify(x.diagnostics, true)
}

// find returns the end of the last of some texts, which follow each other in the document.
func (x *session) find(texts ...string) (at int, err error) {
	for _, text := range texts {
		found := strings.Index(x.document.Text[at:], text)
		if found < 0 {
			return 0, fmt.Errorf("%s has no %q", x.document.URI, text)
		}
		at += found + len(text)
	}
	return at, nil
}

// typeAt types a text key by key, and returns the times until the first diagnostics. Enter brings its indentation.
func (x *session) typeAt(at int, text string) (times samples, err error) {
	for text != "" {
		key := text[:1]
		if key == "\n" {
			key = text[:len(text)-len(strings.TrimLeft(text[1:], " "))]
		}
		change := x.document.Replace(at, at, key)
		at, text = at+len(key), text[len(key):]
		began := time.Now()
		if err = x.document.Send(change); err == nil {
			x.diagnostics, err = x.document.Diagnostics(x.ctx)
		}
		if err != nil {
			return nil, err
		}
		times = append(times, time.Since(began))
		if key == " " || key == ";" {
			time.Sleep(wordInterval - time.Since(began))
		}
		time.Sleep(keyInterval - time.Since(began))
	}
	return times, nil
}

func hasCode(diagnostics []protocol.Diagnostic, line uint32, code string) bool {
	return slices.ContainsFunc(diagnostics, func(d protocol.Diagnostic) bool {
		return d.Range.Start.Line == line && strings.Contains(fmt.Sprint(d.Code), code)
	})
}
