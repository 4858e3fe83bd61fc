package consequence

import (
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
	if !writer.Changes() || reader.Writes() || writer.Op == flow.Free || writer.Original != nil ||
		writer.Mask()&reader.Mask() == 0 || !r.isUsed(reader) {
		return Verdict{}
	}
	var found Verdict
	for _, feed := range r.feeds(writer, reader) {
		v := r.weigh(writer, reader, feed, meet)
		if found.Consequence == "" || compare(v, found) < 0 {
			found = v
		}
	}
	return found
}

// feeds returns the ways in which the value of the reader's operand depends on what it reads.
func (r *Ranking) feeds(writer, reader side) (feeds []summary.Source) {
	switch {
	case reader.direct():
		return []summary.Source{{}}
	case writer.direct():
		// A function that looks at what its caller is changing is affected, whatever it does with it.
		return []summary.Source{{Rarity: reader.Rarity}}
	case writer.Has(summary.Moves) && writer.Rarity > 0:
		return nil // growth keeps the contents
	}
	for _, feed := range reader.Feeds {
		if feed.How == summary.ByIdentity {
			if !r.isFollowed(reader.at) {
				continue
			}
			feed.How, feed.Rarity = summary.ByData, 0
		}
		feeds = append(feeds, feed)
	}
	return feeds
}

// weigh applies the rules to one way in which the reader's value depends on the place. Two calls that consume are
// excused only by the symmetric and other-address rules, since their writes are not rare, repeatable or done once.
func (r *Ranking) weigh(writer, reader side, feed summary.Source, meet order.NodeID) Verdict {
	switch {
	case r.isOnlyAssumed(writer, reader, meet):
		return excused(unseenRule)
	case r.isSymmetric(writer, reader, meet):
		return excused(symmetricRule)
	case r.isRepeated(writer, reader), feed.Is(summary.Final) && makesSameWrite(writer, reader):
		return excused(repeatedRule)
	case isAtOtherAddress(writer, reader):
		return excused(addressRule)
	case r.isFirstUse(writer, reader, feed):
		return excused(firstUseRule)
	case r.isFloodFill(writer, reader, meet):
		return excused(floodFillRule)
	case isRare(writer, reader, feed.Rarity):
		return excused(rareRule)
	}
	evidence := Changed
	if feed.Is(summary.Consumed) && writer.Has(summary.Consumes) {
		evidence = Swapped
	}
	if writer.Has(summary.Draws) {
		return harm(codes.Random, evidence, writer)
	}
	return harm(codes.Value, evidence, writer)
}
