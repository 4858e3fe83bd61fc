package derive

import (
	"strconv"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// lowering puts one full expression at a time into canonical form (N908 S.3.1).
type lowering struct {
	order.Builder
	tree  *syntax.Tree
	info  *types.Info
	owner source.Name // the outermost function around the expression

	base       int32       // the first token of the full expression
	embedded   []embedding // its outermost statement expressions
	conditions int         // how many conditions decide whether the present operand is evaluated
	nesting    int         // how many statement expressions are around it
	asm        syntax.ID   // the asm statement whose constructs are being listed
	writes     int         // grows with every assignment and increment

	typeTexts map[source.Hash]source.Name
}

// How the constructs that have no single token are written.
var (
	asmText, bracesText, bracketsText = source.Intern("asm"), source.Intern("{}"), source.Intern("[]")
	assignText, elidedText            = token.Assign.Name(), source.Intern("…")
	blockText, elvisText, vaArgText   = source.Intern("({…})"), source.Intern("?:"), source.Intern("va_arg")
)

// at returns where a node and its operator stand in the full expression.
func (l *lowering) at(id syntax.ID) order.Syntax {
	at := l.spanning(id, l.tree.Name(id))
	if operator := l.tree.Node(id).Token; operator != syntax.NoToken && id != syntax.None {
		at.At = operator - l.base
	}
	return at
}

// spanning is like at for a node without an operator. What is left out stands at the start.
func (l *lowering) spanning(id syntax.ID, text source.Name) order.Syntax {
	if id == syntax.None {
		return order.Syntax{Span: source.Span{End: 1}, Text: text}
	}
	span := l.tree.Node(id).Span.Shift(-l.base)
	return order.Syntax{Span: span, At: span.Start, Text: text}
}

func (l *lowering) typeText(t *types.Type) source.Name {
	text, ok := l.typeTexts[t.Hash]
	if !ok {
		if l.typeTexts == nil {
			l.typeTexts = map[source.Hash]source.Name{}
		}
		text = source.Intern("(" + t.String() + ")")
		l.typeTexts[t.Hash] = text
	}
	return text
}

func (l *lowering) value(id syntax.ID) order.Ref { return l.converted(id, l.operand(id)) }

// converted applies the conversions of C11 6.3.2.1 to an expression that has been lowered.
func (l *lowering) converted(id syntax.ID, r order.Ref) order.Ref {
	switch l.info.Type(id).Kind {
	case types.Array:
		return l.Decay(r)
	case types.Function, types.Void:
		if p := l.Place(r); p != nil && l.tree.Kind(l.tree.Unparen(id)) != syntax.Name {
			return l.Address(l.spanning(id, token.Amp.Name()), r)
		}
	}
	return l.Read(r)
}

func (l *lowering) values(ids []syntax.ID) []order.Ref {
	refs := make([]order.Ref, len(ids))
	for i, id := range ids {
		refs[i] = l.value(id)
	}
	return refs
}

// operand lowers an expression, leaving an lvalue as it is.
func (l *lowering) operand(id syntax.ID) order.Ref {
	id = l.tree.Unparen(id)
	if l.info.IsConstant(id) {
		return l.constant(id)
	}
	if l.info.IsSkipped(id) {
		return l.unevaluated(id)
	}
	first, second := l.tree.Child(id, 0), l.tree.Child(id, 1)
	switch l.tree.Kind(id) {
	case syntax.Name:
		return l.name(id)
	case syntax.Index:
		return l.index(id, first, second)
	case syntax.Member:
		return l.member(id, first)
	case syntax.ComplexPart:
		return l.complexPart(id, first)
	case syntax.CompoundLiteral:
		return l.compoundLiteral(id, first, second)
	case syntax.Unary, syntax.Postfix:
		return l.unary(id, first)
	case syntax.Binary:
		return l.chain(id)
	case syntax.Assign:
		return l.assignment(id, first, second)
	case syntax.Conditional:
		return l.conditional(id, first, second, l.tree.Child(id, 2))
	case syntax.Cast:
		return l.cast(id, first, second)
	case syntax.Call:
		return l.call(id)
	case syntax.Sizeof:
		return l.sizeof(id, first)
	case syntax.Offsetof:
		return l.offsetof(id)
	case syntax.Generic:
		return l.selection(id)
	case syntax.StmtExpr:
		return l.statementExpression(id)
	default:
		return l.opaque(id)
	}
}

func (l *lowering) constant(id syntax.ID) order.Ref {
	value, _ := l.info.Value(id)
	at := l.spanning(id, l.tree.Name(id))
	if at.End-at.Start > 1 {
		at.Text = source.Intern(strconv.FormatInt(value, 10))
	}
	return l.Constant(at, value)
}

// opaque lowers an operand without events whose value is not known, but is the same wherever it is spelled so.
func (l *lowering) opaque(id syntax.ID) order.Ref {
	span := l.tree.Node(id).Span
	if span.Start >= span.End {
		return l.unevaluated(id)
	}
	at := l.spanning(id, l.tree.Tokens[span.Start].Text)
	if l.tree.Kind(id) == syntax.Number && at.Text.String()[0] == '_' { // __LINE__ or __COUNTER__
		return l.Leaf(at, nil)
	}
	return l.Leaf(at, symbolic.Opaque(token.Digest(l.tree.Tokens[span.Start:span.End]), at.Text))
}

func (l *lowering) unevaluated(id syntax.ID) order.Ref {
	return l.Leaf(l.spanning(id, elidedText), nil)
}

// selection lowers _Generic and __builtin_choose_expr. If the choice is not known, no operand is known to be
// evaluated.
func (l *lowering) selection(id syntax.ID) order.Ref {
	if chosen := l.info.Selected(id); chosen != syntax.None {
		return l.operand(chosen)
	}
	return l.unevaluated(id)
}

func (l *lowering) sizeof(id, operand syntax.ID) order.Ref {
	switch {
	case !l.info.Type(operand).IsVariableArray():
		return l.opaque(id)
	case l.tree.Kind(operand) == syntax.TypeName:
		return l.Unordered(l.at(id), l.lengths(operand)...)
	default:
		return l.Unordered(l.at(id), l.value(operand))
	}
}

// offsetof evaluates the indexes in its designator, which GNU C lets be variable.
func (l *lowering) offsetof(id syntax.ID) order.Ref {
	var indexes []order.Ref
	for _, designator := range l.tree.Children(id) {
		if l.tree.Kind(designator) == syntax.IndexDesignator {
			indexes = append(indexes, l.value(l.tree.Child(designator, 0)))
		}
	}
	if indexes == nil {
		return l.opaque(id)
	}
	return l.Unordered(l.at(id), indexes...)
}
