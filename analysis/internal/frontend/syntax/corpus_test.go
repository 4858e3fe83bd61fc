//go:build corpus

package syntax

import (
	"path/filepath"
	"regexp"
	"testing"

	"seqpoint/internal/corpus"
)

// The sample of a project is evenly spaced files, until there are enough of either files or nodes.
const (
	sampleFiles = 10
	sampleNodes = 300_000
)

var (
	flagWithValue = regexp.MustCompile(`^-(I|D|U|include|isystem|iquote)$`)
	languageFlag  = regexp.MustCompile(`^-(I|D|U|O|std=|nostdinc|fshort-wchar)`)
)

// clangFor keeps those of gcc's flags that bear on the text, since clang does not know all the others.
func clangFor(file corpus.File) clang {
	c := clang{dir: file.Dir}
	for i, flag := range file.Flags {
		if flagWithValue.MatchString(flag) {
			c.flags = append(c.flags, flag, file.Flags[i+1])
		} else if languageFlag.MatchString(flag) {
			c.flags = append(c.flags, flag)
		}
	}
	return c
}

func TestCorpusTreesEqualClangs(t *testing.T) {
	projects, err := corpus.FromEnvironment()
	if err != nil {
		t.Fatal(err)
	}
	for _, project := range projects {
		files, equal, all := 0, 0, 0
		step := (len(project.Files) + sampleFiles - 1) / sampleFiles
		for i := 0; i < len(project.Files) && all < sampleNodes; i += step {
			file := project.Files[i]
			t.Run(project.Name+"/"+filepath.Base(file.Path), func(t *testing.T) {
				e, a := clangFor(file).compare(t, file.Path)
				files, equal, all = files+1, equal+e, all+a
			})
		}
		t.Logf("%s: %d of clang's %d expressions and blocks are equal, in %d files", project.Name, equal, all, files)
	}
}
