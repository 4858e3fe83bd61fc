package types

import (
	"cmp"

	"seqpoint/analysis/internal/source"
)

// selector finds a name among Tag.Fields: it is the field's own, or one inside the anonymous member inner.
type selector struct {
	field int
	inner *Tag
}

// scannedNames is the number of names up to which a search is quicker than a map.
const scannedNames = 24

// seal computes the hash of a struct or union and, if it needs one, its index of names.
func (in *Info) seal(tag *Tag, record source.Name) {
	h := source.Hash(tag.Kind).MixName(tag.Name).MixName(record).Mix(uint64(tag.size)).Mix(uint64(tag.align)).MixBool(tag.guessed)
	indexed := len(tag.Fields) > scannedNames
	markRegisters(tag.Fields)
	for i, f := range tag.Fields {
		tag.Fields[i].Record = cmp.Or(record, tag.Fields[0].Name)
		h = h.MixName(f.Name).MixHash(f.Type.Hash).Mix(uint64(f.Offset)).Mix(uint64(f.Bits)).MixBool(f.BitField)
		if f.Name == 0 {
			h, indexed = in.mixLayout(h, f.Type), true
		}
	}
	if tag.Hash = h; !indexed {
		return
	}
	tag.byName = make(map[source.Name]selector, len(tag.Fields))
	for i, f := range tag.Fields {
		if f.Name != 0 {
			tag.byName[f.Name] = selector{field: i}
		} else if inner := in.definition(f.Type); inner != nil && inner.nesting < MaxDerivations {
			tag.indexAnonymous(selector{i, inner})
		}
	}
}

// markRegisters takes the volatile members of a structure for device registers if at least half of its members are
// volatile:
//
//	struct uart { volatile int data, status; };
func markRegisters(fields []Member) {
	volatile := 0
	for _, f := range fields {
		if f.Type.Quals&Volatile != 0 {
			volatile++
		}
	}
	for i := range fields {
		fields[i].Register = fields[i].Type.Quals&Volatile != 0 && 2*volatile >= len(fields)
	}
}

func (t *Tag) indexAnonymous(s selector) {
	t.nesting = max(t.nesting, s.inner.nesting+1)
	for name := range s.inner.byName {
		t.byName[name] = s
	}
	for _, f := range s.inner.Fields {
		if f.Name != 0 {
			t.byName[f.Name] = s
		}
	}
}

func (t *Tag) find(name source.Name) (selector, bool) {
	if t.byName != nil {
		s, ok := t.byName[name]
		return s, ok
	}
	for i := range t.Fields {
		if t.Fields[i].Name == name {
			return selector{field: i}, true
		}
	}
	return selector{}, false
}

// member returns a member of t by name, through any anonymous members, with the qualifiers that it inherits.
func (in *Info) member(t *Type, name source.Name) (Member, bool) {
	offset, quals := int64(0), t.Quals
	for tag := in.definition(t); tag != nil; {
		s, ok := tag.find(name)
		if !ok {
			break
		}
		m := tag.Fields[s.field]
		if s.inner == nil {
			m.Offset, m.Type = m.Offset+offset, m.Type.qualified(quals&(Const|Volatile))
			m.Register = m.Register || quals&Volatile != 0
			return m, true
		}
		tag, offset, quals = s.inner, offset+m.Offset, quals|m.Type.Quals
	}
	return Member{}, false
}

// Members returns those that a structure or union declares itself, or nil if it is not defined. Do not change them.
func (in *Info) Members(t *Type) []Member {
	if tag := in.definition(t); tag != nil {
		return tag.Fields
	}
	return nil
}
