package library

import (
	"strings"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

var (
	files       = symbolic.State(stateDescriptions["file"])
	descriptors = symbolic.State(stateDescriptions["descriptor"])
)

// IsInputOutput reports whether a place is one of the table's files, streams or descriptors.
func IsInputOutput(p *symbolic.Place) bool {
	state, _ := p.Root()
	return state != nil && (*state == files.Object || *state == streams.Object || *state == descriptors.Object)
}

// PathOf returns the path of a place that is the table's file(path), and otherwise nil.
func PathOf(p *symbolic.Place) *symbolic.Value {
	if p.Pointer == nil || p.Pointer.Kind != symbolic.ValueOffset {
		return nil
	}
	if state := p.Pointer.Left.Place; state == nil || state.Object != files.Object {
		return nil
	}
	return p.Pointer.Right
}

// withPlainPath makes "./name" the same file as "name". It makes a device an unknown file, since reading /dev/null or
// /dev/tty does not give what was written to it.
func withPlainPath(p *symbolic.Place) *symbolic.Place {
	path := PathOf(p)
	if !path.IsText() {
		return p
	}
	spelling := path.Text.String()
	if strings.HasPrefix(spelling, `"/dev/`) && !strings.HasPrefix(spelling, `"/dev/shm/`) {
		return keyed(files, symbolic.Unknown())
	}
	// Of "./" NAME, the text has only the first piece.
	if rest, ok := strings.CutPrefix(spelling, `"./`); ok && symbolic.Same(path, literal(spelling)) {
		return keyed(files, literal(`"`+strings.TrimLeft(rest, "/")))
	}
	return p
}

// literal returns the value that a string literal of one piece has in a program.
func literal(spelling string) *symbolic.Value {
	text := source.Intern(spelling)
	return symbolic.Opaque(token.Digest([]token.Token{{Text: text}}), text)
}
