package source

// Span is a run of tokens, from index Start up to End. Whoever holds one says what the indexes count from.
type Span struct{ Start, End int32 }

// Shift returns the span moved by a number of tokens.
func (s Span) Shift(by int32) Span { return Span{s.Start + by, s.End + by} }

// Contains reports whether the token at an index lies in the span.
func (s Span) Contains(index int32) bool { return s.Start <= index && index < s.End }
