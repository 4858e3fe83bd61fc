package engine

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// analysed is all that is kept of an item. It is immutable, and holds for any item with the same tokens for
// which the answers hold.
type analysed struct {
	hash     source.Hash
	size     int // in tokens
	answers  scope.Answers
	function source.Name // that the item defines, or zero

	definition  *flow.Definition // nil if the item defines nothing
	expressions int
	suspects    []suspect
	// packedSuspects stands in for suspects in a trimmed file, if there are any.
	packedSuspects []byte
	notices        []notice.InItem
	// body is kept only in an open file, to explain any expression and to spare deriving them after an edit.
	body *derive.Body
	// outline is kept only for a large function in an open file.
	outline *outline
}

// suspect is a full expression in which judging may find a conflict.
type suspect struct {
	derive.FullExpr
	index  int // in the body
	remark *Remark
}

// job is one item to analyse.
type job struct {
	scope    *scope.File
	target   types.Target
	index    int
	parse    parser
	previous *derive.Body // of the item that this one replaces, or nil
	keepBody bool
}

func (e *Engine) analyse(path string, j job) *analysed {
	it, view := j.scope.Item(j.index), j.scope.View(j.index)
	a := &analysed{hash: it.Hash, size: len(it.Tokens)}
	err := e.Contain(path, func() {
		tree := j.parse(it.Tokens, view.Meaning)
		view.Declare(tree)
		body := derive.Item(tree, types.Check(tree, view, j.target), j.previous)
		e.work.note(len(it.Tokens), body)
		a.keep(body, it.Tokens, slices.Concat(tree.Notices, body.Notices))
		if j.keepBody {
			if a.body = body; it.Body != 0 && len(it.Tokens) >= largeFunction {
				a.outline = newOutline(tree, a.definition)
			}
		}
	})
	if err != nil {
		a.notices = append(a.notices, notice.New(source.Span{End: 1}, notice.Internal, err.Error()))
	}
	a.answers = view.Answers()
	return a
}

func (a *analysed) keep(body *derive.Body, tokens []token.Token, notices []notice.InItem) {
	a.definition, a.expressions = flow.Analyze(body), len(body.Exprs)
	if len(body.Functions) > 0 {
		a.function = body.Functions[0].Symbol.Name
	}
	for i, expr := range body.Exprs {
		if remark := remarkOn(expr, tokens); remark != nil || a.definition.NeedsJudging(i, expr.Expr) {
			a.suspects = append(a.suspects, suspect{expr, i, remark})
		}
	}
	a.notices = notices
}

// headerItem analyses an item of a header, unless that has been done for any translation unit.
func (e *Engine) headerItem(path string, f *scope.File, target types.Target, index int) *analysed {
	key := f.Item(index).Hash.MixHash(target.Hash())
	a, ok := e.headerItems.Get(key, f, index)
	if !ok {
		a = e.analyse(path, job{scope: f, target: target, index: index, parse: syntax.Parse})
		e.headerItems.Put(key, a.answers, a)
	}
	return a
}
