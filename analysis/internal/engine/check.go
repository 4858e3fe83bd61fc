package engine

import (
	"context"
	"maps"
	"os"
	"slices"
	"sync"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/source"
)

// check is one run over files that form a program. It first analyses each file by itself, then judges them all.
type check struct {
	engine   *Engine
	program  *program
	progress progress
	files    []*checkedFile
	// claimed holds the functions in headers that some file checks. It passes from each file to the next.
	claimed map[claim]bool
	shared  sharedDefinitions
	// Entries of the cache are written in the background, so that judging need not wait for the last file's. Writing
	// has a token for each write under way, and bounds their memory.
	writers sync.WaitGroup
	writing chan struct{}

	mu       sync.Mutex // guards included
	included map[string]bool
}

// claim identifies a function in a header. Only the first file that includes it checks it.
type claim struct {
	path source.Name
	hash source.Hash
}

// offer is a function in a header that a file includes, with its index among that file's items.
type offer struct {
	claim
	index int
}

type checkedFile struct {
	*unit
	named  bool // by the user, rather than found in a folder
	text   *source.Text
	report *Report
	// includesHeaders is set if it has an #include, whether or not the header was found.
	includesHeaders bool
	called          []source.Name
	offers          []offer
	claimed         []int
	// Files take turns at making their claims, so that the outcome is the same in every run.
	after   <-chan struct{}
	endTurn func()
}

// CheckOptions say what else a check does.
type CheckOptions struct {
	Index              bool // it reads the other files of the workspace for callees
	UnusedSuppressions bool
	// Fixes says that fixes will be made from the faulty expressions. They must know what every call does.
	Fixes bool
}

// Check analyses files, and the C files under folders, as one program. A header under a folder is checked by
// itself only if nothing includes it. A database stands for its files, and so does the path "" for the one in the
// options.
func (e *Engine) Check(ctx context.Context, paths []string, o CheckOptions, report func(done, total int)) (*Report, error) {
	e.refreshAll()
	c := &check{engine: e, program: newProgram(), claimed: map[claim]bool{}, included: map[string]bool{}}
	c.writing = make(chan struct{}, cores())
	defer c.writers.Wait()
	total := new(Report)
	sources, headers, named := e.expand(paths, total)
	c.progress.total, c.progress.report = len(sources)+len(headers), report
	if err := c.analyseAll(ctx, sources, named); err != nil {
		return nil, err
	}
	c.leaveFragmentsAlone()
	headers = slices.DeleteFunc(headers, func(path string) bool {
		if c.included[path] && !named[path] {
			c.progress.advance()
			return true
		}
		return false
	})
	if err := c.analyseAll(ctx, headers, named); err != nil {
		return nil, err
	}
	if err := c.readCallees(ctx, o.Index, total); err != nil {
		return nil, err
	}
	if err := each(ctx, len(c.files), cores(), func(i int) { c.files[i].conclude(ctx, o.Fixes) }); err != nil {
		return nil, err
	}
	for _, f := range c.files {
		if total.add(f.report); f.report.Files > 0 && f.setup != nil {
			total.noteBaseline(f.setup)
			total.Sources = append(total.Sources, f.setup.Source)
			c.included[f.path] = true
		}
	}
	slices.Sort(total.Sources)
	total.Sources = slices.Compact(total.Sources)
	total.Checked = slices.DeleteFunc(slices.Sorted(maps.Keys(c.included)), e.environment.Load().Excluded)
	if o.UnusedSuppressions {
		e.noteUnusedSuppressions(total)
	}
	return total, nil
}

// expand lists the files that paths stand for, each once, and reports the folders that cannot be read.
func (e *Engine) expand(paths []string, r *Report) (sources, headers []string, named map[string]bool) {
	var all []string
	named = map[string]bool{}
	for _, path := range paths {
		var found []string
		var notices []notice.InFile
		switch info, err := os.Stat(path); {
		case path == "" || project.IsDatabase(path):
			found, notices = e.environment.Load().Listed(path)
		case err == nil && info.IsDir():
			found, notices = e.environment.Load().Sources(path, true)
		default:
			found, named[path] = []string{path}, true
		}
		all = append(all, found...)
		for _, n := range notices {
			r.Notices = append(r.Notices, projectNotice(n))
		}
	}
	slices.Sort(all)
	for _, path := range slices.Compact(all) {
		if language.IsHeaderName(path) {
			headers = append(headers, path)
		} else {
			sources = append(sources, path)
		}
	}
	return sources, headers, named
}

