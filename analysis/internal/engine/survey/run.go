package survey

import (
	"context"
	"maps"
	"slices"
	"sync"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/batch"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// Teller takes the report on a translation unit, which it must not keep.
type Teller func(path string, r *report.Report)

// placement is what the last report on a file rested on.
type placement struct {
	file    *batch.Kept
	version uint64 // of its verdicts
	marks   uint64 // the version of what is declared any-order
	at      input.Moment
	// cited are the other files into which its chains of calls lead. An edit there moves those places even if it changes
	// no summary.
	cited []string
}

// run is one call of Survey.Run.
type run struct {
	*Survey
	tell   Teller
	loaded []string // the files whose tokens the program had at the start
	lexed  int64    // the count of tokens then
}

// judgeAll reports false if some file has to be read again.
func (r *run) judgeAll(ctx context.Context, files []*batch.Kept) (complete bool, err error) {
	complete, clean := true, maps.Clone(r.placed)
	for _, f := range files {
		items := f.Items()
		path := items.Setup.Path
		r.foreground.GiveWay(ctx)
		// A file that fails has no findings here. The cause is logged, and shows when the file is opened.
		_ = r.analyzer.Contain(path, func() {
			isCurrent := r.program.Has(path) // it is not, if it has ceased to be a fragment of another
			if isCurrent && items.JudgeLean(ctx, r.program) == nil && items.HasVerdictsToPlace() {
				isCurrent = r.isPlaced(f) || r.place(ctx, f)
				delete(clean, path)
			}
			if !isCurrent && ctx.Err() == nil {
				complete = false
				r.check.Forget(f)
			}
		})
		if err := ctx.Err(); err != nil {
			return false, err
		}
	}
	for path := range clean {
		delete(r.placed, path)
		r.tell(path, nil)
	}
	return complete, nil
}

func (r *run) isPlaced(f *batch.Kept) bool {
	p := r.placed[f.Items().Setup.Path]
	return p != nil && p.file == f && p.version == f.Items().Version() && p.marks == r.program.MarksVersion() &&
		!r.analyzer.Inputs.ChangedSince(p.at, p.cited...)
}

// place tells of a file's findings. It reports false if the file no longer has the tokens that were judged.
func (r *run) place(ctx context.Context, f *batch.Kept) bool {
	items, in := f.Items(), r.analyzer.Inputs
	p := &placement{file: f, version: items.Version(), marks: r.program.MarksVersion(), at: in.Now()}
	text, err := in.Read(items.Setup.Path)
	if err != nil {
		return false
	}
	result, err := r.analyzer.Preprocess(ctx, items.Setup, text, nil)
	if err != nil || unit.Digest(result) != f.Digest() {
		return false
	}
	cited := map[string]bool{}
	all := new(report.Report)
	all.NoteBaseline(items.Setup)
	err = all.AddVerdicts(ctx, &report.File{
		Setup: items.Setup, Result: result, Program: r.program, Mode: link.Watched,
		Source: sync.OnceValue(func() unit.Source { return r.analyzer.NewSource(result) }),
		Cite:   func(path string, _ *preprocess.Result) { cited[path] = true },
	}, items)
	if err != nil {
		return false
	}
	r.tell(items.Setup.Path, all) // chains are followed as it is put into words
	for path := range cited {
		p.cited = append(append(p.cited, path), r.program.Headers(path)...)
	}
	r.dropTokens(maxLoaded)
	if ctx.Err() == nil { // or else the words may be incomplete
		r.placed[items.Setup.Path] = p
	} else {
		r.placed[items.Setup.Path] = new(placement)
	}
	return true
}

// maxLoaded is how many files' tokens a run may add to the program before it drops them. Many findings lead to the same few.
const maxLoaded = 8

func (r *run) dropTokens(spare int) {
	added := slices.DeleteFunc(r.program.WithTokens(), func(path string) bool {
		return slices.Contains(r.loaded, path) || r.analyzer.Inputs.Buffer(path) != nil
	})
	if len(added) > spare {
		for _, path := range added {
			program.Writer{Program: r.program, Path: path}.DropTokens()
		}
	}
}

// release frees the tokens that the run has made.
func (r *run) release(sources int) {
	r.dropTokens(0)
	if sources >= input.ManyFiles && r.analyzer.Lexed.Load() != r.lexed {
		r.analyzer.ReleaseHeaders()
	}
}
