package engine

import (
	"context"
	"slices"
	"sort"
	"sync/atomic"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// purpose is what a unit is analysed for.
type purpose uint8

const (
	editing  purpose = iota // an open file, analysed again and again
	checking                // once, with the functions in its project's headers
	indexing                // once, for what its functions do to their callers
	drafting                // once, for the items that an edit has touched; see draft.go
)

// unit is the analysis of one translation unit.
type unit struct {
	engine  *Engine
	program *program
	path    string
	purpose purpose
	workers int
	// claim, if set, returns the indexes of the header items that this unit is to check.
	claim func(*preprocess.Result) []int

	edits    int // how often its text has been set; guarded by the engine's lock
	closed   atomic.Bool
	idle     atomic.Bool  // see trim.go
	tokens   atomic.Int64 // in its slots, when it was last rebuilt
	reported atomic.Pointer[basis]
	drafter  drafter

	turn chan struct{} // a lock that can be waited for with a context; it guards all below
	state
	latest   int        // the edits of the newest snapshot that it was brought to
	wanted   *setup     // that of an open file in the current environment
	linked   *link.Unit // in the program, when the verdicts were last known to hold
	version  uint64     // of linked, then
	light    bool       // the analysis under way is of an idle file, and keeps no bodies
	base     *Base      // of the last report
	spares   spares
	reparser syntax.Reparser
}

// state is a unit's analysis of one text. An update that is cancelled leaves it as it was.
type state struct {
	setup  *setup
	result *preprocess.Result
	target types.Target
	scope  *scope.File
	slots  []slot // the items that are checked, by rising index
	tally
	contents contents // kept only for the cache
	trimmed  *trimmed // if set, scope is nil and result may be
	// language is what the file turned out to be written in. If it is not C, there are no slots.
	language language.Language
}

// slot is a checked item.
type slot struct {
	*analysed
	verdict   *verdict // nil until it is judged
	previous  *verdict // meanwhile, that on an earlier version of the item
	index     int
	condition *presence.Condition
	// linked says that callers see the item. They do not see a second function of one name and condition.
	linked bool
}

func (s *slot) inactive() bool { return s.condition.Inactive() }

func newUnit(e *Engine, p *program, path string, why purpose) *unit {
	u := &unit{engine: e, program: p, path: path, purpose: why, workers: 1, turn: make(chan struct{}, 1)}
	if why == editing {
		u.workers = cores()
	}
	return u
}

func (u *unit) lock(ctx context.Context) error {
	select {
	case u.turn <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (u *unit) tryLock() bool {
	select {
	case u.turn <- struct{}{}:
		return true
	default:
		return false
	}
}

func (u *unit) unlock() {
	if u.closed.Load() {
		u.reparser.Close()
	}
	if u.light || u.idle.Load() {
		_ = u.engine.Contain(u.path, u.trim) // a bug here only costs memory
	}
	<-u.turn
}

// close frees the C memory, as soon as any analysis under way has ended.
func (u *unit) close() {
	u.closed.Store(true)
	go func() {
		u.turn <- struct{}{}
		u.unlock()
		u.drafter.close()
	}()
}

// update brings the state to a text.
func (u *unit) update(ctx context.Context, text *source.Text, s *setup) error {
	if u.setup == s && u.isAt(text) && !u.dependencies().Stale() {
		return nil
	}
	return u.refresh(ctx, text, s)
}

// isAt reports whether the state is of a text, and has all that the analysis under way needs.
func (u *unit) isAt(text *source.Text) bool {
	if u.trimmed != nil {
		return u.light && u.trimmed.text == text
	}
	return u.result.Main.Text == text
}

// refresh preprocesses a text, and analyses the items that have changed.
func (u *unit) refresh(ctx context.Context, text *source.Text, s *setup) error {
	result, err := u.engine.preprocessor.Run(ctx, u.path, text, s.config, u.result)
	if err != nil {
		return err
	}
	u.engine.work.lexed.Add(int64(result.Work.Lexed))
	if u.setup == s && u.trimmed == nil && u.changesOnlyBodies(result) && u.replaceBodies(result) {
		return nil
	}
	return u.rebuild(ctx, s, result)
}

// changesOnlyBodies reports whether the file scope is as it was, so that no other item can be affected.
func (u *unit) changesOnlyBodies(result *preprocess.Result) bool {
	const mostItems = 8 // more are better analysed in parallel, with a chance to cancel
	splice, changed := result.Splice, 0
	if splice.OldEnd != splice.NewEnd || u.language != language.C {
		return false
	}
	for i, now := range result.Items(splice.Start, splice.NewEnd) {
		then := u.scope.Item(i)
		if now.HeadHash != then.HeadHash || now.Condition.Hash() != then.Condition.Hash() || now.Main != (u.slot(i) != nil) {
			return false
		}
		if now.Hash != then.Hash {
			if changed++; !now.Main || changed > mostItems {
				return false
			}
		}
	}
	return true
}

// replaceBodies analyses the functions whose bodies have changed, which is all that most edits need. It reports false
// if the unit must be rebuilt after all, as when a body now calls an inline function of a header.
func (u *unit) replaceBodies(result *preprocess.Result) bool {
	complete := true
	var replaced []replacement
	for i, now := range result.Items(result.Splice.Start, result.Splice.NewEnd) {
		u.scope.Replace(i, now.Item)
		s := u.slot(i)
		if s == nil || s.hash == now.Hash {
			continue
		}
		old := s.analysed
		u.uncount(s)
		s.analysed = u.engine.analyse(u.path, u.job(&u.state, i, old, u.reparser.Parse))
		s.dropVerdict()
		u.count(s)
		complete = complete && s.function == old.function && u.needsSameHeaderItems(old, s)
		if s.linked {
			replaced = append(replaced, replacement{old.definition, newLinked(s.analysed, i, s.condition)})
		}
	}
	u.result = result
	if complete {
		u.program.replace(u, replaced)
	} else {
		u.setup = nil // so that the work is done again if it is cancelled
	}
	return complete
}

func (u *unit) keepsBodies() bool { return u.purpose == editing && !u.light }

func (u *unit) job(st *state, index int, previous *analysed, parse parser) job {
	j := job{scope: st.scope, target: st.target, index: index, parse: parse, keepBody: u.keepsBodies()}
	if previous != nil {
		j.previous = previous.body
	}
	return j
}

// slot returns the slot of the item at an index, or nil if the item is not checked.
func (st *state) slot(index int) *slot {
	at := sort.Search(len(st.slots), func(i int) bool { return st.slots[i].index >= index })
	if at == len(st.slots) || st.slots[at].index != index {
		return nil
	}
	return &st.slots[at]
}

// rebuild makes a new file scope, and analyses the items that are new or whose answers from it have changed.
func (u *unit) rebuild(ctx context.Context, s *setup, result *preprocess.Result) error {
	next := state{setup: s, result: result, target: types.TargetFromMacros(result.Predefined)}
	next.layOut(u)
	if next.target != u.target {
		u.slots, u.spares, u.setup = nil, spares{}, nil
	}
	err := u.fill(ctx, &next)
	if err != nil {
		u.spares.add(next.slots, u.slots)
		u.target = next.target
		return err
	}
	u.spares.add(u.slots, next.slots)
	u.state = next
	u.recount()
	u.contents = u.gather()
	u.link(u.contents)
	if u.purpose == editing {
		u.engine.index.noteCalled(u.path, u.contents.called())
		u.contents = contents{}
		u.tokens.Store(int64(u.size))
	}
	u.engine.exports.Age()
	u.engine.headerItems.Age()
	return nil
}

// layOut makes the scope, and an empty slot for each item to check.
func (st *state) layOut(u *unit) {
	var claimed []int
	if st.language = languageOf(u.path, st.result); u.claim != nil && st.language == language.C {
		claimed = u.claim(st.result)
	}
	items := make([]scope.Item, st.result.Len())
	st.slots = make([]slot, 0, len(u.slots)+8)
	for i, placed := range st.result.Items(0, len(items)) {
		items[i] = scope.Item{Item: placed.Item, Condition: placed.Condition}
		switch {
		case len(claimed) > 0 && claimed[0] == i:
			claimed = claimed[1:]
		case !placed.Main || st.language != language.C:
			continue
		case u.purpose == indexing && !isLinkable(items[i]):
			continue
		}
		st.slots = append(st.slots, slot{index: i, condition: placed.Condition})
	}
	st.slots = slices.Clip(st.slots)
	st.scope = scope.New(items, st.target, &u.engine.exports)
}

func languageOf(path string, result *preprocess.Result) language.Language {
	f := language.File{Header: language.IsHeaderName(path)}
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
