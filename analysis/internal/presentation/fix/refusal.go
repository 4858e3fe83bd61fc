package fix

import (
	"fmt"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/source"
)

// refuse notes why a fix is not offered, in words that follow "because", and returns false. The first reason is the
// one that the user gets if no fix is left.
func (s *site) refuse(format string, arguments ...any) bool {
	if s.reason == "" {
		s.reason = fmt.Sprintf(format, arguments...)
	}
	return false
}

// noteObstacle notes what keeps the accesses themselves in place, which says more than why some plan fails.
func (st *statement) noteObstacle() {
	for _, access := range st.accesses {
		if whole, ok := st.extentOf(access); ok && st.covers(whole) {
			st.canLeave(whole, repeated, st.start)
		}
	}
	if !st.isUnconditional(st.meeting()) {
		st.refuse("the accesses are in an operand that may be skipped, or that something else must precede")
	}
}

func (s *site) refuseVarying(macro source.Name) bool {
	return s.refuse("the macro %s may do something else in another configuration", quoteName(macro))
}

func (s *site) refuseRedeclared(name source.Name) bool {
	return s.refuse("%s is declared otherwise in another configuration", quoteName(name))
}

func (s *site) refuseType(id syntax.ID) bool {
	return s.refuse("the type of %s may differ between configurations", s.quoteNode(id))
}

func quoteName(name source.Name) string { return quote(name.String()) }

// quoteNode quotes the text that a node comes from, which may be the whole use of a macro.
func (s *site) quoteNode(id syntax.ID) string {
	whole, _ := s.extentOf(id)
	return quote(s.text(whole))
}
