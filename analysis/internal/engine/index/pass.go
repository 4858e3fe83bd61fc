package index

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/stored"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/source"
)

// Update reads the C files of the workspace that are new or have changed. It uses half the cores, and between two
// items it waits for the analysis of open files.
func (x *Index) Update(ctx context.Context, report func(done, total int)) error {
	in := x.analyzer.Inputs
	env := in.Environment()
	due, gone := x.plan(env.WorkspaceSources(), env)
	for _, path := range slices.DeleteFunc(gone, x.isOpen) {
		x.program.Remove(path)
	}
	due = slices.DeleteFunc(due, x.isOpen)
	progress, queue := work.Progress{Total: len(due), Report: report}, newQueue(x, due)
	reader := &Reader{Analyzer: x.analyzer, Pause: x.foreground.GiveWay, Shared: new(stored.Shared)}
	err := work.Each(ctx, len(due), max(1, work.Cores()/2), func(int) {
		x.foreground.GiveWay(ctx)
		if path, wanted := queue.next(); path != "" {
			// A file that cannot be indexed only leaves its functions unknown. The cause shows when it is opened.
			_ = x.analyzer.Contain(path, func() {
				if c := x.read(ctx, reader, path, env); c != nil && wanted {
					queue.follow(c.Called())
				}
			})
			in.LimitHeaders(progress.Advance())
		}
	})
	done := progress.Done()
	if done >= input.ManyFiles {
		in.ReleaseHeaders()
	}
	if err != nil {
		return err
	}
	left := len(due) - done
	x.full.Store(left > 0)
	if left > 0 && done > 0 {
		x.analyzer.Log.Warn("the index is full, and takes only files that open files call", "left", left)
	}
	return nil
}

func (x *Index) isOpen(path string) bool { return x.analyzer.Inputs.Buffer(path) != nil }

// read returns what it has handed the program, or nil.
func (x *Index) read(ctx context.Context, reader *Reader, path string, env *input.Environment) *program.Contents {
	s := x.analyzer.Inputs.SetUp(ctx, path, nil)
	if x.isOpen(path) {
		return nil
	}
	// Marking it first lets a change that comes during the analysis outdate it.
	x.change(path, func(entry *indexed) { entry.environment = env })
	c, err := reader.Read(ctx, s, program.Writer{Program: x.program, Path: path, IsOvertaken: func() bool { return x.isOpen(path) }})
	if err != nil {
		x.change(path, func(entry *indexed) { entry.environment = nil })
	}
	if c == nil {
		return nil
	}
	var headers []source.Name
	for _, header := range c.AllHeaders {
		headers = append(headers, source.Intern(header))
	}
	x.change(path, func(entry *indexed) { entry.headers = headers })
	return c
}
