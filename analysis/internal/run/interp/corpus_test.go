//go:build corpus

package interp_test

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"hash/adler32"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/run/runtest"
	"seqpoint/internal/corpus"
	"seqpoint/internal/testenv"
)

// zlibDriver feeds the library in small pieces, so that it has to keep its state between calls.
const zlibDriver = `
#include <stdio.h>
#define SIZE(text) (sizeof text - 1)
static unsigned char piece[700];

unsigned long sum_crc32(void) { return crc32(crc32(0, plain, 13), plain + 13, SIZE(plain) - 13); }
unsigned long sum_adler32(void) { return adler32(adler32(1, plain, 13), plain + 13, SIZE(plain) - 13); }

static int drain(z_stream *z, int (*step)(z_stream *, int), int flush) {
    int status;
    do {
        z->next_out = piece, z->avail_out = sizeof piece;
        status = step(z, flush);
        fwrite(piece, 1, sizeof piece - z->avail_out, stdout);
    } while (status == Z_OK);
    return status;
}

int unpack(void) {
    z_stream z = {.next_in = packed, .avail_in = SIZE(packed)};
    return inflateInit(&z) == Z_OK && drain(&z, inflate, Z_NO_FLUSH) == Z_STREAM_END && inflateEnd(&z) == Z_OK;
}

int unpack_damaged(void) {
    packed[SIZE(packed) - 1] ^= 1;
    z_stream z = {.next_in = packed, .avail_in = SIZE(packed)};
    return inflateInit(&z) == Z_OK && drain(&z, inflate, Z_NO_FLUSH) == Z_DATA_ERROR && puts(z.msg);
}

int pack(void) {
    z_stream z = {.next_in = plain, .avail_in = SIZE(plain)};
    return deflateInit(&z, 6) == Z_OK && drain(&z, deflate, Z_FINISH) == Z_STREAM_END && deflateEnd(&z) == Z_OK;
}
`

func arrayOf(name string, data []byte) string {
	var text strings.Builder
	for _, b := range data {
		fmt.Fprintf(&text, `\%03o`, b)
	}
	return fmt.Sprintf("static unsigned char %s[] = \"%s\";\n", name, &text)
}

// compressed has a stored block, one with fixed codes and one with codes of its own. It also returns what they hold.
func compressed(t *testing.T, text []byte) (plain, packed []byte) {
	noise := make([]byte, 2000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	for _, part := range [][]byte{noise, []byte("short, short, short"), text} {
		if _, err := w.Write(part); err != nil || w.Flush() != nil {
			t.Fatal("cannot compress: ", err)
		}
		plain = append(plain, part...)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return plain, out.Bytes()
}

func TestCorpusZlibComputesWhatGoDoes(t *testing.T) {
	projects, err := corpus.FromEnvironment()
	if err != nil {
		t.Fatal(err)
	}
	at := slices.IndexFunc(projects, func(p corpus.Project) bool { return p.Name == "zlib" })
	if at < 0 {
		testenv.Missing(t, "zlib in the corpus")
	}
	library := projects[at]
	header := filepath.Join(filepath.Dir(library.Files[0].Path), "zlib.h")
	text, err := os.ReadFile(header)
	if err != nil {
		t.Fatal(err)
	}
	plain, packed := compressed(t, text[:20_000])
	driver := filepath.Join(t.TempDir(), "driver.c")
	code := fmt.Sprintf("#include %q\n", header) + arrayOf("plain", plain) + arrayOf("packed", packed) + zlibDriver
	if err := os.WriteFile(driver, []byte(code), 0o644); err != nil {
		t.Fatal(err)
	}
	in, err := project.New(project.Options{Dir: library.Dir, Database: library.Dir})
	if err != nil {
		t.Fatal(err)
	}
	p := load(t, driver)
	for _, path := range library.Paths() {
		p.AddFile(in, path)
	}
	run := func(function string, want uint32) string {
		call := p.Call(function, runtest.Ample)
		got, output, stop := call.Run()
		t.Logf("%s: %d steps", function, call.Steps())
		if stop != nil || got.Bits != uint64(want) {
			t.Errorf("%s gives %#x (stop: %v), want %#x", function, got.Bits, stop, want)
		}
		return output
	}

	run("sum_crc32", crc32.ChecksumIEEE(plain))
	run("sum_adler32", adler32.Checksum(plain))
	if got := run("unpack", 1); got != string(plain) {
		t.Errorf("inflate gives %d bytes that differ from the %d that were compressed", len(got), len(plain))
	}
	if got := run("unpack_damaged", 1); got != string(plain)+"incorrect data check\n" {
		t.Errorf("inflate does not notice a wrong checksum")
	}
	r, err := zlib.NewReader(strings.NewReader(run("pack", 1)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := io.ReadAll(r); err != nil || !bytes.Equal(got, plain) {
		t.Errorf("what deflate gives holds %d bytes (error: %v), want the %d that it was given", len(got), err, len(plain))
	}
}
