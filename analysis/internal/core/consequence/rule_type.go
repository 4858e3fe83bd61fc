package consequence

import "seqpoint/analysis/internal/core/symbolic"

// The targets of a pointer are guessed from all that the program stores in it. Two of them may cast one void * to
// different structures, and then no object is passed to both.
//
//	int file_next(void *self) { return ((struct file *)self)->at++; }
//	int text_size(void *self) { return ((struct text *)self)->size; }
//	f(o->next(o->self), o->size(o->self));     // none
//	f(o->next(o->self), o->next(o->self));     // value
var otherTypeRule = &Rule{"other-type", "the accesses meet only if two targets of a pointer take one object for different structures"}

func areOfDifferentTypes(a, b side) bool {
	return (a.Target.Guessed || b.Target.Guessed) && a.Place.Kind == symbolic.PlaceMember &&
		(a.Place.Name != b.Place.Name || b.Place.Parent == nil || a.Place.Parent.Bits != b.Place.Parent.Bits)
}
