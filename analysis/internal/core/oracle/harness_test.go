package oracle

import (
	"context"
	"maps"
	"slices"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/source"
)

// workspace is a Program with the texts of its files, as the engine would keep it.
type workspace struct {
	*link.Program
	t     testing.TB
	files map[string][]analysed
}

type analysed struct {
	key        source.Hash
	body       *derive.Body
	definition *flow.Definition
}

func newWorkspace(t testing.TB, files map[string]string) *workspace {
	w := &workspace{link.NewProgram(), t, map[string][]analysed{}}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		w.set(path, files[path])
	}
	return w
}

// set replaces a file's text, and tells its unit of the items that differ.
func (w *workspace) set(path, text string) {
	old := map[source.Hash]analysed{}
	for _, a := range w.files[path] {
		old[a.key] = a
	}
	var items []analysed
	var added, removed []*flow.Definition
	for _, it := range typestest.Check(w.t, text, types.Target{}) {
		a := analysed{body: derive.Item(it.Tree, it.Info, nil)}
		for _, token := range it.Tree.Tokens {
			a.key = a.key.MixName(token.Text)
		}
		for _, s := range a.body.References {
			a.key = a.key.MixHash(s.Hash)
		}
		if kept, unchanged := old[a.key]; unchanged {
			a = kept
			delete(old, a.key)
		} else {
			a.definition = flow.Analyze(a.body)
			added = append(added, a.definition)
		}
		items = append(items, a)
	}
	for _, a := range old {
		removed = append(removed, a.definition)
	}
	w.files[path] = items
	w.Unit(path).Update(added, removed)
}

// judgement is the outcome for one full expression.
type judgement struct {
	findings []string // such as "call-order n: outer > inner > n"
	uses     link.Uses
}

func (w *workspace) judge(path string) (all []judgement) {
	for _, a := range w.files[path] {
		for i, e := range a.body.Exprs {
			oracle := New(w.Unit(path).Query(context.Background(), link.Watched), a.definition, i, e.Expr)
			var j judgement
			for _, c := range order.Judge(e.Expr, order.C11, oracle).Conflicts {
				blamed, _ := c.Blamed()
				j.findings = append(j.findings, c.Code+" "+c.Object+chain(oracle.Chain(blamed.Trace)))
			}
			j.uses = oracle.Uses()
			all = append(all, j)
		}
	}
	return all
}

func chain(links []link.Hop) string {
	if len(links) == 0 {
		return ""
	}
	var parts []string
	for _, step := range links {
		parts = append(parts, step.Function)
	}
	last := links[len(links)-1]
	end := last.Callee
	if last.Place != nil {
		end = last.Place.String()
	}
	return ": " + strings.Join(parts, " > ") + " > " + end
}

func (w *workspace) findings(path string) string {
	var all []string
	for _, j := range w.judge(path) {
		all = append(all, j.findings...)
	}
	return strings.Join(all, "\n")
}

func (w *workspace) expect(path, want string) {
	w.t.Helper()
	if got := w.findings(path); got != want {
		w.t.Errorf("findings in %s:\n%s\nwant:\n%s", path, got, want)
	}
}
