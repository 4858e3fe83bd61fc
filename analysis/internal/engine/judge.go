package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// verdict is the outcome of judging an item. It holds while the summaries that it used do.
type verdict struct {
	faulty  []suspect // those with a conflict to report, unless a comment or pragma silences it
	notices []notice.InItem
	cut     []source.Name // the called functions whose summaries a bound has cut short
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
var clean = new(verdict)

func (s *slot) dropVerdict() { s.verdict, s.previous = nil, cmp.Or(s.verdict, s.previous) }

// judge gives every slot a verdict that holds.
func (u *unit) judge(ctx context.Context) error {
	linked := u.program.Unit(u.path)
	if version := linked.Version(); version != u.version || linked != u.linked {
		if err := u.dropOutdated(ctx, linked); err != nil {
			return err
		}
		u.linked, u.version = linked, version
	}
	due := inOrder(u.unjudged)
	const itemsPerWorker = 8
	workers := u.workers
	if u.latest > 1 { // the file is being edited, so a core is left for the next keystroke
		workers = max(1, workers-1)
	}
	err := each(ctx, len(due), min(workers, 1+len(due)/itemsPerWorker), func(i int) {
		if v := u.judgeItem(ctx, due[i]); ctx.Err() == nil {
			due[i].verdict, due[i].previous = v, nil
		}
	})
	u.unjudged = map[*slot]bool{}
	for _, s := range due {
		u.classify(s)
	}
	return err
}

// dropOutdated drops the verdicts whose callees now do something else.
func (u *unit) dropOutdated(ctx context.Context, linked *link.Unit) error {
	for i := range u.slots {
		s := &u.slots[i]
		if s.verdict == nil || s.verdict.holds(ctx, linked.Under(s.condition)) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		s.dropVerdict()
		u.classify(s)
	}
	return nil
}

func (v *verdict) holds(ctx context.Context, linked *link.Unit) bool {
	return !slices.ContainsFunc(v.judged, func(j judged) bool { return !linked.Holds(ctx, j.uses) })
}

func (u *unit) mode() link.Mode {
	switch u.purpose {
	case editing:
		return link.Watched
	case drafting:
		return link.AtHand
	default:
		return link.Once
	}
}

// alwaysClean returns, by key, the expressions of a verdict that were clean whatever the rest of their function is. The
// verdict may be nil.
func (v *verdict) alwaysClean() map[source.Hash]judged {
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

func (u *unit) judgeItem(ctx context.Context, s *slot) *verdict {
	suspects := s.allSuspects()
	if len(suspects) == 0 {
		return clean
	}
	v, knownClean := new(verdict), s.previous.alwaysClean()
	linked := u.program.Unit(u.path).Under(s.condition)
	for _, expr := range suspects {
		if ctx.Err() != nil {
			break
		}
		err := u.engine.Contain(u.path, func() {
			answers := oracle.New(linked.Query(ctx, u.mode()), s.definition, expr.index, expr.Expr)
			if before, ok := knownClean[expr.Key]; ok && expr.remark == nil && answers.Portable() && linked.Holds(ctx, before.uses) {
				v.judged, v.cut = append(v.judged, before), append(v.cut, before.cut...)
				return
			}
			isClean := u.judgeExpression(v, expr, answers)
			if v.cut = append(v.cut, answers.Cut()...); u.purpose == editing {
				v.judged = append(v.judged, judged{expr.Key, answers.Uses(), answers.Cut(), isClean && answers.Portable()})
			}
		})
		if err != nil {
			v.notices = append(v.notices, notice.New(expr.Span, notice.Internal, err.Error()))
		}
	}
	return v
}

// judgeExpression adds to a verdict whatever there is to report, and returns true if there is nothing.
func (u *unit) judgeExpression(v *verdict, expr suspect, answers *oracle.Oracle) bool {
	u.engine.work.judged.Add(1)
	answers.SkipEnclosingCalls()
	judgement := order.Judge(expr.Expr, u.setup.model, answers)
	faulty := len(u.setup.wanted(judgement, consequence.New(judgement, answers))) > 0 ||
		expr.remark != nil && u.setup.wantsRemarks()
	if faulty {
		v.faulty = append(v.faulty, expr)
	}
	if judgement.Limit != "" {
		v.notices = append(v.notices, notice.New(expr.Span, notice.Limit, judgement.Limit))
	}
	if answers.Truncated() {
		v.notices = append(v.notices, notice.New(expr.Span, notice.Assumption, fmt.Sprintf(
			"the calls here make more than %d accesses; the later calls count with only a few each", oracle.MaxAccesses)))
	}
	return !faulty && judgement.Limit == "" && !answers.Truncated()
}
