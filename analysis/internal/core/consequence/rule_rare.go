package consequence

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
)

// An access on an exceptional path is no evidence. Almost any two calls into a large program could meet in its error
// handling or its collector.
//
//	int tool(int i) { if (i < 0) { complain("tool"); return 0; } return tools[i]; }
//	f(tool(i), tool(j));       // none: both would have to complain
//	f(next(), next());         // value: the write lies on the path that yields the result
var rareRule = &Rule{"rare-path", "the accesses meet only on paths that seem exceptional, such as a failure, a complaint or growth"}

// The rarest that evidence may be; see summary.Rarity.
const (
	rarestValue                    = summary.RarestDependence // for a write and a dependence together
	rarestDirect    summary.Rarity = 9                        // for an error code or text that the expression itself reads
	rarestOutput    summary.Rarity = 2                        // for each of two writes
	rarestPrinting  summary.Rarity = 3                        // for two writes to a stream together; what is rarer is tracing
	rarestOverwrite summary.Rarity = 12                       // for the two writes to a buffer that is returned
	rarestHandler   summary.Rarity = 3                        // for a signal handler's write
)

// isRare reports whether a write, and the other operand's use of what it changes, are too seldom made together.
func isRare(writer, other side, use summary.Rarity) bool {
	switch rarity := writer.Rarity.Plus(use); {
	case flow.IsErrno(writer.Place) && !writer.direct() && writer.Call.Describes && writer.Origin != nil && writer.Depth == 0:
		// In log(name_of(x), strerror(errno)), errno tells of an earlier failure. What name_of sets it to itself
		// when it fails is no evidence, but its callees may set it even when it succeeds.
		return rarity >= summary.Failure
	case other.direct() && other.at == other.Node && writer.Op == flow.Store && writer.Operand != nil &&
		(writer.Operand.IsConstant() || writer.Operand.IsText()):
		// It is read for the sake of the rare path.
		return rarity > rarestDirect
	default:
		return rarity > rarestValue
	}
}

// rarestLastWrite is the rarest that each of two stores may be. A value that is stored only now and then is mostly a
// note for later, such as where an error was, unless both are constants that set a mode.
func rarestLastWrite(a, b side) summary.Rarity {
	switch {
	case a.direct() || b.direct():
		return rarestOutput
	case a.Operand != nil && a.Operand.IsConstant() && b.Operand != nil && b.Operand.IsConstant():
		return 1
	}
	return 0
}
