package order

import (
	"strings"
	"unicode"
)

// canonical spells a node in canonical form (S.3.1), given the rows of its evaluated operands.
func (t *tabulator) canonical(n NodeID, operands []Row) string {
	node := &t.Expr.Nodes[n]
	operator := node.Text.String()
	plain, grouped := make([]string, len(operands)), make([]string, len(operands))
	for i, operand := range operands {
		plain[i], grouped[i] = operand.Text, operand.Text
		if t.needsParentheses(node.Op, operand.Node) {
			grouped[i] = "(" + operand.Text + ")"
		}
	}
	switch {
	case node.Op == OpBlock:
		return blockName
	case node.Op == OpList:
		return "{ " + strings.Join(grouped, ", ") + " }"
	case node.Op == OpConstant && operator == "":
		return node.Value.String()
	case len(operands) == 0:
		return operator
	case node.Op == OpRaise:
		return plain[0]
	case node.Op == OpLiteral:
		last := len(plain) - 1
		return "(" + strings.Join(append([]string{"type"}, plain[:last]...), " ") + ")" + plain[last]
	case node.Op == OpCall:
		return grouped[0] + "(" + strings.Join(plain[1:], ", ") + ")"
	case node.Op == OpMember:
		return grouped[0] + "." + operator
	case node.Op == OpIncrement && node.At > node.Start:
		return grouped[0] + operator
	case node.Op == OpAnd && len(operands) == 1:
		return grouped[0] + " , 0"
	case node.Op == OpOr && len(operands) == 1:
		return grouped[0] + " , 1"
	case node.Op.Sequences():
		return strings.Join(grouped, " , ")
	case len(operands) == 1 && isWord(operator):
		return operator + "(" + plain[0] + ")"
	case len(operands) == 1:
		return operator + grouped[0]
	case len(operands) == 2 && !isWord(operator) && !strings.HasPrefix(operator, "("):
		return grouped[0] + " " + operator + " " + grouped[1]
	}
	return operator + "(" + strings.Join(plain, ", ") + ")"
}

func isWord(operator string) bool {
	return operator == "" || operator[0] == '_' || unicode.IsLetter(rune(operator[0]))
}

// needsParentheses errs on the side of more, as N908 does.
func (t *tabulator) needsParentheses(outer Op, operand NodeID) bool {
	for t.Expr.Nodes[operand].Op == OpRaise {
		operand--
	}
	inner := &t.Expr.Nodes[operand]
	switch {
	case inner.First == operand || inner.Op == OpCall || inner.Op == OpList || inner.Op == OpBlock:
		return false
	case outer == OpAssign || outer == OpCompound || outer == OpList || outer.Sequences():
		return inner.Op.Sequences()
	case inner.Op == OpMember:
		return outer == OpRead || outer == OpAddress
	case outer == OpMember || outer == OpCall || outer == OpIncrement:
		return true
	}
	return t.Expr.Nodes[operand-1].First != inner.First // it has several operands
}
