package fix

import (
	"cmp"
	"regexp"
	"slices"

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
	afterStatement bool   // or a declaration
	afterNothing   bool   // of a macro: it may be empty, so what stands before it counts too
	obstacle       string // why nothing may be put there, if that is so
}

func (a approach) or(b approach) approach {
	return approach{
		a.afterHead || b.afterHead, a.afterLabel || b.afterLabel, a.afterStatement || b.afterStatement,
		a.afterNothing || b.afterNothing, cmp.Or(a.obstacle, b.obstacle),
	}
}

// harmlessPragma matches the pragmas that are known not to apply to the next statement.
var harmlessPragma = regexp.MustCompile(
	`^"?\s*((GCC|clang)\s+(diagnostic|warning)|STDC|warning|message|mark|(end)?region|(push|pop)_macro|diag_\w+)\b`)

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
		return st.refuse("%s", unknownIntroducer(st.tokens(st.id)[0].Text))
	}
	for open := o.facts[first].open; open > 0; open = o.facts[open].open {
		callee := o.lexemes[open-1]
		if callee.IsName() && !st.isMacro(callee.Text) && !st.isDeclared(callee.Text) {
			return st.refuse("the statement is in an argument of %s, which is not declared", quoteName(callee.Text))
		}
	}
	st.approach = st.approachAfter(first - 1)
	st.obstacle = cmp.Or(st.obstacle, st.obstacleOfLoopNest())
	return st.obstacle == "" || st.refuse("%s", st.obstacle)
}

// obstacleOfLoopNest returns that of the loops which hold nothing but this one. A pragma may cover them all, as
// "#pragma omp for collapse(2)" does.
func (st *statement) obstacleOfLoopNest() (obstacle string) {
	if st.Tree.Kind(st.id) != syntax.For {
		return ""
	}
	for id := st.parents[st.id]; obstacle == ""; id = st.parents[id] {
		if st.Tree.Kind(id) == syntax.For {
			obstacle = st.approachAfter(st.outline().at(st.tokens(id)[0].Start) - 1).obstacle
		} else if st.Tree.Kind(id) != syntax.Block || len(st.Tree.Children(id)) > 1 {
			break
		}
	}
	return obstacle
}

func unknownIntroducer(name source.Name) string {
	return quoteName(name) + " is not understood, and may introduce the statement"
}

// approachAfter returns what the text up to a lexeme may end in.
func (f *Function) approachAfter(i int) approach {
	a, known := f.approaches[i]
	if known || i < 0 {
		return a
	}
	o := f.outline()
	switch word := o.directive(i); {
	case word == "":
		var first int
		if a, first = f.ending(o.lexemes, i, nil); a.afterNothing {
			a = a.or(f.approachAfter(first - 1))
		}
	case word == "endif":
		a = f.approachAfterConditional(i)
	case continuesConditional(word):
		a = f.approachAfter(o.opening(i) - 1)
	case word == "error": // that configuration is not compiled
	case word == "pragma" && !harmlessPragma.MatchString(o.facts[i].operands):
		a.obstacle = "the " + quote("#pragma "+o.facts[i].operands) + " above may apply to the statement"
	case word == "include" || word == "include_next":
		a.obstacle = "the file that is included above may introduce the statement"
	default:
		a = f.approachAfter(i - 1)
	}
	f.approaches[i] = a
	return a
}

// approachAfterConditional joins the ends of the branches, and what stands before the #if unless one is always taken.
func (f *Function) approachAfterConditional(endif int) (a approach) {
	o, end := f.outline(), endif
	for ; end != none && !opensConditional(o.directive(end)); end = o.facts[end].branch {
		if start := o.facts[end].branch; start == none || o.facts[start].operands != "0" {
			a = a.or(f.approachAfter(end - 1))
		}
	}
	if o.directive(o.facts[endif].branch) == "else" {
		return a
	}
	return a.or(f.approachAfter(end - 1))
}

// ending returns what some tokens end in, and where that starts. They are the outline's, or the body of a macro with
// some parameters.
func (f *Function) ending(tokens []token.Token, last int, parameters []source.Name) (a approach, first int) {
	first = last
	switch tokens[last].Kind {
	case token.LBrace:
		return approach{}, last
	case token.Semicolon, token.RBrace:
		return approach{afterStatement: true}, last
	case token.Colon:
		return approach{afterLabel: true}, last
	case token.RParen:
		first = max(matching(tokens, last)-1, 0)
	}
	switch t := tokens[first]; {
	case t.Keyword() >= token.If && t.Keyword() <= token.For, slices.Contains(parameters, t.Text):
		a.afterHead = true
	case t.Text.String() == "_Pragma" || t.Text.String() == "__pragma":
		a.afterNothing = first+2 < last && harmlessPragma.MatchString(tokens[first+2].Text.String())
		if !a.afterNothing {
			a.obstacle = "the pragma above may apply to the statement"
		}
	case f.isMacro(t.Text):
		a = f.endingOfMacro(t.Text)
	default:
		a.obstacle = unknownIntroducer(t.Text)
	}
	return a, first
}

func (f *Function) endingOfMacro(name source.Name) approach {
	all, known := f.endings[name]
	if known {
		return all
	}
	f.endings[name] = approach{obstacle: unknownIntroducer(name)} // within itself, it is no macro
	for _, d := range f.definitions(name) {
		isEmpty := true
		for last := len(d.Body) - 1; isEmpty && last >= 0; last-- {
			var a approach
			a, last = f.ending(d.Body, last, d.Parameters)
			isEmpty, a.afterNothing = a.afterNothing, false
			all = all.or(a)
		}
		all.afterNothing = all.afterNothing || isEmpty
	}
	f.endings[name] = all
	return all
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
