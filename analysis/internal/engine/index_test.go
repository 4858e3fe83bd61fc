package engine

import (
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"seqpoint/analysis/internal/engine/batch"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/options"
)

func TestAFullIndexStillTakesWhatOpenFilesCall(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"called", "other"} {
		text := "int n;\nint " + name + "(void) { return n++; }\n"
		if err := os.WriteFile(filepath.Join(dir, name+".c"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	e, err := New(options.Options{Dir: dir, Roots: []string{dir}, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	e.index.Budget = 0
	open := filepath.Join(dir, "open.c")
	e.Editor.SetText(open, source.NewText("int called(void);\nint f(void) { return called(); }\n"))
	if err := e.Editor.Snapshot(open).Read(t.Context()); err != nil {
		t.Fatal(err)
	}
	if err := e.Index(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	if !e.program.Has(filepath.Join(dir, "called.c")) || e.program.Has(filepath.Join(dir, "other.c")) {
		t.Error("the program should have called.c, and not other.c")
	}
	r, _, err := e.Editor.Snapshot(open).Report(t.Context())
	if err != nil || len(r.Notices) != 1 || !strings.Contains(r.Notices[0].Message, "too large to index") {
		t.Errorf("got the notices %v, %v", r.Notices, err)
	}
}

func TestAPassOverManyFilesLetsGoOfHeadersOnItsWay(t *testing.T) {
	const headerTokens = 30_000
	files := map[string]string{"all.h": strings.Repeat("extern int n;\n", headerTokens/4)}
	for i := range input.FilesPerRelease + 20 {
		files[fmt.Sprintf("f%d.c", i)] = "#include \"all.h\"\n"
	}
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, pass := range map[string]func(*Engine) error{
		"index": func(e *Engine) error { return e.Index(t.Context(), nil) },
		"check": func(e *Engine) error {
			_, err := e.Check(t.Context(), []string{dir}, batch.Options{})
			return err
		},
	} {
		e, err := New(options.Options{Dir: dir, Roots: []string{dir}, Logger: slog.New(slog.DiscardHandler)})
		if err != nil {
			t.Fatal(err)
		}
		if err := pass(e); err != nil {
			t.Fatal(err)
		}
		if reads := e.Counts().Lexed / headerTokens; reads != 2 {
			t.Errorf("%s read the header %d times, want once before the release and once after", name, reads)
		}
	}
}
