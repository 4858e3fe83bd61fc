package unit

import (
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// maxEditedItems bounds the bodies that are replaced in place. More are better analysed in parallel, with a chance to
// cancel.
const maxEditedItems = 8

// ChangesOnlyBodies reports whether the tokens of an edited text leave the file scope as it was, so that no other item
// can be affected.
func (u *Unit) ChangesOnlyBodies(result *preprocess.Result) bool {
	splice, changed := result.Splice, 0
	if splice.OldEnd != splice.NewEnd || u.Language != language.C {
		return false
	}
	for i, now := range result.Items(splice.Start, splice.NewEnd) {
		then := u.Scope.Item(i)
		if now.HeadHash != then.HeadHash || now.Condition.Hash() != then.Condition.Hash() || now.Main != (u.Slot(i) != nil) {
			return false
		}
		if now.Hash != then.Hash {
			if changed++; !now.Main || changed > maxEditedItems {
				return false
			}
		}
	}
	return true
}

// ReplaceBodies brings a unit to a result for which ChangesOnlyBodies holds, which is all that most edits need. If the
// replacements are not complete, as when a body now calls an inline function of a header, the unit must be built again.
func (b *Builder) ReplaceBodies(u *Unit, result *preprocess.Result) (replaced []program.Replacement, complete bool) {
	complete = true
	for i, now := range result.Items(result.Splice.Start, result.Splice.NewEnd) {
		u.Scope.Replace(i, now.Item)
		s := u.Slot(i)
		if s == nil || s.hash == now.Hash {
			continue
		}
		old := s.Item
		u.uncount(s)
		s.Item = b.analyse(u.Setup.Path, b.job(u.Source, i, old, b.reparser.Parse))
		s.dropVerdict()
		u.count(s)
		complete = complete && s.Function == old.Function && u.needsSameHeaderItems(old, s)
		if s.visible {
			replaced = append(replaced, program.Replacement{Old: old.Definition, Linked: s.linked(i, s.Condition)})
		}
	}
	u.Result = result
	return replaced, complete
}
