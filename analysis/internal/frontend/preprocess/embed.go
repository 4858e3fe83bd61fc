package preprocess

import (
	"errors"
	"math"
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// embedSample is how many bytes of a resource stand for all of it. They are constants, which hold no fault.
const embedSample = 4096

// embedding is what the parameters of an #embed say (C23 6.10.4).
type embedding struct {
	limit                   uint64
	prefix, suffix, ifEmpty []token.Token
	unknown                 bool // some parameter is not supported
}

func (r *reader) embedParameters(tokens []token.Token) embedding {
	e := embedding{limit: math.MaxUint64}
	for len(tokens) > 0 {
		name := tokens[0]
		var operand []token.Token
		if tokens = tokens[1:]; len(tokens) > 0 && tokens[0].Kind == token.LParen {
			operand, tokens = parenthesised(tokens)
		}
		switch plainWord(name) {
		case "limit":
			e.limit = r.evaluate(name, operand).bits
		case "prefix":
			e.prefix = operand
		case "suffix":
			e.suffix = operand
		case "if_empty":
			e.ifEmpty = operand
		default:
			e.unknown = true
		}
	}
	return e
}

// sample returns the first bytes of a resource. One zero stands for a file that is not read as text.
func (e embedding) sample(resource found) (data string, exists bool) {
	size := int(min(e.limit, embedSample))
	if resource.exists() {
		return resource.file.Text.Slice(0, size), true
	}
	err := resource.err()
	return "\x00"[:min(size, 1)], errors.Is(err, source.ErrBinary) || errors.Is(err, source.ErrTooLarge)
}

func (r *reader) hasEmbed(h header, parameters []token.Token) int {
	e := r.embedParameters(parameters)
	data, exists := e.sample(r.seek(h, false))
	if !exists || e.unknown {
		return 0
	}
	return 1 + oneIf(data == "")
}

// embed leaves the directive's tokens in the backlog, followed by the end of its line.
func (r *reader) embed(directive token.Token) {
	h, parameters, ok := r.headerOperand("embed", directive)
	if !ok {
		return
	}
	e, resource := r.embedParameters(parameters), r.seek(h, true)
	data, exists := e.sample(resource)
	if !exists {
		r.record(*missing(h, resource))
	}
	if resource.exists() && min(e.limit, uint64(resource.file.Text.Len())) > embedSample {
		r.noteBound(h.at, "#embed reads only the first %d bytes, so the array is taken to end there", embedSample)
	}
	tokens := e.ifEmpty
	if data != "" {
		tokens = slices.Clone(e.prefix)
		at := token.Token{File: h.at.file, Start: h.at.start, End: h.at.end}
		for i := range len(data) {
			tokens = append(tokens, withNumber(at, int(data[i])), withText(at, token.Comma, ","))
		}
		tokens = append(tokens[:len(tokens)-1], e.suffix...)
	}
	r.stretch.work += len(tokens)
	r.unread(append(tokens, token.Token{Kind: endOfLine}))
}
