package types

import (
	"slices"

	"seqpoint/analysis/internal/source"
)

// Exports is what an item declares at file scope, in the order of the source, each name once.
type Exports struct {
	Symbols []*Symbol
	Tags    []*Tag

	// These indexes are made only for the few items that declare many names.
	symbols, tags map[source.Name]int
}

// Symbol returns the item's declaration of a name, or nil.
func (e *Exports) Symbol(name source.Name) *Symbol {
	if at, ok := position(e.Symbols, e.symbols, name); ok {
		return e.Symbols[at]
	}
	return nil
}

// Tag returns the item's definition of a tag, or nil.
func (e *Exports) Tag(name source.Name) *Tag {
	if at, ok := position(e.Tags, e.tags, name); ok {
		return e.Tags[at]
	}
	return nil
}

func (e *Exports) addSymbol(s *Symbol) {
	if at, ok := position(e.Symbols, e.symbols, s.Name); ok {
		e.Symbols[at] = Merge(e.Symbols[at], s)
		return
	}
	e.Symbols = append(e.Symbols, s)
	e.symbols = indexed(e.Symbols, e.symbols)
}

func (e *Exports) addTag(t *Tag) {
	if e.Tag(t.Name) == nil {
		e.Tags = append(e.Tags, t)
		e.tags = indexed(e.Tags, e.tags)
	}
}

type named interface{ name() source.Name }

func (s *Symbol) name() source.Name { return s.Name }
func (t *Tag) name() source.Name    { return t.Name }

func position[T named](list []T, index map[source.Name]int, name source.Name) (int, bool) {
	if index != nil {
		at, ok := index[name]
		return at, ok
	}
	at := slices.IndexFunc(list, func(element T) bool { return element.name() == name })
	return at, at >= 0
}

// indexed brings the index of a list up to date.
func indexed[T named](list []T, index map[source.Name]int) map[source.Name]int {
	if len(list) <= scannedNames {
		return nil
	}
	if index == nil {
		index = map[source.Name]int{}
	}
	for at := len(index); at < len(list); at++ {
		index[list[at].name()] = at
	}
	return index
}
