package analysis

import (
	"slices"
	"strings"
	"testing"

	"seqpoint/internal/corpus"
)

func TestExtremeInputCostsOnlyItself(t *testing.T) {
	for _, shape := range corpus.Extremes {
		t.Run(shape.Name, func(t *testing.T) {
			t.Parallel()
			text := shape.Text(min(shape.Size/10, 5000))
			w, _ := folder(t, map[string]string{corpus.ExtremeFile: text})
			report := check(t, w, corpus.ExtremeFile)
			last := strings.Count(text, "\n") + 1
			if !slices.ContainsFunc(report.Findings, func(f Finding) bool { return f.Start.Line == last }) {
				t.Error("the fault on the last line is not reported")
			}
			if limits := noticesOf(report, NoticeLimit); shape.Limited != (len(limits) > 0) {
				t.Fatalf("the limits reported are %v", limits)
			}
			for _, n := range report.Notices {
				if !shape.Limited || n.Kind == NoticeLimit && (!strings.Contains(n.Message, "limit") || n.Start.Line == 0) {
					t.Errorf("unexpected notice %v", n)
				}
			}
		})
	}
}
