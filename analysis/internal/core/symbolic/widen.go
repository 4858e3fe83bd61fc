package symbolic

// Somewhere returns a pointer that may lead anywhere in what another one points into, or be null.
func Somewhere(pointer *Value) *Value { return Offset(pointer.Base(), unknown, 1) }

// Widened returns a small place that holds p wherever p is. It keeps the members, and the object if that is known.
//
//	table[i * width + j].count // table[…].count
//	a->b->c->count             // (…)->count
func (p *Place) Widened() *Place {
	return p.Rebuild(func(pointer *Value) *Value {
		base := pointer.Base()
		if !base.IsAddress() {
			return unknown
		}
		wide := base.WithPlace(base.Place.Widened())
		if base == pointer {
			return wide
		}
		return Offset(wide, unknown, pointer.Int)
	})
}

var everyPass = func() *Translation {
	t := &Translation{Only: LoopValues}
	t.Replace = func(v *Value) *Value {
		switch {
		case v.IsInLoop():
			return Somewhere(t.Value(v.Left))
		case v.Is(AtFirst):
			return unknown
		}
		return nil
	}
	return t
}()

// EveryPass returns a place that holds p in every pass through the loops around it.
func (p *Place) EveryPass() *Place { return everyPass.Place(p) }

// EveryPass is to a value what Place.EveryPass is to a place.
func (v *Value) EveryPass() *Value { return everyPass.Value(v) }
