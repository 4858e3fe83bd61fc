package report

import (
	"cmp"
	"context"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/run/example"
	"seqpoint/analysis/internal/source"
)

// File is what it takes to put the verdicts of a translation unit into their places.
type File struct {
	Setup   *input.Setup
	Result  *preprocess.Result
	Program *program.Program
	Mode    link.Mode
	// AllCalls works out what every call does, as hovers and fixes need, and not only what bears on findings.
	AllCalls bool
	// Source returns the result with its file scope. Only fixes ask for it.
	Source func() unit.Source
	// Cite, if set, is told of each other file into which a finding's chain of calls leads.
	Cite func(path string, result *preprocess.Result)
}

// Expression is a judged full expression in its place. It is for one goroutine.
type Expression struct {
	derive.FullExpr
	Judgement *order.Judgement
	Ranking   *consequence.Ranking
	Item      preprocess.Placed
	// Reported are the conflicts that are switched on and not silenced.
	Reported []order.Conflict
	// Remark is nil unless there is one to report.
	Remark *unit.Remark

	file   *File
	slot   unit.Slot
	query  *link.Query
	oracle *oracle.Oracle
	chains map[any][]PlacedHop // what Chain has returned, by Trace
	known  known
	// mistakes are those in the suppression comments that were looked at.
	mistakes []input.Notice
	used     []commentPlace // the comments that have silenced something
}

// Query returns a new query for an expression of a slot.
func (f *File) Query(ctx context.Context, s *unit.Slot) *link.Query {
	return f.Program.Unit(f.Setup.Path).Under(s.Condition).Query(ctx, f.Mode)
}

// Expression judges an expression afresh, since a verdict keeps only whether there was something to report.
func (f *File) Expression(query *link.Query, s *unit.Slot, expr unit.Suspect) *Expression {
	x := &Expression{FullExpr: expr.FullExpr, Item: f.Result.At(s.Index), file: f, slot: *s, query: query}
	x.oracle = oracle.New(query, s.Definition, expr.Index, expr.Expr)
	if !f.AllCalls {
		x.oracle.SkipEnclosingCalls()
	}
	x.Judgement, x.Ranking = consequence.Judge(expr.Expr, f.Setup.Rules, x.oracle, s.Runner(f.Program, query, expr), f.AllCalls || f.Setup.WantsAllConflicts())
	x.applyAnyOrder()
	for _, v := range f.Setup.Wanted(x.Judgement, x.Ranking) {
		if !x.silenced(v.Conflict) {
			x.Reported = append(x.Reported, v.Conflict)
		}
	}
	x.Reported = x.onePerPlace(x.Reported)
	if m := expr.Remark; m != nil && len(x.Reported) == 0 && f.Setup.WantsRemarks() && x.isResponsibleFor(x.Nodes[m.Second].Span) &&
		!x.commented(x.Location(), codes.VolatileOrder) {
		x.Remark = m
	}
	return x
}

// onePerPlace keeps, of the conflicts between the same two pieces of the user's text, the first. Two uses of a macro
// may conflict over several objects, as in gzgetc(g) | gzgetc(g) << 8, and one change mends them all.
func (x *Expression) onePerPlace(conflicts []order.Conflict) []order.Conflict {
	seen := map[[2]preprocess.Location]bool{}
	return slices.DeleteFunc(conflicts, func(c order.Conflict) bool {
		a, b := x.Locate(x.Extent(c.First)), x.Locate(x.Extent(c.Second))
		repeated := seen[[2]preprocess.Location{a, b}] || seen[[2]preprocess.Location{b, a}]
		seen[[2]preprocess.Location{a, b}] = true
		return repeated
	})
}

// Tokens returns the expression's tokens, which the spans in its judgement index.
func (x *Expression) Tokens() []token.Token { return x.Item.Tokens[x.Span.Start:x.Span.End] }

// Location returns the place of the whole expression.
func (x *Expression) Location() preprocess.Location { return x.Item.LocateSpan(x.Span) }

// Locate returns the place of some of the expression's tokens.
func (x *Expression) Locate(span source.Span) preprocess.Location {
	return x.Item.LocateSpan(span.Shift(x.Span.Start))
}

// Extent returns the tokens to mark for an access: its lvalue or call, with the operator of an increment.
func (x *Expression) Extent(p order.Party) source.Span {
	if node := &x.Nodes[p.Node]; node.Op == order.OpIncrement {
		return node.Span
	}
	return p.Span
}

