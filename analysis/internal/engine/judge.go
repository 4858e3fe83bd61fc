package engine

import (
	"cmp"
	"context"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/effects"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
)

// verdict is the outcome of judging an item. It holds while the summaries that it used do.
type verdict struct {
	faulty   []suspect // those with a conflict to report, unless a comment or pragma silences it
	problems []problem
	judged   []judged // kept only in an open file
}

// judged is what the judgement of one expression rested on.
type judged struct {
	key  source.Hash
	uses effects.Uses
	// settled says that there was nothing to report, for reasons that no edit of another expression can change.
	settled bool
}

// clean is the verdict on most items.
var clean = new(verdict)

func (s *slot) dropVerdict() { s.verdict, s.previous = nil, cmp.Or(s.verdict, s.previous) }

// judge gives every slot a verdict that holds.
func (u *unit) judge(ctx context.Context) error {
	version, linked := u.program.Version(), u.program.Unit(u.path)
	if version != u.version {
		for i := range u.slots {
			if s := &u.slots[i]; s.verdict != nil && !s.verdict.holds(linked) {
				s.dropVerdict()
				u.classify(s)
			}
		}
		u.version = version
	}
	due := inOrder(u.unjudged)
	const itemsPerWorker = 8
	err := each(ctx, len(due), min(u.workers, 1+len(due)/itemsPerWorker), func(i int) {
		due[i].verdict, due[i].previous = u.judgeItem(due[i], linked), nil
	})
	u.unjudged = map[*slot]bool{}
	for _, s := range due {
		u.classify(s)
	}
	return err
}

func (v *verdict) holds(linked *effects.Unit) bool {
	return !slices.ContainsFunc(v.judged, func(j judged) bool { return !linked.Holds(j.uses) })
}

// settled returns what the settled expressions of a verdict, which may be nil, used.
func (v *verdict) settled() map[source.Hash]effects.Uses {
	if v == nil {
		return nil
	}
	all := make(map[source.Hash]effects.Uses, len(v.judged))
	for _, j := range v.judged {
		if j.settled {
			all[j.key] = j.uses
		}
	}
	return all
}

func (u *unit) judgeItem(s *slot, linked *effects.Unit) *verdict {
	if len(s.suspects) == 0 {
		return clean
	}
	v, settled := new(verdict), s.previous.settled()
	for _, expr := range s.suspects {
		err := u.engine.Contain(u.path, func() {
			oracle := linked.Oracle(s.definition, expr.index, expr.Expr)
			if uses, ok := settled[expr.Key]; ok && oracle.Portable() && linked.Holds(uses) {
				v.judged = append(v.judged, judged{expr.Key, uses, true})
				return
			}
			isClean := u.judgeExpression(v, expr, oracle, s.inactive)
			if uses := oracle.Uses(); u.purpose == editing {
				v.judged = append(v.judged, judged{expr.Key, uses, isClean && oracle.Portable()})
			}
		})
		if err != nil {
			v.problems = append(v.problems, problem{expr.Span, Internal, err.Error()})
		}
	}
	return v
}

// judgeExpression adds to a verdict whatever there is to report, and returns true if there is nothing.
func (u *unit) judgeExpression(v *verdict, expr suspect, oracle *effects.Oracle, inactive bool) bool {
	u.engine.work.judged.Add(1)
	judgement := order.Judge(expr.Expr, u.setup.model, oracle)
	faulty := len(u.setup.wanted(judgement, inactive)) > 0
	if faulty {
		v.faulty = append(v.faulty, expr)
	}
	if judgement.Limit != "" {
		v.problems = append(v.problems, problem{expr.Span, Limit, judgement.Limit})
	}
	return !faulty && judgement.Limit == ""
}

// wanted returns the conflicts whose codes are switched on. In an inactive branch, where types and callees are
// guesses, only unsequenced accesses are certain enough.
func (s *setup) wanted(j *order.Judgement, inactive bool) []order.Conflict {
	conflicts := slices.Clone(j.Conflicts)
	if s.Enabled[codes.PossibleOverlap] {
		conflicts = append(conflicts, j.Possible()...)
	}
	return slices.DeleteFunc(conflicts, func(c order.Conflict) bool {
		return !s.Enabled[c.Code] || inactive && c.Code != codes.Unsequenced
	})
}
