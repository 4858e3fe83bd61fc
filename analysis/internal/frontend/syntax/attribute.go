package syntax

import (
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

var pragmaName = source.Intern("__pragma")

// takesExpressions holds the attributes whose arguments are kept. Those of the others need not even be C.
var takesExpressions = func() map[source.Name]bool {
	names := map[source.Name]bool{}
	for _, name := range []string{"aligned", "align", "vector_size", "ext_vector_type", "mode", "cleanup", "alias"} {
		names[source.Intern(name)], names[source.Intern("__"+name+"__")] = true, true
	}
	return names
}()

// attributes = "__attribute__" "((" attribute* "))" | "__declspec" "(" attribute* ")" | "[[" attribute* "]]"
func (s *speller) attributes() {
	isPragma := s.name(s.at) == pragmaName
	s.accept(token.Identifier)
	end := s.after(s.at)
	for s.at < end && !isPragma {
		if s.sees(token.Identifier) && s.kind(s.at+1) != token.Colon { // not the gnu of gnu::pure
			s.push(s.attribute())
		} else {
			s.at++
		}
	}
	s.at = max(s.at, end)
}

// attribute = name ("(" arguments ")")?
func (s *speller) attribute() ID {
	o := s.open()
	name := s.name(s.next())
	switch {
	case !s.isGroup(s.at, token.LParen):
	case takesExpressions[name]:
		s.nest()
		s.at++
		for more := !s.sees(token.RParen); more; more = s.accept(token.Comma) {
			s.push(s.hole(s.assignment))
		}
		s.expect(token.RParen)
		s.unnest()
	default:
		s.at = s.after(s.at)
	}
	return s.close(Attribute, o)
}
