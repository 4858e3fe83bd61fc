package consequence

import (
	"regexp"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// Of a function whose body is not in sight, only the call site tells what it does. Most such functions that are
// called twice are getters, and many take a pointer to what they only read.
//
//	emit(to_text(s, &n), n);               // value: n is read beside the call that is given its address
//	read_u8(s) | read_u8(s) << 8;          // value: the results are two parts of one number
//	copy(name_of(s), strlen(name_of(s)));  // none
var unseenRule = &Rule{"unseen-body", "the function's body is not in sight, and nothing here shows that it changes anything"}

// readerName matches the names of functions that take the next item of something.
var readerName = regexp.MustCompile(`(^|_)([Rr]ead|[Nn]ext|[Pp]op|[Rr]ecv|[Rr]eceive|[Ff]etch|[Dd]equeue|[Cc]onsume)` +
	`($|[^a-z]|byte|char|word|bit)|[a-z](Read|Next|Pop|Recv|Receive|Fetch)($|[^a-z])|` +
	`get(c|ch|char|byte|bits?)$|[Gg]et_?([Bb]yte|[Bb]its?|[Cc]har|[Tt]oken|[uUlLbB][eE]?(8|16|32))$`)

// isOnlyAssumed reports whether evidence rests on an assumption about an unseen function that nothing else in the
// expression supports.
func (r *Ranking) isOnlyAssumed(writer, reader side, meet order.NodeID) bool {
	switch {
	case writer.Assumed == oracle.Known && reader.Assumed == oracle.Known:
		return false
	case writer.Assumed == oracle.OutParameter && reader.direct():
		return reader.Place.Hash() != writer.Place.Hash()
	case writer.Assumed != reader.Assumed:
		return true
	}
	same, named := sameCall(writer, reader), readerName.MatchString(r.nodes[writer.at].Text.String())
	switch {
	case writer.Assumed == oracle.OutParameter:
		// A pointer that is passed by address twice is a cursor.
		advances := named || same && flow.IsPointer(writer.Place)
		return !advances || !symbolic.Same(writer.Call.Function, reader.Call.Function)
	case writer.Has(summary.Draws):
		return false
	case r.areHalves(writer.at, reader.at, meet):
		// With different addresses, only a callback is taken to read from a device.
		return !same && writer.Call.Function.Function() != nil
	}
	return !same || !named && !r.areBareOperands(writer, reader, meet)
}

// areBareOperands reports whether two numbers are directly elements of one list or terms of one difference:
//
//	{ get(s), get(s) }   get(s) - get(s)
func (r *Ranking) areBareOperands(a, b side, meet order.NodeID) bool {
	at := &r.nodes[meet]
	if r.nodes[a.at].Signature.Pointer || !r.areSideBySide(a, b, meet) {
		return false
	}
	if element := r.consumer(a.at); element.Op == order.OpInitialize {
		return !flow.MayHoldPointer(element.Place) // a type from a missing header may be a handle
	}
	return at.Op == order.OpList || at.Text == symbolic.Minus
}
