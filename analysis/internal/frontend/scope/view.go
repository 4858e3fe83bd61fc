package scope

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// topic is what is asked about a name.
type topic uint8

const (
	askMeaning topic = iota
	askSymbol
	askTag
)

type question struct {
	name  source.Name
	topic topic
}

type answered struct {
	question
	answer source.Hash
}

// Answers are the questions that an analysis put to the file scope, with digests of the answers.
type Answers []answered

// Hold reports whether the item at an index would get the same answers.
func (a Answers) Hold(f *File, index int) bool {
	for _, asked := range a {
		var now source.Hash
		switch asked.topic {
		case askMeaning:
			now = source.Hash(f.meaning(asked.name, index))
		case askSymbol:
			now = symbolHash(f.symbol(asked.name, index))
		case askTag:
			now = tagHash(f.tag(asked.name, index))
		}
		if now != asked.answer {
			return false
		}
	}
	return true
}

func symbolHash(s *types.Symbol) source.Hash {
	if s == nil {
		return 0
	}
	return s.Hash
}

func tagHash(t *types.Tag) source.Hash {
	if t == nil {
		return 0
	}
	return t.Hash
}

// View is the file scope as one item sees it. It implements types.Scope, and is for one goroutine.
type View struct {
	file    *File
	index   int
	asked   map[question]struct{}
	answers Answers
}

// View returns the scope of the item at an index.
func (f *File) View(index int) *View { return &View{file: f, index: index} }

// Meaning is a syntax.FileScope.
func (v *View) Meaning(name source.Name) syntax.Meaning {
	meaning := v.file.meaning(name, v.index)
	v.record(question{name, askMeaning}, source.Hash(meaning))
	return meaning
}

// Symbol returns what an ordinary identifier means, or nil.
func (v *View) Symbol(name source.Name) *types.Symbol {
	symbol := v.file.symbol(name, v.index)
	v.record(question{name, askSymbol}, symbolHash(symbol))
	return symbol
}

// Tag returns the definition of a struct, union or enum, or nil.
func (v *View) Tag(name source.Name) *types.Tag {
	tag := v.file.tag(name, v.index)
	v.record(question{name, askTag}, tagHash(tag))
	return tag
}

// fewAnswers is the number up to which a search of the list beats a map.
const fewAnswers = 32

func (v *View) record(q question, answer source.Hash) {
	if len(v.answers) <= fewAnswers {
		if !slices.ContainsFunc(v.answers, func(a answered) bool { return a.question == q }) {
			v.answers = append(v.answers, answered{q, answer})
		}
		return
	}
	if v.asked == nil {
		v.asked = make(map[question]struct{}, 4*fewAnswers)
		for _, a := range v.answers {
			v.asked[a.question] = struct{}{}
		}
	}
	if _, ok := v.asked[q]; !ok {
		v.asked[q] = struct{}{}
		v.answers = append(v.answers, answered{q, answer})
	}
}

// Answers returns all that has been asked so far.
func (v *View) Answers() Answers { return slices.Clone(v.answers) }

// Declare makes known what the item declares, from a tree of it or of its head that was parsed with this view.
// Whoever has such a tree saves the scope a parse by calling it.
func (v *View) Declare(tree *syntax.Tree) *types.Exports {
	f := v.file
	exports := f.exports[v.index].Load()
	if exports == nil {
		// Where the body is not read as that of a function, its statements would pass for declarations of the file.
		if it := f.items[v.index]; it.Body != 0 && len(tree.Tokens) > len(it.Head()) && !endsWithFunction(tree, it.Body) {
			tree = syntax.Parse(it.Head(), v.Meaning)
		}
		exports = types.Declare(tree, v, f.target)
		f.cache.Put(f.headKey(v.index), v.Answers(), exports)
		f.exports[v.index].Store(exports)
	}
	return exports
}

// endsWithFunction reports whether a tree ends with a function whose body is all the tokens from a brace on.
func endsWithFunction(tree *syntax.Tree, brace int32) bool {
	items := tree.Children(tree.Root)
	if len(items) == 0 || tree.Kind(items[len(items)-1]) != syntax.Function {
		return false
	}
	return tree.Node(tree.Child(items[len(items)-1], 2)).Span.Start == brace
}
