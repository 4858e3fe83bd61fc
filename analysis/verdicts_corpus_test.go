//go:build corpus

package analysis

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// TestCorpusVerdicts counts the verdicts on the full expressions with a call, in about 20 files of each folder that
// SEQPOINT_CORPUS lists. It fails unless most are known.
func TestCorpusVerdicts(t *testing.T) {
	const filesPerProject = 20
	total := map[string]int{}
	for _, dir := range filepath.SplitList(os.Getenv("SEQPOINT_CORPUS")) {
		w, counts := workspace(t, Options{Dir: dir, Roots: []string{dir}}), map[string]int{}
		if err := w.Index(t.Context(), nil); err != nil {
			t.Fatal(err)
		}
		paths := w.engine.Inputs.Environment().WorkspaceSources()
		for i := 0; i < len(paths); i += 1 + len(paths)/filesPerProject {
			countVerdicts(t, w, paths[i], counts)
		}
		t.Log(filepath.Base(dir), counts)
		for verdict, n := range counts {
			total[verdict] += n
		}
	}
	all, unknown := 0, 0
	for _, verdict := range slices.Sorted(maps.Keys(total)) {
		t.Logf("%7d %s", total[verdict], verdict)
		all += total[verdict]
		if strings.HasPrefix(verdict, "not known") {
			unknown += total[verdict]
		}
	}
	if unknown*5 >= all {
		t.Errorf("%d of %d verdicts are not known", unknown, all)
	}
}

func countVerdicts(t *testing.T, w *Workspace, path string, counts map[string]int) {
	w.Open(path, contentOf(t, path))
	defer w.Close(path)
	s := snapshot(t, w, path)
	all, err := s.file.Expressions(t.Context(), preprocess.Range{End: s.file.Text.Len()})
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range all {
		if !x.Item.Inactive && slices.ContainsFunc(x.Nodes, func(n order.Node) bool { return n.Op == order.OpCall }) {
			counts[kindOfVerdict(x)]++
		}
	}
}

func kindOfVerdict(x *report.Expression) string {
	if x.Judgement.Status != order.WellDefined {
		return "a conflict"
	}
	if len(x.Judgement.Possible()) > 0 {
		return "not known: pointers or indexes may be equal"
	}
	switch doubt := x.Ranking.Oracle().Doubt(x.Judgement); {
	case doubt == nil && x.Needs()&order.NeedsCalls == 0:
		return "well-defined: no call is unordered"
	case doubt == nil:
		return "well-defined: nothing is shared"
	case doubt.Gap == nil:
		return "not known: regions may meet"
	default:
		return "not known: " + [...]string{"no body", "a pointer", "skipped code", "partly declared", "too large"}[doubt.Gap.Kind]
	}
}
