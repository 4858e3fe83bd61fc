package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/source"
)

func workspace(t testing.TB, options Options) *Workspace {
	t.Helper()
	w, err := NewWorkspace(options)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// folder returns a workspace in a new folder that holds the files.
func folder(t testing.TB, files map[string]string) (*Workspace, string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		write(t, filepath.Join(dir, name), content)
	}
	return workspace(t, Options{Dir: dir, Roots: []string{dir}}), dir
}

func write(t testing.TB, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func check(t testing.TB, w *Workspace, paths ...string) *Report {
	t.Helper()
	report, err := w.Check(t.Context(), paths, nil)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func snapshot(t testing.TB, w *Workspace, path string) *Snapshot {
	t.Helper()
	s, err := w.Snapshot(path)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func reportOf(t testing.TB, w *Workspace, path string) *Report {
	t.Helper()
	report, err := snapshot(t, w, path).Report(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// splice replaces the bytes of an open file from start up to end, as an editor would.
func splice(t testing.TB, w *Workspace, path string, start, end int, with string) {
	t.Helper()
	text := snapshot(t, w, path).file.Text
	r := Range{Position(text.Position(start, source.Characters)), Position(text.Position(end, source.Characters))}
	if err := w.Edit(path, Edit{r, with}); err != nil {
		t.Fatal(err)
	}
}

// retype replaces the first occurrence of some text in an open file.
func retype(t testing.TB, w *Workspace, path, old, with string) {
	t.Helper()
	start := strings.Index(snapshot(t, w, path).file.Text.String(), old)
	if start < 0 {
		t.Fatalf("%s does not hold %q", path, old)
	}
	splice(t, w, path, start, start+len(old), with)
}

// wantFindings compares a report's findings with "FILE:LINE CODE" for each.
func wantFindings(t testing.TB, report *Report, want ...string) {
	t.Helper()
	var got []string
	for _, f := range report.Findings {
		got = append(got, fmt.Sprintf("%s:%d %s", filepath.Base(f.File), f.Start.Line, f.Code))
	}
	if !slices.Equal(got, want) {
		t.Fatalf("findings are %q, want %q; notices: %v", got, want, report.Notices)
	}
}

func noticesOf(report *Report, kind NoticeKind) []Notice {
	return slices.DeleteFunc(slices.Clone(report.Notices), func(n Notice) bool { return n.Kind != kind })
}
