package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Macro is one #define, as it is written.
type Macro struct {
	Function   bool
	Variadic   bool          // the last of Parameters takes the remaining arguments
	Parameters []source.Name // with __VA_ARGS__ for a bare ellipsis
	Body       []token.Token
	Optional   bool // it stands in an inactive branch that the item does not depend on
	System     bool // it comes from a system header
}

// Equal reports whether two definitions are spelled alike.
func (m Macro) Equal(other Macro) bool {
	return m.Function == other.Function && slices.Equal(m.Parameters, other.Parameters) &&
		token.Digest(m.Body) == token.Digest(other.Body)
}

// Precondition returns what holds wherever any of the item's text is compiled. A variant shares its text with other
// configurations, so nothing is known for one.
func (p Placed) Precondition() *presence.Condition {
	if len(p.stretch.items[p.index].only) > 0 {
		return nil
	}
	return p.Condition
}

// Definitions returns the different definitions that a macro may have within an item, in any configuration that
// compiles the item. The active ones come first.
func (r *Result) Definitions(name source.Name, index int) (all []Macro) {
	h, placed := r.past(), r.At(index)
	add := func(m *macro, time int32) {
		if m.undefined || m.builtin != notBuiltin || placed.Precondition().Excludes(m.condition) {
			return
		}
		written, ok := m.written()
		if ok && !slices.ContainsFunc(all, written.Equal) {
			fit, fits := placed.Condition.Fit(m.condition)
			written.Optional = m.condition.Inactive() && (!fits || !fit.Certain())
			written.System = r.placements.at(r.placements.find(func(s placement) bool { return s.end().writes > time })).in.system
			all = append(all, written)
		}
	}
	own := r.placements.at(r.placementOfItem(index))
	for _, entry := range [...]source.Name{name, shadowOf(name)} {
		// The writes within the item count, and the last one before it.
		for time := h.before(entry, own.end().writes); time >= 0; time = h.versions[time].earlier - 1 {
			side := -1
			if time >= own.writes {
				side = own.stretch.writes[time-own.writes].sideOf(placed.Tokens)
			}
			for m := h.versions[time].macro; m != nil && side <= 0; m = m.below {
				add(m, time)
			}
			if side < 0 {
				break
			}
		}
	}
	return all
}

// sideOf returns -1 if a write stands before an item of its stretch, +1 if after it, and 0 if it may be inside.
func (w write) sideOf(tokens []token.Token) int {
	switch whole := extentOf(tokens); {
	case w.at == localRange{} || w.at.file != 0:
		return 0
	case w.at.end <= whole.start:
		return -1
	case w.at.start >= whole.end:
		return 1
	default:
		return 0
	}
}

// written reports false for a malformed definition.
func (m *macro) written() (Macro, bool) {
	f, err := m.parsed()
	if err != nil {
		return Macro{}, false
	}
	l := lexer{block: m.text, trigraphs: m.trigraphs}
	written := Macro{Function: f.function, Variadic: f.variadic, Body: l.restOfLine(nil)}
	if !f.function {
		return written, true
	}
	end := slices.IndexFunc(written.Body, func(t token.Token) bool { return t.Kind == token.RParen })
	for _, t := range written.Body[:end] {
		if t.Kind == token.Identifier {
			written.Parameters = append(written.Parameters, t.Text)
		}
	}
	if len(written.Parameters) < f.parameters {
		written.Parameters = append(written.Parameters, nameVaArgs)
	}
	written.Body = written.Body[end+1:]
	return written, true
}

// maxFragments bounds the unfinished items that Written takes in.
const maxFragments = 16

// Written returns the tokens of an item's text before preprocessing, with its directives and inactive branches. They
// start after the last finished item, so they have any macros that expand to nothing, and the other heads of a function:
//
//	#ifdef WIDE
//	double next(void)
//	#else
//	float next(void)
//	#endif
//	{
//
// Their offsets count as those of the item's own tokens do. What the item has from nested files is left out.
func (r *Result) Written(index int) (tokens []token.Token) {
	p := r.At(index)
	own, start := extentOf(p.Tokens), int32(0)
	for earlier := index - 1; earlier >= max(index-maxFragments, 0); earlier-- {
		q := r.At(earlier)
		shift := q.offset - p.offset
		end, last := shift+extentOf(q.Tokens).end, q.Tokens[len(q.Tokens)-1].Kind
		if q.host != p.host || end > own.start {
			break
		}
		if last == token.Semicolon || last == token.RBrace {
			start = max(start, end)
			break
		}
		start = shift
	}
	l := newLexer(p.host.Text, int(p.offset+start), r.config.Trigraphs)
	l.origin = int(p.offset)
	for t := l.next(); t.Kind != endOfInput && t.Start < own.end; t = l.next() {
		if t.Kind != endOfLine {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// extentOf returns the range of those tokens that are in the stretch's own file.
func extentOf(tokens []token.Token) (whole localRange) {
	for _, t := range tokens {
		switch {
		case t.File != 0:
		case whole == localRange{}:
			whole = rangeOf(t)
		default:
			whole.start, whole.end = min(whole.start, t.Start), max(whole.end, t.End)
		}
	}
	return whole
}
