//go:build corpus

package preprocess

import (
	"path/filepath"
	"slices"
	"testing"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/project/toolchain"
	"seqpoint/analysis/internal/source"
	"seqpoint/internal/corpus"
)

func TestCorpusTokensEqualThoseOfGCC(t *testing.T) {
	projects, err := corpus.FromEnvironment()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range projects {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			database, err := project.New(project.Options{Dir: c.Dir, Database: c.Dir})
			if err != nil {
				t.Fatal(err)
			}
			p, equal, tokens := New(disk{}), 0, 0
			for _, file := range c.Files {
				t.Run(filepath.Base(file.Path), func(t *testing.T) {
					tokens += compareFile(t, p, file, database.File(file.Path).Compilation)
					equal++
				})
			}
			t.Logf("%s: %d of %d files equal gcc -E, %d tokens", c.Name, equal, len(c.Files), tokens)
		})
	}
}

// compareFile returns the number of tokens.
func compareFile(t *testing.T, p *Preprocessor, file corpus.File, c *toolchain.Compilation) int {
	text, err := disk{}.Read(file.Path)
	if err != nil {
		t.Fatal(err)
	}
	result, err := p.Run(t.Context(), file.Path, text, &Config{
		Predefined: c.Predefined, CommandLine: c.Defines, Quote: c.QuoteDirs, Angle: c.UserDirs, System: c.SystemDirs,
		Forced: c.Includes, Trigraphs: c.Standard.Trigraphs, Exact: true,
	}, nil)
	if err != nil || messages(result) != "" {
		t.Fatal(err, messages(result))
	}
	out, _ := gcc(t, file.Dir, slices.Concat(file.Flags, []string{"-E", "-P", file.Path})...)
	got, want := activeTokens(result), tokensOfOutput(out)
	for i := range min(len(got), len(want)) {
		if want[i].Kind == token.String && want[i].Text != got[i].Text {
			want[i].Text = cleanPath(want[i].Text, file.Dir)
		}
	}
	compareTokens(t, got, want)
	return len(got)
}

// cleanPath respells a value of __FILE__, which gcc gives as the flags do, as an absolute and clean path.
func cleanPath(literal source.Name, folder string) source.Name {
	path := unquoted(literal.String())
	if filepath.IsAbs(path) {
		folder = ""
	}
	return source.Intern(quoted(filepath.Join(folder, path)))
}
