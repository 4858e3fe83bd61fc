package derive

import (
	"slices"
	"sync"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// deriver collects the Body of one item.
type deriver struct {
	lowering
	body     *Body
	exprs    []FullExpr // become Body.Exprs
	spare    []Block    // room for the blocks of the next function
	previous map[source.Hash]*FullExpr
	// stmtExprs finds a statement expression by its first token, which is all that a reused FullExpr knows of it.
	stmtExprs map[int32]syntax.ID
}

// idleDerivers keeps buffers from one item to the next, since most items are small and growing them dominates.
var idleDerivers = sync.Pool{New: func() any { return &deriver{} }}

func newDeriver(tree *syntax.Tree, info *types.Info) *deriver {
	d := idleDerivers.Get().(*deriver)
	d.tree, d.info = tree, info
	d.body = &Body{References: info.References(), HasCleanup: info.HasCleanup, Notices: slices.Clone(info.Notices)}
	return d
}

func (d *deriver) finish() *Body {
	body := d.body
	body.Exprs = drain(&d.exprs)
	*d = deriver{lowering: lowering{Builder: d.Builder, typeTexts: d.typeTexts}, exprs: d.exprs, spare: d.spare}
	idleDerivers.Put(d)
	return body
}

// drain returns a tight copy of a buffer, and empties it.
func drain[T any](buffer *[]T) []T {
	elements := append([]T(nil), *buffer...)
	clear(*buffer)
	*buffer = (*buffer)[:0]
	return elements
}

// derive returns the canonical form of a construct, from the previous body if it can.
func (d *deriver) derive(u construct) FullExpr {
	span := d.span(u)
	key := token.Digest(d.tree.Tokens[span.Start:span.End]).MixHash(d.info.Digest(u.node))
	if u.role == asmOperand { // its meaning depends on the instruction, and on the other operands
		whole := d.tree.Node(d.asm).Span
		key = key.MixHash(token.Digest(d.tree.Tokens[whole.Start:whole.End])).MixHash(d.info.Digest(d.asm))
	}
	full := FullExpr{Span: span, Node: u.node, Key: key.Mix(uint64(u.role)).MixName(d.owner)}
	if old := d.previous[full.Key]; old != nil {
		full.Expr, full.embedded = old.Expr, old.embedded
		return full
	}
	d.body.Derived++
	d.base, d.embedded = span.Start, nil
	root := d.construct(u)
	full.Expr, full.embedded = d.Finish(root, d.underFenvAccess(span.Start)), d.embedded
	return full
}

func (d *deriver) stmtExprAt(start int32) syntax.ID {
	if d.stmtExprs == nil {
		d.stmtExprs = map[int32]syntax.ID{}
		for id := range d.tree.Nodes {
			if node := &d.tree.Nodes[id]; node.Kind == syntax.StmtExpr {
				d.stmtExprs[node.Span.Start] = syntax.ID(id)
			}
		}
	}
	return d.stmtExprs[start]
}

func (d *deriver) nameSpan(declarator syntax.ID) source.Span {
	at := d.tree.Node(declarator).Token
	return source.Span{Start: at, End: at + 1}
}

func (d *deriver) function(id syntax.ID) {
	declarator := d.tree.Child(id, 1)
	symbol := d.info.Symbol(declarator)
	if symbol == nil {
		return
	}
	symbol = d.asHandler(symbol, declarator)
	function := &Function{Symbol: symbol, Name: d.nameSpan(declarator)}
	d.body.Functions = append(d.body.Functions, function)
	if d.owner == 0 {
		d.owner = symbol.Name
		defer func() { d.owner = 0 }()
	}
	f := newFlow(d)
	for _, p := range types.Parameters(d.tree, declarator) {
		var object symbolic.Object
		if s := d.info.Symbol(p); s != nil {
			object = d.object(s)
		}
		function.Parameters = append(function.Parameters, object)
		if d.hasLengths(p) {
			f.evaluate(construct{lengths, p})
		}
	}
	f.statement(d.tree.Child(id, 2))
	function.Blocks = f.close()
}

// statics records the objects of static storage that a declaration defines.
func (d *deriver) statics(declaration syntax.ID) {
	for _, id := range d.tree.Children(declaration)[1:] {
		s, initializer := d.info.Symbol(id), d.tree.Child(id, 0)
		if s == nil || s.Class != types.Object || s.Storage > types.StaticLocal ||
			initializer == syntax.None && d.isExtern(declaration) {
			continue
		}
		static := Static{Object: d.object(s), Symbol: s, Name: d.nameSpan(id), Initialized: initializer != syntax.None}
		if static.Initialized {
			static.Addresses, static.InLiterals = d.addresses(s.Type, initializer), d.inLiterals(initializer)
		}
		d.body.Statics = append(d.body.Statics, static)
	}
}

func (d *deriver) isExtern(declaration syntax.ID) bool {
	for _, id := range d.tree.Children(d.tree.Child(declaration, 0)) {
		if d.tree.Kind(id) == syntax.Word && d.tree.Keyword(id) == token.Extern {
			return true
		}
	}
	return false
}

func (d *deriver) addresses(t *types.Type, initializer syntax.ID) (addresses []Address) {
	for element := range d.info.Elements(t, initializer) {
		if d.info.Type(element.Value).Pointee() == nil || d.tree.Kind(element.Value) == syntax.String {
			continue
		}
		pointer := d.value(element.Value)
		address := Address{Offset: element.Offset, Value: d.Value(pointer)}
		if element.Type != nil && holdsFunctions(element.Type) {
			address.Record, address.Member = element.Record, element.Name
		}
		d.Finish(pointer, false)
		if element.Type == nil {
			address.Offset = symbolic.UnknownOffset
		}
		object, _ := symbolic.Deref(address.Value, symbolic.Shape{}).Root()
		n, constant := address.Value.Constant()
		if constant && n != 0 || object != nil && object.Storage != symbolic.Temporary {
			addresses = append(addresses, address)
		}
	}
	return addresses
}

// inLiterals returns the addresses in the compound literals of a static initializer.
func (d *deriver) inLiterals(initializer syntax.ID) (addresses []Address) {
	for queue := []syntax.ID{initializer}; len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		if id == syntax.None || d.info.IsSkipped(id) {
			continue
		}
		if d.tree.Kind(id) == syntax.CompoundLiteral {
			addresses = append(addresses, d.addresses(d.info.Type(id), d.tree.Child(id, 1))...)
		}
		queue = append(queue, d.tree.Children(id)...)
	}
	return addresses
}
