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
	due, gone := x.plan(sourcesOf(env), env)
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
				if called := x.read(ctx, reader, path, env); wanted {
					queue.follow(called)
				}
			})
			in.LimitHeaders(progress.Advance())
		}
	})
	done := progress.Done()
	if done >= input.ManyFiles {
		x.analyzer.ReleaseHeaders()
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

// WholeProgram is the number of files outside the ones that are reported on, up to which all are read for callees.
const WholeProgram = 1000

// sourcesOf returns the files of the workspace, and the others of their databases.
func sourcesOf(env *input.Environment) []string {
	own := env.WorkspaceSources()
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(own, env.Companions(own)))))
	if len(all)-len(own) > WholeProgram {
		return own
	}
	return all
}

// read returns what the file calls.
func (x *Index) read(ctx context.Context, reader *Reader, path string, env *input.Environment) (called []source.Name) {
	if x.isOpen(path) {
		return nil
	}
	// Marking it first lets a change that comes during the analysis outdate it.
	x.change(path, func(entry *indexed) { entry.environment = env })
	var headers []string
	if x.checker.Covers(path) {
		called, headers = x.checker.Read(ctx, path)
	} else {
		to := program.Writer{Program: x.program, Path: path, IsOvertaken: func() bool { return x.isOpen(path) }}
		if c, _ := reader.Read(ctx, x.analyzer.Inputs.SetUp(ctx, path, nil), to); c != nil {
			called, headers = c.Called(), c.AllHeaders
		}
	}
	names := make([]source.Name, len(headers))
	for i, header := range headers {
		names[i] = source.Intern(header)
	}
	x.change(path, func(entry *indexed) {
		entry.headers = names
		if ctx.Err() != nil {
			entry.environment = nil
		}
	})
	return called
}
