package unit

import (
	"slices"

	"seqpoint/analysis/internal/codec"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/outline"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Item is all that is kept of an item. It is immutable, and holds for any item with the same tokens for
// which the answers hold.
type Item struct {
	hash     source.Hash
	size     int // in tokens
	answers  scope.Answers
	Function source.Name // that the item defines, or zero

	Definition  *flow.Definition // nil if the item defines nothing
	expressions int
	suspects    []Suspect
	// packedSuspects stands in for suspects in a trimmed file, if there are any.
	packedSuspects []byte
	Notices        []notice.InItem
	// Body is kept only in an open file, to explain any expression and to spare deriving them after an edit.
	Body *derive.Body
	// outline is kept only for a large function in an open file.
	outline *outline.Outline
}

// Suspect is a full expression in which judging may find a conflict.
type Suspect struct {
	derive.FullExpr
	Index  int // in the body
	Remark *Remark
}

// NewSuspect takes any full expression, with its index in the body and the tokens of its item.
func NewSuspect(e derive.FullExpr, index int, tokens []token.Token) Suspect {
	return Suspect{e, index, remarkOn(e, tokens)}
}

// NeedsJudging reports whether there may be anything to report. The definition is that of the expression's item.
func (s Suspect) NeedsJudging(d *flow.Definition) bool {
	return s.Remark != nil || d.NeedsJudging(s.Index, s.Expr)
}

// Analyzer takes items through the stages from parsing to flow. Its caches serve every translation unit, so that a
// header's item is parsed once. It is safe for concurrent use.
type Analyzer struct {
	*work.Monitor
	Inputs *input.Inputs

	exports     scope.Cache[*types.Exports]
	headerItems scope.Cache[*Item]
}

// job is one item to analyse.
type job struct {
	Source
	index    int
	parse    parser
	previous *derive.Body // of the item that this one replaces, or nil
	keepBody bool
}

func (z *Analyzer) analyse(path string, j job) *Item {
	it, view := j.Scope.Item(j.index), j.Scope.View(j.index)
	a := &Item{hash: it.Hash, size: len(it.Tokens)}
	err := z.Contain(path, func() {
		tree := j.parse(it.Tokens, view.Meaning)
		view.Declare(tree)
		body := derive.Item(tree, types.Check(tree, view, j.Target), j.previous)
		z.CountItem(len(it.Tokens), body.Derived)
		a.keep(body, it.Tokens, slices.Concat(tree.Notices, body.Notices))
		if !j.keepBody {
			return
		}
		a.Body = body
		if it.Body != 0 && len(it.Tokens) >= outline.LeastTokens {
			a.outline = outline.New(tree, a.Definition)
		}
	})
	if err != nil {
		a.Notices = append(a.Notices, notice.New(source.Span{End: 1}, notice.Internal, err.Error()))
	}
	a.answers = view.Answers()
	return a
}

func (a *Item) keep(body *derive.Body, tokens []token.Token, notices []notice.InItem) {
	a.Definition, a.expressions = flow.Analyze(body), len(body.Exprs)
	a.Function = FunctionOf(body)
	for i, expr := range body.Exprs {
		if s := NewSuspect(expr, i, tokens); s.NeedsJudging(a.Definition) {
			a.suspects = append(a.suspects, s)
		}
	}
	a.Notices = notices
}

// FunctionOf returns the name of the function that an item defines, or zero.
func FunctionOf(body *derive.Body) source.Name {
	if len(body.Functions) == 0 {
		return 0
	}
	return body.Functions[0].Symbol.Name
}

// headerItem analyses an item of a header, unless that has been done for any translation unit.
func (z *Analyzer) headerItem(path string, from Source, index int) *Item {
	key := from.Scope.Item(index).Hash.MixHash(from.Target.Hash())
	a, ok := z.headerItems.Get(key, from.Scope, index)
	if !ok {
		a = z.analyse(path, job{Source: from, index: index, parse: syntax.Parse})
		z.headerItems.Put(key, a.answers, a)
	}
	return a
}

func (a *Item) linked(index int, condition *presence.Condition) program.Linked {
	return program.NewLinked(a.Definition, index, a.hash, condition)
}

// withoutBody returns the analysis in the form that takes least memory.
func (a *Item) withoutBody() *Item {
	if a.Definition.Release(); a.Body == nil && len(a.suspects) == 0 {
		return a
	}
	small := *a
	if small.Body, small.outline, small.suspects = nil, nil, nil; len(a.suspects) > 0 {
		small.packedSuspects = codec.Encode(&a.suspects)
	}
	return &small
}

// Suspects returns the suspects, whether or not they are packed.
func (a *Item) Suspects() []Suspect {
	if a.packedSuspects != nil {
		return *codec.Decode[[]Suspect](a.packedSuspects)
	}
	return a.suspects
}
