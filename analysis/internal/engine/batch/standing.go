package batch

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Standing is the reading half of a check, run again and again in the background. It fills a program that the open files
// share, and leaves those to the editor. It reads a file again only if that has changed, or has other header functions to
// check. Calls of ReadAhead may overlap each other, but no other call.
type Standing struct {
	analyzer *unit.Analyzer
	program  *program.Program
	pause    func(context.Context)

	mu    sync.Mutex // guards the fields below
	kept  map[string]*Kept
	ahead *check // for ReadAhead, until the next Update
}

// Kept is a file between two updates. It is replaced when the file is read again.
type Kept struct {
	file
	environment *input.Environment
	readAt      input.Moment
}

// Items returns those that have something to judge.
func (k *Kept) Items() *unit.Items { return k.code.Items }

// Digest returns unit.Digest of the tokens that the items were made from.
func (k *Kept) Digest() source.Hash { return k.code.origin.digest }

// origin is what a standing check needs to know of how a file was read.
type origin struct {
	digest              source.Hash
	offers              []offer
	claimed             []int
	headers, allHeaders []string
}

// NewStanding returns a check that has read nothing. It calls pause before each item.
func NewStanding(analyzer *unit.Analyzer, p *program.Program, pause func(context.Context)) *Standing {
	return &Standing{analyzer: analyzer, program: p, pause: pause, kept: map[string]*Kept{}}
}

func (s *Standing) newCheck() *check {
	c := newCheck(s.analyzer, s.program)
	c.standing = s
	return c
}

func (s *Standing) isOpen(path string) bool { return s.analyzer.Inputs.Buffer(path) != nil }

// ReadAhead reads a source file out of its turn, so that the index and the check need not both do so. It guesses which
// header functions the file is to check. It returns what the file calls and includes.
func (s *Standing) ReadAhead(ctx context.Context, path string) (called []source.Name, headers []string) {
	s.mu.Lock()
	if s.ahead == nil {
		s.ahead = s.newCheck()
		s.ahead.guesses = true
		for _, k := range s.kept {
			if k.code != nil && k.path != path && s.isCurrent(k) {
				s.ahead.claim(newTurns(1)[0], k.code.origin.claims())
			}
		}
	}
	c := s.ahead
	s.mu.Unlock()
	f := &file{path: path}
	s.visit(ctx, c, f, newTurns(1)[0])
	if f.code == nil {
		return nil, nil
	}
	return f.code.called, f.code.origin.allHeaders
}

func (o *origin) claims() []offer {
	return slices.DeleteFunc(slices.Clone(o.offers), func(one offer) bool {
		_, claimed := slices.BinarySearch(o.claimed, one.index)
		return !claimed
	})
}

// Update reads what a check of some sources and headers would, and returns the files that have code.
func (s *Standing) Update(ctx context.Context, sources, headers []string) ([]*Kept, error) {
	s.ahead = nil
	c := s.newCheck()
	for _, path := range sources {
		if s.isOpen(path) {
			c.noteIncluded(path, s.program.Headers(path))
		}
	}
	var files []*file
	var fragments []string
	for _, path := range sources {
		switch k := s.kept[path]; {
		case s.isOpen(path):
		case k != nil && k.includers != nil && c.includers[path] != nil && s.isCurrent(k):
			fragments = append(fragments, path)
		default:
			files = append(files, &file{path: path})
		}
	}
	if err := s.visitAll(ctx, c, files); err != nil {
		return nil, err
	}
	fragments = append(fragments, c.leaveFragmentsAlone()...)
	if err := s.visitAll(ctx, c, s.includedFiles(c, headers, fragments)); err != nil {
		return nil, err
	}
	return s.keepOnly(c), nil
}

