// Package project says how each C file is compiled and what the user wants reported in it. It reads
// compile_commands.json, compile_flags.txt, .clangd and .seqpoint.toml, asks the compiler for its defaults, and has
// defaults of its own for when there is none.
//
// Only Options are trusted. A workspace's files never choose a program to run, and a compiler is given no
// option of theirs.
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
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/options"
)

// Options are the user's own settings.
type Options = options.Options

// Project answers questions about files, by absolute and clean path. It is safe for concurrent use. Answers are
// immutable, and cached until Refresh finds a change.
type Project struct {
	options   Options // with absolute paths
	compilers *compilers
	databases databases
	headers   headerFinder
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
	if p.compilers, err = newCompilers(options); err != nil {
		return nil, err
	}
	if err := p.checkOptions(); err != nil {
		return nil, err
	}
	p.headers.roots = options.Roots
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
		o.Roots[i] = resolve(dir, root)
	}
	for _, path := range []*string{&o.Database, &o.Config, &o.Baseline} {
		if *path != "" {
			*path = resolve(dir, *path)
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
		return fmt.Errorf("no %s or %s in %s", databaseName, flagsFileName, o.Database)
	}
	if o.Config != "" && !source.StampOf(o.Config).IsFile() {
		return fmt.Errorf("no configuration file %s", o.Config)
	}
	if ns := v.unconfigured.notices; len(ns) > 0 {
		return errors.New(ns[0].Message)
	}
	f := newFlags(&v.disk)
	if f.read(v.userCommand()); len(f.notices) > 0 {
		return errors.New(f.notices[0].Message)
	}
	return nil
}

// File returns the answers for a file, which need not exist. It may wait for the compiler.
func (p *Project) File(path string) *File { return p.view.Load().file(path) }

// Excluded reports whether the configuration excludes a path. Unlike File it never waits for the compiler.
func (p *Project) Excluded(path string) bool { return p.view.Load().excluded(path) }

// FindHeader looks in the workspace for a header that the search paths of the including file do not hold. Of
// several whose paths end in name, it takes the one nearest to that file.
func (p *Project) FindHeader(name, from string) (path string, ok bool) {
	dir := filepath.Dir(from)
	if !filepath.IsAbs(dir) || p.compilers.owns(dir) {
		dir = ""
	}
	path = p.headers.find(name, dir)
	return path, path != ""
}

// Sources lists the .c files under a folder in a stable order, without hidden folders, excluded paths and
// what git ignores. With headers set, it lists the .h files too.
func (p *Project) Sources(dir string, headers bool) ([]string, []notice.InFile) {
	v := p.view.Load()
	return sourcesUnder(dir, p.options.Dir, filter{
		headers: headers, excluded: v.excluded,
		listed: func() (files []string) {
			if src := v.sourceOf(dir); src != nil {
				files, _ = p.Listed(src.path)
			}
			return files
		},
	})
}

// Dependencies lists the files on which the answers given so far depend, those sought in vain included.
func (p *Project) Dependencies() []string { return p.view.Load().disk.paths() }

// Refresh looks at the given paths, which were created, changed or deleted; with none, at all Dependencies. It
// reports whether earlier answers of File or FindHeader may be out of date.
func (p *Project) Refresh(paths ...string) bool {
	p.databases.forget(paths)
	// A database may appear in a build folder that was not there before.
	changed := p.view.Load().disk.changed(paths) || slices.ContainsFunc(paths, IsDatabase)
	if changed {
		p.view.Store(newView(p))
	}
	return p.headers.refresh(paths) || changed
}
