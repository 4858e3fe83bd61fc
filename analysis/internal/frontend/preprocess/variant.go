package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Each further pass over a stretch takes one more branch of every conditional. A large stretch gets a few passes, and a
// small one as many as come to a number of bytes.
const (
	fewVariants  = 8
	variantBytes = 256 << 10
)

// branchKey names a branch by the offsets of two directives: its conditional's first, and its own.
type branchKey struct{ conditional, branch int32 }

// openedEarlier stands for a conditional of an earlier stretch, whose choice cannot be made again.
const openedEarlier = -1

// alternatives are the readings that the passes over a stretch have come by and not made.
type alternatives struct {
	known   map[branchKey]bool
	uses    map[rivalUse]bool
	waiting []alternative
	dropped bool // a bound has kept one from being noted
}

// alternative is a branch to take, or else a use of a macro to expand with an inactive definition.
type alternative struct {
	condition *presence.Condition
	path      []branchKey // the branch, if it is one, followed by those around
	use       localRange
}

type rivalUse struct {
	localRange
	condition source.Hash
}

// These keep the record of a stretch's alternatives linear in size.
const (
	maxAlternativeDepth = 64
	maxRivalUses        = 256
)

func (a *alternatives) addBranch(key branchKey, condition *presence.Condition, around []branchKey) {
	if key.conditional == openedEarlier || a.known[key] {
		return
	}
	if len(around) > maxAlternativeDepth {
		a.dropped = true
		return
	}
	if a.known == nil {
		a.known = map[branchKey]bool{}
	}
	a.known[key] = true
	a.waiting = append(a.waiting, alternative{condition: condition, path: append([]branchKey{key}, around...)})
}

func (a *alternatives) addUse(use localRange, condition *presence.Condition, around []branchKey) {
	key := rivalUse{use, condition.Hash()}
	if a.uses[key] {
		return
	}
	if len(a.uses) == maxRivalUses || len(around) > maxAlternativeDepth {
		a.dropped = true
		return
	}
	if a.uses == nil {
		a.uses = map[rivalUse]bool{}
	}
	a.uses[key] = true
	a.waiting = append(a.waiting, alternative{condition, slices.Clone(around), use})
}

// plan takes as many of the waiting alternatives as can be compiled together. Branches go first, and have passes
// of their own, so that they are read with the macros that suit them best.
func (a *alternatives) plan() *variant {
	v := &variant{choices: map[int32]int32{}, fresh: map[branchKey]*presence.Condition{}}
	isBranch := func(w alternative) bool { return w.use == localRange{} }
	branches := slices.ContainsFunc(a.waiting, isBranch)
	a.waiting = slices.DeleteFunc(a.waiting, func(w alternative) bool {
		if isBranch(w) != branches || !v.admits(w) {
			return false
		}
		for _, key := range w.path {
			v.choices[key.conditional] = key.branch
		}
		if v.condition = v.condition.And(w.condition.Clauses()...); branches {
			v.fresh[w.path[0]] = w.condition
		} else {
			v.only = append(v.only, ownText{w.use, w.condition})
		}
		return true
	})
	return v
}

func (v *variant) admits(w alternative) bool {
	for _, key := range w.path {
		if chosen, forced := v.choice(0, key); forced && !chosen {
			return false
		}
	}
	overlaps := func(p ownText) bool { return p.start < w.use.end && w.use.start < p.end }
	return !v.condition.Excludes(w.condition) && !slices.ContainsFunc(v.only, overlaps)
}

// variant is a further pass over a stretch.
type variant struct {
	choices map[int32]int32                   // the branch to take, by conditional
	fresh   map[branchKey]*presence.Condition // the branches that no earlier pass has read
	only    []ownText                         // their text, or the uses of macros that the pass is for
	items   []entry

	condition *presence.Condition // of all that the pass is for
	// context caches the conjunction of condition and branch.
	branch, context *presence.Condition
}

// ownText is text that a variant alone covers. Its condition leaves out those of the variant's other texts.
type ownText struct {
	localRange
	condition *presence.Condition
}

func (v *variant) choice(file uint16, key branchKey) (chosen, forced bool) {
	if v == nil || file != 0 {
		return false, false
	}
	branch, forced := v.choices[key.conditional]
	return forced && branch == key.branch, forced
}

func (v *variant) leave(key branchKey, end int32) {
	if v != nil && v.fresh[key] != nil {
		v.only = append(v.only, ownText{localRange{start: key.branch, end: end}, v.fresh[key]})
	}
}

// addVariants adds the functions that the alternatives give. Nothing else of them outlasts their pass.
func (r *reader) addVariants() {
	u := r.stretch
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
	if len(r.alternatives.waiting) > 0 || r.alternatives.dropped {
		first := u.items[slices.IndexFunc(u.items, isFunction)].item.Tokens[0]
		r.variant = nil
		r.noteBound(rangeOf(first), "this function has too many inactive branches or uses of inactive macros; some are not checked")
	}
}

// keep adds the functions of a variant that hold some of its own text.
func (u *stretch) keep(v *variant) {
	slices.SortFunc(v.only, func(a, b ownText) int { return int(a.start - b.start) })
	for _, e := range v.items {
		if e.item.Body != 0 && e.condition.Inactive() && slices.ContainsFunc(e.item.Tokens, v.covers) {
			u.items = append(u.items, entry{e.item, e.condition, v.only})
		}
	}
}

// covers needs v.only in order. Its elements do not overlap, since a branch is known only once those around it
// have been read.
func (v *variant) covers(t token.Token) bool {
	after, _ := slices.BinarySearchFunc(v.only, t.End, func(p ownText, end int32) int { return int(p.start - end) })
	return t.File == 0 && after > 0 && t.Start < v.only[after-1].end
}
