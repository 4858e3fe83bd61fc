package project

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"
	"slices"
	"sync/atomic"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/database"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/internal/project/toolchain"
	"seqpoint/analysis/internal/project/worktree"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/options"
)

// Options are the user's own settings.
type Options = options.Options

// Project answers questions about files, by absolute and clean path. It is safe for concurrent use. Answers are
// immutable, and cached until Refresh finds a change.
type Project struct {
	options   Options // with absolute paths
	compilers *toolchain.Compilers
	databases database.Cache
	headers   worktree.HeaderFinder
	view      atomic.Pointer[view]
}

// New returns a project, or an error that names the invalid option and its valid values. It starts the compiler
// in the background, so call it early.
func New(options Options) (*Project, error) {
	options, err := resolved(options)
	if err != nil {
		return nil, err
	}
	p := &Project{options: options}
	if p.compilers, err = toolchain.NewCompilers(options); err != nil {
		return nil, err
	}
	if err := p.checkOptions(); err != nil {
		return nil, err
	}
	p.headers.Roots = options.Roots
	p.view.Store(newView(p))
	if len(options.Roots) > 0 {
		// The view is thrown away, since the disk may change before the first question. The compiler's answer
		// and the database stay.
		go newView(p).file(filepath.Join(options.Roots[0], "any.c"))
	}
	return p, nil
}

// resolved returns a copy that shares nothing with the original and has absolute paths.
func resolved(o Options) (Options, error) {
	dir, err := filepath.Abs(o.Dir)
	if err != nil {
		return o, fmt.Errorf("finding the current folder: %w", err)
	}
	o.Dir = dir
	for _, list := range []*[]string{&o.Roots, &o.Flags, &o.Enable, &o.Disable, &o.Compilers, &o.Exclude} {
		*list = slices.Clone(*list)
	}
	for i, root := range o.Roots {
		o.Roots[i] = pathname.Resolve(dir, root)
	}
	for _, path := range []*string{&o.Database, &o.Config, &o.Baseline} {
		if *path != "" {
			*path = pathname.Resolve(dir, *path)
		}
	}
	o.Logger = cmp.Or(o.Logger, slog.New(slog.DiscardHandler))
	return o, nil
}

func (p *Project) checkOptions() error {
	o := p.options
	if o.Model != "" {
		if _, err := order.LookupModel(o.Model); err != nil {
			return err
		}
	}
	for _, name := range slices.Concat(o.Enable, o.Disable) {
		if err := codes.CheckSwitch(name); err != nil {
			return err
		}
	}
	v := newView(p)
	if o.Database != "" && v.chosenSource() == nil {
		return fmt.Errorf("no %s or %s in %s", document.DatabaseName, document.FlagsFileName, o.Database)
	}
	if o.Config != "" && !source.StampOf(o.Config).IsFile() {
		return fmt.Errorf("no configuration file %s", o.Config)
	}
	if ns := v.unconfigured.Notices; len(ns) > 0 {
		return errors.New(ns[0].Message)
	}
	f := command.NewFlags(&v.disk)
	if f.Read(v.userCommand()); len(f.Notices) > 0 {
		return errors.New(f.Notices[0].Message)
	}
	return nil
}

// File returns the answers for a file, which need not exist. It may wait for the compiler.
func (p *Project) File(path string) *File { return p.view.Load().file(path) }

// Excluded reports whether the configuration excludes a path. Unlike File it never waits for the compiler.
func (p *Project) Excluded(path string) bool { return p.view.Load().excluded(path) }

// FindHeader looks in the workspace for a header that the search paths of the including file do not hold. Of
// several whose paths end in name, it takes the one nearest to that file, but never the file itself.
func (p *Project) FindHeader(name, from string) (path string, ok bool) {
	dir := filepath.Dir(from)
	if !filepath.IsAbs(dir) || p.compilers.Owns(dir) {
		dir = ""
	}
	path = p.headers.Find(name, from, dir)
	return path, path != ""
}

// HeaderSearchNotice says so if FindHeader has given up on a tree that may hold the headers of a file.
func (p *Project) HeaderSearchNotice(path string) (n notice.InFile, ok bool) {
	top := p.headers.GaveUp(filepath.Dir(path))
	return notice.About(top, notice.Assumption, fmt.Sprintf(
		"only the first %d files and folders here were searched for missing headers", worktree.MaxHeaderEntries)), top != ""
}

// Sources lists the .c files under a folder in a stable order, without hidden folders, excluded paths and
// what git ignores. With headers set, it lists the .h files too.
func (p *Project) Sources(dir string, headers bool) ([]string, []notice.InFile) {
	v := p.view.Load()
	return worktree.Sources(dir, p.options.Dir, worktree.Filter{
		Headers: headers, Excluded: v.excluded,
		Listed: func() (files []string) {
			if src := v.sourceOf(dir); src != nil {
				files, _ = p.Listed(src.path)
			}
			return files
		},
	})
}

// Dependencies lists the files on which the answers given so far depend, those sought in vain included.
func (p *Project) Dependencies() []string { return p.view.Load().disk.Paths() }

// Refresh looks at the given paths, which were created, changed or deleted; with none, at all Dependencies. It
// reports whether earlier answers of File or FindHeader may be out of date.
func (p *Project) Refresh(paths ...string) bool {
	p.databases.Forget(paths)
	// A database may appear in a build folder that was not there before.
	changed := p.view.Load().disk.Changed(paths) || slices.ContainsFunc(paths, IsDatabase)
	if changed {
		p.view.Store(newView(p))
	}
	return p.headers.Refresh(paths) || changed
}
