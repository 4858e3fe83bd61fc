package syntax

import (
	"slices"

	"seqpoint/analysis/internal/frontend/journal"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// A statement need not be read again if its tokens and their two neighbours are as they were, and the names that the
// speller asked about mean the same. A run of such statements becomes one Reused node, and tree-sitter never sees it.

// Revision is what a parse leaves for that of the next version of its function. It is immutable.
type Revision struct {
	tokens     []token.Token
	statements journal.Journal[Statement]
	names      journal.Journal[nameEvent]
	// barriers are tokens, in order. A statement that holds one rests on more than is recorded, as broken code does.
	barriers []int32
}

// reviser is the part of a speller that reuses statements.
type reviser struct {
	earlier  *Revision // nil unless the parse is recorded
	stale    []int32
	barriers []int32
	// A statement is looked for where it stood, and as far from the end as it stood.
	alignments [2]alignment
	shifts     map[int32]int32 // how far each Reused node has moved, by its first token
}

// alignment is a guess at how far the tokens have moved.
type alignment struct {
	shift int32
	// differs is the last token that was found not to be the earlier one. It keeps the statements around an edit from
	// being compared up to there once for each level of nesting.
	differs int32
}

// Revise is Parse for a function with the same head as that of an earlier Revision, which may be nil. It leaves out the
// statements that have not changed, unless they hold one of some stale tokens. Those are in order.
func (r *Reparser) Revise(tokens []token.Token, scope FileScope, earlier *Revision, stale []int32) (*Tree, *Revision) {
	if earlier == nil {
		earlier = new(Revision)
	}
	v := reviser{earlier: earlier, stale: stale, shifts: map[int32]int32{}}
	v.alignments[1].shift = int32(len(tokens) - len(earlier.tokens))
	return parse(tokens, scope, &r.document, v)
}

// revision returns the Revision of the parse that has given a tree, or nil if it is not recorded.
func (s *speller) revision(tree *Tree) *Revision {
	if s.earlier == nil {
		return nil
	}
	slices.Sort(s.barriers)
	tree.shifts = s.shifts
	return &Revision{tree.Tokens, tree.Statements, s.scopes.events, slices.Compact(s.barriers)}
}

// addBarrier keeps the statement under way, and those around it, from being reused.
func (s *speller) addBarrier() {
	if s.earlier != nil {
		s.barriers = append(s.barriers, s.scopes.at)
	}
}

// isInPlainContext reports whether nothing around the next statement bears on how it is read. Two depths under half a
// limit cannot add up to it.
func (s *speller) isInPlainContext() bool {
	return s.nesting < MaxNesting/2 && s.operators < MaxOperators/2 && s.openMacros == 0 && !s.facts[s.at].initializer
}

// reuseStatements spells as many of the next statements of a block as it can as one Reused skeleton, and reports
// whether there were any.
func (s *speller) reuseStatements() bool {
	if s.earlier == nil || s.embedded > 0 {
		return false
	}
	o := s.open()
	for i := range s.alignments {
		for more := true; more && !s.seesEndOfBlock(); {
			more = s.reuseStatement(&s.alignments[i])
		}
		if s.at > o.token {
			s.shifts[o.token] = s.alignments[i].shift
			s.skeletonStatement(func() ID { return s.close(Reused, o) })
			return true
		}
	}
	return false
}

func (s *speller) reuseStatement(a *alignment) bool {
	old := s.earlier.statements.From(s.at - a.shift)
	if len(old) == 0 || old[0].At != s.at-a.shift || old[0].Value.Embedded || !s.isInPlainContext() {
		return false
	}
	span := source.Span{Start: s.at, End: s.at + old[0].Value.Length}
	was := span.Shift(-a.shift)
	if holdsAny(was, s.earlier.barriers) || holdsAny(span, s.stale) ||
		!s.hasSameTokens(source.Span{Start: span.Start - 1, End: span.End + 1}, a) ||
		!s.scopes.repeat(s.earlier.names.Within(was), a.shift) {
		return false
	}
	s.statements.Copy(old.Within(was), a.shift)
	s.at = span.End
	return true
}

func holdsAny(span source.Span, tokens []int32) bool {
	at, _ := slices.BinarySearch(tokens, span.Start)
	return at < len(tokens) && tokens[at] < span.End
}

func (s *speller) hasSameTokens(span source.Span, a *alignment) bool {
	was := span.Shift(-a.shift)
	if span.Contains(a.differs) || span.End > s.end() || int(was.End) > len(s.earlier.tokens) {
		return false
	}
	const meaningful = token.LineStart | token.FenvAccess
	old := s.earlier.tokens[was.Start:was.End]
	for i, t := range s.tokens[span.Start:span.End] {
		if t.Text != old[i].Text || t.Kind != old[i].Kind || (t.Flags^old[i].Flags)&meaningful != 0 {
			a.differs = span.Start + int32(i)
			return false
		}
	}
	return true
}

// nameEvent is a question to the scopes with its answer, or a change to them.
type nameEvent struct {
	kind    nameEventKind
	meaning Meaning
	name    source.Name
	count   int32 // of the declarations that went out of scope
}

type nameEventKind uint8

const (
	nameAsked nameEventKind = iota
	nameDeclared
	typeAssumed
	scopeLeft
)

func (s *scopes) note(e nameEvent) {
	if s.recording {
		s.events.Add(s.at, e)
	}
}

// repeat does again what a statement did to the scopes. If a question gets another answer, it undoes that and reports
// false.
func (s *scopes) repeat(events journal.Journal[nameEvent], shift int32) bool {
	before := s.checkpoint()
	for _, entry := range events {
		s.at = entry.At + shift
		switch e := entry.Value; e.kind {
		case nameAsked:
			if s.meaning(e.name) != e.meaning {
				s.rollBack(before)
				return false
			}
		case nameDeclared:
			s.declare(e.name, e.meaning)
		case typeAssumed:
			s.assumeType(e.name)
		case scopeLeft:
			s.leave(len(s.shadowed) - int(e.count))
		}
	}
	return true
}
