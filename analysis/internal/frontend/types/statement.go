package types

import (
	"strings"

	"fmt"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// MaxDepth is the limit on how deep operators and statements stand below each other, even without brackets, as in
// a = b = c or a chain of "else if". It bounds the stack. The left operands of a long sum do not count.
const MaxDepth = 50_000

// tooDeep reports whether a node is past MaxDepth, and if so leaves it out.
func (c *checker) tooDeep(id syntax.ID) bool {
	if c.depth < MaxDepth {
		return false
	}
	c.facts[id] = fact{typ: unknown, flags: skipped}
	span := c.tree.Node(id).Span
	reason := fmt.Sprintf("nested deeper than the limit of %d operators and statements", MaxDepth)
	if last := len(c.Notices) - 1; last >= 0 && c.Notices[last].Kind == notice.Limit && span.Start <= c.Notices[last].At.End+1 {
		c.Notices[last].At.End = span.End
	} else {
		c.Notices = append(c.Notices, notice.New(span, notice.Limit, reason))
	}
	return true
}

func (c *checker) statements(ids []syntax.ID) {
	for _, id := range ids {
		c.statement(id)
	}
}

// statement checks anything that can stand in a block, or in a statement as a part of it.
func (c *checker) statement(id syntax.ID) {
	if c.embedded == 0 {
		c.embeddedLocals = nil
	}
	switch kind := c.tree.Kind(id); {
	case kind.IsExpression():
		c.expression(id)
	case kind == syntax.If && c.tooDeep(id):
	case kind == syntax.Declaration:
		c.declaration(id)
	case kind == syntax.Function:
		c.function(id)
	case kind == syntax.StaticAssert:
		// It has no events and declares nothing.
	case kind == syntax.Block || kind >= syntax.If && kind <= syntax.For:
		c.enterBlock()
		c.depth++
		c.statements(c.tree.Children(id))
		c.depth--
		c.leaveBlock()
	default:
		c.statements(c.tree.Children(id))
	}
}

// ({ statement... })
func (c *checker) statementExpression(id syntax.ID) fact {
	block := c.tree.Child(id, 0)
	c.embedded++
	c.statement(block)
	c.embedded--
	last := result(c.tree, id)
	if last == syntax.None {
		return fact{typ: void}
	}
	return c.value(last).without(constant)
}

// result returns the expression that gives a StmtExpr its value, or None.
func result(tree *syntax.Tree, id syntax.ID) syntax.ID {
	statements := tree.Children(tree.Child(id, 0))
	if len(statements) == 0 || tree.Kind(statements[len(statements)-1]) != syntax.ExprStmt {
		return syntax.None
	}
	return tree.Child(statements[len(statements)-1], 0)
}

func (c *checker) function(id syntax.ID) {
	spec := c.specifiers(c.tree.Child(id, 0))
	declarator := c.tree.Child(id, 1)
	if c.isDefinedByMacro(id) {
		spec.attributes |= Weak
	}
	c.declareOne(spec, declarator)
	if c.headsOnly() {
		return
	}
	c.enterBlock()
	defer c.leaveBlock()
	parameters := Parameters(c.tree, declarator)
	c.oldStyleParameters(parameters, c.tree.Children(id))
	for _, p := range parameters {
		if s := c.Symbol(p); s != nil {
			c.bind(s)
		}
	}
	c.statement(c.tree.Child(id, 2))
}

// isDefinedByMacro recognizes a function whose true name only an unknown macro knows:
//
//	TEST(parses_empty_input) { ... }
//	int METHOD(vector, size)(void) { ... }
//
// Many files of one program seem to define the same name then, so it must not count as a strong definition.
func (c *checker) isDefinedByMacro(function syntax.ID) bool {
	children := c.tree.Children(function)
	name, parameters := c.tree.Name(children[1]).String(), Parameters(c.tree, children[1])
	if name != strings.ToUpper(name) {
		return false
	}
	lacksType := len(c.tree.Children(children[0])) == 0
	lacksDeclarations := len(parameters) > 0 && c.tree.Kind(parameters[0]) == syntax.Name && len(children) == 3
	return name == "(" || lacksType || lacksDeclarations
}

// Parameters returns the Declarator of each parameter of the function that a Declarator declares, or the Name
// of each in an old-style list.
func Parameters(tree *syntax.Tree, declarator syntax.ID) (parameters []syntax.ID) {
	list := syntax.None
	for _, child := range tree.Children(declarator) {
		if tree.Kind(child) == syntax.Parameters {
			list = child
		}
	}
	for _, p := range tree.Children(list) {
		if tree.Kind(p) == syntax.Declaration {
			p = tree.Child(p, 1)
		}
		parameters = append(parameters, p)
	}
	return parameters
}

// oldStyleParameters gives each Name among the parameters its symbol, from the declarations before the body.
func (c *checker) oldStyleParameters(parameters, parts []syntax.ID) {
	positions := map[source.Name]int{}
	for i, p := range parameters {
		if c.tree.Kind(p) == syntax.Name {
			positions[c.tree.Name(p)] = i
			c.declareParameter(p, c.int, i)
		}
	}
	for _, declaration := range parts[min(3, len(parts)):] {
		if c.tree.Kind(declaration) != syntax.Declaration {
			continue
		}
		spec := c.specifiers(c.tree.Child(declaration, 0))
		for _, d := range c.tree.Children(declaration)[1:] {
			if i, ok := positions[c.tree.Name(d)]; ok {
				t, _ := c.declarator(spec, d)
				c.declareParameter(parameters[i], t, i)
			}
		}
	}
}
