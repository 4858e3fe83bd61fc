package oracle

import (
	"os"
	"path/filepath"
	"testing"
)

// Whatever the text, the analysis ends without a panic and gives the same findings each time.
func FuzzAnalyze(f *testing.F) {
	cases, err := filepath.Glob("../../../testdata/cases/effects/*.c")
	if err != nil || len(cases) == 0 {
		f.Fatal("no cases to start from", err)
	}
	for _, path := range cases {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		files := map[string]string{"/a.c": text}
		newWorkspace(t, files).expect("/a.c", newWorkspace(t, files).findings("/a.c"))
	})
}
