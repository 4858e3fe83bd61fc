package types

import (
	"seqpoint/analysis/internal/frontend/journal"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/source"
)

// A Reused statement gets no types. Its dealings with the scopes are repeated from the earlier journal instead, which
// declares what it declares, and shows whether its names still mean the same.

// Revision is what a check leaves for that of the next version of its function.
type Revision struct {
	// Stale are tokens in Reused statements that would now be checked otherwise, and Void says that all of them might
	// be. In either case the Info is of no use, and the function must be parsed again without reusing them.
	Stale []int32
	Void  bool

	events journal.Journal[event]
	// The layouts that the function may use: those at file scope, and a digest of those that it defines under a tag.
	// Whoever uses the Info adds to the former.
	fileTags  map[source.Name]*Tag
	localTags source.Hash
}

// event is a question to the scopes with its answer, or a change to them.
type event struct {
	kind   eventKind
	name   source.Name
	number int32
	symbol *Symbol
}

type eventKind uint8

const (
	blockEntered eventKind = iota
	blockLeft
	symbolBound
	symbolFound
	symbolFoundInFile
	symbolReferredTo
	localsHidden
	staticNumbered
	localTagMissed
	unrepeatable // the statement did what no event describes
)

// reviser is the part of a checker that keeps the journal.
type reviser struct {
	earlier, next *Revision // nil unless the check is recorded
	at            int32     // as in journal.Entry
}

// Revise is Check for a tree from syntax.Reparser.Revise. Earlier is the Revision of the version that its Reused
// statements come from, and may be nil if there are none.
func Revise(tree *syntax.Tree, scope Scope, target Target, earlier *Revision) (*Info, *Revision) {
	next := &Revision{fileTags: map[source.Name]*Tag{}}
	if earlier != nil {
		next.events = earlier.events.Successor()
	}
	info := newInfo(tree, scope, target)
	info.fileTags = next.fileTags
	check(info, nil, reviser{earlier: earlier, next: next})
	if earlier != nil {
		next.Void = next.Void || next.localTags != earlier.localTags
		for name, tag := range earlier.fileTags {
			now := info.fileTag(name)
			next.Void = next.Void || now != tag && (now == nil || tag == nil || now.Hash != tag.Hash)
		}
	}
	return info, next
}

func (c *checker) note(e event) {
	if c.next != nil {
		c.next.events.Add(c.at, e)
	}
}

// noteLocalTag is told of each struct or union that the item defines under a tag in a block.
func (c *checker) noteLocalTag(tag *Tag) {
	if c.next != nil {
		c.next.localTags = c.next.localTags.MixHash(tag.Hash)
	}
}

func (c *checker) reuse(id syntax.ID) {
	was, shift := c.tree.Earlier(id)
	c.next.Void = c.next.Void || c.depth >= MaxDepth/2
	for _, entry := range c.earlier.events.Within(was) {
		if c.at = entry.At + shift; !c.repeat(entry.Value) {
			c.next.Stale = append(c.next.Stale, c.at)
		}
	}
}

// repeat reports whether an event has the same outcome again.
func (c *checker) repeat(e event) bool {
	switch e.kind {
	case blockEntered:
		c.enterBlock()
	case blockLeft:
		c.leaveBlock()
	case symbolBound:
		c.bind(e.symbol)
	case symbolReferredTo:
		c.refer(e.symbol)
	case symbolFound:
		return c.lookup(e.name).Hash == e.symbol.Hash
	case symbolFoundInFile:
		return c.lookupInFile(e.name).Hash == e.symbol.Hash
	case localsHidden:
		return c.hiddenLocals(e.name) == e.number
	case staticNumbered:
		return c.staticIndex(e.name) == e.number
	case localTagMissed:
		return c.localTag(e.name) == nil
	case unrepeatable:
		return false
	}
	return true
}
