package machine

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

var intShape = symbolic.Shape{Bits: 32, Class: 1}

// program builds one full expression over global ints, and is the oracle for the functions that it calls.
type program struct {
	order.Builder
	tokens  int32
	effects map[string][]order.Access
}

func global(name string) symbolic.Object {
	return symbolic.Object{Name: source.Intern(name), Storage: symbolic.External}
}

func reads(name string) order.Access {
	return order.Access{Place: symbolic.Variable(global(name), intShape)}
}
func writes(name string) order.Access { return order.Access{Place: reads(name).Place, Write: true} }

func (p *program) at(text string) order.Syntax {
	p.tokens++
	return order.Syntax{Span: source.Span{Start: p.tokens, End: p.tokens + 1}, At: p.tokens, Text: source.Intern(text)}
}

func (p *program) name(name string) order.Ref      { return p.Object(p.at(name), global(name), intShape) }
func (p *program) number(n int64) order.Ref        { return p.Constant(p.at("n"), n) }
func (p *program) assign(a, b order.Ref) order.Ref { return p.Assign(p.at("="), a, b) }
func (p *program) plus(a, b order.Ref) order.Ref   { return p.Binary(p.at("+"), a, b) }
func (p *program) comma(a, b order.Ref) order.Ref  { return p.Comma(p.at(","), a, b) }
func (p *program) increment(a order.Ref) order.Ref { return p.Increment(p.at("++"), a, 0) }
func (p *program) deref(a order.Ref) order.Ref     { return p.Deref(p.at("*"), a, intShape) }

func (p *program) call(name string, arguments ...order.Ref) order.Ref {
	function := p.Object(p.at(name), symbolic.Object{Name: source.Intern(name), Storage: symbolic.Function}, symbolic.Shape{})
	return p.Call(p.at("("), function, arguments...)
}

func (p *program) judge(root order.Ref, model order.Model) *order.Judgement {
	return order.Judge(p.Finish(root, false), model, oracle(p.effects))
}

type oracle map[string][]order.Access

func (oracle) Known(*symbolic.Place) *symbolic.Value         { return nil }
func (oracle) Reaches(*symbolic.Value, symbolic.Object) bool { return true }
func (oracle) Handlers() []order.Handler                     { return nil }

func (o oracle) Call(_ order.NodeID, function *symbolic.Value, _ []*symbolic.Value) order.Effects {
	return order.Effects{Accesses: o[function.Place.Object.Name.String()]}
}

// nodesOf returns the nodes with an operator, from left to right.
func nodesOf(j *order.Judgement, op order.Op) []order.NodeID {
	var found []order.NodeID
	for n, node := range j.Expr.Nodes {
		if node.Op == op {
			found = append(found, order.NodeID(n))
		}
	}
	return found
}

// separates reports whether the separation rule proves the expression.
func separates(j *order.Judgement) bool {
	return !slices.ContainsFunc(Separate(j), func(s Split) bool { return len(s.Clashes) > 0 })
}
