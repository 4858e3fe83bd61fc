package syntax

import (
	"strings"

	"seqpoint/analysis/internal/source"
)

var kindNames = map[Kind]string{
	Function: "function", Declaration: "declare", TypeName: "type", StaticAssert: "assert", Members: "members",
	Enumerators: "enumerators", Typeof: "typeof", AtomicType: "atomic", BitInt: "bitint", Alignas: "alignas",
	Pointer: "pointer", Array: "array", Parameters: "parameters", InitList: "list", Designated: "designated",
	IndexDesignator: "at", If: "if", Switch: "switch", While: "while", Do: "do", For: "for", Case: "case",
	Continue: "continue", Break: "break", Return: "return", Asm: "asm", Paren: "paren", Cast: "cast",
	CompoundLiteral: "literal", Call: "call", Index: "index", Sizeof: "sizeof", Alignof: "alignof",
	Offsetof: "offsetof", Generic: "generic", Association: "when", StmtExpr: "statements",
}

// format prints a node as head(children), leaving out absent children at the end.
func format(t *Tree, id ID) string {
	var parts []string
	for _, child := range t.Children(id) {
		parts = append(parts, format(t, child))
	}
	children := strings.TrimRight(strings.Join(parts, " "), " ~")
	switch t.Kind(id) {
	case Absent:
		return "~"
	case TopLevel, Specifiers:
		return children
	case Block:
		return "{" + children + "}"
	case ExprStmt:
		return children + ";"
	case Skipped:
		return "skipped<" + spanText(t, t.Node(id).Span) + ">"
	case Declarator:
		children = strings.TrimPrefix(children, "~ ~ ")
	}
	if children == "" {
		return head(t, id)
	}
	return head(t, id) + "(" + children + ")"
}

func head(t *Tree, id ID) string {
	node, name := t.Node(id), t.Name(id).String()
	switch node.Kind {
	case String:
		return spanText(t, node.Span)
	case Postfix:
		return "post" + name
	case Member:
		return node.Op.Spelling() + name
	case FieldDesignator:
		return "." + name
	case Record, Enum:
		return t.Tokens[node.Span.Start].Text.String() + ":" + name
	case Attribute:
		return "@" + t.AttributeName(id)
	case TypedefName:
		return "'" + name
	case Label:
		return name + ":"
	case Goto:
		return "goto:" + strings.TrimPrefix(name, "goto")
	case LabelAddress:
		return "&&" + name
	case Parameters:
		return kindNames[Parameters] + node.Op.Spelling()
	case Declarator:
		if name == "" {
			return "_"
		}
	}
	if fixed, ok := kindNames[node.Kind]; ok {
		return fixed
	}
	return name
}

func spanText(t *Tree, span source.Span) string {
	var words []string
	for _, tok := range t.Tokens[span.Start:span.End] {
		words = append(words, tok.Text.String())
	}
	return strings.Join(words, " ")
}
