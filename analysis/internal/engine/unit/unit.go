package unit

import (
	"context"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/source"
)

// Source is a preprocessed translation unit with its file scope.
type Source = program.Source

// NewSource lays out the file scope, which parses nothing until it is asked.
func (z *Analyzer) NewSource(result *preprocess.Result) Source {
	return program.NewSource(result, &z.exports)
}

// NewProgram returns an empty program.
func (z *Analyzer) NewProgram() *program.Program { return program.New(z.Inputs, &z.exports) }

// Unit is the whole analysis of one text.
type Unit struct {
	Source
	*Items
	// Language is what the file turned out to be written in. If it is not C, there are no slots.
	Language language.Language
}

// Builder makes the units of one file, each with the help of the one before. It is for one goroutine at a time.
type Builder struct {
	*Analyzer
	Workers int
	// Editing says that the file is open, so that an edited item keeps its tree for tree-sitter to reparse.
	Editing bool
	// KeepBodies keeps every full expression, and the outlines of large functions.
	KeepBodies bool
	// OnlyDefinitions leaves out the items that cannot matter to a caller.
	OnlyDefinitions bool
	// OnlyVariants leaves out all items but the further readings of functions with their inactive branches.
	OnlyVariants bool
	// HeaderItems, if set, returns the rising indexes of the headers' items to check with the file's own.
	HeaderItems func(*preprocess.Result) []int
	// Pause, if set, is called before each item.
	Pause func(context.Context)

	removedItems removedItems
	reparser     syntax.Reparser
}

// Release frees what is kept for the next edit, the C memory above all. The builder can still be used.
func (b *Builder) Release() {
	b.removedItems = removedItems{}
	b.reparser.Close()
}

// Preprocess returns the tokens of a text. Those of an earlier text, which may be nil, spare it work.
func (z *Analyzer) Preprocess(ctx context.Context, s *input.Setup, text *source.Text, earlier *preprocess.Result) (*preprocess.Result, error) {
	result, err := z.Inputs.Preprocessor.Run(ctx, s.Path, text, s.Config, earlier)
	if err == nil {
		z.Lexed.Add(int64(result.Work.Lexed))
	}
	return result, err
}

// Build makes a file scope, and analyses the items that are not among the earlier ones or whose answers from the scope
// have changed. It leaves the earlier items, which may be nil, as they are. The only error is that of the context.
func (b *Builder) Build(ctx context.Context, s *input.Setup, result *preprocess.Result, earlier *Items) (*Unit, error) {
	u := &Unit{Source: b.NewSource(result), Language: languageOf(s, result)}
	if b.removedItems.target != u.Target {
		b.removedItems = removedItems{target: u.Target}
	}
	if earlier == nil || earlier.target != u.Target {
		earlier = new(Items)
	}
	u.Items = &Items{Setup: s, analyzer: b.Analyzer, target: u.Target, linked: earlier.linked, version: earlier.version}
	if u.Language == language.C {
		u.slots = b.emptySlots(u.Source, len(earlier.slots))
	}
	if err := b.fill(ctx, u, earlier); err != nil {
		b.removedItems.add(u.slots, earlier.slots)
		return nil, err
	}
	b.removedItems.add(earlier.slots, u.slots)
	u.recount()
	b.exports.Age()
	b.headerItems.Age()
	return u, nil
}

// emptySlots returns a slot for each item to check, of which there are about so many.
func (b *Builder) emptySlots(from Source, about int) []Slot {
	var inHeaders []int
	if b.HeaderItems != nil {
		inHeaders = b.HeaderItems(from.Result)
	}
	slots := make([]Slot, 0, about+maxEditedItems)
	for i, placed := range from.Result.Items(0, from.Result.Len()) {
		switch {
		case len(inHeaders) > 0 && inHeaders[0] == i:
			inHeaders = inHeaders[1:]
		case !placed.Main, b.OnlyDefinitions && !isLinkable(from.Scope.Item(i)), b.OnlyVariants && placed.Only() == nil:
			continue
		}
		slots = append(slots, Slot{Index: i, Condition: placed.Condition})
	}
	return slots
}

func (b *Builder) job(from Source, index int, previous *Item, parse parser) job {
	j := job{Source: from, index: index, parse: parse, keepBody: b.KeepBodies}
	if previous != nil {
		j.previous = previous.Body
	}
	return j
}

func languageOf(s *input.Setup, result *preprocess.Result) language.Language {
	f := language.File{Header: language.IsHeaderName(s.Path), ForcedC: s.ForcedC}
	for _, placed := range result.Items(0, result.Len()) {
		switch {
		case placed.Inactive:
		case placed.Main:
			f.Items = append(f.Items, placed.Item)
		case f.Header && !placed.System:
			f.Included = append(f.Included, placed.Item)
		}
	}
	return language.Of(f)
}
