package project

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/baseline"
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
	return &view{project: p, unconfigured: unconfigured(p.options)}
}

// flagSource is a database or a compile_flags.txt.
type flagSource struct {
	path string
	top  string // the folder that it serves; empty if it serves every file
}

func (v *view) file(path string) *File {
	return v.files.get(path, func() *File {
		configured := v.configurationOf(filepath.Dir(path))
		f := newFlags(&v.disk)
		src := v.sourceFor(path)
		own, listed, notices := v.commandFor(path, src)
		for _, c := range []*command{v.editedByClangd(path, own, &notices), &configured.command, v.userCommand()} {
			f.read(c)
		}
		file := &File{
			Settings:  configured.settings,
			Model:     cmp.Or(configured.model, modelFor(f.standard)),
			CPlusPlus: f.build(own.program, listed).IsOther(path),
			Listed:    listed,
			Excluded:  v.excluded(path),
			Notices:   slices.Concat(configured.notices, notices, f.notices),
		}
		if src != nil {
			file.Source = src.path
		}
		if configured.baseline != "" {
			file.Baseline = v.baseline(configured.baseline, &file.Notices)
		}
		compilation, assumption := v.project.compilers.compilationFor(own, f)
		if assumption != "" {
			file.Notices = append(file.Notices, notice.About(own.origin(path), notice.Assumption, assumption))
		}
		file.Compilation = v.share(compilation)
		return file
	})
}

type baselineReading struct {
	*baseline.Baseline
	err error
}

func (v *view) baseline(path string, ns *[]notice.InFile) *baseline.Baseline {
	r := v.baselines.get(path, func() (r baselineReading) {
		v.disk.stamp(path)
		r.Baseline, r.err = baseline.Read(path)
		return r
	})
	if r.err != nil {
		*ns = append(*ns, notice.About(path, notice.Configuration, "the baseline cannot be used: "+notice.Cause(r.err).Error()))
	}
	return r.Baseline
}

func (v *view) userCommand() *command {
	o := v.project.options
	return &command{arguments: argumentsAt(spot{}, o.Flags), dir: o.Dir}
}

// commandFor returns the flags that a database or a compile_flags.txt has for a file, and whether they are its own.
func (v *view) commandFor(path string, src *flagSource) (c *command, listed bool, ns notices) {
	if src == nil {
		return &command{}, false, nil
	}
	if filepath.Base(src.path) == flagsFileName {
		file, err := v.disk.read(src.path)
		if err != nil {
			return &command{}, false, notices{unreadable(src.path, err)}
		}
		return &command{arguments: parseFlagsFile(file), dir: filepath.Dir(src.path)}, false, nil
	}
	return v.project.databases.load(src.path, v.disk.stamp(src.path)).commandFor(path, src.top)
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
		return readConfiguration(&v.disk, path, outer, v.project.options)
	})
}

func (v *view) excluded(path string) bool {
	return v.configurationOf(filepath.Dir(path)).excludes(path)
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

// modelFor returns the model for a standard that a flag names, or for the zero Standard.
func modelFor(s Standard) string {
	if s.Year == 1989 || s.Year == 1999 {
		return order.N908.Name
	}
	return order.C11.Name
}
