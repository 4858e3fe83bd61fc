package order

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// Table is the analysis of N908 S.3.2 for one path through the conditionals.
type Table struct {
	Canonical string  // the canonical form, such as "x = (@f)(x++)"
	Events    []Event // event {n} is Events[n-1]
	Rows      []Row   // operands before their operator
}

// Row is one subexpression of a Table. Events are given by number.
type Row struct {
	Node                NodeID
	Text                string // in canonical form
	Central, Incidental []int
	New                 []int // those of them that this subexpression creates
	Rules               []Rule
}

// Rule says that one event comes before another or, if Same is set, that the same rules apply to both.
type Rule struct {
	Before, After int
	Same          bool
}

// MaxTableNodes is the size limit of Tables.
const MaxTableNodes = 400

// Tables returns N908's analysis of up to keep paths through the conditionals, and whether there are more. It returns
// none for an expression of more than MaxTableNodes nodes, since a table is quadratic in size.
func (j *Judgement) Tables(keep int) (tables []Table, more bool) {
	if len(j.Expr.Nodes) > MaxTableNodes {
		return nil, true
	}
	j.work = 0
	for route := range j.routes {
		if len(tables) == keep {
			return tables, true
		}
		t := tabulator{Judgement: j, route: route}
		t.Canonical = t.analyse(j.Expr.Root()).Text
		tables = append(tables, t.Table)
	}
	return tables, false
}

type tabulator struct {
	*Judgement
	Table
	route route
}

// analyse adds the rows of a subtree and returns the last.
func (t *tabulator) analyse(n NodeID) Row {
	node := &t.Expr.Nodes[n]
	var operands []Row
	for _, operand := range t.Expr.Operands(n) {
		if t.Expr.Nodes[operand].Implied {
			operand-- // N908 gives the read to the operator
		}
		if t.route[operand] && node.Op != OpBlock {
			operands = append(operands, t.analyse(operand))
		}
	}
	if node.Op == OpInitialize {
		return operands[0]
	}
	row := Row{Node: n, Text: t.canonical(n, operands)}
	for _, operand := range operands {
		row.Central = append(row.Central, operand.Central...)
		row.Incidental = append(row.Incidental, operand.Incidental...)
	}
	t.addEvents(&row, operands)
	slices.Sort(row.Central)
	slices.Sort(row.Incidental)
	t.Rows = append(t.Rows, row)
	return row
}

// addEvents turns the events that a row inherits into its own.
func (t *tabulator) addEvents(row *Row, operands []Row) {
	inherited := slices.Clone(row.Central)
	switch node := &t.Expr.Nodes[row.Node]; node.Op {
	case OpObject: // S.3.2.1
		if node.Place.Object.Storage != symbolic.Function {
			t.create(row, EventDesignate, row.Node)
		}
	case OpLiteral: // S.3.2.3
		row.demote()
		row.order(inherited, t.create(row, EventDesignate, row.Node))
	case OpDeref: // S.3.2.4
		row.order(inherited, t.create(row, EventDesignate, row.Node))
	case OpRead: // S.3.2.4
		t.convert(row, EventRead, row.Node)
	case OpAddress: // S.3.2.4
		t.convert(row, EventDummy, row.Node)
	case OpMember: // S.3.2.6
		t.convert(row, EventDesignate, row.Node)
	case OpCall, OpBlock: // S.3.2.5
		row.demote()
		row.order(inherited, t.create(row, EventCall, row.Node))
	case OpIncrement: // S.3.2.7
		read := t.convert(row, EventRead, row.Node-1)
		row.order(read, t.create(row, EventWrite, row.Node))
	case OpComma, OpAnd, OpOr, OpConditional: // S.3.2.10
		t.sequence(row, operands)
	case OpAssign, OpCompound: // S.3.2.11
		t.assign(row, operands[1])
	case OpStore:
		t.create(row, EventWrite, row.Node)
	case OpRaise: // S.4.3
		all := row.events()
		row.order(all, t.create(row, EventWrite, row.Node))
	}
}

// create adds a central event of a node to a row, and returns its number.
func (t *tabulator) create(row *Row, kind EventKind, n NodeID) int {
	event, ok := t.Event(n)
	if node := &t.Expr.Nodes[n]; !ok {
		event = Event{Kind: kind, Node: n, Span: node.Span}
		if kind == EventDesignate {
			event.Object = node.Place.String()
		}
	}
	t.Events = append(t.Events, event)
	number := len(t.Events)
	row.Central, row.New = append(row.Central, number), append(row.New, number)
	return number
}

// takeDesignation removes the central L event from a row. The result has one event, or none if there is no lvalue.
func (t *tabulator) takeDesignation(row *Row) []int {
	i := slices.IndexFunc(row.Central, func(event int) bool { return t.Events[event-1].Kind == EventDesignate })
	if i < 0 {
		return nil
	}
	designation := row.Central[i]
	row.Central = slices.Delete(row.Central, i, i+1)
	return []int{designation}
}

// convert replaces the central L event, if there is one, by a new event to which the same rules apply.
func (t *tabulator) convert(row *Row, kind EventKind, n NodeID) (created []int) {
	for _, designation := range t.takeDesignation(row) {
		created = append(created, t.create(row, kind, n))
		row.Rules = append(row.Rules, Rule{designation, created[0], true})
	}
	return created
}

func (t *tabulator) sequence(row *Row, operands []Row) {
	point := t.create(row, EventSequence, row.Node)
	row.order(operands[0].events(), point)
	for _, right := range operands[1:] {
		for _, event := range right.events() {
			row.order([]int{point}, event)
		}
	}
}

func (t *tabulator) assign(row *Row, right Row) {
	before := t.takeDesignation(row)
	if t.Expr.Nodes[row.Node].Op == OpCompound {
		read := t.create(row, EventRead, t.Expr.firstOperand(row.Node))
		row.order(before, read)
		before = []int{read}
	}
	row.demote()
	row.order(append(before, right.events()...), t.create(row, EventWrite, row.Node))
}

func (r *Row) events() []int {
	return slices.Sorted(slices.Values(slices.Concat(r.Central, r.Incidental)))
}

// demote makes all of a row's events incidental.
func (r *Row) demote() { r.Central, r.Incidental = nil, r.events() }

func (r *Row) order(before []int, after int) {
	for _, event := range before {
		r.Rules = append(r.Rules, Rule{Before: event, After: after})
	}
}
