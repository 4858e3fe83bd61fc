package index

import (
	"context"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/stored"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// Reader reads files only for what their functions do to callers. It is safe for concurrent use.
type Reader struct {
	*unit.Analyzer
	Shared *stored.Shared
	// Pause, if set, is called before each item.
	Pause func(context.Context)
}

// definitionsOnly is all that a Reader stores beside a file's definitions.
type definitionsOnly struct{}

// Read hands a program the definitions of a file, from the cache if it can. It returns nil for a file that cannot be read
// or is not C. The only error is that of the context.
func (r *Reader) Read(ctx context.Context, s *input.Setup, to program.Writer) (*program.Contents, error) {
	text, unreadable := r.Inputs.Read(s.Path)
	if text == nil || unreadable != nil || s.CPlusPlus {
		to.Program.Remove(s.Path)
		return nil, ctx.Err()
	}
	if f := stored.Load[definitionsOnly](r.Inputs, &preprocess.File{Path: s.Path, Text: text}, s, r.Shared); f != nil {
		to.Set(s, f.Contents, nil)
		return &f.Contents, nil
	}
	result, err := r.Preprocess(ctx, s, text, nil)
	if err != nil {
		return nil, err
	}
	builder := unit.Builder{Analyzer: r.Analyzer, Workers: 1, OnlyDefinitions: true, Pause: r.Pause}
	u, err := builder.Build(ctx, s, result, nil)
	if err != nil {
		return nil, err
	}
	contents := u.Contents()
	to.Set(s, contents, nil)
	stored.Prepare(u, stored.File[definitionsOnly]{Contents: contents}, r.Shared)()
	u.ReleaseCode()
	return &contents, nil
}