// Possible returns the conflicts that need two places to coincide, unless they are silenced.
func (x *Expression) Possible() []order.Conflict {
	return slices.DeleteFunc(slices.Clone(x.Judgement.Possible()), x.silenced)
}

// Severity returns how loudly to report a conflict.
func (x *Expression) Severity(c order.Conflict) codes.Severity {
	return x.file.Setup.Severity(x.Ranking.Of(c))
}

// Unreported returns the conflicts that only --strict would report, unless a comment silences them.
func (x *Expression) Unreported() []order.Conflict {
	return x.onePerPlace(slices.DeleteFunc(x.Ranking.Conflicts(), func(c order.Conflict) bool {
		return !x.file.Setup.Enabled[c.Code] || x.silenced(c)
	}))
}

// Written returns the text that some of the expression's tokens come from.
func (x *Expression) Written(span source.Span) string {
	at := x.Locate(span)
	return at.File.Text.Slice(at.Start, at.End)
}

// Function returns the name of the function that the expression is in, or "".
func (x *Expression) Function() string { return x.slot.Function.String() }

// Syntax returns the tree and the types of the expression's item, which are made for the occasion.
func (x *Expression) Syntax() (*syntax.Tree, *types.Info) {
	from := x.file.Source()
	view := from.Scope.View(x.slot.Index)
	tree := syntax.Parse(x.Item.Tokens, view.Meaning)
	return tree, types.Check(tree, view, from.Target)
}

// Example answers a question about one of the expression's conflicts. It may return nil.
func (x *Expression) Example(q *example.Question) *example.Example {
	return x.slot.Runner(x.file.Program, x.query, unit.Suspect{FullExpr: x.FullExpr}).Example(q)
}

// Macro is the definition of a macro.
type Macro struct {
	Name string
	At   preprocess.Location
}

// Macros returns the macros that bring about a conflict: those in whose replacement lists its accesses are written,
// or the operator at which they meet.
func (x *Expression) Macros(c order.Conflict) []Macro {
	var indexes []int32
	for _, p := range []order.Party{c.First, c.Second} {
		extent := x.Extent(p)
		indexes = append(indexes, x.Nodes[p.Node].At, extent.Start, extent.End-1)
	}
	tokens := x.Tokens()
	var macros []Macro
	for _, index := range append(indexes, x.Nodes[c.Meet].At) {
		if index < 0 || int(index) >= len(tokens) || tokens[index].Macro == 0 {
			continue
		}
		if macro := x.Macro(tokens[index].Macro.String()); macro.At.File != nil && !slices.Contains(macros, macro) {
			macros = append(macros, macro)
		}
	}
	return macros
}

// Macro returns the definition that a macro has where the expression stands. Its At.File is nil if there is none.
func (x *Expression) Macro(name string) Macro {
	at, _ := x.file.Result.Definition(source.Intern(name), x.slot.Index)
	return Macro{name, at}
}

// IsC89 reports whether the expression's file is compiled as C89.
func (x *Expression) IsC89() bool { return x.file.Setup.Standard.Year == 1989 }

// IntBits returns the width of int on the target.
func (x *Expression) IntBits() int64 { return 8 * int64(cmp.Or(x.file.Source().Target.Int, 4)) }

// PlacedHop is a hop with its location.
type PlacedHop struct {
	link.Hop
	At preprocess.Location // its File is nil if the hop has no source
	In Passage             // all of the hop's item
}

// Chain returns the way from the function that a guarded access is in, down to the access.
func (x *Expression) Chain(p order.Party) []PlacedHop {
	if known, ok := x.chains[p.Trace]; ok {
		return known
	}
	var chain []PlacedHop
	for _, from := range x.oracle.Chain(p.Trace) {
		hop := PlacedHop{Hop: from}
		if result, index := x.file.Program.Place(from.Path, from.Definition); result != nil {
			hop.In = Passage{Tokens: result.At(index).Tokens, placed: result.At(index), result: result, index: index}
			hop.At = result.At(index).LocateSpan(from.Span)
			if x.file.Cite != nil && from.Path != x.file.Setup.Path {
				x.file.Cite(from.Path, result)
			}
		}
		chain = append(chain, hop)
	}
	if x.chains == nil {
		x.chains = map[any][]PlacedHop{}
	}
	x.chains[p.Trace] = chain
	return chain
}

// RemarkSeverity returns how loudly to report the expression's remark.
func (x *Expression) RemarkSeverity() codes.Severity {
	return cmp.Or(x.file.Setup.Severities[string(codes.None)], x.file.Setup.Severities[codes.VolatileOrder], codes.Warning)
}
