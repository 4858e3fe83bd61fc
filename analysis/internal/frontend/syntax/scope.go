package syntax

import (
	"slices"

	"seqpoint/analysis/internal/source"
)

// scopes knows what ordinary identifiers mean at the point being read.
type scopes struct {
	file     FileScope
	outer    map[source.Name]Meaning // the answers of file, and names that were seen to be types
	inner    map[source.Name]Meaning // what the item declares
	shadowed []binding               // what to restore in inner when scopes end
	assumed  []source.Name           // the names that were seen to be types, in order
}

type binding struct {
	name    source.Name
	meaning Meaning
}

// maxReusedNames bounds the cost of clearing a map, which is that of its largest size ever.
const maxReusedNames = 256

func (s *scopes) reset(file FileScope) {
	s.file, s.outer, s.inner, s.shadowed = file, emptied(s.outer), emptied(s.inner), s.shadowed[:0]
	s.assumed = s.assumed[:0]
}

func emptied(names map[source.Name]Meaning) map[source.Name]Meaning {
	if names == nil || len(names) > maxReusedNames {
		return map[source.Name]Meaning{}
	}
	clear(names)
	return names
}

func (s *scopes) meaning(name source.Name) Meaning {
	if meaning := s.inner[name]; meaning != Undeclared {
		return meaning
	}
	meaning, asked := s.outer[name]
	if !asked && s.file != nil {
		meaning = s.file(name)
		s.outer[name] = meaning
	}
	return meaning
}

func (s *scopes) declare(name source.Name, meaning Meaning) {
	s.shadowed = append(s.shadowed, binding{name, s.inner[name]})
	s.inner[name] = meaning
}

// assumeType records that an undeclared name was used as a type, for the rest of the item.
func (s *scopes) assumeType(name source.Name) {
	if s.meaning(name) == Undeclared {
		s.assumed = append(s.assumed, name)
	}
	s.outer[name] = Type
}

// retract undoes all but the first n assumptions: the first word of what does not parse may as well be a macro.
func (s *scopes) retract(n int) {
	for _, name := range s.assumed[n:] {
		s.outer[name] = Undeclared
	}
	s.assumed = s.assumed[:n]
}

// isUnknown reports whether a name is undeclared, or only assumed to be a type.
func (s *scopes) isUnknown(name source.Name) bool {
	meaning := s.meaning(name)
	return meaning == Undeclared || meaning == Type && s.inner[name] == Undeclared && slices.Contains(s.assumed, name)
}

// enter begins a scope, which lasts until leave is called with the result.
func (s *scopes) enter() int { return len(s.shadowed) }

func (s *scopes) leave(entered int) {
	for i := len(s.shadowed) - 1; i >= entered; i-- {
		s.inner[s.shadowed[i].name] = s.shadowed[i].meaning
	}
	s.shadowed = s.shadowed[:entered]
}
