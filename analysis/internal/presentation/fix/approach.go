package fix

import (
	"regexp"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// approach is what stands just before a statement, in all configurations together. It is found by reading the outline
// backwards, into every branch of a conditional and every definition of a macro:
//
//	#ifdef CHECKED
//	if (ok)
//	#endif
//	    f(pop(), pop());
type approach struct {
	afterHead      bool // such as "if (ok)" or "else"
	afterLabel     bool
	afterStatement bool // or a declaration
}

// harmlessPragma matches the pragmas that are known not to apply to the next statement.
var harmlessPragma = regexp.MustCompile(
	`^"?\s*((GCC|clang)\s+(diagnostic|warning)|STDC|warning|message|mark|(end)?region|(push|pop)_macro|diag_\w+)\b`)

// approacher reads backwards.
type approacher struct {
	*site
	approach
	visited   map[int]bool         // lexemes
	vanishing map[source.Name]bool // for each macro that has been read, whether it may expand to nothing
	failed    bool
}

// understandsApproach finds the statement's approach, and reports whether others can be put before it.
func (st *statement) understandsApproach() bool {
	previous := st.sibling(st.id, -1)
	for st.Tree.Kind(previous) == syntax.Label || st.Tree.Kind(previous) == syntax.Case {
		previous = st.sibling(previous, -1)
	}
	o, first := st.outline(), st.lexemeAt(st.start)
	switch {
	case st.Tree.Kind(previous) == syntax.Skipped:
		return st.refuse("the code before the statement, %s, was not understood", quoteName(st.tokens(previous)[0].Text))
	case st.mayBeMisread(st.id):
		return st.refuseIntroducer(st.tokens(st.id)[0].Text)
	}
	for open := o.facts[first].open; open > 0; open = o.facts[open].open {
		callee := o.lexemes[open-1]
		if callee.IsName() && !st.isMacro(callee.Text) && !st.isDeclared(callee.Text) {
			return st.refuse("the statement is in an argument of %s, which is not declared", quoteName(callee.Text))
		}
	}
	a := approacher{site: st.site, visited: map[int]bool{}, vanishing: map[source.Name]bool{}}
	a.walk(first - 1)
	st.approach = a.approach
	return !a.failed
}

func (s *site) refuseIntroducer(name source.Name) bool {
	return s.refuse("%s is not understood, and may introduce the statement", quoteName(name))
}

// walk notes what the text up to a lexeme may end in.
func (a *approacher) walk(i int) {
	o := a.outline()
	for i >= 0 && !a.visited[i] && !a.failed {
		a.visited[i] = true
		switch word := o.directive(i); {
		case word == "":
			i = a.note(o.lexemes, i, nil)
		case word == "endif":
			i = a.walkBranches(i)
		case continuesConditional(word):
			i = o.opening(i) - 1
		case word == "error":
			return
		case word == "pragma" && !harmlessPragma.MatchString(o.facts[i].operands):
			a.failed = !a.refuse("the %s above may apply to the statement", quote("#pragma "+o.facts[i].operands))
		case word == "include" || word == "include_next":
			a.failed = !a.refuse("the file that is included above may introduce the statement")
		default:
			i--
		}
	}
}

// walkBranches walks from the end of each branch of a conditional. It returns the lexeme before the #if, if it may be
// that no branch is taken.
func (a *approacher) walkBranches(endif int) int {
	o := a.outline()
	exhaustive, end := o.directive(o.facts[endif].branch) == "else", endif
	for ; end != none && !opensConditional(o.directive(end)); end = o.facts[end].branch {
		if start := o.facts[end].branch; start == none || o.facts[start].operands != "0" {
			a.walk(end - 1)
		}
	}
	if exhaustive {
		return none
	}
	return end - 1
}

// stop is what note returns when nothing further back matters.
const stop = -2

// note records what some tokens end in. If that may expand to nothing, it returns the token before it. The tokens are
// the outline's, or the body of a macro with some parameters.
func (a *approacher) note(tokens []token.Token, last int, parameters map[source.Name]bool) int {
	first := last
	if tokens[last].Kind == token.RParen {
		first = max(matching(tokens, last)-1, 0)
	}
	switch t := tokens[first]; {
	case t.Kind == token.LBrace && first == last:
	case (t.Kind == token.Semicolon || t.Kind == token.RBrace) && first == last:
		a.afterStatement = true
	case t.Kind == token.Colon && first == last:
		a.afterLabel = true
	case t.Keyword() >= token.If && t.Keyword() <= token.For, parameters[t.Text]:
		a.afterHead = true
	case t.Text.String() == "_Pragma" || t.Text.String() == "__pragma":
		if first+2 < last && harmlessPragma.MatchString(tokens[first+2].Text.String()) {
			return first - 1
		}
		a.failed = !a.refuse("the pragma above may apply to the statement")
	case !a.isMacro(t.Text):
		a.failed = !a.refuseIntroducer(t.Text)
	case a.noteMacro(t.Text):
		return first - 1
	}
	return stop
}

// noteMacro records what a macro may end in, and reports whether it may expand to nothing.
func (a *approacher) noteMacro(name source.Name) bool {
	if _, seen := a.vanishing[name]; seen {
		return a.vanishing[name]
	}
	a.vanishing[name] = false
	for _, d := range a.definitions(name) {
		parameters := map[source.Name]bool{}
		for _, parameter := range d.Parameters {
			parameters[parameter] = true
		}
		last := len(d.Body) - 1
		for last >= 0 {
			last = a.note(d.Body, last, parameters)
		}
		a.vanishing[name] = a.vanishing[name] || last != stop
	}
	return a.vanishing[name]
}

// mayGoOn reports whether a branch that is left out may continue the statement with an else.
func (st *statement) mayGoOn() bool {
	if kind := st.Tree.Kind(st.id); kind == syntax.ExprStmt || kind == syntax.Return {
		return false
	}
	o := st.outline()
	for i := st.lexemeAt(st.end); i < len(o.lexemes) && !o.facts[i].read; i++ {
		if o.lexemes[i].Kind == token.Identifier && o.lexemes[i].Keyword() == token.Else && o.directive(i-1) != "" {
			return true
		}
	}
	return false
}
