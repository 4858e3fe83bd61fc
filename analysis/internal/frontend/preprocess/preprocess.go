package preprocess

import (
	"context"
	"maps"
	"slices"
	"sync"

	"seqpoint/analysis/internal/source"
)

// Files gives the text of headers. It must be safe for concurrent use.
type Files interface {
	// Read returns the text at a clean path. An error that is fs.ErrNotExist lets the search go on.
	Read(path string) (*source.Text, error)
}

// Config is what a compiler's command line says. It must not change once it has been used.
type Config struct {
	// Predefined and CommandLine are #define and #undef lines, read in this order. Predefined is parsed once for
	// each distinct text.
	Predefined, CommandLine string
	// Quote, Angle and System are the folders of -iquote, -I, and -isystem followed by the compiler's own.
	Quote, Angle, System []string
	// Forced are the headers of -include. They are sought in Directory, then as if named in quotes.
	Forced    []string
	Directory string
	// Includer, if set, is a file that includes the main file, perhaps indirectly. It is read up to that point.
	Includer string
	// Find, if set, returns the path of a header that the folders do not hold, or "". It must be quick.
	Find func(name, includer string) string
	// Trigraphs says that ??= and its kin are replaced, as in the strict dialects before C23.
	Trigraphs bool
	// Inactive asks for the items in the inactive branches of the main file and its project's headers too.
	Inactive bool
	// Exact gives __LINE__ and __COUNTER__ their true values, at the cost of reuse.
	Exact bool
}

// Preprocessor holds what translation units share. It is safe for concurrent use.
type Preprocessor struct {
	files Files

	mu       sync.Mutex       // guards the maps
	byPath   map[string]*File // also those that do not exist
	builtins map[string]*File // by Config.Predefined
}

// New returns a preprocessor that reads each header once, until it is told to forget it.
func New(files Files) *Preprocessor {
	return &Preprocessor{files: files, byPath: map[string]*File{}, builtins: map[string]*File{}}
}

// Forget drops what is known of a path, which was changed, created or deleted. Results that used it become stale.
func (p *Preprocessor) Forget(path string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if file := p.byPath[path]; file != nil {
		file.forgotten.Store(true)
		delete(p.byPath, path)
	}
}

func (p *Preprocessor) load(path string) *File {
	p.mu.Lock()
	file := p.byPath[path]
	if file == nil {
		file = &File{Path: path}
		p.byPath[path] = file
	}
	p.mu.Unlock()
	file.read.Do(func() { file.readFrom(p.files) })
	return file
}

func (p *Preprocessor) predefined(text string) *File {
	p.mu.Lock()
	defer p.mu.Unlock()
	file := p.builtins[text]
	if file == nil {
		file = &File{Path: "<built-in>", Text: source.NewText(text + "\n" + unlisted)}
		p.builtins[text] = file
	}
	return file
}

// Run preprocesses a main file. Previous is nil or any earlier result for the same path; an edit costs least if
// it was made with the same *Config. The only error is that of the context.
func (p *Preprocessor) Run(
	ctx context.Context, path string, text *source.Text, config *Config, previous *Result,
) (*Result, error) {
	main := &File{Path: path, Text: text}
	var result *Result
	if previous == nil {
		result = p.runAll(ctx, main, config, nil, 0)
		result.Splice.NewEnd = result.Len()
	} else {
		result = p.runAgain(ctx, main, config, previous)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return result, nil
}

func (p *Preprocessor) runAgain(ctx context.Context, main *File, config *Config, previous *Result) *Result {
	change := source.Diff(previous.Main.Text, main.Text)
	var result *Result
	var made []placement
	switch {
	case config != previous.config || previous.Stale():
	case change.IsEmpty():
		same := *previous
		same.Main, same.Splice, same.Work = main, Splice{}, Work{}
		return &same
	case !previous.positional:
		if result, made = previous.patch(ctx, main, change, false); result != nil {
			return result
		}
	}
	reusable := previous.reusable(change)
	for _, s := range made {
		reusable[s.anchor] = s.stretch
	}
	result = p.runAll(ctx, main, config, reusable, (len(previous.placements)+1)*chunkSize)
	result.Splice = result.spliceFrom(previous)
	result.Work.Run += len(made)
	return result
}

// runAll goes through the whole translation unit. An includer that never comes to the main file is left out.
// Room is a guess at the number of placements.
func (p *Preprocessor) runAll(ctx context.Context, main *File, config *Config, reusable map[int32]*stretch, room int) *Result {
	search := newSearch(p, config)
	d := newDriver(ctx, acquireTable(nil, 0), search)
	d.placements = make([]placement, 0, room)
	in, configured := d.prelude(main.Path)
	if config.Includer != "" && !d.readIncluder(main.Path, &in) {
		d.table.release()
		d = newDriver(ctx, acquireTable(nil, 0), search)
		in, _ = d.prelude(main.Path)
	}
	d.reusable = reusable
	d.halted = false
	d.readFile(mainFrame(main), in)
	d.table.release()
	d.dropUnreadMain(main.Path)
	return &Result{
		Main: main, Work: d.counts, preprocessor: p, config: config, placements: chunks(nil).appendPlacements(d.placements),
		history: new(history), configured: configured, work: d.work, positional: d.positional,
		inclusions: d.search.inclusions, Dependencies: d.search.Dependencies,
	}
}

// Release drops the records of all the headers that none of some results depends on. They are made again if needed.
func (p *Preprocessor) Release(inUse []*Dependencies) {
	keep := map[*File]bool{}
	for _, d := range inUse {
		for _, file := range d.files {
			keep[file] = true
		}
	}
	p.mu.Lock()
	files := slices.Collect(maps.Values(p.byPath))
	p.mu.Unlock()
	for _, file := range files {
		if !keep[file] {
			file.mu.Lock()
			file.stretches = nil
			file.mu.Unlock()
		}
	}
}
