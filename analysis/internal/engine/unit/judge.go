package unit

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Verdict is the outcome of judging an item. It holds while the summaries that it used do.
type Verdict struct {
	Faulty  []Suspect // those with a conflict to report, unless a comment or pragma silences it
	Notices []notice.InItem
	Cut     []source.Name // the called functions whose summaries a bound has cut short
	judged  []judged      // kept only in an open file
}

// judged is what the judgement of one expression rested on.
type judged struct {
	key  source.Hash
	uses link.Uses
	cut  []source.Name
	// alwaysClean says that there was nothing to report, for reasons that no edit of another expression can change.
	alwaysClean bool
}

// clean is the verdict on most items.
var clean = new(Verdict)

func (s *Slot) dropVerdict() { s.Verdict, s.previous = nil, cmp.Or(s.Verdict, s.previous) }

// Version returns that of the file's unit in the program when the verdicts were last known to hold.
func (it *Items) Version() uint64 { return it.version }

// Judge gives every slot a verdict that holds. Only in the mode link.Watched can it tell later whether one still does.
func (it *Items) Judge(ctx context.Context, p *program.Program, mode link.Mode, workers int) error {
	linked := p.Unit(it.Setup.Path)
	if version := linked.Version(); version != it.version || linked != it.linked {
		if err := it.dropOutdated(ctx, linked); err != nil {
			return err
		}
		it.linked, it.version = linked, version
	}
	due := inOrder(it.unjudged)
	const itemsPerWorker = 8
	err := work.Each(ctx, len(due), min(workers, 1+len(due)/itemsPerWorker), func(i int) {
		if v := it.judgeItem(ctx, p, due[i], linked.Under(due[i].Condition), mode); ctx.Err() == nil {
			due[i].Verdict, due[i].previous = v, nil
		}
	})
	it.unjudged = map[*Slot]bool{}
	for _, s := range due {
		it.classify(s)
	}
	return err
}

// dropOutdated drops the verdicts whose callees now do something else.
func (it *Items) dropOutdated(ctx context.Context, linked *link.Unit) error {
	for i := range it.slots {
		s := &it.slots[i]
		if s.Verdict == nil || s.Verdict.holds(ctx, linked.Under(s.Condition)) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		s.dropVerdict()
		it.classify(s)
	}
	return nil
}

func (v *Verdict) holds(ctx context.Context, linked *link.Unit) bool {
	return !slices.ContainsFunc(v.judged, func(j judged) bool { return !linked.Holds(ctx, j.uses) })
}

// alwaysClean returns, by key, the expressions of a verdict that were clean whatever the rest of their function is. The
// verdict may be nil.
func (v *Verdict) alwaysClean() map[source.Hash]judged {
	if v == nil {
		return nil
	}
	all := make(map[source.Hash]judged, len(v.judged))
	for _, j := range v.judged {
		if j.alwaysClean {
			all[j.key] = j
		}
	}
	return all
}

func (it *Items) judgeItem(ctx context.Context, p *program.Program, s *Slot, linked *link.Unit, mode link.Mode) *Verdict {
	suspects := s.Suspects()
	if len(suspects) == 0 {
		return clean
	}
	v, knownClean := new(Verdict), s.previous.alwaysClean()
	for _, expr := range suspects {
		if ctx.Err() != nil {
			break
		}
		err := it.analyzer.Contain(it.Setup.Path, func() {
			query := linked.Query(ctx, mode)
			answers := oracle.New(query, s.Definition, expr.Index, expr.Expr)
			if before, ok := knownClean[expr.Key]; ok && expr.Remark == nil && answers.Portable() && linked.Holds(ctx, before.uses) {
				v.judged, v.Cut = append(v.judged, before), append(v.Cut, before.cut...)
				return
			}
			isClean := it.judgeExpression(v, expr, answers, s.Runner(p, query, expr))
			v.Cut = append(v.Cut, answers.Cut()...)
			if mode == link.Watched {
				v.judged = append(v.judged, judged{expr.Key, answers.Uses(), answers.Cut(), isClean && answers.Portable()})
			}
		})
		if err != nil {
			v.Notices = append(v.Notices, notice.New(expr.Span, notice.Internal, err.Error()))
		}
	}
	return v
}

// judgeExpression adds to a verdict whatever there is to report, and returns true if there is nothing.
func (it *Items) judgeExpression(v *Verdict, expr Suspect, answers *oracle.Oracle, runner consequence.Runner) bool {
	it.analyzer.Judged.Add(1)
	answers.SkipEnclosingCalls()
	judgement, ranking := consequence.Judge(expr.Expr, it.Setup.Rules, answers, runner, it.Setup.WantsAllConflicts())
	faulty := len(it.Setup.Wanted(judgement, ranking)) > 0 ||
		expr.Remark != nil && it.Setup.WantsRemarks()
	if faulty {
		v.Faulty = append(v.Faulty, expr)
	}
	if judgement.Limit != "" {
		v.Notices = append(v.Notices, notice.New(expr.Span, notice.Limit, judgement.Limit))
	}
	if answers.Truncated() {
		v.Notices = append(v.Notices, notice.New(expr.Span, notice.Assumption, fmt.Sprintf(
			"the calls here make more than %d accesses; the later calls count with only a few each", oracle.MaxAccesses)))
	}
	return !faulty && judgement.Limit == "" && !answers.Truncated()
}

func (v *Verdict) isClean() bool { return len(v.Faulty) == 0 && len(v.Notices) == 0 }
