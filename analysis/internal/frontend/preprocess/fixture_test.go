package preprocess

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

const mainPath = "/src/main.c"

// memory is a file system of texts by path.
type memory map[string]string

func (m memory) Read(path string) (*source.Text, error) {
	text, ok := m[path]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return source.NewText(text), nil
}

type disk struct{}

func (disk) Read(path string) (*source.Text, error) {
	text, err := source.ReadFile(path)
	return source.NewText(text), err
}

func mustRun(t testing.TB, p *Preprocessor, text *source.Text, config *Config, previous *Result) *Result {
	t.Helper()
	result, err := p.Run(t.Context(), mainPath, text, config, previous)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func runText(t testing.TB, text string, headers memory, config Config) *Result {
	t.Helper()
	return mustRun(t, New(headers), source.NewText(text), &config, nil)
}

func activeTokens(r *Result) (tokens []token.Token) {
	for _, p := range r.Items(0, r.Len()) {
		if !p.Inactive {
			tokens = append(tokens, p.Tokens...)
		}
	}
	return tokens
}

func spell(tokens []token.Token) string {
	words := make([]string, len(tokens))
	for i, t := range tokens {
		words[i] = t.Text.String()
	}
	return strings.Join(words, " ")
}

func output(r *Result) string { return spell(activeTokens(r)) }

func textAt(at Location) string { return at.File.Text.Slice(at.Start, at.End) }

func messages(r *Result) string {
	var all []string
	for _, n := range r.Notices() {
		all = append(all, n.Message)
	}
	return strings.Join(all, "; ")
}

// describe returns all that a caller can learn from a result.
func describe(r *Result) string {
	var out strings.Builder
	where := func(at Location) string {
		if at.File == nil {
			return ""
		}
		return fmt.Sprint(at.File.Path, at.Range)
	}
	for i, p := range r.Items(0, r.Len()) {
		fmt.Fprintln(&out, "item", p.File.Path, p.Main, p.System, p.Inactive, p.Only())
		for _, t := range p.Tokens {
			fmt.Fprint(&out, " ", t.Text, t.Flags, where(p.Locate(t)))
			if t.Macro != 0 {
				definition, _ := r.Definition(t.Macro, i)
				fmt.Fprint(&out, " from ", t.Macro, where(definition))
			}
		}
		out.WriteByte('\n')
	}
	for _, n := range r.Notices() {
		fmt.Fprintln(&out, n.Kind, n.Message, where(n.At.Location), n.At.Via, n.At.System)
	}
	fmt.Fprintln(&out, r.Paths(), r.Inclusions())
	return out.String()
}
