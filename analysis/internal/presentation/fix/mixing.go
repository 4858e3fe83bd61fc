package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
)

// Many builds forbid a declaration after a statement, by -Werror=declaration-after-statement in a makefile that is out
// of sight. The only proof that a build allows one is that the file has one.

// maxSearched is the number of tokens of other functions that are searched for such a declaration.
const maxSearched = 50_000

// mixesDeclarations reports whether a declaration may follow a statement.
func (f *Function) mixesDeclarations() bool {
	if f.C89 || f.mixes {
		return !f.C89
	}
	u, file := f.unit, f.placed.File
	if _, known := u.mixed[file]; !known {
		left := maxSearched
		u.mixed[file] = false
		for index, other := range u.result.Items(0, u.result.Len()) {
			if other.File != file || other.Body == 0 || other.Condition != nil || len(other.Tokens) > left {
				continue
			}
			left -= len(other.Tokens)
			if u.newItem(index, syntax.Parse(other.Tokens, u.scope.View(index).Meaning)).hasLateDeclaration() {
				u.mixed[file] = true
				break
			}
		}
	}
	return u.mixed[file]
}

// hasLateDeclaration reports whether a declaration follows a statement in every configuration of the item.
func (it *item) hasLateDeclaration() bool {
	for id := range syntax.ID(len(it.Tree.Nodes)) {
		if it.Tree.Kind(id) != syntax.Block {
			continue
		}
		children := it.Tree.Children(id)
		first := slices.IndexFunc(children, func(c syntax.ID) bool { return it.isCertainlyStatement(c) && it.isAlwaysThere(c) })
		if first >= 0 && slices.ContainsFunc(children[first:], func(c syntax.ID) bool {
			return it.Tree.Kind(c) == syntax.Declaration && !it.mayBeMisread(c) && it.isAlwaysThere(c)
		}) {
			return true
		}
	}
	return false
}

// isCertainlyStatement leaves out what may be a declaration by a macro whose header is missing: LIST_HEAD(jobs);
func (it *item) isCertainlyStatement(id syntax.ID) bool {
	switch it.Tree.Kind(id) {
	case syntax.If, syntax.Switch, syntax.While, syntax.Do, syntax.For, syntax.Block:
		return true
	case syntax.ExprStmt:
		first := it.Tree.Tokens[it.span(id).Start]
		return first.Kind != token.Semicolon && (!first.IsName() || it.isDeclared(first.Text))
	default:
		return false
	}
}

// isAlwaysThere reports whether a statement is written out, and in no conditional of the item.
func (it *item) isAlwaysThere(id syntax.ID) bool {
	first := it.Tree.Tokens[it.span(id).Start]
	if first.Flags&token.Expanded != 0 || first.File != 0 {
		return false
	}
	o := it.outline()
	return o.facts[o.at(first.Start)].branch == o.facts[len(o.facts)-1].branch
}

// mayBeMisread reports whether a statement begins with an undeclared name that may be a macro which introduces the rest,
// though it was read as a type or an operand:
//
//	FOREVER              for_each(p)
//	    n = i++ + i;         *p++ = *p;
func (it *item) mayBeMisread(id syntax.ID) bool {
	tokens := it.Tree.Tokens[it.span(id).Start:it.span(id).End]
	if len(tokens) < 2 || !tokens[0].IsName() || isBuiltin(tokens[0].Text) || it.isDeclared(tokens[0].Text) {
		return false
	}
	next := 1
	for depth := tokens[next].Kind.Nesting(); depth > 0 && next+1 < len(tokens); depth += tokens[next].Kind.Nesting() {
		next++
	}
	if next == 1 {
		kind := tokens[1].Kind
		return tokens[1].Flags&token.LineStart != 0 && (kind == token.Identifier || kind == token.Star)
	}
	if next++; next == len(tokens) {
		return false
	}
	kind := tokens[next].Kind
	return kind != token.Semicolon && kind != token.Arrow && kind != token.Dot && kind != token.LBracket &&
		kind != token.Comma && !kind.IsAssignment()
}
