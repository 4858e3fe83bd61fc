package project

import (
	"fmt"
	"maps"
	"slices"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/project/pathname"
)

// Folders is a project in which some folders have options of their own. Each such folder is a Project, which answers
// for the files in it. The embedded one answers for the rest, and finds headers for all.
type Folders struct {
	*Project
	own map[string]*Project // by folder
}

// NewFolders is New with Options.Folders.
func NewFolders(o Options) (*Folders, error) {
	rest, err := New(o)
	if err != nil {
		return nil, err
	}
	f := &Folders{rest, map[string]*Project{}}
	for _, dir := range slices.Sorted(maps.Keys(o.Folders)) {
		own, folder := o.Folders[dir], pathname.Resolve(rest.options.Dir, dir)
		own.Dir, own.Roots = pathname.Resolve(folder, own.Dir), []string{folder}
		own.Cache, own.Logger = o.Cache, o.Logger
		if f.own[folder], err = New(own); err != nil {
			return nil, fmt.Errorf("in %s: %w", folder, err)
		}
	}
	return f, nil
}

// of returns the project of the innermost folder that holds a path.
func (f *Folders) of(path string) *Project {
	if len(f.own) > 0 {
		for dir := range pathname.Upwards(path) {
			if p := f.own[dir]; p != nil {
				return p
			}
		}
	}
	return f.Project
}

// File is Project.File.
func (f *Folders) File(path string) *File { return f.of(path).File(path) }

// Excluded is Project.Excluded.
func (f *Folders) Excluded(path string) bool { return f.of(path).Excluded(path) }

// Sources is Project.Sources.
func (f *Folders) Sources(dir string, headers bool) ([]string, []notice.InFile) {
	return f.of(dir).Sources(dir, headers)
}

// ExcludedSources is Project.ExcludedSources.
func (f *Folders) ExcludedSources(dir string) []string { return f.of(dir).ExcludedSources(dir) }

// Companions is Project.Companions.
func (f *Folders) Companions(paths []string) (all []string) {
	byProject := map[*Project][]string{}
	for _, path := range paths {
		byProject[f.of(path)] = append(byProject[f.of(path)], path)
	}
	for p, own := range byProject {
		all = append(all, p.Companions(own)...)
	}
	return all
}

// Surveys returns Options.Survey for a path.
func (f *Folders) Surveys(path string) bool { return f.of(path).options.Survey }

// Dependencies is Project.Dependencies.
func (f *Folders) Dependencies() []string {
	all := f.Project.Dependencies()
	for _, p := range f.own {
		all = append(all, p.Dependencies()...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// Refresh is Project.Refresh.
func (f *Folders) Refresh(paths ...string) bool {
	changed := f.Project.Refresh(paths...)
	for _, p := range f.own {
		changed = p.Refresh(paths...) || changed
	}
	return changed
}
