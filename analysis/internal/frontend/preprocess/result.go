package preprocess

import (
	"cmp"
	"iter"
	"slices"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Result is a translation unit. It is immutable, and keeps no earlier result alive.
type Result struct {
	Main   *File
	Splice Splice
	Work   Work

	preprocessor *Preprocessor
	config       *Config
	placements   chunks
	history      *history
	historyEnd   int32 // in a sketch, the time up to which history fits the placements; otherwise zero
	configured   int32 // the writes that come from the configuration
	work         int
	positional   bool        // some stretch depends on where it stands, so that no edit is local
	inclusions   []Inclusion // with repeats
	*Dependencies
}

// Splice says that the items from Start up to OldEnd of the previous result gave way to those from Start up to
// NewEnd. All others are the same items, though their text may have moved.
type Splice struct{ Start, OldEnd, NewEnd int }

// Work counts the stretches that were run, those whose record was replayed, and the tokens that were read from the text.
type Work struct{ Run, Replayed, Lexed int }

// Inclusion says that one file includes another.
type Inclusion struct {
	From, To string
	System   bool // To is a system header
	Inactive bool // only from inactive branches
}

// Placed is an item where it stands in one translation unit.
type Placed struct {
	*item.Item
	File     *File // where its first token is written
	Main     bool  // File is the main file itself
	System   bool  // File is a system header
	Inactive bool  // it lies in, or takes, a branch that the conditions leave out
	// Condition is that under which it is compiled, as far as its own file and inactive includes say.
	Condition *presence.Condition
	// Optional says that its file is included only from an inactive branch.
	Optional bool

	offset  int32 // of stretch, in host
	index   int32 // in stretch
	host    *File
	stretch *stretch
}

// Locate returns the place of one of the item's tokens.
func (p Placed) Locate(t token.Token) Location { return p.stretch.locate(p.host, p.offset, rangeOf(t)) }

// Only returns, for an inactive variant of another item, the parts of the main file that it alone covers.
// For any other item it returns nil.
func (p Placed) Only() []Range {
	var ranges []Range
	for _, only := range p.stretch.items[p.index].only {
		ranges = append(ranges, p.stretch.locate(p.host, p.offset, only.localRange).Range)
	}
	return ranges
}

// ConditionAt returns the condition under which some of the item's tokens come to be as they are. For a variant that is
// less than Condition, which has all the branches that it takes.
func (p Placed) ConditionAt(spans ...source.Span) *presence.Condition {
	var condition *presence.Condition
	for _, only := range p.stretch.items[p.index].only {
		own := p.stretch.locate(p.host, p.offset, only.localRange)
		if slices.ContainsFunc(spans, func(span source.Span) bool {
			at := p.LocateSpan(span)
			return at.File == own.File && own.Start <= at.Start && at.Start < own.End
		}) {
			condition = condition.And(only.condition.Clauses()...)
		}
	}
	return cmp.Or(condition, p.Condition)
}

func (r *Result) end() position { return r.placements.last(len(r.placements) - 1).end() }

// host returns the file that holds a placement's stretch, and the offset there.
func (r *Result) host(s placement) (*File, int32) {
	if s.in.main {
		return r.Main, s.anchor
	}
	return s.in.file, s.offset
}

func (r *Result) locate(s placement, p localRange) Location {
	file, offset := r.host(s)
	return s.stretch.locate(file, offset, p)
}

func (r *Result) place(s placement, index int32) Placed {
	e := &s.stretch.items[index]
	p := Placed{Item: e.item, Main: s.in.main, System: s.in.system, index: index, stretch: s.stretch}
	p.Condition, p.Inactive, p.Optional = e.condition, e.condition.Inactive(), s.stretch.in.base != nil
	p.host, p.offset = r.host(s)
	if p.File = p.host; len(s.stretch.nested) > 0 {
		first := e.item.Tokens[0]
		p.File, p.Main = p.Locate(first).File, p.Main && first.File == 0
		p.System = p.System || s.stretch.inSystemFile(first.File)
	}
	return p
}

// Len returns the number of items.
func (r *Result) Len() int { return int(r.end().items) }

func (r *Result) placementOfItem(index int) cursor {
	return r.placements.find(func(s placement) bool { return int(s.end().items) > index })
}

// At returns an item, in logarithmic time.
func (r *Result) At(index int) Placed {
	s := r.placements.at(r.placementOfItem(index))
	return r.place(s, int32(index)-s.items)
}

// Items yields the items from index start up to end, in order. Variants follow the item that they vary.
func (r *Result) Items(start, end int) iter.Seq2[int, Placed] {
	return func(yield func(int, Placed) bool) {
		index := start
		for s := range r.placements.from(r.placementOfItem(start)) {
			for ; index < int(s.end().items); index++ {
				if index >= end || !yield(index, r.place(s, int32(index)-s.items)) {
					return
				}
			}
		}
	}
}

// Around returns the indexes, from start up to end, of the items that may cover an offset in the main file.
func (r *Result) Around(offset int) (start, end int) {
	offset = max(0, min(offset, r.Main.Text.Len()-1))
	i := r.placements.find(func(s placement) bool { return int(s.end().anchor) > offset })
	if !r.placements.has(i) {
		return r.Len(), r.Len()
	}
	s := r.placements.at(i)
	return int(s.items), int(s.end().items)
}

// Inclusions returns who includes whom, each pair once.
func (r *Result) Inclusions() []Inclusion {
	distinct, seen := make([]Inclusion, 0, len(r.inclusions)), make(map[[2]string]int, len(r.inclusions))
	for _, i := range r.inclusions {
		pair := [2]string{i.From, i.To}
		if at, ok := seen[pair]; !ok {
			seen[pair], distinct = len(distinct), append(distinct, i)
		} else if distinct[at].Inactive {
			distinct[at] = i
		}
	}
	return distinct
}
