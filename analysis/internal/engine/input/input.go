// Package input holds what an analysis starts from: the texts of files, on disk or in an editor, their preprocessor, and
// each file's flags and settings. It knows nothing of the results.
package input

import (
	"slices"
	"sync"
	"sync/atomic"

	"seqpoint/analysis/internal/cache"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/options"
)

// Inputs are those of one workspace, by absolute and clean path. They are safe for concurrent use.
type Inputs struct {
	Preprocessor *preprocess.Preprocessor

	files       *files
	environment atomic.Pointer[Environment]
	replacing   sync.Mutex // held to replace the environment, and through the refresh that decides to
	changes     changes
	pinned      sync.Map // *preprocess.Dependencies by path; see Pin
}

// Environment is one state of the project. It is replaced on every change of the configuration, so compare pointers to
// tell whether a Setup is stale.
type Environment struct {
	*project.Folders
	Cache *cache.Store // nil if there is none
	roots []string
}

// New returns inputs that are yet to be configured.
func New() *Inputs {
	f := newFiles()
	return &Inputs{files: f, Preprocessor: preprocess.New(f)}
}

// Configure replaces the options, unless they are invalid.
func (in *Inputs) Configure(o options.Options) error {
	p, err := project.NewFolders(o)
	if err != nil {
		return err
	}
	env := &Environment{p, cache.Open(o.Cache), o.Roots}
	in.replacing.Lock()
	defer in.replacing.Unlock()
	in.environment.Store(env)
	return nil
}

// Environment returns the current one.
func (in *Inputs) Environment() *Environment { return in.environment.Load() }

// WorkspaceSources returns the .c files under the roots, sorted. The excluded ones are among them, for their functions.
func (env *Environment) WorkspaceSources() []string {
	var paths []string
	for _, root := range env.roots {
		found, _ := env.Sources(root, false)
		paths = slices.Concat(paths, found, env.ExcludedSources(root))
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// SurveyedFiles returns the sources and headers under those roots that have Options.Survey, sorted.
func (env *Environment) SurveyedFiles() []string {
	var paths []string
	for _, root := range env.roots {
		if env.Surveys(root) {
			found, _ := env.Sources(root, true)
			paths = append(paths, found...)
		}
	}
	slices.Sort(paths)
	return slices.DeleteFunc(slices.Compact(paths), func(path string) bool { return !env.Surveys(path) || env.Excluded(path) })
}

// Read returns a file's buffer if it is open, and otherwise what the disk holds.
func (in *Inputs) Read(path string) (*source.Text, error) { return in.files.Read(path) }

// SetBuffer lets a text override the disk, or with nil ends that. It returns all the known names of the file.
func (in *Inputs) SetBuffer(path string, text *source.Text) (names []string) {
	unchanged := text != nil && in.Buffer(path) == nil && in.files.isOnDisk(path, text)
	in.files.override(path, text)
	names = in.files.namesOf(path)
	for _, name := range names {
		in.Preprocessor.Forget(name)
	}
	if !unchanged {
		in.changes.note(names)
	}
	return names
}

// Buffer returns the text of a file that is open under any name, or nil.
func (in *Inputs) Buffer(path string) *source.Text { return in.files.overridden(path) }

// SameFile reports whether two paths name one file.
func (in *Inputs) SameFile(a, b string) bool {
	return a == b || in.files.realPath(a) == in.files.realPath(b)
}
