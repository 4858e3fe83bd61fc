package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
)

// A header often replaces a function by a stub in the builds that leave its file out:
//
//	#ifndef WITH_PROBE
//	#define probe_add(slots, n) ((void)0)
//	#endif
//	void probe_add(int *slots, int n) { ... }
//
// Without the flags of the build that has the file, the stub would destroy the head of the definition. No compiler would
// accept the result, so the macro is left unexpanded there.

// destroysHead reports whether a use of a macro is written like the name and parameters of a function definition, and
// its replacement cannot be those.
func (r *reader) destroysHead(u *use, replacement []token.Token) bool {
	// A replacement that ends the item may end the stretch, which must then not depend on what follows.
	if n := len(replacement); n > 0 && (replacement[n-1].Kind == token.Semicolon || replacement[n-1].Kind == token.RBrace) {
		return false
	}
	if r.isolated || u.name.Flags&token.Expanded != 0 || r.pending() || !r.cutter.AwaitsName() ||
		!looksLikeParameters(u.written(0)) {
		return false
	}
	dropsParameters := len(u.written(0)) > 1 && len(u.expanded) == 0 // as in #define probe(n) UNREACHABLE()
	return (dropsParameters || !mayBeDeclarator(replacement, u.tokens)) && r.follows(token.LBrace)
}

// looksLikeParameters tells "", "void", "int n" and "T *p" from the "name" or "8" that a macro for a head would take.
func looksLikeParameters(first []token.Token) bool {
	if len(first) < 2 {
		return len(first) == 0 || first[0].Keyword() == token.Void
	}
	return first[0].Kind == token.Identifier && (first[1].Kind == token.Identifier || first[1].Kind == token.Star) &&
		!first[len(first)-1].Keyword().IsSpecifier()
}

// mayBeDeclarator accepts "other(...)", "*(other)(...)", and the parameters alone, as from "main ARGS(int n) {".
func mayBeDeclarator(replacement, arguments []token.Token) bool {
	if slices.EqualFunc(replacement, arguments, func(a, b token.Token) bool { return a.Text == b.Text }) {
		return true
	}
	rest := replacement
	for len(rest) > 0 && (rest[0].Kind == token.Star || rest[0].Keyword().IsSpecifier() || rest[0].Keyword().IsAnnotation()) {
		rest = rest[1:]
	}
	for len(rest) > 0 && (rest[0].Kind == token.LParen || rest[0].Kind == token.Star) {
		rest = rest[1:]
	}
	return len(rest) > 0 && rest[0].IsName() && slices.ContainsFunc(rest, func(t token.Token) bool { return t.Kind == token.LParen })
}
