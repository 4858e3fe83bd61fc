package explain_test

import (
	"encoding/xml"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"seqpoint/analysis"
)

var update = flag.Bool("update", false, "rewrite the expected text in testdata")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// workspace returns a function that opens a text, always as the same file.
func workspace(t testing.TB, model string) (open func(text string) *analysis.Snapshot) {
	dir := t.TempDir()
	w := must(analysis.NewWorkspace(analysis.Options{Dir: dir, Model: model}))
	return func(text string) *analysis.Snapshot {
		w.Open(filepath.Join(dir, "a.c"), text)
		return must(w.Snapshot(filepath.Join(dir, "a.c")))
	}
}

// TestGolden checks archives whose first file is C, named after the model to use. Each later file is named "messages",
// "findings", or a view, "picture", "hover" or "markdown" followed by a piece of the C at whose start to ask.
func TestGolden(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/*.txtar")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive := must(txtar.ParseFile(path))
			source := string(archive.Files[0].Data)
			snapshot := workspace(t, strings.TrimSuffix(archive.Files[0].Name, ".c"))(source)
			for i := 1; i < len(archive.Files); i++ {
				file := &archive.Files[i]
				got := answer(t, snapshot, source, file.Name)
				if diff := cmp.Diff(string(file.Data), got); diff != "" && !*update {
					t.Errorf("%s:\n%s", file.Name, diff)
				}
				file.Data = []byte(got)
			}
			if *update {
				must(0, os.WriteFile(path, txtar.Format(archive), 0o644))
			}
		})
	}
}

func answer(t *testing.T, snapshot *analysis.Snapshot, source, question string) string {
	kind, piece, _ := strings.Cut(question, " ")
	before, _, found := strings.Cut(source, piece)
	if !found {
		t.Fatalf("the source lacks %q", piece)
	}
	lines := strings.Split(before, "\n")
	at := analysis.Position{Line: len(lines), Column: len(lines[len(lines)-1]) + 1}
	switch kind {
	case "messages":
		var list strings.Builder
		for _, f := range must(snapshot.Report(t.Context())).Findings {
			fmt.Fprintf(&list, "%d: %s: %s\n", f.Start.Line, f.Object, f.Message)
		}
		return list.String()
	case "findings":
		var list strings.Builder
		for _, f := range must(snapshot.Report(t.Context())).Findings {
			fmt.Fprintf(&list, "%d: %s\n", f.Start.Line, f.Message)
			outcomes := must(snapshot.Explain(t.Context(), f.Start)).Outcomes
			for i, line := range f.OrderingLines {
				fmt.Fprintf(&list, "    %s: %s\n", line, outcomes[i].Gives)
			}
			for _, note := range f.Notes {
				fmt.Fprintf(&list, "    line %d: %s\n", note.Start.Line, note.Message)
			}
		}
		return list.String()
	case "picture":
		var picture struct {
			Groups []struct {
				Class string   `xml:"class,attr"`
				Lines []string `xml:"text"`
			} `xml:"g"`
		}
		must(0, xml.Unmarshal([]byte(must(snapshot.Explain(t.Context(), at)).SVG), &picture))
		var list strings.Builder
		for _, g := range picture.Groups {
			if strings.HasPrefix(g.Class, "node") {
				fmt.Fprintf(&list, "%-18s%s\n", g.Class, strings.Join(g.Lines, " / "))
			}
		}
		return list.String()
	case "hover", "markdown":
		hover := must(snapshot.Hover(t.Context(), at))
		if hover == nil {
			return "nothing\n"
		}
		return map[string]string{"hover": hover.PlainText, "markdown": hover.Markdown}[kind] + "\n"
	}
	return must(snapshot.Explain(t.Context(), at)).Text[kind]
}
