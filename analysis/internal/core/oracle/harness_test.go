package oracle

import (
	"context"
	"strings"
	"testing"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/link/linktest"
	"seqpoint/analysis/internal/core/order"
)

// workspace is a program whose expressions can be judged.
type workspace struct {
	*linktest.Program
	t testing.TB
}

func newWorkspace(t testing.TB, files map[string]string) *workspace {
	return &workspace{linktest.New(t, files), t}
}

// judgement is the outcome for one full expression.
type judgement struct {
	findings []string // such as "call-order n: outer > inner > n"
	uses     link.Uses
}

func (w *workspace) judge(path string) (all []judgement) {
	for _, a := range w.Files[path] {
		for i, e := range a.Body.Exprs {
			oracle := New(w.Unit(path).Query(context.Background(), link.Watched), a.Definition, i, e.Expr)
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
