package fix

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// declaration declares a variable that can stand in for an expression, if its type can be written so that it is right
// in every configuration.
func (s *site) declaration(id syntax.ID, name string) (string, bool) {
	t, object := s.Info.ValueType(id), s.Tree.Unparen(id)
	if s.modifies(object) {
		object = s.Tree.Unparen(s.Tree.Child(object, 0))
	}
	// An unsigned bit-field narrower than int takes part in arithmetic as an int (C11 6.3.1.1p2).
	if member, ok := s.Info.Member(object); ok && member.BitField && t.Unsigned && member.Bits < s.unit.intBits {
		if bits, _ := s.Info.Size(t); bits >= s.unit.intBits {
			return "int " + name, true
		}
	}
	all, ok := s.values(id)
	if ok {
		all, ok = each(all, func(o origin) ([]origin, bool) { return s.nameable(o, t, maxTypedefs) })
	}
	if !ok {
		return "", false
	}
	var written spelling
	for i, o := range all {
		own, ok := s.spell(o)
		if !ok || i > 0 && own.key != written.key || slices.Contains(o.derivations[:max(len(o.derivations)-1, 0)], varyingDerivation) {
			return "", s.refuseType(id)
		}
		written = own
	}
	alias := source.Name(0)
	if written.isNamed {
		alias = source.Intern(written.words)
		t = renamed(t, len(all[0].derivations), alias, written.implied)
	}
	text, ok := t.DeclarationWithout(name, func(other source.Name, tag bool) bool {
		return (tag || other != alias) && s.mayBeHidden(other, tag)
	})
	if !ok || t.Kind == types.Void {
		return "", s.refuse("the type of %s is unknown or has no name", s.quoteNode(id))
	}
	return text, true
}

// renamed returns a type in which what lies below some derivations is written by a name that implies some qualifiers.
func renamed(t *types.Type, derivations int, name source.Name, implied types.Qualifiers) *types.Type {
	copied := *t
	switch {
	case derivations == 0:
		copied.Alias, copied.Quals = name, t.Quals&^implied
	case t.Elem != nil:
		copied.Alias, copied.Elem = 0, renamed(t.Elem, derivations-1, name, implied)
	}
	return &copied
}

// nameable expands the typedef names that a temporary of some type cannot have: those that are hidden, that make it
// volatile or an array, and those that are private to one C library, as __off_t is.
func (s *site) nameable(o origin, t *types.Type, left int) ([]origin, bool) {
	specifier := o.namedSpecifier()
	kind, name := o.Tree.Kind(specifier), o.Tree.Name(specifier)
	if kind != syntax.TypedefName && kind != syntax.Typeof || left == 0 {
		return []origin{o}, true
	}
	isPrivate := o.placed.System && isPrivateName(s.publicName(name))
	keepsName := len(o.derivations) > 0 || t.Alias != 0 || !s.isUnfit(o)
	if kind == syntax.TypedefName && keepsName && !isPrivate && !s.mayBeHidden(name, false) {
		return []origin{o}, true
	}
	all, ok := s.expanded(o)
	if !ok {
		return nil, false
	}
	return each(all, func(o origin) ([]origin, bool) { return s.nameable(o, t, left-1) })
}

// isUnfit reports whether a typedef name is lost to a value: it stands for a qualified type, an array or a function.
func (s *site) isUnfit(o origin) bool {
	unfit, _ := s.expandedUntil(o, func(inner origin) bool {
		isOwn := inner.item == o.item && inner.specifiers == o.specifiers
		return len(inner.derivations) > 0 || !isOwn && slices.ContainsFunc(inner.typeTokens(), isVolatileWord)
	}, maxTypedefs)
	return len(unfit) > 0
}

func isVolatileWord(t token.Token) bool {
	return t.Keyword() == token.Volatile || t.Keyword() == token.Atomic
}

func isPrivateName(name source.Name) bool { return strings.HasPrefix(name.String(), "__") }

// publicName returns ssize_t for __ssize_t, if that is declared.
func (s *site) publicName(name source.Name) source.Name {
	public := source.Intern(strings.TrimPrefix(name.String(), "__"))
	if s.unit.scope.View(s.index).Meaning(public) == syntax.Type && !s.mayBeHidden(public, false) {
		return public
	}
	return name
}

// mayBeHidden reports whether a typedef name or a tag may mean something else in the function than outside it.
func (s *site) mayBeHidden(name source.Name, tag bool) bool {
	own := s.declarers[name]
	if tag {
		own = s.definers[name]
	}
	return slices.ContainsFunc(own, func(id syntax.ID) bool {
		return s.span(id).Start <= s.span(s.root).Start && (s.Tree.Kind(id) != syntax.Declarator || s.Info.Symbol(id) != nil)
	}) || slices.ContainsFunc(s.definitions(name), func(d preprocess.Macro) bool { return !d.Optional })
}

// spelling is how the specifiers of an origin are written where the fault is.
type spelling struct {
	words          string // without qualifier keywords
	key            string // equal for origins that give the same type in every configuration
	isNamed        bool   // the words have a macro or a typedef name
	byProjectMacro bool
	implied        types.Qualifiers // by the macros among the words
}

