package example

import (
	"maps"
	"slices"
	"strings"

	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Bounds on what an outcome says.
const (
	maxLeft   = 3  // objects
	maxOutput = 60 // bytes
)

// contrasting holds the runs that have come to their end, and gathers the clauses by which they differ.
type contrasting struct {
	*maker
	runs    []*run
	clauses [][]Clause
	// tellsAll also takes what is the same, for a run whose only rivals have ended in faults.
	tellsAll bool
}

// outcomes returns what each of some runs gives, in which not all agree. It returns nil if there is nothing of the kind.
func (k *maker) outcomes(runs []*run) []Outcome {
	c := contrasting{maker: k}
	for _, r := range runs {
		if r.fault == nil {
			c.runs = append(c.runs, r)
		}
	}
	if c.runs == nil {
		return nil
	}
	c.clauses = make([][]Clause, len(c.runs))
	if len(c.runs) > 1 {
		c.gather()
	}
	if c.isEmpty() && len(c.runs) < len(runs) {
		c.tellsAll = true
		c.gather()
	} else if c.isEmpty() {
		return nil
	}
	outcomes := make([]Outcome, len(runs))
	for i, r := range runs {
		outcomes[i] = Outcome{Ordering: r.ordering, Late: r.late, Steps: r.steps}
		if r.fault != nil {
			outcomes[i].Clauses = []Clause{*r.fault}
		} else {
			outcomes[i].Clauses = c.clauses[slices.Index(c.runs, r)]
		}
	}
	return outcomes
}

func (c *contrasting) isEmpty() bool { return len(c.clauses[0]) == 0 }

func (c *contrasting) gather() {
	c.output(Prints, func(r *run) []byte { return r.layer.Output })
	c.output(WritesFile, (*run).fileOutput)
	switch top := c.top; {
	case c.skipsCall:
		c.arguments()
	case top.Op != ir.Store && top.Op != ir.Update && top.Op != ir.Initialize && top.Op != ir.Call:
		gives := Clause{Kind: Gives}
		if !c.isWhole() {
			gives.Span = top.Span.Shift(-c.start)
		}
		c.add(gives, c.valueOf(top))
	}
	c.ownStores()
	if c.isEmpty() && !c.tellsAll {
		c.otherWrites()
	}
}

func (c *contrasting) isWhole() bool {
	return c.top.Unconverted().Span.Shift(-c.start) == c.Expr.Nodes[c.Expr.Root()].Span || len(c.path) == 1
}

// add gives each run a clause with its own value, unless there are none.
func (c *contrasting) add(clause Clause, values []string) {
	for i, value := range values {
		clause.Value = value
		c.clauses[i] = append(c.clauses[i], clause)
	}
}

// each returns the value of something in each run, or nil if that is not worth telling.
func (c *contrasting) each(t ir.Type, layout *ir.Layout, value func(*run) (interp.Value, bool)) []string {
	values := make([][]leaf, len(c.runs))
	for i, r := range c.runs {
		if v, ok := value(r); ok {
			values[i] = r.flatten(v, t, layout)
		}
	}
	if texts := contrast(values, t.Class == ir.Pointer); texts != nil || !c.tellsAll {
		return texts
	}
	return plain(values)
}

// plain returns the texts of values that are scalars, or nil.
func plain(values [][]leaf) (texts []string) {
	for _, leaves := range values {
		if len(leaves) == 0 || leaves[0].path != "" {
			return nil
		}
		texts = append(texts, leaves[0].text)
	}
	return texts
}

func (c *contrasting) valueOf(n *ir.Node) []string {
	return c.each(n.Type, n.Unconverted().Layout, func(r *run) (interp.Value, bool) { return r.values[n], true })
}

func (c *contrasting) output(kind Kind, of func(*run) []byte) {
	texts := make([]string, len(c.runs))
	for i, r := range c.runs {
		output := of(r)
		if texts[i] = quote(output[:min(len(output), maxOutput)]); len(output) > maxOutput {
			texts[i] += "…"
		}
	}
	if differ(texts) || c.tellsAll && texts[0] != `""` {
		c.add(Clause{Kind: kind}, texts)
	}
}

func differ[T comparable](all []T) bool {
	return slices.ContainsFunc(all, func(one T) bool { return one != all[0] })
}

// fileOutput returns what a run has written to a file, if there is only one and that is not the standard output.
func (r *run) fileOutput() (output []byte) {
	var file interp.ObjectID
	for _, w := range r.writes {
		if r.machine.Describe(w.object).Role != interp.FileContents {
			continue
		}
		if len(r.layer.Output) > 0 || file != 0 && file != w.object {
			return nil
		}
		file, output = w.object, append(output, byte(r.machine.Peek(r.layer, r.address(w), 1).Bits))
	}
	return output
}

// arguments leaves out those that are the same.
func (c *contrasting) arguments() {
	lists, isTelling := make([][]string, len(c.runs)), false
	for _, argument := range c.top.Args[1:] {
		values := c.valueOf(argument)
		isTelling = isTelling || values != nil
		for i, list := range lists {
			if values != nil {
				lists[i] = append(list, values[i])
			} else if len(list) == 0 || list[len(list)-1] != "…" {
				lists[i] = append(list, "…")
			}
		}
	}
	if !isTelling {
		return
	}
	texts := make([]string, len(lists))
	for i, list := range lists {
		texts[i] = strings.Join(list, ", ")
	}
	c.add(Clause{Kind: Calls, Span: c.top.Args[0].Span.Shift(-c.start)}, texts)
}

// ownStores tells where the expression's own stores go, if that differs, and what is left by those that matter.
func (c *contrasting) ownStores() {
	var left []cell
	for _, s := range slices.Backward(c.runs[0].stores) {
		if s.node.Op != ir.Initialize && c.target(s) {
			continue
		}
		// How far a pointer has moved, or what may yet be overwritten, says little beside a value that differs.
		isParty := s.node == c.nodes[c.Conflict.First.Node] || s.node == c.nodes[c.Conflict.Second.Node]
		if s.node == c.top || isParty && (s.t.Class != ir.Pointer && c.isLast() || c.isEmpty()) {
			left = addCell(left, s.cell)
		}
	}
	if c.top.Op == ir.Initialize {
		slices.SortStableFunc(left, func(a, b cell) int { return int(a.offset - b.offset) })
	}
	c.leave(left, 4*maxLeft)
}

// target tells where a store goes, and reports whether it has.
func (c *contrasting) target(first store) bool {
	var cells []cell
	var clauses []Clause
	for _, r := range c.runs {
		at := slices.IndexFunc(r.stores, func(s store) bool { return s.node == first.node })
		if at < 0 {
			return false
		}
		s := r.stores[at]
		clause := Clause{Kind: Stores, Binding: Binding{r.nameAfter(s.cell).String(), r.scalar(s.value, s.t)}}
		if clause.Name == "" {
			return false
		}
		cells, clauses = append(cells, s.cell), append(clauses, clause)
	}
	names := make([]string, len(clauses))
	for i, clause := range clauses {
		names[i] = clause.Name
	}
	if isTelling := differ(cells) && differ(names) || c.tellsAll && first.node == c.top; !isTelling {
		return false
	}
	for i, clause := range clauses {
		c.clauses[i] = append(c.clauses[i], clause)
	}
	return true
}

// nameAfter also names a cell in a new object, by a pointer that the run has stored.
func (r *run) nameAfter(c cell) name {
	if !r.isNew(c.object) {
		return r.name(c)
	}
	for _, w := range r.writes {
		if w.t.Class != ir.Pointer || r.isNew(w.object) {
			continue
		}
		if v := r.machine.Peek(r.layer, r.address(w), w.t.Size); v.Object == c.object {
			after := *r.trace
			after.holders = maps.Clone(r.holders)
			after.holders[c.object] = holder{cell: w, offset: r.machine.Offset(v), isFresh: true}
			return after.name(c)
		}
	}
	return name{}
}

// otherWrites tells what the calls leave in objects that were there before.
func (c *contrasting) otherWrites() {
	var written []cell
	for _, r := range c.runs {
		for _, w := range r.writes {
			if role := r.machine.Describe(w.object).Role; !r.isNew(w.object) && (role == interp.NoRole || role == interp.Errno) {
				for _, part := range r.named(w) {
					written = addCell(written, part)
				}
			}
		}
	}
	c.leave(written, maxLeft)
}

func (c *contrasting) initializes(at cell) bool {
	return c.top.Op == ir.Initialize && c.runs[0].values[c.top].Object == at.object
}

// leave tells the values in which some cells end, up to so many of them.
func (c *contrasting) leave(cells []cell, most int) {
	first, bindings := c.runs[0], make([][]binding, len(c.runs))
	isTelling := false
	for _, at := range cells {
		name := first.name(at)
		if name.text == "" || len(bindings[0]) == most {
			continue
		}
		final := func(r *run) (v interp.Value, ok bool) {
			if at.t.Class == ir.Aggregate {
				return r.address(at), true
			}
			ok = r.try(func() { v = r.load(at) }) == nil
			return v, ok
		}
		layout := name.layout
		if at.t.Class != ir.Aggregate {
			layout = layout.Pointee
		}
		values := c.each(at.t, layout, final)
		if isTelling = isTelling || values != nil; values == nil && c.initializes(at) { // an array reads better with all its elements
			whole := *c
			whole.tellsAll = true
			values = whole.each(at.t, layout, final)
		}
		for i, value := range values {
			bindings[i] = append(bindings[i], binding{name, at.object, value})
		}
	}
	var after source.Span
	if !c.isLast() {
		after = c.top.Span.Shift(-c.start)
	}
	for i := 0; isTelling && i < len(bindings); i++ {
		for _, b := range grouped(bindings[i]) {
			c.clauses[i] = append(c.clauses[i], Clause{Leaves, b, after})
		}
	}
}
