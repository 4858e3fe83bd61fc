package link_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/link/linktest"
	"seqpoint/analysis/internal/source"
)

func TestColdSpans(t *testing.T) {
	p := linktest.New(t, map[string]string{
		"main.c": "int work(int);",
		"work.c": `void *malloc(unsigned long), complain(void), undo(void), recover(void), usual(void), prompt(const char *);
			int work(int n) {
				if (n < 0) { undo(); return -1; }
				if (n > 9) complain();
				if (!malloc(n)) recover();
				if (n > 1) if (n > 2) if (n > 3) { prompt("more? "); usual(); }
				return n;
			}`,
		"report.c": `void log_error(const char *); void complain(void) { log_error("large"); }`,
	})
	q := p.Unit("main.c").Query(t.Context(), link.Once)
	body := q.FunctionCode(q.Unit(), source.Intern("work"))
	var got []string
	for _, span := range q.ColdSpans(body) {
		for _, step := range body.Definition.Function.Unpack().Steps {
			if step.Span == span {
				got = append(got, step.Call.Function.String())
			}
		}
	}
	if diff := cmp.Diff([]string{"undo", "complain", "recover"}, got); diff != "" {
		t.Errorf("the cold calls (-want +got):\n%s", diff)
	}
}
