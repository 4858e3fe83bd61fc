package preprocess

import "seqpoint/analysis/internal/frontend/token"

// A table of constants holds no fault, and may have millions of elements. Once keptConstants tokens of one have been
// read, a long run of further elements is passed over without making tokens. One element with an index that is not
// known stands for the run, so the array's length is not known either:
//
//	const char image[] = { 1, 2, 3, [__seqpoint_elements] = 0, };
const (
	keptConstants  = 4096
	shortestElided = 1024
)

// constants follows the run of constant elements that the reader is in.
type constants struct {
	count int
	// tried is the offset in the current file up to which no run is long enough.
	tried     int32
	triedFile uint16
}

func isOfConstant(kind token.Kind) bool {
	switch kind {
	case token.Number, token.Char, token.String, token.Comma, token.Minus, token.Plus, token.LBrace, token.RBrace:
		return true
	default:
		return false
	}
}

// followConstants is told of each token of the file that is emitted as it stands.
func (r *reader) followConstants(t token.Token) {
	c := &r.constants
	if c.count++; !isOfConstant(t.Kind) {
		c.count = 0
	}
	if c.count < keptConstants || t.Kind != token.Comma || !r.cutter.InBraces() || len(r.backlog) > 0 ||
		r.stretch.in.options.exact || t.File == c.triedFile && t.Start < c.tried {
		return
	}
	ahead, after := r.lexer, r.lexer
	count, elided, depth := 0, 0, 0
	for depth >= 0 {
		next := ahead.advance()
		if next.Kind == endOfLine {
			continue
		}
		if !isOfConstant(next.Kind) {
			break
		}
		switch count++; {
		case next.Kind == token.LBrace:
			depth++
		case next.Kind == token.RBrace:
			depth--
		case next.Kind == token.Comma && depth == 0:
			after, elided = ahead, count
		}
	}
	if elided < shortestElided {
		c.tried, c.triedFile = after.offset(), t.File
		return
	}
	r.lexer = after
	r.stretch.work += elided / bytesPerWork
	t.Flags = 0
	for _, made := range []token.Token{
		withText(t, token.LBracket, "["), withText(t, token.Identifier, "__seqpoint_elements"), withText(t, token.RBracket, "]"),
		withText(t, token.Assign, "="), withNumber(t, 0), t,
	} {
		r.emit(made)
	}
}
