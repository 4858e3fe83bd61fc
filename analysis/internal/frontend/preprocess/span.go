package preprocess

import "seqpoint/analysis/internal/source"

// LocateSpan returns the smallest range that holds those of the tokens that are in the same file as the first.
// Macros reorder their arguments, so every token counts.
func (p Placed) LocateSpan(span source.Span) Location {
	start := min(int(span.Start), len(p.Tokens)-1)
	tokens := p.Tokens[start:min(max(int(span.End), start+1), len(p.Tokens))]
	whole := tokens[0]
	for _, t := range tokens[1:] {
		if t.File == whole.File {
			whole.Start, whole.End = min(whole.Start, t.Start), max(whole.End, t.End)
		}
	}
	return p.Locate(whole)
}

// Touches reports whether two ranges overlap or meet.
func (r Range) Touches(other Range) bool { return r.Start <= other.End && other.Start <= r.End }

// Lines returns the range of some whole lines, without the end of the last.
func Lines(text *source.Text, first, last int) Range {
	_, start := text.Line(first)
	content, end := text.Line(last)
	return Range{Start: start, End: end + len(content)}
}
