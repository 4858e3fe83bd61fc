package derive

import (
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// evaluatedIn appends the expressions that are evaluated when a type is named (N908 S.3.2.2): the lengths of
// variable-length arrays, and operands of typeof that are variably modified. Those in a prototype are not.
//
//	int a[n++][n];
func (l *lowering) evaluatedIn(found []syntax.ID, id syntax.ID) []syntax.ID {
	switch operand := l.tree.Child(id, 0); l.tree.Kind(id) {
	case syntax.Array:
		if l.info.Type(id).Length == types.VariableLength {
			found = append(found, operand)
		}
	case syntax.Typeof:
		switch {
		case l.tree.Kind(operand) == syntax.TypeName:
			return l.evaluatedIn(found, operand)
		case l.info.Type(id).IsVariablyModified():
			found = append(found, operand)
		}
	case syntax.Declarator:
		// Derivations apply from the right, and lengths should be listed as they are written.
		for children := l.tree.Children(id); len(children) > 0; children = children[:len(children)-1] {
			found = l.evaluatedIn(found, children[len(children)-1])
		}
	case syntax.TypeName, syntax.Specifiers, syntax.AtomicType, syntax.Record, syntax.Members, syntax.Declaration:
		for _, child := range l.tree.Children(id) {
			found = l.evaluatedIn(found, child)
		}
	}
	return found
}

func (l *lowering) hasLengths(id syntax.ID) bool { return len(l.evaluatedIn(nil, id)) > 0 }

func (l *lowering) lengths(id syntax.ID) []order.Ref { return l.values(l.evaluatedIn(nil, id)) }

// declarator = initializer
func (l *lowering) initializer(declarator syntax.ID) order.Ref {
	s, value := l.info.Symbol(declarator), l.tree.Child(declarator, 0)
	object := symbolic.Variable(l.object(s), l.shape(s.Type))
	name := l.tree.Node(declarator).Token - l.base
	if l.tree.Kind(value) == syntax.InitList {
		elements := l.elements(s.Type, value, object)
		return l.List(l.spanning(value, bracesText), object, source.Span{Start: name, End: name + 1}, elements...)
	}
	at := l.spanning(value, assignText)
	at.Start, at.At = name, at.Start-1
	return l.Initialize(at, object, l.value(value))
}

// unnamed stands for any compound literal. Nothing reads it: it only lends its members their types.
var unnamed = symbolic.Variable(symbolic.Object{Name: source.Intern("(compound literal)"), Storage: symbolic.Temporary}, symbolic.Shape{})

// elements lowers the elements of a list that are not constants. If the list initializes a declared object, each
// says which part of it starts out with its value. In a compound literal only the pointers to functions do, since a
// call through that member of any object may reach them:
//
//	rules[i] = (struct rule){parse_sum, 1};
func (l *lowering) elements(t *types.Type, list syntax.ID, object *symbolic.Place) (elements []order.Ref) {
	for e := range l.info.Elements(t, list) {
		if kind := l.tree.Kind(e.Value); l.info.IsConstant(e.Value) || kind >= syntax.Number && kind <= syntax.String {
			continue
		}
		if e.Type == nil || object == unnamed && !holdsFunctions(e.Type) {
			elements = append(elements, l.value(e.Value))
			continue
		}
		part := l.field(e.Member)
		if t.Kind == types.Array && e.Type.Kind == types.Unknown {
			part.Bits = 0 // its guessed size would make it a character
		}
		elements = append(elements, l.element(symbolic.Member(object, part), e.Value))
	}
	return elements
}

func (l *lowering) element(part *symbolic.Place, id syntax.ID) order.Ref {
	at, inner := l.spanning(id, assignText), l.tree.Unparen(id)
	if l.tree.Node(inner).Op != token.Star || l.tree.Kind(inner) != syntax.Unary ||
		l.tree.Kind(l.tree.Unparen(l.tree.Child(inner, 0))) != syntax.StmtExpr {
		return l.Initialize(at, part, l.value(id))
	}
	// *({ init(&s.m); &s.m; }) builds the member in place. Copying it onto itself comes out the same in any order.
	built := l.operand(id)
	if p := l.Place(built); p != nil && p.Hash() == part.Hash() {
		return l.Address(at, built)
	}
	return l.Initialize(at, part, l.converted(id, built))
}

// (type){ ... }
func (l *lowering) compoundLiteral(id, typeName, list syntax.ID) order.Ref {
	t := l.info.Type(id)
	sizes := l.lengths(typeName)
	elements := l.List(l.spanning(list, bracesText), nil, source.Span{}, l.elements(t, list, unnamed)...)
	return l.Literal(l.spanning(id, l.typeText(l.info.Type(typeName))), l.shape(t), elements, sizes...)
}
