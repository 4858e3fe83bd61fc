package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
)

// value looks for a used result that depends on a place which the writer changes:
//
//	pop() - pop(); // Swapped
//	g(f(&n), n); // Changed
func (r *Ranking) value(writer, reader side, meet order.NodeID) Verdict {
	switch {
	case !writer.Writes() || reader.Writes() || writer.Op == flow.Free || writer.Original != nil:
		return Verdict{} // left to output and dangling
	case writer.Op == flow.Restore:
		return excused(restoredRule)
	case writer.Mask()&reader.Mask() == 0, r.onlyAccumulatesBeside(reader, writer):
		return excused(commutingRule)
	case !r.isUsed(reader):
		return excused(unusedRule)
	}
	dependences := r.dependencesOf(writer, reader)
	if len(dependences) == 0 {
		return excused(whyIndependent(writer, reader))
	}
	var found Verdict
	for _, dependence := range dependences {
		v := r.weigh(writer, reader, dependence, meet)
		if found.Consequence == "" || compare(v, found) < 0 {
			found = v
		}
	}
	return found
}

// dependencesOf returns the ways in which the value of the reader's operand depends on what it reads.
func (r *Ranking) dependencesOf(writer, reader side) (dependences []summary.Dependence) {
	switch {
	case reader.direct():
		return []summary.Dependence{{}}
	case writer.direct():
		// A function that looks at what its caller is changing is affected, whatever it does with it.
		return []summary.Dependence{{Rarity: reader.Rarity}}
	case grows(writer):
		return nil // growth keeps the contents
	}
	for _, dependence := range reader.ResultDepends {
		if dependence.How == summary.ByIdentity {
			if !r.isFollowed(reader.at) {
				continue
			}
			dependence.How, dependence.Rarity = summary.ByData, summary.Usual
		}
		dependences = append(dependences, dependence)
	}
	return dependences
}

func grows(writer side) bool { return writer.Has(summary.Moves) && writer.Rarity != summary.Usual }

// whyIndependent names the reason why a call's result has no dependence on what it reads. It may have had one that
// package summary dropped: it follows none through an allocator, and none from a cold read.
func whyIndependent(writer, reader side) *Rule {
	byIdentity := func(d summary.Dependence) bool { return d.How == summary.ByIdentity }
	switch {
	case allocates(reader) || slices.ContainsFunc(reader.ResultDepends, byIdentity):
		return newObjectRule
	case grows(writer) || reader.Rarity == summary.Cold:
		return rareRule
	case reader.IsOnlyListed():
		return conditionsRule
	}
	return unusedRule
}

// weigh applies the rules to one way in which the reader's value depends on the place. Two calls that consume are
// excused only by the symmetric and other-address rules, since their writes are not rare, repeatable or done once.
func (r *Ranking) weigh(writer, reader side, dependence summary.Dependence, meet order.NodeID) Verdict {
	switch {
	case r.isOnlyAssumed(writer, reader, meet):
		return excused(unseenRule)
	case r.isSymmetric(writer, reader, meet):
		return excused(symmetricRule)
	case r.isRepeated(writer, reader):
		return excused(repeatedRule)
	case isAtOtherAddress(writer, reader):
		return excused(addressRule)
	case isOptional(writer, reader):
		return excused(optionalRule)
	case r.isFirstUse(writer, reader, dependence):
		return excused(firstUseRule)
	case r.isFloodFill(writer, reader, meet):
		return excused(floodFillRule)
	case isRare(writer, dependence.Rarity):
		return excused(rareRule)
	case needsManyConditions(writer, reader):
		return excused(conditionsRule)
	}
	evidence := Changed
	if dependence.Is(summary.Consumed) && writer.Has(summary.Consumes) {
		evidence = Swapped
	}
	if writer.Has(summary.Draws) {
		return harm(codes.Random, evidence, writer)
	}
	return harm(codes.Value, evidence, writer)
}
