package fix

import (
	"fmt"
	"regexp"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// declaration declares a variable that can stand in for an expression, if its type can be written.
func (s *site) declaration(id syntax.ID, name string) (string, bool) {
	t, object := s.Info.ValueType(id), s.Tree.Unparen(id)
	if s.modifies(object) {
		object = s.Tree.Unparen(s.Tree.Child(object, 0))
	}
	// An unsigned bit-field narrower than int takes part in arithmetic as an int (C11 6.3.1.1p2).
	if member, ok := s.Info.Member(object); ok && member.BitField && t.Unsigned && member.Bits < s.IntBits {
		if bits, _ := s.Info.Size(t); bits >= s.IntBits {
			return "int " + name, true
		}
	}
	text, ok := t.DeclarationWithout(name, s.mayBeHidden)
	return text, ok && t.Kind != types.Void
}

// mayBeHidden reports whether a typedef name or a tag may mean something else in the function than outside it.
func (s *site) mayBeHidden(name source.Name, tag bool) bool {
	for id := range syntax.ID(len(s.parents)) {
		switch kind := s.Tree.Kind(id); {
		case s.Tree.Name(id) != name || s.span(id).Start > s.span(s.root).Start:
		case tag && (kind == syntax.Record || kind == syntax.Enum) && s.Tree.Child(id, 0) != syntax.None,
			!tag && (kind == syntax.Enumerator || kind == syntax.Declarator && s.Info.Symbol(id) != nil):
			return true
		}
	}
	return s.IsMacro(name.String())
}

// names makes names for temporaries, which neither hide nor clash with any that the item uses.
type names struct {
	File
	item string // as written, with its inactive branches
	used map[source.Name]bool
}

func (s *site) newNames() names {
	all := s.Tree.Tokens
	n := names{s.File, s.Text.Slice(s.place(all[0]).start, s.place(all[len(all)-1]).end), map[source.Name]bool{}}
	for _, t := range all {
		if t.Kind == token.Identifier {
			n.used[t.Text] = true
		}
	}
	return n
}

// subject finds the identifier that says most about an expression: the function called, or the last member.
var subject = regexp.MustCompile(`^\W*(?:\w+\s*(?:\.|->)\s*)*_*([A-Za-z]\w*)`)

// after names a temporary after the expression that it holds: pop1 and pop2 for two calls of pop.
func (n names) after(expression string) string {
	stem := "value"
	if match := subject.FindStringSubmatch(expression); match != nil {
		stem = strings.ToLower(match[1])
	}
	if last := stem[len(stem)-1]; '0' <= last && last <= '9' {
		stem += "_"
	}
	for number := 1; ; number++ {
		name := fmt.Sprint(stem, number)
		if !n.used[source.Intern(name)] && !n.IsMacro(name) && !strings.Contains(n.item, name) {
			n.used[source.Intern(name)] = true
			return name
		}
	}
}
