package explain

import "seqpoint/analysis/internal/order"

// Link is one step on the way from a call down to an access.
type Link struct {
	Function string // in whose body the step stands, or the library function that makes the access
	Callee   string // what Function calls there; empty for the access itself, which ends a chain
	Object   string // the place accessed, as Function writes it; if empty, the caller's name for it is used
	Where    string // such as "stack.c:12"; empty if there is no source
}

// maxLinks is the length past which a hover leaves out the middle of a chain.
const maxLinks = 8

// LinkNote describes one link of the chain to an access, to stand at its place as related information.
func LinkNote(p order.Party, link Link) string { return linkPhrase(p, link).plain() }

func linkPhrase(p order.Party, link Link) phrase {
	if link.Callee != "" {
		return phrasef("%s calls %s", code(link.Function), code(link.Callee))
	}
	if link.Object == "" {
		link.Object = p.Object
	}
	return phrasef("%s %ss %s", code(link.Function), verb(p), objectPhrase(link.Object))
}

// chains returns, for each guarded access of a conflict, a line that leads from the call down to it.
func (e *Expression) chains(c order.Conflict) []phrase {
	var lines []phrase
	left, right := inSourceOrder(c.First, c.Second)
	for _, p := range []order.Party{left, right} {
		if e.chain == nil || !p.Guarded && !p.Handler {
			continue
		}
		if line := chainLine(p, e.chain(p)); line != "" && (lines == nil || lines[0] != line) {
			lines = append(lines, line)
		}
	}
	return lines
}

func chainLine(p order.Party, links []Link) (line phrase) {
	for i, link := range links {
		if i >= maxLinks/2 && i < len(links)-maxLinks/2 {
			if i == maxLinks/2 {
				line += arrow + "…"
			}
			continue
		}
		if i > 0 {
			line += arrow
		}
		line += linkPhrase(p, link)
		if link.Where != "" {
			line += " (" + verbatim(link.Where) + ")"
		}
	}
	return line
}
