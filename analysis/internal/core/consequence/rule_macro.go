package consequence

import (
	"strings"

	"seqpoint/analysis/internal/core/order"
)

// A name in capitals that is called and never declared is a macro from a missing header. It may well put its
// arguments in order.
//
//	CHECK(close(fd), errno);       // none
//	report(close(fd), errno);      // value
var macroRule = &Rule{"unknown-macro", "the operands are arguments of what seems to be a macro from a missing header"}

func (r *Ranking) meetsInUnknownMacro(c order.Conflict) bool {
	meet := &r.nodes[c.Meet]
	if meet.Op != order.OpCall || meet.Signature.Declared {
		return false
	}
	name := meet.Text.String()
	return len(name) > 1 && name == strings.ToUpper(name) && !strings.ContainsAny(name, "(.[")
}
