package consequence

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
)

// An access on a cold path is no evidence. Almost any two calls into a large program could meet in its error
// handling or its collector.
//
//	int tool(int i) { if (i < 0) { complain("tool"); return 0; } return tools[i]; }
//	f(tool(i), tool(j));       // none: both would have to complain
//	f(next(), next());         // value: the write lies on the path that yields the result
var rareRule = &Rule{"rare-path", "the accesses meet only on paths that seem exceptional, such as a failure, a complaint or growth"}

// isRare reports whether a write, and the other operand's use of what it changes, are too seldom made together.
func isRare(writer side, use summary.Rarity) bool {
	switch {
	case flow.IsErrno(writer.Place) && !writer.direct() && writer.Call.Describes && writer.Origin != nil &&
		(writer.Depth == 0 || writer.Rarity == summary.Cold):
		// In log(name_of(x), strerror(errno)), errno tells of an earlier failure. What name_of sets it to
		// when it fails is no evidence, but its callees may set it even when it succeeds.
		return writer.Rarity != summary.Usual
	case writer.Has(summary.TellsFailure):
		return use != summary.Usual // or else it is read for the sake of the failure
	case writer.Has(summary.Moves) && writer.Rarity >= summary.Seldom:
		return true // the pointer leads to the same contents
	case min(writer.Rarity, use) == summary.Usual:
		return max(writer.Rarity, use) == summary.Cold
	}
	return max(writer.Rarity, use) >= summary.Seldom
}

// rarestLastWrite is the rarest that each of two stores may be. A value that is stored only now and then is mostly a
// note for later, such as where an error was, unless both are constants that set a mode.
func rarestLastWrite(a, b side) summary.Rarity {
	isConstant := func(s side) bool { return s.Operand != nil && s.Operand.IsConstant() }
	if a.direct() || b.direct() || isConstant(a) && isConstant(b) {
		return summary.Sometimes
	}
	return summary.Usual
}
