package program

import (
	"fmt"
	"testing"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/run/trial"
	"seqpoint/analysis/internal/source"
)

func withOneFile() *Program {
	p := New(nil, nil)
	p.enter("a.c", new(member), nil)
	return p
}

func hostNamed(name string) hostKey { return hostKey{"a.c", KeyOf(source.Intern(name), nil)} }

func TestTypingLeavesFewOutcomesBehind(t *testing.T) {
	p := withOneFile()
	for i := range 1000 {
		p.rememberRun(hostNamed(fmt.Sprint("f", i)), new(flow.Definition), runKey{}, new(run))
	}
	for i := range 1000 {
		p.rememberRun(hostNamed("f"), new(flow.Definition), runKey{question: question{expression: source.Hash(i)}}, new(run))
	}
	if hosts, earlier := len(p.members["a.c"].runs), len(p.runsIn(hostNamed("f")).earlier); hosts > spareHosts || earlier > spareOutcomes+1 {
		t.Errorf("%d functions and %d outcomes are left", hosts, earlier)
	}
	p.Remove("a.c")
	p.rememberRun(hostNamed("f"), nil, runKey{}, new(run))
	if p.runsIn(hostNamed("f")) != nil {
		t.Error("the runs have outlived their file")
	}
}

func TestEqualExpressionsKeepTheirOwnEstimates(t *testing.T) {
	p, host, definition := withOneFile(), hostNamed("f"), new(flow.Definition)
	outcomes := map[int32]*trial.Outcome{10: {Verdict: trial.Agree}, 50: {Verdict: trial.Differ}}
	for start, outcome := range outcomes {
		p.rememberRun(host, definition, runKey{start: start}, &run{outcome: outcome})
	}
	for start, want := range outcomes {
		if got := p.similarRun(host, runKey{start: start + 3}); got != want {
			t.Errorf("at %d: got %+v, want %+v", start, got, want)
		}
	}
}