func (c *check) analyseAll(ctx context.Context, paths []string, named map[string]bool) error {
	first := len(c.files)
	turn := make(chan struct{})
	close(turn)
	for _, path := range paths {
		f := &checkedFile{unit: newUnit(c.engine, c.program, path, checking), named: named[path]}
		f.workers = cores() // for a large file, which would otherwise be left to one core at the end
		done := make(chan struct{})
		f.after, f.endTurn = turn, sync.OnceFunc(func() {
			<-f.after
			close(done)
		})
		c.files, turn = append(c.files, f), done
	}
	return each(ctx, len(paths), cores(), func(i int) {
		f := c.files[first+i]
		f.contain(func() { c.analyse(ctx, f) })
		c.engine.limitHeaders(c.progress.advance())
	})
}

func (f *checkedFile) contain(step func()) {
	if err := f.engine.Contain(f.path, step); err != nil {
		f.state = state{}
		f.report = failedReport(f.path, err)
	}
}

func (c *check) analyse(ctx context.Context, f *checkedFile) {
	defer f.endTurn()
	f.claim = func(result *preprocess.Result) []int { return c.claim(f, offersOf(result)) }
	var err error
	if f.text, err = c.engine.files.Read(f.path); err != nil {
		f.report = &Report{Notices: []Notice{readNotice(f.path, err)}}
		return
	}
	s := c.engine.setUp(ctx, f.path, f.named)
	defer f.refuseUnlessC(s)
	if f.report = s.leftAlone(f.path); f.report != nil || c.restore(f, s) || f.update(ctx, f.text, s) != nil {
		return
	}
	if f.report = f.ownReport(); f.language == language.C {
		f.includesHeaders = f.report.hasNotice(notice.MissingInclude) ||
			slices.ContainsFunc(f.result.Inclusions(), func(i preprocess.Inclusion) bool { return i.From == f.path && !i.Inactive })
		c.noteIncluded(f.contents.headers)
		c.store(f)
		f.called = f.contents.called()
		if len(c.files) >= manyFiles { // or else it is not worth decoding them again
			f.releaseCode()
		}
	}
	// The tokens of a large program do not fit in memory, and few files have findings to place.
	f.result, f.scope, f.contents, f.offers = nil, nil, contents{}, nil
	f.slots = slices.DeleteFunc(f.slots, func(s slot) bool { return len(s.suspects) == 0 })
	f.recount()
}

// refuseUnlessC turns the report on a named file that is plainly something else, such as a script, into an error.
func (f *checkedFile) refuseUnlessC(s *setup) {
	kind := language.KindOfName(f.path)
	if f.report == nil || kind == language.FamilyName || s.Listed || s.Excluded || s.CPlusPlus {
		return
	}
	skipped := f.report.LeftAlone > 0 || f.report.hasNotice(notice.Skipped)
	if kind == language.ForeignName && (skipped || f.report.FullExpressions == 0) || skipped && f.report.FullExpressions == 0 {
		f.program.remove(f.path)
		f.report, f.state = &Report{Notices: []Notice{fileNotice(notice.Unreadable, f.path, "not a C file")}}, state{}
	}
}

func (c *check) noteIncluded(headers []string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, header := range headers {
		c.included[header] = true
	}
}

func offersOf(result *preprocess.Result) (offers []offer) {
	for i, placed := range result.Items(0, result.Len()) {
		if !placed.Main && !placed.System && !placed.Optional && placed.Body != 0 {
			offers = append(offers, offer{claim{source.Intern(placed.File.Path), placed.Hash}, i})
		}
	}
	return offers
}

// unclaimed returns the indexes of the offered functions that no earlier file checks. It must be the file's turn.
func (c *check) unclaimed(offers []offer) (indexes []int) {
	seen := map[claim]bool{}
	for _, o := range offers {
		if !c.claimed[o.claim] && !seen[o.claim] && !c.engine.environment.Load().Excluded(o.path.String()) {
			indexes, seen[o.claim] = append(indexes, o.index), true
		}
	}
	return indexes
}

// claim returns the indexes of the header functions that a file is to check. It waits until the files before it have
// made their claims.
func (c *check) claim(f *checkedFile, offers []offer) []int {
	<-f.after
	defer f.endTurn()
	f.offers, f.claimed = offers, c.unclaimed(offers)
	for _, o := range offers {
		c.claimed[o.claim] = true
	}
	return f.claimed
}

// conclude judges a file, now that all its callees are known. It ignores errors: they can only be the context's, which
// the caller checks.
func (f *checkedFile) conclude(ctx context.Context, forFixes bool) {
	f.contain(func() {
		if f.report != nil && f.setup != nil {
			f.noteHeaderSearch(f.report)
		}
		if len(f.slots) == 0 || f.judge(ctx) != nil {
			return
		}
		f.noteCutSummaries(f.report)
		if !f.hasVerdictsToPlace() {
			return
		}
		var err error
		if f.result, err = f.engine.preprocessor.Run(ctx, f.path, f.text, f.setup.config, nil); err == nil {
			_ = f.addVerdicts(ctx, f.report, need(forFixes))
		}
	})
}
