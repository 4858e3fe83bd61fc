package types

import (
	"sync"

	"seqpoint/analysis/internal/source"
)

// checker walks an item in the order of the source, keeping the scopes that are open.
type checker struct {
	*Info
	reviser
	exports *Exports // nil unless only the declarations at file scope are wanted

	depth     int   // of the walk, for MaxDepth
	level     int32 // of the innermost block; zero at file scope
	names     bindings[*Symbol]
	tags      bindings[*Type]
	fileNames map[source.Name]*Symbol // what the item declares at file scope, and the answers of scope

	staticLocals map[source.Name]int32 // how many there have been of each name
	// embeddedLocals holds the next Index for each name in the statement expressions of the current statement.
	// Their locals can meet in one full expression, so even those that hide nothing must differ.
	embeddedLocals map[source.Name]int32
	embedded       int // how many statement expressions are open
}

// idleCheckers keeps tables from one item to the next, unless they have grown so large that clearing them costs.
var idleCheckers = sync.Pool{New: func() any { return &checker{fileNames: map[source.Name]*Symbol{}} }}

const maxPooledNames = 512

func check(info *Info, exports *Exports, v reviser) {
	c := idleCheckers.Get().(*checker)
	c.Info, c.exports, c.reviser = info, exports, v
	c.statements(c.tree.Children(c.tree.Root))
	if len(c.fileNames) <= maxPooledNames {
		clear(c.fileNames)
		*c = checker{names: c.names, tags: c.tags, fileNames: c.fileNames}
		idleCheckers.Put(c)
	}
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

func (c *checker) enterBlock() {
	c.note(event{kind: blockEntered})
	c.level++
}

func (c *checker) leaveBlock() {
	c.note(event{kind: blockLeft})
	c.names.leave(c.level)
	c.tags.leave(c.level)
	c.level--
}

// lookup never returns nil: a name without a declaration is an external object of unknown type.
func (c *checker) lookup(name source.Name) (s *Symbol) {
	if local := c.names.find(name); local != nil {
		s = local.meaning
	} else {
		s = c.fileSymbol(name)
	}
	c.note(event{kind: symbolFound, name: name, symbol: s})
	return s
}

// lookupInFile is lookup without the names that blocks declare.
func (c *checker) lookupInFile(name source.Name) *Symbol {
	s := c.fileSymbol(name)
	c.note(event{kind: symbolFoundInFile, name: name, symbol: s})
	return s
}

func (c *checker) fileSymbol(name source.Name) *Symbol {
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
		c.note(event{kind: symbolBound, symbol: s})
		c.names.bind(s.Name, c.level, s)
		return
	}
	if c.fileNames[s.Name] = s; c.headsOnly() {
		c.exports.addSymbol(s)
	}
}

// localIndex returns the Symbol.Index of a local, which tells it from others of the same name.
func (c *checker) localIndex(s *Symbol) int32 {
	switch {
	case s.Storage == StaticLocal:
		return c.staticIndex(s.Name)
	case c.embedded > 0:
		return take(&c.embeddedLocals, s.Name, c.hiddenLocals(s.Name))
	}
	return c.hiddenLocals(s.Name)
}

func (c *checker) staticIndex(name source.Name) int32 {
	index := take(&c.staticLocals, name, 0)
	c.note(event{kind: staticNumbered, name: name, number: index})
	return index
}

// hiddenLocals returns one more than the Index of the innermost automatic object with a name, or zero if there is none.
func (c *checker) hiddenLocals(name source.Name) (count int32) {
	for b := c.names.find(name); b != nil; b = &c.names.stack[b.hides-1] {
		if b.meaning.Storage == Automatic {
			count = b.meaning.Index + 1
		}
		if count > 0 || b.hides == 0 {
			break
		}
	}
	c.note(event{kind: localsHidden, name: name, number: count})
	return count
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
	if s.hasLinkage() {
		c.note(event{kind: symbolReferredTo, symbol: s})
	}
	c.symbols = append(c.symbols, s)
	return int32(len(c.symbols))
}
