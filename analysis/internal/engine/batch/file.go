package batch

import (
	"context"
	"slices"
	"sync"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/stored"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// file is one of those to check.
type file struct {
	path  string
	named bool // by the user, rather than found in a folder
	// includers is set for a header that is read as one of them includes it. Variants says that they check its other code.
	includers []string
	variants  bool
	report    *report.Report
	code      *code // nil unless it was read as C
}

// code is what is left of a C file until it is judged, be it analysed just now or restored from the cache. The tokens of
// a large program do not fit in memory, and few files have findings to place.
type code struct {
	*unit.Items
	text   *source.Text
	called []source.Name
	// includesHeaders is set if it has an #include, whether or not the header was found.
	includesHeaders bool
	origin          *origin // only in a standing check
}

func (c *check) contain(f *file, step func()) {
	if err := c.Contain(f.path, step); err != nil {
		f.report, f.code = report.Failed(f.path, err), nil
	}
}

// withdraw takes a file out of the program, and gives it another report.
func (c *check) withdraw(f *file, instead *report.Report) {
	c.writer(f.path).Remove()
	f.report, f.code = instead, nil
}

// analyse gives a file the part of its report that does not depend on others, unless the context ends.
func (c *check) analyse(ctx context.Context, f *file, t turn) {
	defer t.end()
	text, err := c.Inputs.Read(f.path)
	if err != nil {
		f.report = &report.Report{Notices: []input.Notice{input.ReadNotice(f.path, err)}}
		return
	}
	s := c.setUp(ctx, f)
	switch {
	case s.IsLeftAlone():
		f.report = report.LeftAlone(s)
	case !c.restore(f, s, text, t) && c.build(ctx, f, s, text, t) != nil:
		return
	case !f.variants:
		c.refuseUnlessC(f, s)
	}
	if f.variants {
		f.report = withoutRepeats(f.report)
	}
}

func (c *check) setUp(ctx context.Context, f *file) *input.Setup {
	switch {
	case f.includers != nil:
		return c.Inputs.SetUpIncluded(ctx, f.path, f.includers)
	case f.named:
		return c.Inputs.SetUp(ctx, f.path, c.options.Includers)
	}
	return c.Inputs.SetUp(ctx, f.path, nil)
}

func (c *check) build(ctx context.Context, f *file, s *input.Setup, text *source.Text, t turn) error {
	result, err := c.Preprocess(ctx, s, text, nil)
	if err != nil {
		return err
	}
	e := entry{onlyVariants: f.variants}
	// A large file would be left to one core at the end, if it had only one worker.
	builder := unit.Builder{Analyzer: c.Analyzer, Workers: work.Cores(), OnlyVariants: e.onlyVariants}
	if c.standing != nil {
		builder.Workers, builder.Pause = 1, c.standing.pause
	}
	builder.HeaderItems = func(result *preprocess.Result) []int {
		if !e.onlyVariants {
			e.offers = offersOf(result)
		}
		e.claimed = c.claim(t, e.offers)
		return e.claimed
	}
	u, err := builder.Build(ctx, s, result, nil)
	if err != nil {
		return err
	}
	f.report = report.Local(u)
	if u.Language != language.C {
		return nil
	}
	e.items, e.expressions, e.digest = u.Unjudged(), u.FullExpressions(), unit.Digest(result)
	e.includesHeaders = f.report.HasNotice(notice.MissingInclude) ||
		slices.ContainsFunc(result.Inclusions(), func(i preprocess.Inclusion) bool { return i.From == f.path && !i.Inactive })
	kept := stored.File[entry]{Contents: u.Contents(), More: e}
	c.enter(f, s, text, kept)
	c.store(u, kept, f.report.Notices[len(s.Notes):])
	if len(c.files) >= input.ManyFiles || c.standing != nil { // or else it is not worth decoding them again
		u.ReleaseCode()
	}
	return nil
}

// enter puts a C file into the program.
func (c *check) enter(f *file, s *input.Setup, text *source.Text, kept stored.File[entry]) {
	writer := c.writer(f.path)
	if c.standing == nil { // which keeps no texts
		writer.Text = text
	}
	writer.Set(s, kept.Contents, nil)
	e := kept.More
	f.code = &code{Items: c.NewItems(s, e.items), text: text, called: kept.Called(), includesHeaders: e.includesHeaders}
	if c.standing != nil {
		f.code.origin = &origin{e.digest, e.offers, e.claimed, kept.Headers, kept.AllHeaders}
	}
	c.noteIncluded(f.path, kept.Headers)
}

// writer leaves a file to the editor if that shares the program and has opened it.
func (c *check) writer(path string) program.Writer {
	return program.Writer{Program: c.program, Path: path, IsOvertaken: func() bool { return c.standing != nil && c.standing.isOpen(path) }}
}

func (c *check) noteIncluded(path string, headers []string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, header := range headers {
		c.includers[header] = append(c.includers[header], path)
	}
}

// refuseUnlessC turns the report on a named file that is plainly something else, such as a script, into an error.
func (c *check) refuseUnlessC(f *file, s *input.Setup) {
	kind := language.KindOfName(f.path)
	if kind == language.FamilyName || s.Listed || s.ForcedC {
		return
	}
	skipped := f.report.LeftAlone > 0 || f.report.HasNotice(notice.Skipped)
	if kind == language.ForeignName && (skipped || f.report.FullExpressions == 0) || skipped && f.report.FullExpressions == 0 {
		c.withdraw(f, &report.Report{Notices: []input.Notice{input.FileNotice(notice.Unreadable, f.path, "not a C file")}})
	}
}

// conclude judges a file, now that all its callees are known. It ignores errors: they can only be the context's, which
// the caller checks.
func (c *check) conclude(ctx context.Context, f *file) {
	if f.code == nil || f.code.Judge(ctx, c.program, link.Once, work.Cores()) != nil {
		return
	}
	f.report.NoteBounds(f.code.Items)
	if !f.code.HasVerdictsToPlace() {
		return
	}
	if result, err := c.Preprocess(ctx, f.code.Setup, f.code.text, nil); err == nil {
		_ = f.report.AddVerdicts(ctx, &report.File{
			Setup: f.code.Setup, Result: result, Program: c.program, Mode: link.Once, AllCalls: c.options.Fixes,
			Source: sync.OnceValue(func() unit.Source { return c.NewSource(result) }),
		}, f.code.Items)
	}
}
