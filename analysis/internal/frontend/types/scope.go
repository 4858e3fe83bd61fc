package types

import (
	"sync"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/source"
)

// checker walks an item in the order of the source, keeping the scopes that are open.
type checker struct {
	*Info
	exports *Exports // nil unless only the declarations at file scope are wanted

	depth     int   // of the walk, for MaxDepth
	level     int32 // of the innermost block; zero at file scope
	names     bindings[*Symbol]
	tags      bindings[*Type]
	fileNames map[source.Name]*Symbol // what the item declares at file scope, and the answers of scope

	recordName source.Name // of the struct or union whose members are being laid out

	staticLocals map[source.Name]int32 // how many there have been of each name
	// embeddedLocals holds the next Index for each name in the statement expressions of the current statement.
	// Their locals can meet in one full expression, so even those that hide nothing must differ.
	embeddedLocals map[source.Name]int32
	embedded       int // how many statement expressions are open
}

// idleCheckers keeps tables from one item to the next, unless they have grown so large that clearing them costs.
var idleCheckers = sync.Pool{New: func() any { return &checker{fileNames: map[source.Name]*Symbol{}} }}

const maxPooledNames = 512

func check(tree *syntax.Tree, scope Scope, target Target, exports *Exports) *Info {
	info := &Info{basics: basicsOf(target), tree: tree, scope: scope, facts: make([]fact, len(tree.Nodes))}
	c := idleCheckers.Get().(*checker)
	c.Info, c.exports = info, exports
	c.statements(tree.Children(tree.Root))
	if len(c.fileNames) <= maxPooledNames {
		clear(c.fileNames)
		*c = checker{names: c.names, tags: c.tags, fileNames: c.fileNames}
		idleCheckers.Put(c)
	}
	return info
}

func (c *checker) headsOnly() bool { return c.exports != nil }

// bindings holds the names of one name space in all open blocks.
type bindings[T any] struct {
	innermost map[source.Name]int32 // one more than an index in stack
	stack     []binding[T]
}

type binding[T any] struct {
	name         source.Name
	level, hides int32
	meaning      T
}

func (b *bindings[T]) bind(name source.Name, level int32, meaning T) {
	if same := b.find(name); same != nil && same.level == level {
		same.meaning = meaning
		return
	}
	if b.innermost == nil {
		b.innermost = map[source.Name]int32{}
	}
	b.stack = append(b.stack, binding[T]{name, level, b.innermost[name], meaning})
	b.innermost[name] = int32(len(b.stack))
}

func (b *bindings[T]) find(name source.Name) *binding[T] {
	if at := b.innermost[name]; at != 0 {
		return &b.stack[at-1]
	}
	return nil
}

func (b *bindings[T]) leave(level int32) {
	for last := len(b.stack) - 1; last >= 0 && b.stack[last].level >= level; last-- {
		if leaving := b.stack[last]; leaving.hides == 0 {
			delete(b.innermost, leaving.name)
		} else {
			b.innermost[leaving.name] = leaving.hides
		}
		b.stack = b.stack[:last]
	}
}

func (c *checker) enterBlock() { c.level++ }

func (c *checker) leaveBlock() {
	c.names.leave(c.level)
	c.tags.leave(c.level)
	c.level--
}

// lookup never returns nil: a name without a declaration is an external object of unknown type.
func (c *checker) lookup(name source.Name) *Symbol {
	if local := c.names.find(name); local != nil {
		return local.meaning
	}
	return c.lookupInFile(name)
}

func (c *checker) lookupInFile(name source.Name) *Symbol {
	s := c.fileNames[name]
	if s == nil {
		if c.scope != nil {
			s = c.scope.Symbol(name)
		}
		if s == nil {
			s = c.predeclared(name)
		}
		c.fileNames[name] = s
	}
	return s
}

// declare enters a symbol into the innermost scope, and returns what its name now means.
func (c *checker) declare(s Symbol) *Symbol {
	if s.Storage == StaticLocal || s.Storage == Automatic {
		s.Index = c.localIndex(&s)
	}
	symbol := s.sealed()
	// Exports leave merging to the caller, so that a redeclaration does not depend on all before it.
	if s.hasLinkage() && !c.headsOnly() {
		symbol = Merge(c.lookupInFile(s.Name), symbol)
	}
	c.bind(symbol)
	return symbol
}

func (c *checker) bind(s *Symbol) {
	if c.level > 0 {
		c.names.bind(s.Name, c.level, s)
		return
	}
	if c.fileNames[s.Name] = s; c.headsOnly() {
		c.exports.addSymbol(s)
	}
}

// localIndex returns the Symbol.Index of a local, which tells it from others of the same name.
func (c *checker) localIndex(s *Symbol) (index int32) {
	if s.Storage == StaticLocal {
		return take(&c.staticLocals, s.Name, 0)
	}
	for b := c.names.find(s.Name); b != nil; b = &c.names.stack[b.hides-1] {
		if b.meaning.Storage == Automatic {
			index = b.meaning.Index + 1
		}
		if index > 0 || b.hides == 0 {
			break
		}
	}
	if c.embedded > 0 {
		return take(&c.embeddedLocals, s.Name, index)
	}
	return index
}

// take returns the next unused number for a name, which is at least the one given.
func take(next *map[source.Name]int32, name source.Name, least int32) int32 {
	if *next == nil {
		*next = map[source.Name]int32{}
	}
	number := max((*next)[name], least)
	(*next)[name] = number + 1
	return number
}

func (c *checker) refer(s *Symbol) int32 {
	c.symbols = append(c.symbols, s)
	return int32(len(c.symbols))
}
