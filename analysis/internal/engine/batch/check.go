// Package batch checks files as one program. It analyses each file by itself and drops its tokens, links all the
// files, and then judges them.
package batch

import (
	"context"
	"maps"
	"slices"
	"sync"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/stored"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
)

// Options say what else a check does.
type Options struct {
	Index              bool // it reads the other files of the workspace for callees
	UnusedSuppressions bool
	// Fixes says that fixes will be made from the faulty expressions. They must know what every call does.
	Fixes bool
	// Includers helps to find the flags of a header that is named.
	Includers input.Includers
	// Progress may be nil.
	Progress func(done, total int)
}

// check is one run over files that form a program.
type check struct {
	*unit.Analyzer
	options  Options
	program  *program.Program
	progress work.Progress
	files    []*file
	// standing is set if this is a run of that. Guesses is set if the files do not come in their order.
	standing *Standing
	guesses  bool
	shared   stored.Shared
	// Entries of the cache are written in the background, so that judging need not wait for the last file's. Writing
	// has a token for each write under way, and bounds their memory.
	writers sync.WaitGroup
	writing chan struct{}

	mu        sync.Mutex          // guards the fields below
	claimed   map[claim]bool      // the functions in headers that some file checks
	includers map[string][]string // by header of the project
}

func newCheck(analyzer *unit.Analyzer, p *program.Program) *check {
	return &check{
		Analyzer: analyzer, program: p,
		claimed: map[claim]bool{}, includers: map[string][]string{}, writing: make(chan struct{}, work.Cores()),
	}
}

// Check analyses files, and the C files under folders, as one program. A database stands for its files, and so does the
// path "" for the one in the options.
func Check(ctx context.Context, analyzer *unit.Analyzer, paths []string, o Options) (*report.Report, error) {
	c := newCheck(analyzer, analyzer.NewProgram())
	c.options = o
	defer c.writers.Wait()
	total := new(report.Report)
	sources, headers, named := expand(c.Inputs.Environment(), paths, total)
	c.progress.Total, c.progress.Report = len(sources)+len(headers), o.Progress
	var files []*file
	for _, path := range sources {
		files = append(files, &file{path: path, named: named[path]})
	}
	if err := c.analyseAll(ctx, files); err != nil {
		return nil, err
	}
	c.leaveFragmentsAlone()
	if err := c.analyseAll(ctx, c.headerFiles(headers, named)); err != nil {
		return nil, err
	}
	if err := c.readCallees(ctx, paths, total); err != nil {
		return nil, err
	}
	err := work.Each(ctx, len(c.files), work.Cores(), func(i int) {
		c.contain(c.files[i], func() { c.conclude(ctx, c.files[i]) })
	})
	if err != nil {
		return nil, err
	}
	c.sum(total)
	return total, nil
}

func (c *check) analyseAll(ctx context.Context, files []*file) error {
	c.files = append(c.files, files...)
	turns := newTurns(len(files))
	return work.Each(ctx, len(files), work.Cores(), func(i int) {
		c.contain(files[i], func() { c.analyse(ctx, files[i], turns[i]) })
		c.Inputs.LimitHeaders(c.progress.Advance())
	})
}

// leaveFragmentsAlone withdraws the .c files that are templates: another file includes them, and by themselves they
// include nothing and do not parse. Their functions are checked as a part of that file, which defines their macros.
func (c *check) leaveFragmentsAlone() (paths []string) {
	for _, f := range c.files {
		if f.code == nil || f.named || f.code.Setup.Listed || f.code.includesHeaders || c.includers[f.path] == nil {
			continue
		}
		if f.report.HasNotice(notice.Skipped) {
			c.withdraw(f, report.NotC(f.code.Setup, language.Fragment))
			paths = append(paths, f.path)
		}
	}
	return paths
}

// sum adds the reports of all the files.
func (c *check) sum(total *report.Report) {
	checked := slices.Collect(maps.Keys(c.includers))
	for _, f := range c.files {
		total.Add(f.report)
		if f.code != nil {
			total.NoteBaseline(f.code.Setup)
			total.Sources = append(total.Sources, f.code.Setup.Source)
			checked = append(checked, f.path)
		}
	}
	slices.Sort(total.Sources)
	total.Sources = slices.Compact(total.Sources)
	slices.Sort(checked)
	total.Checked = slices.DeleteFunc(slices.Compact(checked), c.Inputs.Environment().Excluded)
	if c.options.UnusedSuppressions {
		total.NoteUnusedSuppressions(c.Inputs)
	}
}
