package explain

import "strings"

// leadColumns bounds the first sentence of a message, which is all that an editor has room for beside the line.
const leadColumns = 100

// wording is one way to say what goes wrong. The cause may be empty; it reads well after "since", and by itself.
type wording struct{ harm, cause phrase }

func because(harm, cause phrase) []wording { return []wording{{harm, cause}} }

// lead starts a message with the first wording whose harm fits beside the status, or else with the last, shortened.
// The cause joins that sentence if there is room for it.
func lead(status phrase, wordings []wording) phrase {
	fits := func(p phrase) bool { return width(p.plain()) < leadColumns } // with its full stop
	chosen := wordings[len(wordings)-1]
	for _, w := range wordings {
		if fits(status + w.harm) {
			chosen = w
			break
		}
	}
	if whole := status + chosen.harm + ", since " + chosen.cause; chosen.cause != "" && fits(whole) {
		return whole
	}
	return sentences(status+chosen.harm.shortened(leadColumns-1-width(status.plain())), chosen.cause)
}

// sentences joins those of some phrases that are not empty. Like a compiler's message, the last has no full stop.
func sentences(first phrase, more ...phrase) phrase {
	for _, p := range more {
		if p != "" {
			first += ". " + p.capitalised()
		}
	}
	return first
}

// leastQuoted is the number of characters below which a piece of source is not worth quoting.
const leastQuoted = 20

// shortened brings a phrase nearer to a width, by leaving out the middle of its longest piece of source.
func (p phrase) shortened(columns int) phrase {
	longest := ""
	for part := range strings.SplitSeq(string(p), endMark) {
		if _, quoted, ok := strings.Cut(part, codeMark); ok && width(quoted) > width(longest) {
			longest = quoted
		}
	}
	letters := []rune(longest)
	keep := max(len(letters)-(width(p.plain())-columns), leastQuoted)
	if keep >= len(letters) {
		return p
	}
	head := (keep - 1) / 2
	short := string(letters[:head]) + "…" + string(letters[len(letters)-(keep-1-head):])
	return phrase(strings.Replace(string(p), string(code(longest)), string(code(short)), 1))
}
