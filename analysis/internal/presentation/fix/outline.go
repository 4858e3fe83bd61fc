package fix

import (
	"slices"
	"sort"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// none is the index of a lexeme that does not exist.
const none = -1

// outline is an item's text before preprocessing, which is the same in every configuration.
type outline struct {
	// lexemes are the tokens as written. A whole directive is one, of the kind Hash, whose Text is its name.
	lexemes []token.Token
	facts   []lexemeFacts
	// names has every identifier, also those in directives.
	names map[source.Name]bool
	// unread lists by name the identifiers that gave the item no token, as those of an inactive branch.
	unread map[source.Name][]int
	// redefined has the macros that the item's own directives define or undefine.
	redefined map[source.Name]bool
}

type lexemeFacts struct {
	read bool // it is a token of the item, or part of a macro's use that gave one
	// open is the innermost parenthesis around the lexeme, and closing the one that matches an opening one.
	open, closing int
	// branch is the directive that starts the innermost branch around the lexeme. For #elif, #else and #endif it starts
	// the branch that they end.
	branch   int
	operands string // of a directive
}

// newOutline takes the written tokens of an item, and those that it was expanded to.
func newOutline(written, expanded []token.Token) *outline {
	o := &outline{names: map[source.Name]bool{}, unread: map[source.Name][]int{}, redefined: map[source.Name]bool{}}
	for _, t := range slices.Concat(written, expanded) {
		if t.Kind == token.Identifier {
			o.names[t.Text] = true
		}
	}
	for len(written) > 0 {
		written = written[o.add(written):]
	}
	o.nest()
	var last token.Token
	for _, t := range expanded {
		if t.File == 0 && (t.Start != last.Start || t.End != last.End) {
			for i := o.at(t.Start); i < len(o.lexemes) && o.lexemes[i].Start < t.End; i++ {
				o.facts[i].read = true
			}
			last = t
		}
	}
	for i, t := range o.lexemes {
		if t.Kind == token.Identifier && !o.facts[i].read {
			o.unread[t.Text] = append(o.unread[t.Text], i)
		}
	}
	return o
}

// add makes a lexeme of the first token or directive, and returns how many tokens it took.
func (o *outline) add(tokens []token.Token) (count int) {
	lexeme, operands := tokens[0], []string(nil)
	for count = 1; isDirective(lexeme) && count < len(tokens) && tokens[count].Flags&token.LineStart == 0; count++ {
		t := tokens[count]
		if count == 1 {
			lexeme.Text = t.Text
		} else {
			operands = append(operands, t.Text.String())
		}
		if word := lexeme.Text.String(); count == 2 && (word == "define" || word == "undef") {
			o.redefined[t.Text] = true
		}
		lexeme.End = t.End
	}
	o.lexemes = append(o.lexemes, lexeme)
	o.facts = append(o.facts, lexemeFacts{closing: none, operands: strings.Join(operands, " ")})
	return count
}

// nest matches parentheses and conditionals. Each branch starts with the parentheses that were open at its #if.
func (o *outline) nest() {
	open, branch := none, none
	for i, t := range o.lexemes {
		o.facts[i].open, o.facts[i].branch = open, branch
		switch word := o.directive(i); {
		case t.Kind == token.LParen:
			open = i
		case t.Kind == token.RParen && open != none:
			o.facts[open].closing, open = i, o.facts[open].open
		case opensConditional(word):
			branch = i
		case continuesConditional(word):
			if branch != none {
				open = o.facts[branch].open
			}
			o.facts[i].open, branch = open, i
		case word == "endif":
			if branch = o.opening(i); branch != none {
				branch = o.facts[branch].branch
			}
		}
	}
}

func isDirective(t token.Token) bool { return t.Kind == token.Hash && t.Flags&token.LineStart != 0 }

func opensConditional(word string) bool { return strings.HasPrefix(word, "if") }

func continuesConditional(word string) bool { return word == "else" || strings.HasPrefix(word, "elif") }

// directive returns the name of the directive that a lexeme is, or "".
func (o *outline) directive(i int) string {
	if i < 0 || i >= len(o.lexemes) || !isDirective(o.lexemes[i]) {
		return ""
	}
	return o.lexemes[i].Text.String()
}

// opening returns the #if of an #elif, #else or #endif. It returns none if that stands before the item.
func (o *outline) opening(i int) int {
	for i != none && !opensConditional(o.directive(i)) {
		i = o.facts[i].branch
	}
	return i
}

// at returns the first lexeme that ends after an offset.
func (o *outline) at(offset int32) int {
	return sort.Search(len(o.lexemes), func(i int) bool { return o.lexemes[i].End > offset })
}

// lastOf returns the last lexeme of a token's place.
func (o *outline) lastOf(t token.Token) int { return o.at(t.End - 1) }

// otherDeclarations returns a key for each declaration of a name that the item's configuration leaves out.
func (o *outline) otherDeclarations(name source.Name) (keys []string) {
	for _, i := range o.unread[name] {
		if key := o.declarationKey(i); key != "" {
			keys = append(keys, key)
		}
	}
	return keys
}

// declarationKey returns the words of the declaration around a name, up to an initializer or parameters, or "" if it
// stands in none. They are sorted, since "char high, low;" gives the types of "char low, high;".
func (o *outline) declarationKey(name int) string {
	start, end := name, name
	for start > 0 && !o.separates(start-1) {
		start--
	}
	for end < len(o.lexemes) && !o.separates(end) && o.lexemes[end].Kind != token.Assign &&
		o.lexemes[end].Kind != token.LParen {
		end++
	}
	run := o.lexemes[start:end]
	if start == name || !run[0].Keyword().IsSpecifier() &&
		(!run[0].IsName() || run[1].Kind != token.Identifier && run[1].Kind != token.Star) {
		return ""
	}
	if before := o.lexemes[name-1].Kind; before != token.Identifier && before != token.Star && before != token.Comma ||
		o.facts[name].open >= start && before == token.Comma {
		return "" // it is used in an initializer
	}
	var words []string
	for _, t := range run {
		if keyword := t.Keyword(); keyword < token.Extern || keyword > token.Decoration {
			words = append(words, t.Text.String())
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

// hasTypeWordBefore reports whether a conditional that ends before a lexeme has a branch that ends in part of a type:
//
//	#ifdef WRAP
//	unsigned
//	#endif
//	int next(void);
func (o *outline) hasTypeWordBefore(i int) bool {
	if o.directive(i-1) != "endif" {
		return false
	}
	for end := i - 1; end > 0 && !opensConditional(o.directive(end)); end = o.facts[end].branch {
		if last := o.lexemes[end-1]; last.Kind == token.Identifier && last.Keyword().IsTypeSpecifier() {
			return true
		}
	}
	return false
}

// separates reports whether a lexeme stands between declarations or statements.
func (o *outline) separates(i int) bool {
	kind := o.lexemes[i].Kind
	return kind == token.Semicolon || kind == token.LBrace || kind == token.RBrace || kind == token.Hash
}

// matching returns the parenthesis that a closing one matches, or none.
func matching(tokens []token.Token, closing int) int {
	for i, depth := closing, 0; i >= 0; i-- {
		if depth += tokens[i].Kind.Nesting(); depth == 0 {
			return i
		}
	}
	return none
}
