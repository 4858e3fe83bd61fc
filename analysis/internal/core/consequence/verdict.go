package consequence

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
)

// Verdict is a conflict, and what follows from it.
type Verdict struct {
	order.Conflict
	// Consequence is empty for a conflict that is undefined.
	Consequence codes.Consequence
	Evidence    Evidence
	// Actor is the access that does the harm: it moves, frees or changes what the other one relies on.
	Actor order.NodeID
	// SameResult is set, for Overwritten, if both calls return the buffer.
	SameResult bool
	// Rule says why the consequence is none. It is nil for any other.
	Rule *Rule
	// Severity is how loudly it is reported by default. It is empty if it is reported only on request.
	Severity codes.Severity
}

// Evidence says why a conflict has its consequence.
type Evidence uint8

// The kinds of evidence.
const (
	NoEvidence  Evidence = iota
	Moved                // a[i] = grow()
	Stale                // rows = t->rows; rows[i] = grow(t);
	Freed                // f(release(p), p->id)
	Collected            // f(new_object(), new_object())
	Overwritten          // f(hex(1), hex(2))
	Swapped              // pop() - pop()
	Changed              // g(f(&n), n)
	Sequence             // put(a) + put(b)
	LastWrite            // set(1) + set(2)
	Numbered             // f(new_label(), new_label())
	Halves               // HIGH << 8 | LOW
	LostUpdate           // pending--, beside a handler
)

// Rule is a reason why a conflict has no evidence, or why its evidence does not count.
type Rule struct {
	Name   string
	Reason string // completes "No warning, because …"
}

// Ranking gives verdicts on the conflicts of one judgement. It is for one goroutine.
type Ranking struct {
	j          *order.Judgement
	oracle     *oracle.Oracle
	nodes      []order.Node
	runs       *runs // nil if nothing can be run
	isHarmless bool

	anyOrder func(Verdict) bool // see Accept
}

// New returns the ranking for a judgement that was made with the oracle.
func New(j *order.Judgement, o *oracle.Oracle) *Ranking {
	return &Ranking{j: j, oracle: o, nodes: j.Expr.Nodes}
}

// Oracle returns the one that the judgement was made with.
func (r *Ranking) Oracle() *oracle.Oracle { return r.oracle }

// Of returns the verdict on one conflict.
func (r *Ranking) Of(c order.Conflict) Verdict {
	var v Verdict
	switch {
	case c.Status == order.Undefined && c.Condition == "":
		v.Severity = codes.Error
	case c.Status == order.Undefined:
		v.Severity = codes.Warning
	case isBare(c.First) || isBare(c.Second):
		v = excused(noEvidenceRule)
	case c.Code == codes.SignalOrder:
		v = r.signal(c)
	case r.meetsInUnknownMacro(c):
		v = excused(macroRule)
	case c.Code == codes.VolatileOrder:
		v = r.volatile(c)
	default:
		v = r.storage(c)
	}
	v.Conflict = c
	return r.unlessAnyOrder(v)
}

// storage ranks two accesses to one place, at least one of them a write. What two calls do to a register is left to
// volatile: reading one does not give what was written to it.
func (r *Ranking) storage(c order.Conflict) Verdict {
	a, b := r.asMessage(r.side(c.First), c.Meet), r.asMessage(r.side(c.Second), c.Meet)
	if areOfDifferentTypes(a, b) {
		return excused(otherTypeRule)
	}
	worst := excused(noEvidenceRule)
	if !a.direct() && !b.direct() && a.Place.Volatile && isRegister(a.Place) {
		return worst
	}
	if summary.IsUnprotectedObjects(a.Place) { // no value or output depends on when a collector runs
		return slices.MinFunc([]Verdict{r.collected(a, b, c.Meet), r.collected(b, a, c.Meet)}, compare)
	}
	if makesOwnPath(a) || makesOwnPath(b) {
		return excused(noEvidenceRule)
	}
	for _, v := range [...]Verdict{
		r.dangling(a, b), r.dangling(b, a), r.value(a, b, c.Meet), r.value(b, a, c.Meet), r.output(a, b),
	} {
		if v.Consequence != "" && compare(v, worst) < 0 {
			worst = v
		}
	}
	return r.byRun(worst, a, b, c.Meet)
}

