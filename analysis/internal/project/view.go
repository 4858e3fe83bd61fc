package project

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/presentation/baseline"
)

// The names of the files of configuration.
const (
	databaseName      = "compile_commands.json"
	flagsFileName     = "compile_flags.txt"
	configurationName = ".seqpoint.toml"
)

// view holds the answers for one state of the disk. When a file that it has read changes, it is dropped whole.
type view struct {
	project        *Project
	disk           disk
	files          memo[string, *File]
	sources        memo[string, *flagSource]    // by folder
	configurations memo[string, *configuration] // by folder
	compilations   memo[compilationKey, *Compilation]
	clangds        memo[string, []clangdFragment] // by folder
	baselines      memo[string, baselineReading]  // by path
	unconfigured   *configuration
}

func newView(p *Project) *view {
	v := &view{project: p, unconfigured: newConfiguration(p.options.Dir).overriddenBy(p.options)}
	for _, pattern := range argumentsAt(spot{}, p.options.Exclude) {
		v.unconfigured.addExclude(pattern)
	}
	return v
}

// flagSource is a database or a compile_flags.txt.
type flagSource struct {
	path string
	top  string // the folder that it serves; empty if it serves every file
}

func (v *view) file(path string) *File {
	return v.files.get(path, func() *File {
		config := v.configurationOf(filepath.Dir(path))
		f := &flags{disk: &v.disk}
		src := v.sourceFor(path)
		own, listed, problems := v.commandFor(path, src)
		for _, c := range []*command{v.editedByClangd(path, own, &problems), &config.command, v.userCommand()} {
			f.read(c)
		}
		file := &File{
			Settings:  config.settings,
			Model:     cmp.Or(config.model, modelFor(f.standard)),
			CPlusPlus: f.isCPlusPlus(path, own.program, listed),
			Listed:    listed,
			Excluded:  v.excluded(path),
			Problems:  slices.Concat(config.problems, problems, f.problems),
		}
		if src != nil {
			file.Source = src.path
		}
		if config.baseline != "" {
			file.Baseline = v.baseline(config.baseline, &file.Problems)
		}
		d, assumption := v.project.compilers.defaultsFor(own, f)
		if assumption != "" {
			file.Problems = append(file.Problems, Problem{FilePosition{Path: own.origin(path)}, Assumption, assumption})
		}
		file.Compilation = v.share(f.compilation(d))
		return file
	})
}

type baselineReading struct {
	*baseline.Baseline
	err error
}

func (v *view) baseline(path string, ps *[]Problem) *baseline.Baseline {
	r := v.baselines.get(path, func() (r baselineReading) {
		v.disk.stamp(path)
		r.Baseline, r.err = baseline.Read(path)
		return r
	})
	if r.err != nil {
		*ps = append(*ps, Problem{FilePosition{Path: path}, Mistake, "the baseline cannot be used: " + cause(r.err).Error()})
	}
	return r.Baseline
}

func (v *view) userCommand() *command {
	o := v.project.options
	return &command{arguments: argumentsAt(spot{}, o.Flags), dir: o.Dir}
}

// commandFor returns the flags that a database or a compile_flags.txt has for a file, and whether they are its own.
func (v *view) commandFor(path string, src *flagSource) (c *command, listed bool, ps problems) {
	if src == nil {
		return &command{}, false, nil
	}
	if filepath.Base(src.path) == flagsFileName {
		file, err := v.disk.read(src.path)
		if err != nil {
			return &command{}, false, problems{unreadable(src.path, err)}
		}
		return &command{arguments: parseFlagsFile(file), dir: filepath.Dir(src.path)}, false, nil
	}
	db := v.project.databases.load(src.path, v.disk.stamp(src.path))
	ps = slices.Clip(db.problems)
	m := db.find(path, src.top)
	if m.entry == nil {
		return &command{}, false, ps
	}
	c = db.commandOf(m, &ps)
	return c, m.listed, ps
}

// sourceOf returns the nearest source of flags at or above a folder, or nil.
func (v *view) sourceOf(dir string) *flagSource {
	if v.project.options.Database != "" {
		return v.chosenSource()
	}
	return v.sources.get(dir, func() *flagSource {
		src := cmp.Or(v.firstSource(dir, databaseName, filepath.Join("build", databaseName), flagsFileName), v.inBuildFolders(dir))
		if src != nil {
			src.top = dir
			return src
		}
		if parent := filepath.Dir(dir); parent != dir {
			return v.sourceOf(parent)
		}
		return nil
	})
}

// inBuildFolders returns the database of a build folder in a folder, or nil. Of several, it takes the first by name.
func (v *view) inBuildFolders(dir string) *flagSource {
	names := []string{filepath.Join("builddir", databaseName)}
	for _, place := range []struct{ folder, prefix string }{{"", "cmake-build-"}, {"build", ""}} {
		entries, _ := os.ReadDir(filepath.Join(dir, place.folder)) // there may be no such folder
		for _, e := range entries {
			if strings.HasPrefix(e.Name(), place.prefix) && !e.Type().IsRegular() {
				names = append(names, filepath.Join(place.folder, e.Name(), databaseName))
			}
		}
	}
	return v.firstSource(dir, names...)
}

// chosenSource returns what Options.Database names, which may be the file itself, or nil.
func (v *view) chosenSource() *flagSource {
	return v.firstSource(v.project.options.Database, databaseName, flagsFileName, "")
}

func (v *view) firstSource(dir string, names ...string) *flagSource {
	for _, name := range names {
		if path := filepath.Join(dir, name); v.disk.stamp(path).IsFile() {
			return &flagSource{path: path}
		}
	}
	return nil
}

// configurationOf returns the nearest .seqpoint.toml at or above a folder, with the user's options applied.
func (v *view) configurationOf(dir string) *configuration {
	chosen := v.project.options.Config
	if chosen != "" {
		dir = filepath.Dir(chosen)
	}
	return v.configurations.get(dir, func() *configuration {
		outer := v.unconfigured
		if parent := filepath.Dir(dir); parent != dir && chosen == "" {
			outer = v.configurationOf(parent)
		}
		path := cmp.Or(chosen, filepath.Join(dir, configurationName))
		if !v.disk.stamp(path).Exists() {
			return outer
		}
		c := newConfiguration(dir)
		c.outer = outer
		if file, err := v.disk.read(path); err != nil {
			c.problems = problems{unreadable(path, err)}
		} else {
			c.parse(file)
		}
		return c.overriddenBy(v.project.options)
	})
}

// excluded asks every configuration above a path, so that a vendored tree cannot bring itself back in.
func (v *view) excluded(path string) bool {
	for c := v.configurationOf(filepath.Dir(path)); c != nil; c = c.outer {
		if c.excludes(path) {
			return true
		}
	}
	return false
}

type compilationKey struct {
	paths, predefined, defines string
	standard                   Standard
}

// share returns the first compilation that is equal to this one.
func (v *view) share(c *Compilation) *Compilation {
	end := []string{""}
	paths := strings.Join(slices.Concat(c.QuoteDirs, end, c.UserDirs, end, c.SystemDirs, end, c.Includes, []string{c.Directory}), "\x00")
	key := compilationKey{paths, c.Predefined, c.Defines, c.Standard}
	return v.compilations.get(key, func() *Compilation { return c })
}
