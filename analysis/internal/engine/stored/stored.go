// Package stored keeps in the cache what is left of a file that is not open once its tokens are dropped. Summaries and
// verdicts rest on other files, and are always made anew.
package stored

import (
	"fmt"
	"slices"
	"sync"

	"seqpoint/analysis/internal/codec"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
)

// entry is the record for one file and configuration.
type entry struct {
	inputs preprocess.Inputs
	// file is decoded only if the inputs are unchanged.
	file []byte
	// shared are the definitions from headers, each encoded by itself, so that the units that share one do so again.
	shared [][]byte
}

// File is a unit's definitions, and whatever else its reader keeps. Each type of that has entries of its own.
type File[T any] struct {
	program.Contents
	More T
}

// Shared spares coding a header's definition for each unit that uses it. It lasts for one check or one pass of indexing.
type Shared struct {
	encoded sync.Map // []byte by *flow.Definition
	decoded sync.Map // *flow.Definition by the string of its encoding
}

func key[T any](s *input.Setup) string {
	return fmt.Sprintf("%T\x00%s\x00%t\x00%v", (*T)(nil), s.Path, s.ForcedC, s.Config.Key())
}

// Prepare returns the work of writing a unit's entry, which no longer needs the unit.
func Prepare[T any](u *unit.Unit, f File[T], shared *Shared) (write func()) {
	s := u.Setup
	if s.Environment.Cache == nil || slices.ContainsFunc(u.Slots(), hasFailed) {
		return func() {}
	}
	e := entry{inputs: u.Result.Inputs()}
	f.Linked = slices.Clone(f.Linked)
	for i := range f.Linked {
		if l := &f.Linked[i]; u.Slot(l.Index) == nil {
			e.shared, l.Definition = append(e.shared, shared.encode(l)), nil
		}
	}
	var own []*flow.Definition
	for _, slot := range u.Slots() {
		own = append(own, slot.Definition)
	}
	return func() {
		for _, definition := range own {
			definition.Pack()
		}
		e.file = codec.Encode(&f)
		s.Environment.Cache.Put(key[T](s), codec.Encode(&e))
	}
}

func hasFailed(s unit.Slot) bool {
	return slices.ContainsFunc(s.Notices, func(n notice.InItem) bool { return n.Kind == notice.Internal })
}

// Load returns a file's entry if it still holds, or else nil.
func Load[T any](in *input.Inputs, main *preprocess.File, s *input.Setup, shared *Shared) *File[T] {
	if s.Environment.Cache == nil {
		return nil
	}
	e := codec.Decode[entry](s.Environment.Cache.Get(key[T](s)))
	if e == nil || !in.Preprocessor.Unchanged(e.inputs, main, s.Config) {
		return nil
	}
	f := codec.Decode[File[T]](e.file)
	if f == nil {
		return nil
	}
	for i := range f.Linked {
		if l := &f.Linked[i]; l.Definition == nil {
			l.Definition, e.shared = shared.decode(e.shared[0]), e.shared[1:]
			if l.Condition.Inactive() {
				l.Definition = new(*l.Definition) // as in program.NewLinked
			}
		}
	}
	slices.Sort(f.System) // names are numbered otherwise in each process
	return f
}

func (s *Shared) encode(l *program.Linked) []byte {
	if known, ok := s.encoded.Load(l.Definition); ok {
		return known.([]byte)
	}
	l.Pack()
	encoded := codec.Encode(l.Definition)
	if !l.Condition.Inactive() {
		s.encoded.Store(l.Definition, encoded)
	}
	return encoded
}

func (s *Shared) decode(encoded []byte) *flow.Definition {
	definition, ok := s.decoded.Load(string(encoded))
	if !ok {
		definition, _ = s.decoded.LoadOrStore(string(encoded), codec.Decode[flow.Definition](encoded))
	}
	return definition.(*flow.Definition)
}
