package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// manyOpen measures a server with 100 files of Redis open: at rest, and while their common header is edited.
func (b *bench) manyOpen() error {
	x, err := b.startIn(b.seqpoint, redis, "off")
	if err != nil {
		return err
	}
	defer x.stop()
	paths, _ := filepath.Glob(filepath.Join(x.root, "src", "*.c"))
	for _, path := range append(paths[:min(len(paths), 100)], "server.h") {
		if err := x.openFile(filepath.Join("src", filepath.Base(path)), ""); err != nil {
			return err
		}
	}
	const pause = 3 * time.Second
	before, err := x.settle(pause)
	if err != nil {
		return err
	}
	const rest = 20 * time.Second
	time.Sleep(rest)
	rested, err := x.processorTime()
	if err != nil {
		return err
	}
	alone("At rest with 100 files of Redis open", figure(100*float64(rested-before)/float64(rest), "% of a core"))

	at, err := x.find("\nstruct redisServer {")
	if err != nil {
		return err
	}
	if _, err := x.typeAt(at, "\n    long long new_count;"); err != nil {
		return err
	}
	typed, err := x.processorTime()
	if err != nil {
		return err
	}
	resident, err := x.memory("VmRSS")
	if err != nil {
		return err
	}
	alone("21 keystrokes in `server.h` with those open", figure((typed-rested).Seconds(), " CPU-seconds, ")+figure(resident, " MB"))
	caughtUp, err := x.settle(pause)
	if err != nil {
		return err
	}
	peak, err := x.memory("VmHWM")
	alone("Bringing all of them up to date afterwards", figure((caughtUp-typed).Seconds(), " CPU-seconds, ")+figure(peak, " MB at most"))
	return err
}

// restart times a finding that rests on another file of Redis, with an empty cache and with the one that this leaves.
func (b *bench) restart() error {
	const fault = "void seqpoint_probe(listIter *i, list *l) { listInsertNode(l, listNext(i), listNext(i), 0); }"
	cache := filepath.Join(b.scratch, "restart")
	var times, indexed [2]float64
	for i := range times {
		x, err := b.startIn(b.seqpoint, redis, cache)
		if err != nil {
			return err
		}
		err = x.openFile("src/t_list.c", fault)
		for err == nil && !x.reportsKnownCallee(x.document.Position(len(x.document.Text)).Line) {
			x.diagnostics, err = x.document.Diagnostics(x.ctx)
		}
		if times[i] = time.Since(x.started).Seconds() * 1000; err == nil {
			_, err = x.client.Await(x.ctx, progress("end"))
		}
		indexed[i] = time.Since(x.started).Seconds() * 1000
		if x.stop(); err != nil {
			return err
		}
	}
	compare("Start to a finding across files of Redis, beside the same with an empty cache", times[1], times[0], " ms")
	compare("The same, to the end of indexing", indexed[1], indexed[0], " ms")
	return nil
}

func (x *session) reportsKnownCallee(line uint32) bool {
	for i, d := range x.diagnostics {
		if hasCode(x.diagnostics[i:i+1], line, "call-order") && !strings.Contains(fmt.Sprint(d.Message), "assuming") {
			return true
		}
	}
	return false
}

// table measures a server whose workspace holds a large table that is not open.
func (b *bench) table() error {
	root := filepath.Join(b.scratch, "table")
	row := "    0x00, 0x1f, 0x2e, 0x3d, 0x4c, 0x5b, 0x6a, 0x79, 0x88, 0x97, 0xa6, 0xb5,\n"
	text := "const unsigned char image[] = {\n" + strings.Repeat(row, 20<<20/len(row)) + "};\n"
	if err := os.Mkdir(root, 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(root, "image.c"), []byte(text), 0o600); err != nil {
		return err
	}
	x, err := b.start(b.seqpoint, root, generated(10))
	if err != nil {
		return err
	}
	defer x.stop()
	if _, err := x.settle(time.Second); err != nil {
		return err
	}
	peak, err := x.memory("VmHWM")
	alone("Peak memory with an unopened 20 MB table of bytes in the workspace", figure(peak, " MB"))
	return err
}
