package scope

import (
	"cmp"
	"iter"
	"slices"
	"sync/atomic"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// space is a name space. Inactive branches have their own, which active code seldom looks into.
type space uint64

const (
	ordinary space = iota
	tags
	inactive // added to one of the above
)

// entry packs a name, its space and the index of an item that may declare it, so that entries sort in that order.
type entry uint64

const indexBits = 30

func newEntry(name source.Name, in space, index int) entry {
	return entry(uint64(name)<<32 | uint64(in)<<indexBits | uint64(index))
}

func (e entry) index() int               { return int(e % (1 << indexBits)) }
func (e entry) sameName(with entry) bool { return e>>indexBits == with>>indexBits }

// Item is an item of the translation unit.
type Item struct {
	*item.Item
	Condition *presence.Condition
}

// File is the file scope. An item sees only the items before it, as in C, so no answer can depend on itself and
// none depends on the order of the questions. It is safe for concurrent use.
type File struct {
	target   types.Target
	cache    *Cache[*types.Exports]
	items    []Item
	entries  []entry                     // sorted
	replaced []atomic.Pointer[item.Item] // by item

	surplus    int
	hasSurplus bool

	// These are filled on demand. Two goroutines may race to fill one, with equal values.
	exports []atomic.Pointer[types.Exports] // by item
	symbols []atomic.Pointer[types.Symbol]  // by entry: the meaning after that item
}

// notDeclared stands in File.symbols for an answer of nil.
var notDeclared = new(types.Symbol)

// New returns the scope of the items, which it keeps. What they declare is looked up in, and added to, the cache.
func New(items []Item, target types.Target, cache *Cache[*types.Exports]) *File {
	f := &File{target: target, cache: cache, items: items, entries: make([]entry, 0, 2*len(items))}
	for i, it := range items {
		var branch space
		if it.Condition.Inactive() {
			branch = inactive
		}
		for _, name := range it.Names {
			f.entries = append(f.entries, newEntry(name, ordinary+branch, i))
		}
		for _, name := range it.Tags {
			f.entries = append(f.entries, newEntry(name, tags+branch, i))
		}
	}
	slices.Sort(f.entries)
	f.entries = slices.Compact(f.entries)
	f.surplus, f.hasSurplus = firstSurplus(f.entries)
	f.exports = make([]atomic.Pointer[types.Exports], len(items))
	f.replaced = make([]atomic.Pointer[item.Item], len(items))
	f.symbols = make([]atomic.Pointer[types.Symbol], len(f.entries))
	return f
}

// Item returns the item at an index.
func (f *File) Item(index int) Item {
	return Item{cmp.Or(f.replaced[index].Load(), f.items[index].Item), f.items[index].Condition}
}

// Replace puts in an item whose head is that of the one it replaces, which leaves every answer as it is.
func (f *File) Replace(index int, with *item.Item) { f.replaced[index].Store(with) }

// Declarers yields the index of each active item that may declare an ordinary identifier.
func (f *File) Declarers(name source.Name) iter.Seq[int] { return f.declarers(name, ordinary) }

// InactiveDeclarers is Declarers for the inactive items.
func (f *File) InactiveDeclarers(name source.Name) iter.Seq[int] {
	return f.declarers(name, ordinary+inactive)
}

func (f *File) declarers(name source.Name, in space) iter.Seq[int] {
	return func(yield func(int) bool) {
		first := newEntry(name, in, 0)
		at, _ := slices.BinarySearch(f.entries, first)
		for at < len(f.entries) && f.entries[at].sameName(first) && yield(f.entries[at].index()) {
			at++
		}
	}
}

// before returns the run of entries for a name in the items before an index.
func (f *File) before(name source.Name, in space, index int) (start, end int) {
	start, _ = slices.BinarySearch(f.entries, newEntry(name, in, 0))
	limit := newEntry(name, in, index)
	// Nearly every name is declared once or twice.
	for end = start; end < len(f.entries) && f.entries[end] < limit; end++ {
		if end > start+4 {
			end, _ = slices.BinarySearch(f.entries, limit)
			break
		}
	}
	return start, end
}

func (f *File) symbol(name source.Name, index int) *types.Symbol {
	if f.seesOnlyActive(name, ordinary, index) {
		return f.activeSymbol(name, index)
	}
	return f.chosenSymbol(name, index)
}

func (f *File) activeSymbol(name source.Name, index int) *types.Symbol {
	start, end := f.before(name, ordinary, index)
	return f.merged(name, start, end)
}

// merged returns what a name means after a run of its declarations, as after extern int a[]; int a[4];.
func (f *File) merged(name source.Name, start, end int) *types.Symbol {
	known := end
	for known > start && f.symbols[known-1].Load() == nil {
		known--
	}
	var symbol *types.Symbol
	if known > start && f.symbols[known-1].Load() != notDeclared {
		symbol = f.symbols[known-1].Load()
	}
	for at := known; at < end; at++ {
		if symbol = types.Merge(symbol, f.exportsOf(f.entries[at].index()).Symbol(name)); symbol != nil {
			f.symbols[at].Store(symbol)
		} else {
			f.symbols[at].Store(notDeclared)
		}
	}
	return symbol
}

func (f *File) tag(name source.Name, index int) *types.Tag {
	if f.seesOnlyActive(name, tags, index) {
		return f.activeTag(name, index)
	}
	return f.chosenTag(name, index)
}

func (f *File) activeTag(name source.Name, index int) *types.Tag {
	for start, end := f.before(name, tags, index); end > start; end-- {
		if tag := f.exportsOf(f.entries[end-1].index()).Tag(name); tag != nil {
			return tag
		}
	}
	return nil
}

func (f *File) meaning(name source.Name, index int) syntax.Meaning {
	switch symbol := f.symbol(name, index); {
	case symbol == nil:
		return syntax.Undeclared
	case symbol.Class == types.Typedef:
		return syntax.Type
	default:
		return syntax.Value
	}
}

func (f *File) exportsOf(index int) *types.Exports {
	if exports := f.exports[index].Load(); exports != nil {
		return exports
	}
	it := f.items[index]
	exports, ok := f.cache.Get(f.headKey(index), f, index)
	if !ok {
		view := f.View(index)
		return view.Declare(syntax.Parse(it.Head(), view.Meaning))
	}
	f.exports[index].Store(exports)
	return exports
}

func (f *File) headKey(index int) source.Hash {
	return f.items[index].HeadHash.MixHash(f.target.Hash())
}
