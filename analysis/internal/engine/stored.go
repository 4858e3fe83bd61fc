package engine

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"seqpoint/analysis/internal/codec"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// The cache holds what is left of a file that is not open once its tokens are dropped. Summaries and verdicts rest on
// other files, and are always made anew.

// stored is the entry for one file and configuration.
type stored struct {
	inputs preprocess.Inputs
	// contents is decoded only if the inputs are unchanged.
	contents []byte
	// shared are the definitions from headers, each encoded by itself, so that the units that share one do so again.
	shared [][]byte
}

// contents is what a unit contributes to the program and the cache.
type contents struct {
	linked []linked // those from headers lack their definitions
	system []source.Name
	// The project's headers that active code includes, and those that any code does.
	headers, allHeaders []string
	checked             *checkedContents
}

// sharedDefinitions spares coding a header's definition for each unit that uses it. It lasts for one check or one pass
// of indexing.
type sharedDefinitions struct {
	encoded sync.Map // []byte by *flow.Definition
	decoded sync.Map // *flow.Definition by the string of its encoding
}

func (u *unit) cacheKey(s *setup) string {
	return fmt.Sprint(u.purpose, u.path, "\x00", s.config.Key())
}

// entry returns the work of writing the unit's entry. Its state must still be whole, but need not be for that work.
func (u *unit) entry(c contents, shared *sharedDefinitions) (write func()) {
	store := u.setup.environment.cache
	if store == nil || slices.ContainsFunc(u.slots, func(s slot) bool { return s.hasFailed() }) {
		return func() {}
	}
	entry := stored{inputs: u.result.Inputs()}
	c.linked = slices.Clone(c.linked)
	for i := range c.linked {
		if l := &c.linked[i]; u.slot(l.index) == nil {
			encoded, ok := shared.encoded.Load(l.Definition)
			if !ok {
				l.Pack()
				if encoded = codec.Encode(l.Definition); !l.Condition.Inactive() {
					shared.encoded.Store(l.Definition, encoded)
				}
			}
			entry.shared, l.Definition = append(entry.shared, encoded.([]byte)), nil
		}
	}
	key := u.cacheKey(u.setup)
	return func() {
		c.pack()
		entry.contents = codec.Encode(&c)
		store.Put(key, codec.Encode(&entry))
	}
}

// pack makes the definitions fit for encoding.
func (c contents) pack() {
	for _, l := range c.linked {
		l.Pack()
	}
	if c.checked != nil {
		for _, s := range c.checked.slots {
			s.definition.Pack()
		}
	}
}

func (a *analysed) hasFailed() bool {
	return slices.ContainsFunc(a.notices, func(p notice.InItem) bool { return p.Kind == notice.Internal })
}

// load returns the contents of the unit's entry if they still hold, or else nil.
func (u *unit) load(main *preprocess.File, s *setup, shared *sharedDefinitions) *contents {
	if s.environment.cache == nil {
		return nil
	}
	entry := codec.Decode[stored](s.environment.cache.Get(u.cacheKey(s)))
	if entry == nil || !u.engine.preprocessor.Unchanged(entry.inputs, main, s.config) {
		return nil
	}
	c := codec.Decode[contents](entry.contents)
	if c == nil {
		return nil
	}
	for i := range c.linked {
		if l := &c.linked[i]; l.Definition == nil {
			if l.Definition = shared.decode(entry.shared[0]); l.Condition.Inactive() {
				l.Definition = new(*l.Definition) // as in newLinked
			}
			entry.shared = entry.shared[1:]
		}
	}
	slices.Sort(c.system) // names are numbered otherwise in each process
	return c
}

func (s *sharedDefinitions) decode(encoded []byte) *flow.Definition {
	definition, ok := s.decoded.Load(string(encoded))
	if !ok {
		definition, _ = s.decoded.LoadOrStore(string(encoded), codec.Decode[flow.Definition](encoded))
	}
	return definition.(*flow.Definition)
}

// link hands the program some contents of the unit.
func (u *unit) link(c contents) {
	u.program.set(u, c.linked, link.Settings{
		Declared: u.setup.declared, Handlers: u.setup.Handlers, Headers: c.headers, System: c.system,
	})
}

// read hands the program the definitions of a file that is not open, from the cache if it can. It returns nil for a
// file that cannot be read or is left alone. The only error is that of the context.
func (u *unit) read(ctx context.Context, s *setup, shared *sharedDefinitions) (*contents, error) {
	text, unreadable := u.engine.files.Read(u.path)
	if text == nil || unreadable != nil || s.leftAlone(u.path) != nil {
		u.program.remove(u.path)
		return nil, ctx.Err()
	}
	if c := u.load(&preprocess.File{Path: u.path, Text: text}, s, shared); c != nil {
		u.setup = s
		u.link(*c)
		return c, nil
	}
	if err := u.update(ctx, text, s); err != nil {
		return nil, err
	}
	u.entry(u.contents, shared)()
	u.releaseCode()
	return &u.contents, nil
}

// releaseCode keeps the code of the unit's own functions only in its packed form.
func (st *state) releaseCode() {
	for _, s := range st.slots {
		s.definition.Release()
	}
}
