// Package outline cuts a large function down to the statements around an edit, so that a draft takes as long in a
// function of 20,000 lines as in one of 1,000.
package outline

import (
	"regexp"
	"slices"
	"sort"
	"strings"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// LeastTokens is the size from which a function is worth an outline.
const LeastTokens = 400

// Outline is the blocks and statements of a large function. With it a draft empties the lines of all statements but
// those around an edit and the declarations that they see. It preprocesses, parses, types and follows only those.
type Outline struct {
	blocks     []block // each before those inside it
	definition *flow.Definition
}

type block struct {
	source.Span
	statements   []source.Span
	declarations []int // the indexes of the statements that declare something
}

// New returns the outline of a function.
func New(tree *syntax.Tree, definition *flow.Definition) *Outline {
	o := &Outline{definition: definition}
	for id := range syntax.ID(len(tree.Nodes)) {
		if tree.Kind(id) != syntax.Block || len(tree.Children(id)) == 0 {
			continue
		}
		b := block{Span: tree.Node(id).Span}
		if first := tree.Tokens[b.Start]; first.Kind != token.LBrace || first.Flags&token.Expanded != 0 {
			continue
		}
		for i, child := range tree.Children(id) {
			if b.statements = append(b.statements, tree.Node(child).Span); tree.Kind(child) == syntax.Declaration {
				b.declarations = append(b.declarations, i)
			}
		}
		o.blocks = append(o.blocks, b)
	}
	slices.SortFunc(o.blocks, func(a, b block) int { return int(a.Start - b.Start) })
	return o
}

// ByItem holds the outlines of a translation unit, by the index of the item.
type ByItem map[int]*Outline

// Abridge returns a changed text without the far statements of the large function that the change is in, and the
// definition of that function. Lines is the range of the change's whole lines in the text of old. If there is no such
// function, it returns the text itself and nil.
func (all ByItem) Abridge(
	old *preprocess.Result, text *source.Text, change source.Change, lines preprocess.Range,
) (*source.Text, *flow.Definition) {
	start, end := old.Around(change.Start)
	for index, placed := range old.Items(start, end) {
		if o := all[index]; o != nil {
			a := abridger{placed: placed, text: old.Main.Text, keep: lines}
			a.cutBlocks(o.blocks)
			slices.SortFunc(a.cuts, func(x, y preprocess.Range) int { return y.Start - x.Start })
			for _, cut := range a.cuts {
				rest := gap + withoutCode(a.text.Slice(cut.Start, cut.End))
				if cut.Start >= change.OldEnd {
					cut.Start, cut.End = cut.Start+change.NewEnd-change.OldEnd, cut.End+change.NewEnd-change.OldEnd
				}
				text = text.Replace(cut.Start, cut.End, rest)
			}
			return text, o.definition
		}
	}
	return text, nil
}

// gap stands for the statements in a cut. It does not parse, so the flow forgets all values there. Its label keeps the
// rest of a switch reachable.
const gap = "case __seqpoint_gap: @;"

// statementsBefore is how many statements before an edit are kept in each block, for what they say about pointers:
//
//	rows = t->rows;
//	rows[at] = append(t);
const statementsBefore = 3

// abridger chooses runs of whole lines to empty.
type abridger struct {
	placed preprocess.Placed
	text   *source.Text
	keep   preprocess.Range
	cuts   []preprocess.Range
	gone   []source.Span // the statements in the cuts
}

func (a *abridger) at(index int32) preprocess.Location {
	return a.placed.Locate(a.placed.Tokens[index])
}

func (a *abridger) cutBlocks(blocks []block) {
	for len(blocks) > 0 {
		b := blocks[0]
		if at := slices.IndexFunc(a.gone, func(s source.Span) bool { return s.Start <= b.Start && b.Start < s.End }); at >= 0 {
			blocks = blocks[sort.Search(len(blocks), func(i int) bool { return blocks[i].Start >= a.gone[at].End }):]
			continue
		}
		a.cutBlock(b)
		blocks = blocks[1:]
	}
}

// cutBlock keeps a statement after the edit too, since an unfinished line joins its neighbour.
func (a *abridger) cutBlock(b block) {
	all := b.statements
	if !a.keep.Touches(preprocess.Range{Start: a.at(b.Start).Start, End: a.at(b.End - 1).End}) {
		a.cut(all)
		return
	}
	first := sort.Search(len(all), func(i int) bool { return a.at(all[i].End-1).End >= a.keep.Start })
	after := sort.Search(len(all), func(i int) bool { return a.at(all[i].Start).Start > a.keep.End })
	first, from := max(0, first-statementsBefore), 0
	for _, declaration := range b.declarations {
		if declaration < first {
			a.cut(all[from:declaration])
			from = declaration + 1
		}
	}
	a.cut(all[from:first])
	a.cut(all[min(len(all), after+1):])
}

// endOfStatement matches what may follow a statement on a line that is to be emptied.
var endOfStatement = regexp.MustCompile(`^\s*(/\*([^*]|\*+[^*/])*\*+/\s*)?(//.*[^\\])?$`)

// cut takes as many of a run of statements as fill whole lines.
func (a *abridger) cut(run []source.Span) {
	var start, end int
	for ok := false; len(run) > 0 && !ok; {
		first, previous := a.at(run[0].Start), a.at(run[0].Start-1)
		_, start = a.text.Line(a.text.LineOf(first.Start))
		if ok = first.File == a.placed.File && previous.File == first.File && previous.End <= start &&
			strings.TrimSpace(a.text.Slice(start, first.Start)) == ""; !ok {
			run = run[1:]
		}
	}
	for ok := false; len(run) > 0 && !ok; {
		index := min(run[len(run)-1].End, int32(len(a.placed.Tokens)-1))
		last, next := a.at(index-1), a.at(index)
		end = preprocess.Lines(a.text, a.text.LineOf(last.End), a.text.LineOf(last.End)).End
		if ok = last.File == a.placed.File && next.File == last.File && next.Start >= end &&
			endOfStatement.MatchString(a.text.Slice(last.End, end)); !ok {
			run = run[:len(run)-1]
		}
	}
	if cut := (preprocess.Range{Start: start, End: end}); len(run) > 0 && !cut.Touches(a.keep) {
		a.cuts, a.gone = append(a.cuts, cut), append(a.gone, source.Span{Start: run[0].Start, End: run[len(run)-1].End})
	}
}

// withoutCode keeps of some lines only their ends and their directives. Conditionals that hold no other directive go
// too.
func withoutCode(text string) string {
	type conditional struct{ start, lines int } // in the result, and among the lines so far
	var (
		rest      []byte
		open      []conditional
		lines     int
		continued bool
	)
	for line := range strings.Lines(text) {
		directive, isDirective := strings.CutPrefix(strings.TrimLeft(line, " \t"), "#")
		directive = strings.TrimLeft(directive, " \t")
		switch {
		case continued:
		case !isDirective:
			line = line[len(strings.TrimRight(line, "\r\n")):]
		case strings.HasPrefix(directive, "if"):
			open = append(open, conditional{len(rest), lines})
		case strings.HasPrefix(directive, "endif") && len(open) > 0:
			last := open[len(open)-1]
			rest = append(rest[:last.start], strings.Repeat("\n", lines-last.lines)...)
			open, line = open[:len(open)-1], line[len(strings.TrimRight(line, "\r\n")):]
		case !strings.HasPrefix(directive, "el"):
			open = nil
		}
		rest, lines = append(rest, line...), lines+1
		continued = strings.HasSuffix(strings.TrimRight(line, " \t\r\n"), `\`)
	}
	return string(rest)
}
