package engine

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/effects"
	"seqpoint/analysis/internal/order"
)

// verdict is the outcome of judging an item. It holds while the summaries that it used do.
type verdict struct {
	faulty   []suspect // those with a conflict to report, unless a comment or pragma silences it
	uses     []effects.Uses
	problems []problem
}

// clean is the verdict on most items.
var clean = new(verdict)

// judge gives every slot a verdict that holds.
func (u *unit) judge(ctx context.Context) error {
	version, linked := u.program.Version(), u.program.Unit(u.path)
	var due []*slot
	for i := range u.slots {
		s := &u.slots[i]
		if s.verdict == nil || version != u.version && !s.verdict.holds(linked) {
			s.verdict, due = nil, append(due, s)
		}
	}
	u.version = version
	return each(ctx, len(due), min(u.workers, 1+len(due)/8), func(i int) { due[i].verdict = u.judgeItem(due[i], linked) })
}

func (v *verdict) holds(linked *effects.Unit) bool {
	return !slices.ContainsFunc(v.uses, func(uses effects.Uses) bool { return !linked.Holds(uses) })
}

func (u *unit) judgeItem(s *slot, linked *effects.Unit) *verdict {
	if len(s.suspects) == 0 {
		return clean
	}
	u.engine.work.judged.Add(1)
	v := new(verdict)
	for _, expr := range s.suspects {
		err := u.engine.Contain(u.path, func() {
			oracle := linked.Oracle(s.definition, expr.index, expr.Expr)
			judgement := order.Judge(expr.Expr, u.setup.model, oracle)
			if len(u.setup.wanted(judgement, s.inactive)) > 0 {
				v.faulty = append(v.faulty, expr)
			}
			if judgement.Limit != "" {
				v.problems = append(v.problems, problem{expr.Span, Limit, judgement.Limit})
			}
			if u.purpose == editing {
				v.uses = append(v.uses, oracle.Uses())
			}
		})
		if err != nil {
			v.problems = append(v.problems, problem{expr.Span, Internal, err.Error()})
		}
	}
	return v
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
