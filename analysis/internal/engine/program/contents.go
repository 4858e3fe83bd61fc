package program

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/presentation/cause"
	"seqpoint/analysis/internal/source"
)

// Contents is what a translation unit contributes to a program.
type Contents struct {
	Linked []Linked
	// System are the functions of the library table that a system header declares.
	System []source.Name
	// The project's headers that active code includes, and those that any code does.
	Headers, AllHeaders []string
	// Marks are what the unit and its headers declare any-order.
	Marks []cause.Mark
}

// Called returns the functions that the contents call, with repeats.
func (c Contents) Called() (names []source.Name) {
	for _, l := range c.Linked {
		if l.Function != nil {
			names = append(names, l.Function.Callees...)
		}
	}
	return names
}

// Linked is a definition with the item that makes it.
type Linked struct {
	link.Conditional
	Site
}

// Site is an item of a translation unit. The hash shows whether it is still there after reading the file again.
type Site struct {
	Index     int
	hash      source.Hash
	condition *presence.Condition
}

// NewLinked copies an inactive definition, since equal items in several branches share their analysis and each needs a
// site of its own.
func NewLinked(definition *flow.Definition, index int, hash source.Hash, condition *presence.Condition) Linked {
	if definition != nil && condition.Inactive() {
		definition = new(*definition)
	}
	return NewHost(definition, index, hash, condition)
}

// NewHost is NewLinked for the function in which a run starts, whose definition must keep its identity.
func NewHost(definition *flow.Definition, index int, hash source.Hash, condition *presence.Condition) Linked {
	return Linked{link.Conditional{Definition: definition, Condition: condition}, Site{index, hash, condition}}
}

// Replacement is a new version of a definition. Either may be nil, unless they are inactive.
type Replacement struct {
	Old *flow.Definition
	Linked
}

// VariantKey tells apart the definitions of a function: the active one, and one for each inactive condition.
type VariantKey struct {
	name      source.Name
	condition source.Hash
}

// KeyOf returns the key of a function that is defined under a condition.
func KeyOf(name source.Name, condition *presence.Condition) VariantKey {
	if !condition.Inactive() {
		return VariantKey{name: name}
	}
	return VariantKey{name, condition.Hash()}
}
