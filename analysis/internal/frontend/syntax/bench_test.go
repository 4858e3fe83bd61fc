package syntax

import (
	"path/filepath"
	"strings"
	"testing"
)

func BenchmarkParse(b *testing.B) {
	for _, path := range realFiles(b) {
		trees, scope := parseFile(plainClang.preprocess(b, path))
		b.Run(filepath.Base(path), func(b *testing.B) {
			tokens := 0
			for b.Loop() {
				for _, tree := range trees {
					tokens += len(Parse(tree.Tokens, scope).Tokens)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(tokens), "ns/token")
		})
	}
}

func BenchmarkEditInLongFunction(b *testing.B) {
	text := longFunction(1000)
	before, after := lex(text), lex(strings.Replace(text, "<< 500;", "<< i++ + 1; x++;", 1))
	var r Reparser
	defer r.Close()
	for b.Loop() {
		r.Parse(after, testScope)
		before, after = after, before
	}
}
