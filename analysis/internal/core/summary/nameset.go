package summary

import (
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// NameSet is a set of the names of members and static variables, which may seem to hold more than it does (a Bloom filter).
// It keeps a trace of the accesses that a summary drops or cannot name, so that a run can be tried where two calls may meet:
//
//	int bump(int key) { return ++find(key)->count; } // writes and reads count
type NameSet [8]uint64

// NameOf returns the last member of a place, or else its static variable. It is zero if the place has neither.
func NameOf(p *symbolic.Place) source.Name {
	for part := p; part != nil; part = part.Enclosing() {
		if part.Kind == symbolic.PlaceMember {
			return part.Name
		}
	}
	if object, _ := p.Root(); object.IsStatic() {
		return object.Name
	}
	return 0
}

// Add adds the name of a place, unless that lies in an automatic variable.
func (s *NameSet) Add(p *symbolic.Place) {
	if object, _ := p.Root(); !object.IsAutomatic() {
		if name := NameOf(p); name != 0 {
			bit := uint64(name.Hash()) % uint64(64*len(s))
			s[bit/64] |= 1 << (bit % 64)
		}
	}
}

// AddAll adds the names of another set.
func (s *NameSet) AddAll(other *NameSet) {
	for i, word := range other {
		s[i] |= word
	}
}

// Meets reports whether two sets may have a name in common.
func (s *NameSet) Meets(other *NameSet) bool {
	for i, word := range other {
		if s[i]&word != 0 {
			return true
		}
	}
	return false
}

// Names holds the names of all that some code accesses on paths that are not cold.
type Names struct{ Read, Written NameSet }

// Add adds one access.
func (n *Names) Add(p *symbolic.Place, write bool) {
	if write {
		n.Written.Add(p)
	} else {
		n.Read.Add(p)
	}
}

// AddAll adds the names of more code.
func (n *Names) AddAll(other *Names) {
	n.Read.AddAll(&other.Read)
	n.Written.AddAll(&other.Written)
}

func (n *Names) hash() (h source.Hash) {
	for i := range n.Read {
		h = h.Mix(n.Read[i]).Mix(n.Written[i])
	}
	return h
}

// gatherNames fills the summary's Names.
func (c *composition) gatherNames() {
	names := &c.summary.Names
	for _, u := range c.Unnamed {
		if c.paths[u.Block].rarity < Seldom {
			names.Add(u.Place, u.Write)
		}
	}
	for block := range c.graph.live() {
		for step := c.Blocks[block].First; step < c.Blocks[block].End && c.paths[block].rarity < Seldom; step++ {
			if s := &c.Steps[step]; s.Call == nil {
				if names.Add(s.Place, s.Writes()); s.Op.Accumulates() {
					names.Add(s.Place, false)
				}
			} else if callee := c.callees[step].Summary; callee != nil {
				names.AddAll(&callee.Names)
			}
		}
	}
}
