package ir

import (
	"math"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
)

func (l *lowerer) call(id syntax.ID, t Type) *Node {
	callee, arguments := l.tree.Child(id, 0), l.tree.Children(id)[1:]
	n := l.node(id, Call, t, nil)
	if s := l.info.Symbol(l.tree.Unparen(callee)); s == nil || s.Attributes&types.Undeclared == 0 {
		n.Args[0] = l.value(callee)
	} else if builtin := l.builtin(id, s.Name.String(), t); builtin != nil {
		return builtin
	} else {
		n.Args[0] = l.static(callee, l.symbol(s))
	}
	var parameters []*types.Type
	if function := l.info.Type(callee).Pointee(); function != nil {
		parameters = function.Params
	}
	for i, argument := range arguments {
		if i < len(parameters) {
			n.Args = append(n.Args, l.passed(argument, l.typeOf(parameters[i])))
		} else {
			n.Args = append(n.Args, l.promoted(argument))
		}
	}
	return n
}

// promoted applies the default argument promotions.
func (l *lowerer) promoted(id syntax.ID) *Node {
	t := l.typeOf(l.info.Promoted(id))
	if t.Class == Float {
		t.Size = max(t.Size, int64(l.info.Double))
	}
	return l.passed(id, t)
}

// builtin lowers a call that is none at run time. It returns nil for any other.
func (l *lowerer) builtin(id syntax.ID, name string, t Type) *Node {
	first, second := l.tree.Child(id, 1), l.tree.Child(id, 2)
	switch l.info.Builtin(id) {
	case types.NoBuiltin:
	case types.Identity:
		return l.valueAs(first, t)
	case types.VaStart:
		return l.node(id, VaStart, t, l.vaList(first))
	case types.VaArg:
		return l.node(id, VaArg, t, l.vaList(first))
	case types.VaCopy:
		return l.node(id, Store, l.pointer, l.vaList(first), l.node(second, Load, l.pointer, l.vaList(second)))
	default:
		return l.unsupported(id, "a builtin function")
	}
	switch name {
	case "__builtin_va_end":
		return l.constant(id, Type{Class: Void}, 0)
	case "__builtin_huge_val", "__builtin_huge_valf", "__builtin_inf", "__builtin_inff":
		return l.constant(id, t, int64(math.Float64bits(math.Inf(1))))
	case "__builtin_nan", "__builtin_nanf":
		return l.constant(id, t, int64(math.Float64bits(math.NaN())))
	}
	if strings.HasPrefix(name, "__atomic_") || strings.HasPrefix(name, "__sync_") {
		return l.atomic(id, name[len("__")+strings.Index(name[len("__"):], "_")+1:], first, second)
	}
	return nil
}

// vaList returns the address of a va_list, which holds a pointer to the next argument.
func (l *lowerer) vaList(id syntax.ID) *Node { return l.exposed(l.address(id), id, l.pointer) }

var atomicUpdates = map[string]token.Kind{"add": token.Plus, "sub": token.Minus, "and": token.Amp, "or": token.Pipe, "xor": token.Caret}

// atomic lowers the plain atomic operations on integers, as for one thread. Their names are like load_n and fetch_and_add.
func (l *lowerer) atomic(id syntax.ID, operation string, pointer, operand syntax.ID) *Node {
	object := l.info.Type(pointer).Pointee()
	if object == nil {
		return l.unsupported(id, "an atomic operation")
	}
	t, address, words := l.typeOf(object), l.node(pointer, Convert, l.pointer, l.value(pointer)), strings.Split(operation, "_")
	before, givesOld := atomicUpdates[words[len(words)-1]]
	after, givesNew := atomicUpdates[words[0]]
	switch {
	case operation == "load_n":
		return l.node(id, Load, t, address)
	case operation == "store_n":
		return l.node(id, Store, t, address, l.valueAs(operand, t))
	case t.IsInteger() && (givesOld || givesNew):
		n := l.node(id, Update, t, address, l.valueAs(operand, t))
		n.Operator, n.Postfix = max(before, after), givesOld
		return n
	}
	return l.unsupported(id, "an atomic operation")
}
