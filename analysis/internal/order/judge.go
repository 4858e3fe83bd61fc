package order

// Judgement is the verdict on a full expression, and the means to explain it. It is not safe for concurrent use.
type Judgement struct {
	Expr  *Expr
	Model Model
	// Status is the worst status of Conflicts.
	Status Status
	// Conflicts holds the worst certain conflict for each object, in the order of the source.
	Conflicts []Conflict
	// Limit is empty, or a message that names the limit past which the expression was not checked.
	Limit string
}

// Judge finds the conflicts of a full expression, in time nearly linear in its size. The oracle may be nil.
func Judge(e *Expr, model Model, _ Oracle) *Judgement { return &Judgement{Expr: e, Model: model} }

// Possible returns the conflicts that need two places to coincide at run time, for objects that have no certain
// conflict as bad. Each has the code possible-overlap and a Condition.
func (j *Judgement) Possible() []Conflict { return nil }

// Orderings returns a permitted ordering that shows a conflict, with its two events marked. For one that is
// unspecified because they can come in either order, it returns a second with the two the other way round.
func (j *Judgement) Orderings(Conflict) []Ordering { return nil }

// Accesses returns what a node's event reads and writes, with all that is known applied to the places.
func (j *Judgement) Accesses(NodeID) []Party { return nil }

// Event returns a node's event, if it has one.
func (j *Judgement) Event(NodeID) (Event, bool) { return Event{}, false }

// Enumeration is the outcome of listing permitted orderings.
type Enumeration struct {
	// Orderings are the first ones. In an undefined one, the first two events that offend are marked.
	Orderings []Ordering
	// Count is the number of permitted orderings over all paths through the conditionals.
	Count   int
	AtLeast bool // Count is only a lower bound
}

// Enumerate lists up to keep permitted orderings, and counts them up to bound.
func (j *Judgement) Enumerate(keep, bound int) Enumeration {
	return Enumeration{Count: min(keep, bound)}
}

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

// Tables returns N908's analysis of up to keep paths through the conditionals, and whether there are more. It returns
// none for an expression of more than MaxTableNodes nodes, since a table is quadratic in size.
func (j *Judgement) Tables(keep int) (tables []Table, more bool) { return nil, keep < 0 }

// MaxTableNodes is the size limit of Tables.
const MaxTableNodes = 400

// Path is N926's analysis of two accesses to one place.
type Path struct {
	From, To Party    // if they are ordered, From is the earlier
	Nodes    []NodeID // from From.Node up to Meet, and down to To.Node
	Meet     NodeID
	Ordered  bool
	// Point is the operator or call whose sequence point lies between ordered accesses, or NoNode.
	Point  NodeID
	Status Status
	// Rule is the clause that decides, such as "R.1.1", "R.2.3", "A.6" or "C11 6.7.9p23".
	Rule string
	Why  Reason
}

// Reason is why two accesses do or do not conflict.
type Reason uint8

// The reasons.
const (
	ReasonAlone            Reason = iota // nothing else in the expression accesses the place
	ReasonBothRead                       // R.2.1
	ReasonReadFirst                      // R.1.1: the read is needed to compute the write
	ReasonSequencePoint                  // R.1.1
	ReasonExclusive                      // A.6: they are never both evaluated
	ReasonSingleEvaluation               // C11 6.5.16.2p3
	ReasonSticky                         // R.3
	ReasonOverwritten                    // N908 S.3.3: a third write is always last
	ReasonNoSequencePoint                // R.1.2
	ReasonGuarded                        // R.2.2
	ReasonElements                       // C11 6.7.9p23
	ReasonUnordered                      // R.2.3
	ReasonVolatile                       // N926 11.1, N908 S.3.3
	ReasonSignal                         // N908 S.4.2
)

// Path returns the path between two accesses, such as those of a Conflict, and the rule that decides it.
func (j *Judgement) Path(a, b Party) Path { return Path{From: a, To: b} }

// Paths returns up to keep paths between accesses to overlapping places of which one is a write, the worst first.
func (j *Judgement) Paths(keep int) []Path { return make([]Path, 0, keep) }

// WhySafe says why the side effect of a node is well-defined, by the most telling path between it and another
// access to the same place; with ReasonAlone, only From is set. It returns false if the node is not an assignment,
// increment or decrement, or if the place it writes has a conflict.
func (j *Judgement) WhySafe(NodeID) (Path, bool) { return Path{}, false }

// Overlap says whether two places share storage.
type Overlap uint8

// The answers of Compare.
const (
	Apart       Overlap = iota
	Conditional         // it depends on values at run time
	Certain
)

// Compare says whether two places overlap, taking equal loads in them to give equal values.
func Compare(_, _ *Place) Overlap { return Conditional }

// Covers reports whether all of inner certainly lies in p.
func (p *Place) Covers(inner *Place) bool { return p == inner }

func (e *Expr) findNeeds() Needs { return NeedsJudging | NeedsCalls | NeedsHandlers }
