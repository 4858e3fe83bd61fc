package work

import (
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync/atomic"
)

// Monitor counts what an engine does, and logs its internal errors.
type Monitor struct {
	Log *slog.Logger
	// These are the fields of Counts.
	Lexed, Parsed, Tokens, Derived, Judged atomic.Int64
}

// Counts is what an engine has done since it was made.
type Counts struct {
	Lexed   int64 // tokens that the preprocessor has read from the text of units
	Parsed  int64 // items analysed, each with a parse
	Tokens  int64 // in those items
	Derived int64 // full expressions put into canonical form
	Judged  int64 // full expressions judged
}

// Counts returns the counts so far.
func (m *Monitor) Counts() Counts {
	return Counts{m.Lexed.Load(), m.Parsed.Load(), m.Tokens.Load(), m.Derived.Load(), m.Judged.Load()}
}

// CountItem counts the analysis of an item.
func (m *Monitor) CountItem(tokens, derived int) {
	m.Parsed.Add(1)
	m.Tokens.Add(int64(tokens))
	m.Derived.Add(int64(derived))
}

// Contain runs a step, and turns a panic in it into an error, so that one item's bug costs only that item.
func (m *Monitor) Contain(path string, step func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			m.Log.Error("internal error", "file", path, "panic", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("not checked because of an internal error: %v", cause)
		}
	}()
	step()
	return nil
}