// includedFiles adds to the headers of a check the files that only open ones include. The editor checks no function of
// theirs.
func (s *Standing) includedFiles(c *check, headers, fragments []string) (files []*file) {
	isClosed := func(path string) bool { return !s.isOpen(path) }
	var others []string
	for i, path := range slices.Concat(headers, fragments) {
		switch includers := c.includers[path]; {
		case s.isOpen(path):
		case includers != nil && !slices.ContainsFunc(includers, isClosed):
			files = append(files, &file{path: path, includers: includers})
		case i < len(headers):
			others = append(others, path)
		}
	}
	files = append(files, c.headerFiles(others, nil)...)
	slices.SortFunc(files, func(a, b *file) int { return strings.Compare(a.path, b.path) })
	return files
}

func (s *Standing) visitAll(ctx context.Context, c *check, files []*file) error {
	c.files = append(c.files, files...)
	turns := newTurns(len(files))
	return work.Each(ctx, len(files), max(1, work.Cores()/2), func(i int) {
		if s.visit(ctx, c, files[i], turns[i]) {
			c.Inputs.LimitHeaders(c.progress.Advance())
		}
	})
}

// visit is check.analyse, unless the file is kept as that would leave it. It reports whether it has read the file.
func (s *Standing) visit(ctx context.Context, c *check, f *file, t turn) bool {
	defer t.end()
	s.mu.Lock()
	k := s.kept[f.path]
	s.mu.Unlock()
	if k != nil && s.isCurrent(k) && k.variants == f.variants && k.lender() == f.lender() && c.resume(k, f, t) {
		return false
	}
	s.pause(ctx)
	k = &Kept{environment: c.Inputs.Environment(), readAt: c.Inputs.Now()}
	c.contain(f, func() { c.analyse(ctx, f, t) })
	if f.report == nil { // the context has ended
		return false
	}
	f.shrink()
	if f.code == nil {
		c.writer(f.path).Remove()
	}
	k.file = *f
	if lender := f.lender(); lender != "" {
		k.includers = []string{lender}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.kept[f.path] = k
	return true
}

func (s *Standing) isCurrent(k *Kept) bool {
	in := s.analyzer.Inputs
	if k.environment != in.Environment() || in.ChangedSince(k.readAt, k.path) {
		return false
	}
	// A header is not read again for each edit of the file that lends it its context.
	if lender := k.lender(); lender != "" && !s.isOpen(lender) && in.ChangedSince(k.readAt, lender) {
		return false
	}
	return k.code == nil || !in.ChangedSince(k.readAt, k.code.origin.allHeaders...)
}

// resume gives a file its kept analysis, unless it now has other header functions to check.
func (c *check) resume(k *Kept, f *file, t turn) bool {
	if k.code != nil {
		if !c.reclaim(t, k.code.origin.offers, k.code.origin.claimed) {
			return false
		}
		c.noteIncluded(f.path, k.code.origin.headers)
	}
	f.report, f.code = k.report, k.code
	return true
}

// shrink drops the texts, which notices hold too, and packs the code.
func (f *file) shrink() {
	small := new(report.Report)
	if f.report.HasNotice(notice.Skipped) {
		small.Notices = []input.Notice{{Kind: notice.Skipped}}
	}
	f.report = small
	if f.code != nil {
		slices.Sort(f.code.called)
		f.code.text, f.code.called = nil, slices.Clone(slices.Compact(f.code.called))
		f.code.DropBodies()
	}
}

// keepOnly forgets all files but those of an update, and returns the ones with code.
func (s *Standing) keepOnly(c *check) (checked []*Kept) {
	gone := maps.Clone(s.kept)
	for _, f := range c.files {
		k := s.kept[f.path]
		delete(gone, f.path)
		if f.code != nil {
			checked = append(checked, k)
		}
	}
	for path, k := range gone {
		delete(s.kept, path)
		if language.IsHeaderName(path) || k.includers != nil { // the index decides which sources are in the program
			c.writer(path).Remove()
		}
	}
	return checked
}

// Forget has the next update read a file again.
func (s *Standing) Forget(k *Kept) { k.environment = nil }
