package order_test

import (
	"strconv"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// ctype is a type in the world of the tests.
type ctype struct {
	symbolic.Shape
	element *ctype // of a pointer or an array
	array   bool
	members map[string]member
}

type member struct {
	offset int64
	*ctype
}

func bits(n int64) *ctype { return &ctype{Shape: symbolic.Shape{Bits: n, Class: 1}} }

func pointerTo(t *ctype) *ctype { return &ctype{Shape: symbolic.Shape{Bits: 64, Class: 2}, element: t} }

func arrayOf(n int64, t *ctype) *ctype {
	return &ctype{Shape: symbolic.Shape{Bits: n * t.Bits}, element: t, array: true}
}

func record(size int64, members map[string]member) *ctype {
	return &ctype{Shape: symbolic.Shape{Bits: size}, members: members}
}

var (
	integer   = bits(32)
	double    = &ctype{Shape: symbolic.Shape{Bits: 64, Class: 3}}
	volatile  = &ctype{Shape: symbolic.Shape{Bits: 32, Class: 1, Volatile: true}}
	untyped   = &ctype{}
	structure = record(256, map[string]member{
		"p": {0, double}, "q": {64, integer}, "r": {96, integer}, "a": {128, arrayOf(4, integer)},
	})
)

// declared gives the types of names. Any other is a function if it is called, and else an int.
var declared = map[string]*ctype{
	"a": arrayOf(8, integer), "m": arrayOf(4, arrayOf(4, integer)), "e": double, "dd": arrayOf(5, double),
	"p": pointerTo(integer), "q": pointerTo(integer), "only": pointerTo(integer), "pd": pointerTo(double),
	"s": structure, "t": structure, "sp": pointerTo(structure), "tp": pointerTo(structure), "ss": arrayOf(4, structure),
	"bf":    record(16, map[string]member{"x": {0, bits(10)}, "y": {10, bits(3)}}),
	"ub":    record(16, map[string]member{"x": {0, bits(10)}, "y": {0, bits(3)}}),
	"w":     record(32, map[string]member{"all": {0, integer}, "part": {0, arrayOf(4, bits(8))}}),
	"chain": pointerTo(record(32, map[string]member{"n": {0, integer}, "at": {32, arrayOf(0, integer)}})),
	"hack":  pointerTo(record(32, map[string]member{"at": {0, arrayOf(1, integer)}})), "open": arrayOf(0, integer),
	"vx": volatile, "vy": volatile, "vp": pointerTo(volatile), "port": untyped,
	"counter": {Shape: symbolic.Shape{Bits: 32, Class: 1, Atomic: true}},
}

func typeOf(name string) *ctype {
	if t, ok := declared[name]; ok {
		return t
	}
	return integer
}

func object(name string) symbolic.Object {
	return symbolic.Object{Name: source.Intern(name), Storage: symbolic.External, Restrict: name == "only"}
}

func variable(name string) *symbolic.Place {
	return symbolic.Variable(object(name), typeOf(name).Shape)
}

// lowering builds terms. With fenv set, each * and / may raise a floating-point exception.
type lowering struct {
	order.Builder
	fenv bool
}

func build(text string) *order.Expr { return new(lowering).expr(parse(text)) }

func (l *lowering) expr(t *term) *order.Expr {
	r, _ := l.value(t)
	return l.Finish(r, l.fenv)
}

func (l *lowering) value(t *term) (order.Ref, *ctype) {
	r, typ := l.lower(t)
	if typ.array {
		return l.Decay(r), pointerTo(typ.element)
	}
	return r, typ
}

func (l *lowering) values(terms []*term) (refs []order.Ref) {
	for _, t := range terms {
		r, _ := l.value(t)
		refs = append(refs, r)
	}
	return refs
}

func (t *ctype) pointee() *ctype {
	if t.element == nil {
		return untyped
	}
	return t.element
}

func (t *ctype) step() int64 { return t.pointee().Bits / 8 }

func (l *lowering) lower(t *term) (order.Ref, *ctype) {
	operator := strings.TrimPrefix(strings.TrimPrefix(t.op, "pre"), "post")
	at := order.Syntax{Span: t.span, At: t.at, Text: source.Intern(operator)}
	switch t.op {
	case "name":
		return l.name(at, t.text)
	case "list":
		return l.List(at, nil, source.Span{}, l.values(t.operands)...), untyped
	case "literal":
		return l.Literal(at, arrayOf(8, integer).Shape, l.values(t.operands)[0]), arrayOf(8, integer)
	case "block":
		return l.Block(at, l.values(t.operands)...), integer
	case "call":
		return l.call(at, t), pointerTo(integer)
	case "pre&":
		r, typ := l.lower(t.operands[0])
		return l.Address(at, r), pointerTo(typ)
	}
	left, typ := l.value(t.operands[0])
	switch t.op {
	case "pre*":
		return l.Deref(at, left, typ.pointee().Shape), typ.pointee()
	case "pre!", "pre-":
		return l.Unary(at, left), integer
	case "pre++", "pre--", "post++", "post--":
		return l.Increment(at, left, typ.step()), typ
	case ".":
		m, ok := typ.members[t.text]
		if !ok {
			m = member{symbolic.UnknownOffset, untyped}
		}
		return l.Member(at, left, symbolic.Field{Name: source.Intern(t.text), Offset: m.offset, Shape: m.Shape}), m.ctype
	}
	return l.binary(at, t, left, typ)
}

func (l *lowering) name(at order.Syntax, name string) (order.Ref, *ctype) {
	at.Text = source.Intern(name)
	if n, err := strconv.ParseInt(name, 0, 64); err == nil && n >= 0x1000 {
		return l.Constant(at, n), pointerTo(volatile)
	} else if err == nil {
		return l.Constant(at, n), integer
	}
	if name == "__" {
		return l.Leaf(at, nil), integer
	}
	return l.Object(at, object(name), typeOf(name).Shape), typeOf(name)
}

// call also builds what looks like a call here: sizes(a, b) is an array declarator and init(s, a, b) a declaration.
func (l *lowering) call(at order.Syntax, t *term) order.Ref {
	callee, arguments := t.operands[0], t.operands[1:]
	switch callee.text {
	case "sizes":
		return l.Unordered(at, l.values(arguments)...)
	case "va_arg":
		return l.Modify(at, l.values(arguments)[0])
	case "init":
		return l.List(at, variable(arguments[0].text), arguments[0].span, l.values(arguments[1:])...)
	}
	if callee.op != "name" {
		return l.Call(at, l.values(t.operands[:1])[0], l.values(arguments)...)
	}
	function := symbolic.Object{Name: source.Intern(callee.text), Storage: symbolic.Function}
	return l.Call(at, l.Object(order.Syntax{Span: callee.span}, function, symbolic.Shape{}), l.values(arguments)...)
}

func (l *lowering) binary(at order.Syntax, t *term, left order.Ref, typ *ctype) (order.Ref, *ctype) {
	right, rightType := l.value(t.operands[1])
	switch t.op {
	case "[":
		if rightType.element != nil && typ.element == nil {
			left, right, typ = right, left, rightType
		}
		return l.Index(at, left, right, typ.pointee().Shape), typ.pointee()
	case ",":
		return l.Comma(at, left, right), rightType
	case "&&":
		return l.And(at, left, right), integer
	case "||":
		return l.Or(at, left, right), integer
	case "?":
		return l.Conditional(at, left, right, l.values(t.operands[2:])[0]), rightType
	case "=":
		return l.Assign(at, left, right), typ
	case "+=", "-=", "*=", "/=":
		return l.Compound(at, left, right, typ.step()), typ
	}
	if typ.element != nil && rightType.element == nil && (t.op == "+" || t.op == "-") {
		return l.Offset(at, left, right, typ.step()), typ
	}
	r := l.Binary(at, left, right)
	if l.fenv && (t.op == "*" || t.op == "/") {
		r = l.Raise(r)
	}
	return r, integer
}

// program is the Oracle of the tests. A function's name says what it does: rx_wy reads x and writes y.
type program struct {
	known    map[string]*symbolic.Value
	private  string // the object that no pointer reaches
	handlers []order.Handler
}

func (p program) Known(place *symbolic.Place) *symbolic.Value { return p.known[place.String()] }
func (p program) Handlers() []order.Handler                   { return p.handlers }

func (p program) Reaches(_ *symbolic.Value, o symbolic.Object) bool {
	return o.Name.String() != p.private
}

func (program) Call(_ order.NodeID, function *symbolic.Value, arguments []*symbolic.Value) (effects order.Effects) {
	errno := symbolic.State("errno")
	switch name := function.String(); name {
	case "bump":
		target := symbolic.Deref(arguments[0], integer.Shape)
		effects.Accesses = []order.Access{{Place: target}, {Place: target, Write: true, Trace: name}}
	case "free":
		effects.Accesses = []order.Access{{Place: symbolic.Deref(arguments[0], symbolic.Shape{}), Write: true}}
	case "poke":
		somewhere := symbolic.Offset(symbolic.Decay(variable("a")), symbolic.Unknown(), 4)
		effects.Accesses = []order.Access{{Place: symbolic.Deref(somewhere, integer.Shape), Write: true}}
	case "printf":
		effects.Accesses = []order.Access{{Place: symbolic.State("stream"), Write: true, Name: "the stream stdout"}}
	case "sqrt":
		effects.Accesses = []order.Access{{Place: errno, Write: true}}
	case "errno":
		effects.Result = symbolic.AddressOf(errno)
	case "fetestexcept":
		effects.Accesses = []order.Access{{Place: symbolic.FloatFlags}}
	case "fesetround":
		effects.Accesses = []order.Access{
			{Place: symbolic.FloatModes, Write: true}, {Place: symbolic.FloatFlags, Write: true},
		}
	default:
		for object, write := range namedEffects(name) {
			effects.Accesses = append(effects.Accesses, order.Access{Place: variable(object), Write: write})
		}
	}
	return effects
}

func namedEffects(function string) func(yield func(object string, write bool) bool) {
	return func(yield func(string, bool) bool) {
		for part := range strings.SplitSeq(function, "_") {
			if len(part) > 1 && (part[0] == 'r' || part[0] == 'w') && !yield(part[1:], part[0] == 'w') {
				return
			}
		}
	}
}

func judge(text string, model order.Model) *order.Judgement {
	return order.Judge(build(text), model, program{})
}

// spell writes an ordering as "Rx Wx! S Ff", with ! on the events that are marked.
func spell(ordering order.Ordering) string {
	words := make([]string, len(ordering))
	for i, event := range ordering {
		words[i] = event.Kind.String()
		if event.Kind != order.EventSequence {
			words[i] += event.Object
		}
		if event.Conflict {
			words[i] += "!"
		}
	}
	return strings.Join(words, " ")
}

// summarise writes conflicts as "x: unsequenced undefined", joined by "; ".
func summarise(conflicts []order.Conflict) string {
	lines := make([]string, len(conflicts))
	for i, c := range conflicts {
		lines[i] = c.Object + ": " + c.Code + " " + c.Status.String()
	}
	return strings.Join(lines, "; ")
}
