package syntax

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/treesitter"
)

// production is what a node of tree-sitter's stands for in a spelling.
type production uint8

const (
	transparent production = iota // its children belong to its parent
	atom
	parentheses
	prefixOperation
	postfixOperation
	application // a call, a subscript, or the stand-in of a skeleton
	binaryOperation
	commaOperation
	assignmentOperation
	conditionalOperation
	expressionStatement
	blockStatement
	keywordStatement
)

// productions is indexed by tree-sitter's kinds of node.
var productions = func() (table []production) {
	byName := map[string]production{
		"number_literal": atom, "identifier": atom, "parenthesized_expression": parentheses,
		"pointer_expression": prefixOperation, "field_expression": postfixOperation,
		"call_expression": application, "subscript_expression": application,
		"binary_expression": binaryOperation, "comma_expression": commaOperation,
		"assignment_expression": assignmentOperation, "conditional_expression": conditionalOperation,
		"expression_statement": expressionStatement, "compound_statement": blockStatement,
		"if_statement": keywordStatement, "while_statement": keywordStatement, "do_statement": keywordStatement,
		"for_statement": keywordStatement, "return_statement": keywordStatement, "break_statement": keywordStatement,
	}
	for _, name := range treesitter.Kinds() {
		table = append(table, byName[name])
	}
	return table
}()

// lowerer builds a Tree from tree-sitter's nodes. They come children first, so it needs no recursion for them.
type lowerer struct {
	builder
	spelling *spelling

	operands []ID     // lowered nodes that have no parent yet
	starts   []uint32 // where each of them starts in the text
	copied   []ID     // the children of the skeletons being copied
}

func (l *lowerer) lower(spelling *spelling, document *treesitter.Document) *Tree {
	l.spelling = spelling
	l.reset(spelling.skeletons.Tokens)
	root, notices := l.root(document), spelling.notices
	if root == None {
		last := int32(len(l.Tokens)) - 1
		root = l.spanning(TopLevel, 0, last, l.spanning(Skipped, 0, last))
		notices = []notice.InItem{notice.New(l.Node(root).Span, notice.Skipped, reasonRejected)}
	}
	return &Tree{
		Tokens: l.Tokens, Root: root, Notices: notices,
		Nodes: slices.Clone(l.Nodes), children: slices.Clone(l.children),
	}
}

// reasonRejected would mean a fault in spelling, which is to write only what the grammar accepts.
const reasonRejected = "not accepted by tree-sitter's grammar"

// root returns the Unit, or None if tree-sitter rejects the text.
func (l *lowerer) root(document *treesitter.Document) ID {
	if unit := l.spelling.marks[0].skeleton; unit != None { // most declarations leave nothing to parse
		return l.fill(unit, nil)
	}
	nodes := document.Parse(l.spelling.text)
	if nodes == nil {
		return None
	}
	l.operands, l.starts = l.operands[:0], l.starts[:0]
	for i, node := range nodes {
		switch p := productions[node.Kind]; {
		case p == transparent:
		case p == blockStatement && l.spelling.marks[node.Start].token == NoToken: // a group of statements
		case p == commaOperation && nodes[i+1].Kind == node.Kind:
			// The grammar nests commas to the right. The outermost takes all their operands, to group them as C does.
		default:
			l.reduce(p, node)
		}
	}
	return l.operands[0]
}

// reduce replaces the operands that lie within a node by the node itself.
func (l *lowerer) reduce(p production, node treesitter.Node) {
	first := len(l.starts)
	for first > 0 && l.starts[first-1] >= node.Start {
		first--
	}
	id := l.build(p, l.spelling.marks[node.Start].token, l.spelling.marks[node.End-1], l.operands[first:])
	l.operands, l.starts = append(l.operands[:first], id), append(l.starts[:first], node.Start)
}

// build lowers one node, given the token of its first byte and the mark of its last.
func (l *lowerer) build(p production, first int32, last mark, operands []ID) ID {
	switch p {
	case atom:
		return l.fill(last.skeleton, nil)
	case parentheses:
		return l.parentheses(first, last, operands)
	case prefixOperation:
		return l.prefix(first, operands[0])
	case postfixOperation:
		return l.postfix(operands[0])
	case application:
		return l.application(last, operands)
	case binaryOperation, commaOperation:
		return l.leftToRight(operands)
	case assignmentOperation:
		return l.infix(Assign, l.lastToken(operands[1]), operands...)
	case conditionalOperation:
		return l.infix(Conditional, l.lastToken(operands[2]), operands...)
	case expressionStatement:
		return l.expressionStatement(last.token, operands)
	case blockStatement:
		return l.spanning(Block, first, last.token, operands...)
	}
	return l.keywordStatement(first, last.token, operands)
}

// fill copies a skeleton into the tree, with its holes filled.
func (l *lowerer) fill(skeleton ID, holes []ID) ID {
	skeletons := &l.spelling.skeletons
	node := skeletons.Node(skeleton)
	switch node.Kind {
	case Absent:
		return None
	case hole:
		return holes[node.Token]
	}
	first := len(l.copied)
	for _, child := range skeletons.Children(skeleton) {
		id := l.fill(child, holes)
		l.copied = append(l.copied, id)
	}
	id := l.add(*node, l.copied[first:]...)
	l.copied = l.copied[:first]
	return id
}

func (l *lowerer) parentheses(first int32, last mark, operands []ID) ID {
	switch {
	case last.skeleton != None:
		return l.fill(last.skeleton, operands)
	case first == NoToken: // those of a condition
		return operands[0]
	case l.Kind(operands[0]) == Block:
		return l.spanning(StmtExpr, first, last.token, operands...)
	}
	return l.spanning(Paren, first, last.token, operands...)
}

func (l *lowerer) application(last mark, operands []ID) ID {
	switch {
	case last.skeleton != None:
		return l.fill(last.skeleton, operands[1:])
	case l.Tokens[last.token].Kind == token.RBracket:
		return l.infix(Index, last.token, operands[0], l.leftToRight(operands[1:]))
	}
	return l.infix(Call, last.token, operands...)
}

func (l *lowerer) leftToRight(operands []ID) ID {
	left := operands[0]
	for _, right := range operands[1:] {
		left = l.infix(Binary, l.lastToken(right), left, right)
	}
	return left
}

func (l *lowerer) expressionStatement(semicolon int32, operands []ID) ID {
	switch {
	case semicolon == NoToken: // it only carries a skeleton
		return operands[0]
	case len(operands) == 0:
		return l.spanning(ExprStmt, semicolon, semicolon, None)
	}
	return l.spanning(ExprStmt, l.firstToken(operands[0]), semicolon, operands[0])
}

// keywordStatements gives the kind of a statement, and how many places it has for children.
var keywordStatements = [...]struct {
	kind   Kind
	places int
}{
	token.If: {If, 3}, token.Switch: {Switch, 2}, token.While: {While, 2}, token.Do: {Do, 2}, token.For: {For, 4},
	token.Return: {Return, 1}, token.Break: {Break, 0}, token.Continue: {Continue, 0},
	token.NoKeyword: {If, 3}, // __except
}

func (l *lowerer) keywordStatement(keyword, last int32, operands []ID) ID {
	statement := keywordStatements[l.Tokens[keyword].Keyword()]
	if last == NoToken { // it ends with a skeleton
		last = l.lastToken(operands[len(operands)-1])
	}
	var children [4]ID
	copy(children[:], operands)
	return l.spanning(statement.kind, keyword, last, children[:statement.places]...)
}
