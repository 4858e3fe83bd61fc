package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// A #define or #undef in an inactive branch leaves the macro alone, and is pushed on a stack under the macro's shadow
// name. Active code expands only the macro. Inactive code takes whichever definition best fits its condition.

// The top two bits of a name in the table, which no interned name has, say what its entry is about.
const (
	aspectShift             = 30
	shadowBit   source.Name = 1 << aspectShift // the stack of inactive definitions
	declaredBit source.Name = 2 << aspectShift // present if an active item may declare the name
)

func shadowOf(name source.Name) source.Name { return name | shadowBit }

// declared is the entry for every name with declaredBit.
var declared = &macro{hash: 1}

// recordDeclarations enters the names of an active item.
func (r *reader) recordDeclarations(it *item.Item) {
	for _, name := range it.Names {
		r.table.write(write{name: name | declaredBit, macro: declared})
	}
}

// hasMeaning reports whether a name that is no macro is a keyword, or is declared by active code.
func (r *reader) hasMeaning(name source.Name) bool {
	return token.KeywordOf(name) != 0 || r.table.lookup(name|declaredBit) != nil
}

// maxRivals is how many of the latest inactive definitions of a macro are considered.
const maxRivals = 16

// recordDefinition enters a #define, or an #undef if the write has no macro.
func (r *reader) recordDefinition(w write) {
	r.forgetTestsOf(w.name)
	condition := r.context()
	if !condition.Inactive() {
		if w.macro != nil && condition != nil {
			w.macro.condition, w.macro.hash = condition, w.macro.hash.MixHash(condition.Hash())
		}
		if w.macro == nil && condition == nil && r.stretch.in.options.inactive {
			r.table.write(write{name: shadowOf(w.name)})
		}
		r.table.write(w)
		return
	}
	if w.macro == nil {
		w.macro = &macro{name: w.name, undefined: true}
	}
	m := w.macro
	w.name = shadowOf(w.name)
	m.condition, m.below = condition, r.table.lookup(w.name)
	m.hash = m.hash.MixHash(condition.Hash()).MixHash(m.below.digest())
	r.table.write(w)
	if m.hasTooManyRivals() {
		r.noteBound(w.at, "a macro has more than %d inactive definitions; only the latest count", maxRivals)
	}
}

// forgetTestsOf keeps an include guard, or the `#ifndef X` around a default for X, out of the conditions of what
// follows.
func (r *reader) forgetTestsOf(name source.Name) {
	if c := r.conditional; c != nil {
		if rest := c.condition.Without(name); rest != c.condition {
			changed := *c
			changed.condition = rest
			r.conditional = changed.sealed()
		}
	}
}

// meaning returns the definition of a macro for the code being read, or nil. In inactive code that may be an inactive
// definition.
func (r *reader) meaning(name source.Name) *macro {
	active := r.table.lookup(name)
	context := r.context()
	if !context.Inactive() {
		return active
	}
	// Whether a macro is defined must not be answered with a definition that needs further assumptions.
	best, fit := bestMeaning(context, active, r.table.lookup(shadowOf(name)), r.condition)
	// `#ifdef _WIN32` / `#define read _read` says nothing about other code that calls read.
	if best != nil && fit.Shared == 0 && !fit.Certain() && (best.isAlias() || r.hasMeaning(name)) {
		return nil
	}
	return best
}

// bestMeaning chooses between the active definition and a stack of inactive ones. Of equals it takes the latest.
func bestMeaning(context *presence.Condition, active, inactive *macro, onlyCertain bool) (best *macro, bestFit presence.Fit) {
	consider := func(m *macro) {
		fit, ok := context.Fit(m.condition)
		if ok && (fit.Certain() || !onlyCertain && !m.undefined) && (best == nil || fit.Compare(bestFit) > 0) {
			best, bestFit = m, fit
		}
	}
	for m := range inactive.rivals {
		consider(m)
	}
	if active != nil {
		consider(active)
	}
	if best == nil || best.undefined {
		return nil, presence.Fit{}
	}
	return best, bestFit
}

// hasTooManyRivals reports whether rivals leaves out a part of a stack.
func (m *macro) hasTooManyRivals() bool {
	for range maxRivals {
		if m = m.below; m == nil {
			return false
		}
	}
	return true
}

// rivals yields the latest entries of a stack of inactive definitions, which may be nil.
func (m *macro) rivals(yield func(*macro) bool) {
	for left := maxRivals; m != nil && left > 0 && yield(m); left-- {
		m = m.below
	}
}

// isAlias reports whether a macro only gives another name for something.
func (m *macro) isAlias() bool {
	f, err := m.parsed()
	return err == nil && !f.function && len(f.parts) == 1 && f.parts[0].token.Kind == token.Identifier
}

// noteRivals asks for variants of a function in which a macro has its inactive definitions, if one of those may hide a
// fault:
//
//	#ifdef FAST
//	#define ABS(x) ((x) < 0 ? -(x) : (x))
//	#endif
//	n = ABS(*p++);
func (r *reader) noteRivals(name token.Token, current *macro) {
	if !r.frame.main || !r.stretch.in.options.inactive || r.variant != nil || name.File != 0 || r.condition ||
		r.cutter.Depth() == 0 {
		return
	}
	for m := range r.table.lookup(shadowOf(name.Text)).rivals {
		f, err := m.parsed()
		if err != nil || m.undefined || r.context().Excludes(m.condition) {
			continue
		}
		repeats, accesses := m.repeatsParameter() && !current.repeatsParameter(), current == nil && f.mayAccess() &&
			!r.hasMeaning(name.Text)
		if !repeats && !accesses {
			continue
		}
		if use, hasEffect := r.scanUse(name); accesses || hasEffect {
			r.alternatives.addUse(use, r.context().And(m.condition.Clauses()...), r.branches)
		}
	}
}

// repeatsParameter reports whether an argument is put in more than once. The macro may be nil.
func (m *macro) repeatsParameter() bool {
	if m == nil {
		return false
	}
	f, err := m.parsed()
	if err != nil {
		return false
	}
	seen := map[int32]bool{}
	for _, p := range f.parts {
		if p.role == parameter && !p.raw {
			if seen[p.parameter] {
				return true
			}
			seen[p.parameter] = true
		}
	}
	return false
}

// mayAccess reports whether a replacement may be more than a constant or a name.
func (f *form) mayAccess() bool {
	return len(f.parts) > 1 && slices.ContainsFunc(f.parts, func(p part) bool { return p.token.Kind == token.Identifier })
}

// scanUse returns the place of a macro's use as it is written, and whether its arguments have a side effect or a call.
func (r *reader) scanUse(name token.Token) (use localRange, hasEffect bool) {
	const maxTokens = 512
	l := newLexer(r.frame.file.Text, int(r.start+name.Start), r.lexer.trigraphs)
	use = rangeOf(name)
	l.advance()
	before := token.Invalid
	for depth, count := 0, 0; count < maxTokens; count++ {
		t := l.advance()
		if t.Kind == endOfLine {
			continue
		}
		if t.Kind == endOfInput || depth == 0 && t.Kind != token.LParen {
			break
		}
		hasEffect = hasEffect || t.Kind == token.Increment || t.Kind == token.Decrement || t.Kind.IsAssignment() ||
			t.Kind == token.LParen && before == token.Identifier
		depth, before, use.end = depth+t.Kind.Nesting(), t.Kind, max(use.end, name.Start+t.End)
	}
	return use, hasEffect
}