// typeTokens returns the specifiers that make up the type, without the body of a struct.
func (o origin) typeTokens() (tokens []token.Token) {
	for _, id := range o.Tree.Children(o.specifiers) {
		n := o.Tree.Node(id)
		first := o.Tree.Tokens[n.Span.Start]
		if n.Kind == syntax.TypedefName || first.Keyword().IsTypeSpecifier() || first.Keyword().IsQualifier() {
			tokens = append(tokens, first)
		}
		if (n.Kind == syntax.Record || n.Kind == syntax.Enum) && n.Token != syntax.NoToken {
			tokens = append(tokens, o.Tree.Tokens[n.Token])
		}
	}
	return tokens
}

// spell keeps the macros among the specifiers where it can: REAL for float. It reports false if one that varies cannot
// be kept, or if the specifiers themselves are in a conditional.
func (s *site) spell(o origin) (written spelling, ok bool) {
	tokens := o.typeTokens()
	words, ok := s.vanishedWords(o, tokens)
	if !ok {
		return spelling{}, false
	}
	written.isNamed, written.byProjectMacro = len(words) > 0, len(words) > 0
	var qualifiers types.Qualifiers
	for _, t := range tokens {
		var qualifier types.Qualifiers
		if t.Keyword().IsQualifier() {
			if len(o.derivations) == 0 {
				continue // a temporary has none of its own
			}
			qualifier = 1 << (t.Keyword() - token.Const)
		}
		switch macro := s.keptMacro(o, t); {
		case macro != 0:
			if !slices.Contains(words, macro.String()) {
				words = append(words, macro.String())
			}
			written.isNamed, written.implied = true, written.implied|qualifier
			written.byProjectMacro = written.byProjectMacro || !o.definitions(macro)[0].System
		case t.Macro != 0 && o.rivalBehind(t) != 0:
			return spelling{}, false
		case qualifier != 0:
			qualifiers |= qualifier
		case t.IsName() && o.Tree.Kind(o.namedSpecifier()) == syntax.TypedefName:
			name := t.Text
			if o.placed.System {
				name = s.publicName(name)
			}
			words, written.isNamed = append(words, name.String()), true
		default:
			words = append(words, t.Text.String())
		}
	}
	written.words = strings.Join(words, " ")
	written.key = qualifiers.String() + basicKey(words) + strings.Repeat("*", len(o.derivations))
	return written, true
}

// basicKey is equal for "long", "signed long" and "long int".
func basicKey(words []string) string {
	isChar := slices.Contains(words, "char")
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word == "int" || word == "signed" && !isChar })
	slices.Sort(words)
	return strings.Join(words, " ")
}

// keptMacro returns the macro that a token of an origin is written as, if its name can be used at the fault.
func (s *site) keptMacro(o origin, t token.Token) source.Name {
	if t.Macro == 0 || t.File != 0 || o.placed.System {
		return 0
	}
	use := o.outline().lexemes[o.outline().at(t.Start)]
	if use.End != t.End || !s.canKeep(o, use.Text) {
		return 0
	}
	return use.Text
}

// canKeep reports whether a macro gives only words of a type, and the same at the fault as in an origin.
func (s *site) canKeep(o origin, macro source.Name) bool {
	isForeign := func(t token.Token) bool {
		keyword := t.Keyword()
		return !t.IsName() && !keyword.IsTypeSpecifier() && !keyword.IsQualifier() || len(o.derivations) == 0 && isVolatileWord(t)
	}
	return o.isMacro(macro) && !o.mayHold(macro, isForeign) && !o.reaches(macro, func(name source.Name) bool {
		return s.outline().redefined[name] || !slices.EqualFunc(o.definitions(name), s.definitions(name), preprocess.Macro.Equal) ||
			len(s.declarers[name]) > 0
	})
}

// vanishedWords returns the macros among the specifiers that are empty here, and part of the type elsewhere:
//
//	CONST char *name(void);
func (s *site) vanishedWords(o origin, tokens []token.Token) (words []string, ok bool) {
	if len(tokens) == 0 || tokens[0].File != 0 || o.placed.System {
		return nil, true
	}
	text := o.outline()
	start, last := text.at(tokens[0].Start), text.lastOf(tokens[len(tokens)-1])
	if o.Tree.Child(o.namedSpecifier(), 0) != syntax.None {
		return nil, true // directives in the body of a struct are about its members
	}
	for start > 0 && text.lexemes[start-1].Kind == token.Identifier {
		start--
	}
	if text.hasTypeWordBefore(start) {
		return nil, false
	}
	for i := start; i < len(text.lexemes) && (i <= last || !text.facts[i].read); i++ {
		t := text.lexemes[i]
		if word := text.directive(i); word == "endif" || continuesConditional(word) {
			return nil, false
		} else if word != "" && i > last {
			break
		}
		isPart := func(part token.Token) bool {
			return part.Keyword().IsTypeSpecifier() || part.Keyword().IsQualifier() && len(o.derivations) > 0
		}
		if !text.facts[i].read && t.IsName() && o.mayHold(t.Text, isPart) {
			if !s.canKeep(o, t.Text) {
				return nil, false
			}
			words = append(words, t.Text.String())
		}
	}
	return words, true
}
