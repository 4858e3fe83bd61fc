package analysis

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/frontend/preprocess"
)

func TestEveryHarmlessConflictHasARule(t *testing.T) {
	harmless := 0
	for _, path := range markedCases(t) {
		c := readCase(t, path)
		w := c.open(t)
		for _, file := range slices.Sorted(maps.Keys(c.texts)) {
			s := snapshot(t, w, file)
			expressions, err := s.file.Expressions(t.Context(), preprocess.Range{End: len(c.texts[file])})
			if err != nil {
				t.Fatal(err)
			}
			for _, x := range expressions {
				for _, conflict := range slices.AppendSeq(slices.Clone(x.Judgement.Conflicts), x.Judgement.Pairs) {
					v := x.Ranking.Of(conflict)
					if v.Consequence == codes.None {
						harmless++
					}
					if (v.Consequence == codes.None) != (v.Rule != nil) {
						at := fileLine{file, s.location(x.Location()).Start.Line}
						t.Errorf("%s: a conflict has the consequence %q and the rule %v", at, v.Consequence, v.Rule)
					}
				}
			}
		}
	}
	if harmless < 500 {
		t.Errorf("the cases have only %d harmless conflicts", harmless)
	}
}

// A marker holds if its rule decides any conflict on its line. In this case it must be the one that the user is shown.
func TestExplainAndHoverNameTheMostTellingRule(t *testing.T) {
	c := readCase(t, filepath.FromSlash("testdata/cases/harmless/named-rules.c"))
	w := c.open(t)
	for _, at := range c.lines {
		for _, rule := range c.markers[at].quietBy {
			s, position := snapshot(t, w, at.file), Position{at.line, len("    use(x")}
			e, err := s.Explain(t.Context(), position)
			if err != nil {
				t.Fatal(err)
			}
			hover, err := s.Hover(t.Context(), position)
			if err != nil || hover == nil {
				t.Fatalf("%s: no hover: %v", at, err)
			}
			for _, text := range []string{e.Text["orderings"], hover.PlainText} {
				if !strings.Contains(strings.Join(strings.Fields(text), " "), "by the rule `"+rule+"`") {
					t.Errorf("%s: the rule %s is not named in:\n%s", at, rule, text)
				}
			}
		}
	}
}
