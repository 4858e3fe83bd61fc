package derive

import (
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Body is what an item does. It is immutable, holds on to neither tree nor tokens, and is the same in every model.
type Body struct {
	// Exprs are in the order of the source, except that those in a statement expression precede the one around it.
	Exprs     []FullExpr
	Functions []*Function
	// Statics are the objects of static storage that the item defines, at file scope or in a function.
	Statics []Static
	// References are the functions and the objects with linkage that the item names, each once. An undeclared
	// function is among them as an object of unknown type.
	References []*types.Symbol
	HasCleanup bool // as in types.Info
	// Notices lists what was left out for being past a limit, beyond the tree's own.
	Notices []notice.InItem
	// Derived counts the Exprs that were not taken from the previous body.
	Derived int
}

// FullExpr is a full expression, or what N908 S.4.1 treats like one: an initializer list, or the lengths in a
// declarator. An initializer's root is an OpInitialize or, for a list, an OpList.
type FullExpr struct {
	*order.Expr
	// Span is its tokens in the item. The spans in Expr count from Span.Start.
	Span source.Span
	// Node is the expression, or the Declarator, Specifiers, Asm or asm operand that it is made of.
	Node syntax.ID
	// Key is equal for expressions that are equal, wherever they stand.
	Key source.Hash

	embedded []embedding
}

// Function is the definition of a function. A nested function is one of its own.
type Function struct {
	// Symbol has the name, the linkage and the attributes of all declarations so far.
	Symbol *types.Symbol
	Name   source.Span
	// Parameters are in order. One without a name has a zero Object.
	Parameters []symbolic.Object
	// Blocks is the control flow, starting at Blocks[0]. Unreachable code is in blocks that nothing leads to.
	//
	// The statements of a statement expression are in the flow just before the full expression that holds it.
	// That expression repeats them below an OpBlock, so whoever follows the flow should pass over such a subtree
	// and take only the value of the OpBlock.
	Blocks []Block
}

// Block is a run of full expressions that is entered only at its start.
type Block struct {
	Exprs []int32 // indexes in Body.Exprs
	End   End
	Next  []int32 // indexes in Function.Blocks
	Cases []Case  // for a Switch, one for each of Next
	// Skipped says that the block starts with code that could not be read, and may have done anything.
	Skipped bool
}

// End says how control leaves a block. A constant condition is no Branch or Switch, but a Jump.
type End uint8

// The ends of a block.
const (
	Jump        End = iota // to any one of Next
	Branch                 // to Next[0] if the last of Exprs is true, and else to Next[1]
	Switch                 // by the value of the last of Exprs
	Return                 // without a value
	ReturnValue            // with the value of the last of Exprs
)

// Case is the range of values for which a Switch takes one way.
type Case struct {
	Low, High int64
	// Any is set for the default, written or not, and for a case whose value is not known.
	Any bool
}

// Static is the definition of an object of static storage.
type Static struct {
	Object      symbolic.Object
	Symbol      *types.Symbol
	Name        source.Span
	Initialized bool
	// Addresses are the pointers in its initializer, other than null and strings.
	Addresses []Address
	// InLiterals are those in the compound literals that it holds or points to. Their offsets are in the literals.
	InLiterals []Address
}

// Address is a pointer that a part of a static object starts out with.
type Address struct {
	Offset int64 // in bits, or order.UnknownOffset
	Value  *symbolic.Value
	// Record and Member are set if the part is a member that points to a function.
	Record, Member source.Name
}

// InternalLinkage is the Scope of the order.Object for a static function; that for an external one is zero.
// A parameter's Scope is its position, and a static local's depends on the name of its function.
const InternalLinkage source.Hash = 1

// Item derives the body of an item. It takes unchanged expressions from previous, which may be nil.
func Item(tree *syntax.Tree, info *types.Info, previous *Body) *Body {
	d := newDeriver(tree, info)
	if previous != nil {
		d.previous = make(map[source.Hash]*FullExpr, len(previous.Exprs))
		for i := range previous.Exprs {
			d.previous[previous.Exprs[i].Key] = &previous.Exprs[i]
		}
	}
	for _, id := range tree.Children(tree.Root) {
		switch tree.Kind(id) {
		case syntax.Function:
			d.function(id)
		case syntax.Declaration:
			d.statics(id)
		}
	}
	return d.finish()
}