func harm(consequence codes.Consequence, evidence Evidence, actor side) Verdict {
	v := Verdict{Consequence: consequence, Evidence: evidence, Actor: actor.Node, Severity: codes.Warning}
	if consequence == codes.Random || consequence == codes.Numbering {
		v.Severity = codes.Information
	}
	return v
}

func excused(rule *Rule) Verdict { return Verdict{Consequence: codes.None, Rule: rule} }

var loudness = map[codes.Severity]int{codes.Error: 3, codes.Warning: 2, codes.Information: 1}

// byInterest holds the rules, the most telling first. That is the one which comes nearest to a warning: in pop() + pop()
// the two writes commute, but a reader wants to know why the values may swap.
var byInterest = []*Rule{
	anyOrderRule,
	counterRule, agreeRule, notShownRule, macroRule, heldOffRule, notSharedRule, symmetricRule, floodFillRule, addressRule,
	repeatedRule, optionalRule, firstUseRule, unseenRule,
	newObjectRule, rareRule, conditionsRule, restoredRule, unusedRule, lastAccessRule, scratchRule, commutingRule, otherTypeRule, noUpdateRule,
	plainVolatileRule, noEvidenceRule,
}

// compare puts the worse verdict first, and of two harmless ones that with the more telling rule.
func compare(a, b Verdict) int {
	if by := cmp.Or(loudness[b.Severity]-loudness[a.Severity], a.Consequence.Rank()-b.Consequence.Rank()); by != 0 {
		return by
	}
	return cmp.Or(cmp.Compare(a.Evidence, b.Evidence),
		slices.Index(byInterest, a.Rule)-slices.Index(byInterest, b.Rule), cmp.Compare(a.Actor, b.Actor))
}

// family groups the codes of which a full expression has at most one finding. It is empty for the others.
func family(code string) string {
	switch code {
	case codes.CallOrder, codes.InitializerOrder:
		return codes.CallOrder
	case codes.VolatileOrder, codes.FenvOrder:
		return code
	}
	return ""
}

// Verdicts returns the verdicts to report, the worst first: one for each unsequenced object, one for each object that a
// handler writes, and the worst of each other family. It leaves out those that wanted rejects.
func (r *Ranking) Verdicts(wanted func(Verdict) bool) (all []Verdict) {
	add := func(v Verdict) {
		if !wanted(v) {
			return
		}
		kin := family(v.Code)
		at := slices.IndexFunc(all, func(other Verdict) bool { return kin != "" && family(other.Code) == kin })
		if at < 0 {
			all = append(all, v)
		} else if compare(v, all[at]) < 0 {
			all[at] = v
		}
	}
	for _, c := range r.j.Conflicts {
		add(r.Of(c))
	}
	for c := range r.j.Pairs {
		add(r.Of(c))
	}
	for i := range all {
		if all[i].Object == "" {
			all[i].Conflict = r.j.Describe(all[i].Conflict)
		}
	}
	slices.SortStableFunc(all, compare)
	return all
}

// Conflicts returns the conflicts whatever their consequences, the worst first: those of Verdicts, and then one for
// each other object.
func (r *Ranking) Conflicts() (all []order.Conflict) {
	for _, v := range r.Verdicts(func(Verdict) bool { return true }) {
		all = append(all, v.Conflict)
	}
	for _, c := range r.j.Conflicts {
		if !slices.ContainsFunc(all, func(other order.Conflict) bool {
			return other.Object == c.Object &&
				other.Code == c.Code
		}) {
			all = append(all, c)
		}
	}
	return all
}
