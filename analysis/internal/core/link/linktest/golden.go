package linktest

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"seqpoint/analysis/internal/core/flow"
)

var update = flag.Bool("update", false, "rewrite the expected text in testdata")

// Golden checks each archive in testdata. Its first file is C, and its second what describe says of each function there.
func Golden(t *testing.T, describe func(p *Program, path string, f *flow.Function) string) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil || len(archive.Files) != 2 {
				t.Fatalf("want an archive of two files: %v", err)
			}
			code, want := archive.Files[0], &archive.Files[1]
			p := New(t, map[string]string{code.Name: string(code.Data)})
			var texts []string
			for _, f := range p.Functions(code.Name) {
				texts = append(texts, describe(p, code.Name, f))
			}
			got := strings.Join(texts, "\n")
			if *update {
				want.Data = []byte(got)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(want.Data), got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}
