package syntax

import (
	"slices"

	"seqpoint/analysis/internal/source"
)

// RecordName returns what to call the struct or union that a Record defines. One without a tag goes by the first name
// that is declared with it. Outer is the name of the record that it stands in, if any.
//
//	struct table { … };                       // table
//	typedef struct { … } table;               // table
//	struct table { struct { … } last; };      // table.last
//	struct table { union { … }; };            // table, whose members these are
func (t *Tree) RecordName(record ID, outer source.Name) source.Name {
	if tag := t.Name(record); tag != 0 {
		return tag
	}
	declarator := t.Child(t.parent(t.parent(record)), 1)
	if t.Kind(declarator) != Declarator || t.Name(declarator) == 0 {
		return outer
	}
	if outer == 0 {
		return t.Name(declarator)
	}
	return source.Intern(outer.String() + "." + t.Name(declarator).String())
}

// parent searches the nodes after a node, among which only its later siblings' come before the parent.
func (t *Tree) parent(child ID) ID {
	for id := child + 1; child != None && int(id) < len(t.Nodes); id++ {
		if slices.Contains(t.Children(id), child) {
			return id
		}
	}
	return None
}
