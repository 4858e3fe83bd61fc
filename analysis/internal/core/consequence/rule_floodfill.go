package consequence

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// A recursive search that marks what it has visited counts each node once, whichever branch gets there first.
//
//	if (seen[x]) return 0;
//	seen[x] = 1;
//	return 1 + fill(x + 1) + fill(x - 1);      // none
//	return fill(x + 1) - fill(x - 1);          // value
var floodFillRule = &Rule{"flood-fill", "the calls are branches of one recursive search, whose sum is the same in any order"}

func (r *Ranking) isFloodFill(writer, reader side, meet order.NodeID) bool {
	if writer.direct() || reader.direct() || !writer.Call.Recursive ||
		!symbolic.Same(writer.Call.Function, reader.Call.Function) {
		return false
	}
	termA, termB, ok := r.termsOf(writer.at, reader.at, meet)
	marks := (writer.Op == flow.Store || writer.Op == flow.SetBits) && writer.Operand != nil && writer.Operand.IsConstant()
	element := writer.Place.Outermost().Pointer
	return ok && marks && element != nil && element.Kind == symbolic.ValueOffset && termA == writer.at && termB == reader.at
}
