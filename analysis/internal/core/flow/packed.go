package flow

import (
	"sync"
	"weak"

	"seqpoint/analysis/internal/codec"
)

// The code of functions is most of a program's memory, and is needed only while a summary is composed. Encoded, it takes
// a fraction of the room, and the collector need not look into it. So a function that nobody is editing keeps only that.

// held is a function's Code as far as it is in memory.
type held struct {
	mu     sync.Mutex // guards the fields below, and Function.packed
	strong *Code      // nil once it has been released
	weak   weak.Pointer[Code]
}

// Unpack returns what the function does. If that has been released and collected, it is decoded again.
func (f *Function) Unpack() *Code {
	f.held.mu.Lock()
	defer f.held.mu.Unlock()
	if f.held.strong != nil {
		return f.held.strong
	}
	code := f.held.weak.Value()
	if code == nil {
		code = codec.DecodeApart[Code](f.packed) // a summary keeps a few of its places
		f.held.weak = weak.Make(code)
	}
	return code
}

// Pack encodes the function's code. It must be called before the definition is given to package codec, which copies the
// code in that form only. The definition may be nil.
func (d *Definition) Pack() {
	if d == nil || d.Function == nil {
		return
	}
	f := d.Function
	f.held.mu.Lock()
	defer f.held.mu.Unlock()
	if f.packed == nil {
		f.packed = codec.Encode(f.held.strong)
	}
}

// Release is Pack, and lets the collector have the code in its usual form.
func (d *Definition) Release() {
	if d.Pack(); d != nil && d.Function != nil {
		h := &d.Function.held
		h.mu.Lock()
		defer h.mu.Unlock()
		h.strong = nil
	}
}
