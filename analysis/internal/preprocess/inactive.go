package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/item"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/token"
)

// The main file's inactive branches are read in two ways. One that starts between items is a detour: it is read in
// line, and what it defines is undone at its end. One inside a function is read by going over the whole unit again
// with other choices, which gives a variant of the function.

// Each further pass over a unit takes one more branch of every conditional. A large unit gets a few passes, and a
// small one as many as come to a number of bytes.
const (
	fewVariants  = 8
	variantBytes = 256 << 10
)

var (
	// nameDetour holds the stack of meanings that detours have replaced. An entry without a name starts each.
	nameDetour = source.Intern("#detour")

	otherLanguages = []source.Name{
		source.Intern("__cplusplus"), source.Intern("c_plusplus"), source.Intern("__OBJC__"),
		source.Intern("__ASSEMBLER__"), source.Intern("__ASSEMBLY__"),
	}
)

// languageTest is positive if a condition asks for a language other than C, and negative if all that it asks for is
// that the language be C.
func languageTest(condition []token.Token, negated bool) int {
	at := slices.IndexFunc(condition, func(t token.Token) bool { return slices.Contains(otherLanguages, t.Text) })
	if at < 0 {
		return 0
	}
	for _, t := range slices.Backward(condition[:at]) {
		if t.Kind == token.Not {
			negated = !negated
		} else if t.Kind != token.LParen && t.Text != nameDefined {
			break
		}
	}
	switch {
	case negated && !hasKind(condition, token.AndAnd):
		return -1
	case !negated && (hasKind(condition, token.AndAnd) || !hasKind(condition, token.OrOr)):
		return 1
	default:
		return 0
	}
}

func hasKind(tokens []token.Token, kind token.Kind) bool {
	return slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Kind == kind })
}

// isZero recognises the conditions that comment code out: `0`, `(0)`, `0 && X` and `X && 0`.
func isZero(condition []token.Token) bool {
	if hasKind(condition, token.OrOr) {
		return false
	}
	before, zero := token.AndAnd, false
	for _, t := range condition {
		if zero && t.Kind == token.AndAnd {
			return true
		}
		if parenthesisStep(t) == 0 {
			zero, before = before == token.AndAnd && t.Text.String() == "0", t.Kind
		}
	}
	return zero
}

func (r *reader) beginDetour() { r.pushMeaning(nameDetour, 0, nil) }

func (r *reader) pushMeaning(stack, name source.Name, meaning *macro) {
	r.table.write(write{name: stack, macro: pushed(name, meaning, r.table.lookup(stack))})
}

// write changes the macro table, in a way that the end of a detour can undo.
func (r *reader) write(w write) {
	if r.conditional.isInactive() {
		r.pushMeaning(nameDetour, w.name, r.table.lookup(w.name))
	}
	r.table.write(w)
}

func (r *reader) endDetour() {
	top := r.table.lookup(nameDetour)
	for ; top.name != 0; top = top.below {
		r.table.write(write{name: top.name, macro: top.saved})
	}
	r.table.write(write{name: nameDetour, macro: top.below})
}

// branchKey names a branch by the offsets of two directives: its conditional's first, and its own.
type branchKey struct{ conditional, branch int32 }

// openedEarlier stands for a conditional of an earlier unit, whose choice cannot be made again.
const openedEarlier = -1

// alternatives are the branches that the passes over a unit have come by and not read.
type alternatives struct {
	known   map[branchKey]bool
	waiting [][]branchKey // each is a branch, followed by those around it
}

// maxAlternativeDepth keeps the record of deeply nested branches linear in size.
const maxAlternativeDepth = 64

func (a *alternatives) add(key branchKey, around []branchKey) {
	if key.conditional == openedEarlier || a.known[key] || len(around) > maxAlternativeDepth {
		return
	}
	if a.known == nil {
		a.known = map[branchKey]bool{}
	}
	a.known[key] = true
	a.waiting = append(a.waiting, append([]branchKey{key}, around...))
}

// plan takes as many of the waiting branches as one pass can read.
func (a *alternatives) plan() *variant {
	v := &variant{choices: map[int32]int32{}, fresh: map[branchKey]bool{}}
	a.waiting = slices.DeleteFunc(a.waiting, func(path []branchKey) bool {
		for _, key := range path {
			if chosen, forced := v.choice(0, key); forced && !chosen {
				return false
			}
		}
		for _, key := range path {
			v.choices[key.conditional] = key.branch
		}
		v.fresh[path[0]] = true
		return true
	})
	return v
}

// variant is a further pass over a unit.
type variant struct {
	choices map[int32]int32    // the branch to take, by conditional
	fresh   map[branchKey]bool // the branches that no earlier pass has read
	only    []place            // their text
	items   []*item.Item
}

func (v *variant) choice(file uint16, key branchKey) (chosen, forced bool) {
	if v == nil || file != 0 {
		return false, false
	}
	branch, forced := v.choices[key.conditional]
	return forced && branch == key.branch, forced
}

func (v *variant) leave(key branchKey, end int32) {
	if v != nil && v.fresh[key] {
		v.only = append(v.only, place{start: key.branch, end: end})
	}
}

// addVariants adds the functions that the alternatives give. Nothing else of them outlasts their pass.
func (r *reader) addVariants() {
	u := r.unit
	isFunction := func(e entry) bool { return e.item.Body != 0 }
	if len(r.alternatives.waiting) == 0 || !slices.ContainsFunc(u.items, isFunction) {
		return
	}
	counted, mark := u.counted, u.mark
	for left := max(fewVariants, variantBytes/u.length); left > 0 && len(r.alternatives.waiting) > 0; left-- {
		v := r.alternatives.plan()
		r.table.undo()
		u.counted = 0
		r.read(v)
		for _, key := range r.branches {
			v.leave(key, u.length)
		}
		u.keep(v)
	}
	u.counted, u.mark = counted, mark
	r.table.undo()
	r.table.apply(u.writes)
}

// keep adds the functions of a variant that hold some of its own text.
func (u *unit) keep(v *variant) {
	slices.SortFunc(v.only, func(a, b place) int { return int(a.start - b.start) })
	for _, it := range v.items {
		if it.Body != 0 && slices.ContainsFunc(it.Tokens, v.covers) {
			u.items = append(u.items, entry{item: it, inactive: true, only: v.only})
		}
	}
}

// covers needs v.only in order. Its elements do not overlap, since a branch is known only once those around it
// have been read.
func (v *variant) covers(t token.Token) bool {
	after, _ := slices.BinarySearchFunc(v.only, t.End, func(p place, end int32) int { return int(p.start - end) })
	return t.File == 0 && after > 0 && t.Start < v.only[after-1].end
}
