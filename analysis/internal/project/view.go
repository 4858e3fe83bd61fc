package project

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/baseline"
	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/config"
	"seqpoint/analysis/internal/project/document"
	"seqpoint/analysis/internal/project/memo"
	"seqpoint/analysis/internal/project/toolchain"
)

// view holds the answers for one state of the disk. When a file that it has read changes, it is dropped whole.
type view struct {
	project        *Project
	disk           document.Disk
	files          memo.Map[string, *File]
	sources        memo.Map[string, *flagSource]    // by folder
	configurations memo.Map[string, *config.Config] // by folder
	compilations   memo.Map[compilationKey, *toolchain.Compilation]
	clangds        memo.Map[string, []clangdFragment] // by folder
	baselines      memo.Map[string, baselineReading]  // by path
	realFolders    memo.Map[string, string]           // by folder
	unconfigured   *config.Config
}

func newView(p *Project) *view {
	return &view{project: p, unconfigured: config.Default(p.options)}
}

// flagSource is a database or a compile_flags.txt.
type flagSource struct {
	path       string
	top        string // the folder that it serves; empty if it serves every file
	fromClangd bool   // a .clangd file names it
}

func (v *view) file(path string) *File {
	return v.files.Get(path, func() *File {
		configured := v.configurationOf(filepath.Dir(path))
		src := v.sourceFor(path)
		own, listed, notices := v.commandFor(path, src)
		if src != nil && src.fromClangd {
			notices = notices.AsAssumptions()
		}
		edited := v.editedByClangd(path, own, &notices)
		f := v.readFlags(edited, configured)
		build := f.Build(own.Program, listed)
		isOther := build.IsOther(path)
		if edited != own && (isOther || language.IsOtherName(path)) {
			// A .clangd neither takes a C file away nor makes C of a .cpp file.
			isOther = v.readFlags(own, configured).Build(own.Program, listed).IsOther(path)
		}
		file := &File{
			Settings:  configured.Settings,
			Model:     cmp.Or(configured.Model, modelFor(f.Standard)),
			CPlusPlus: isOther,
			ForcedC:   build.Chosen && build.NamesC(),
			Listed:    listed,
			Excluded:  v.excluded(path),
			Notices:   slices.Concat(configured.Notices, notices, f.Notices),
		}
		if src != nil {
			file.Source = src.path
		}
		if configured.Baseline != "" {
			file.Baseline = v.baseline(configured.Baseline, &file.Notices)
		}
		compilation, assumption := v.project.compilers.CompilationFor(own, f)
		if assumption != "" {
			file.Notices = append(file.Notices, notice.About(own.Origin(path), notice.Assumption, assumption))
		}
		file.Compilation = v.share(compilation)
		return file
	})
}

// readFlags reads the flags of a build, and then those of the configuration and the user.
func (v *view) readFlags(build *command.Command, configured *config.Config) *command.Flags {
	f := command.NewFlags(&v.disk)
	f.Read(build)
	f.StartOwn()
	f.Read(&configured.Command)
	f.Read(v.userCommand())
	return f
}

type baselineReading struct {
	*baseline.Baseline
	err error
}

func (v *view) baseline(path string, ns *[]notice.InFile) *baseline.Baseline {
	r := v.baselines.Get(path, func() (r baselineReading) {
		v.disk.Stamp(path)
		r.Baseline, r.err = baseline.Read(path)
		return r
	})
	if r.err != nil {
		*ns = append(*ns, notice.About(path, notice.Configuration, "the baseline cannot be used: "+notice.Cause(r.err).Error()))
	}
	return r.Baseline
}

func (v *view) userCommand() *command.Command {
	o := v.project.options
	return &command.Command{Arguments: document.WordsAt(document.Spot{}, o.Flags), Dir: o.Dir}
}

// commandFor returns the flags that a database or a compile_flags.txt has for a file, and whether they are its own.
func (v *view) commandFor(path string, src *flagSource) (c *command.Command, listed bool, ns document.Notices) {
	if src == nil {
		return &command.Command{}, false, nil
	}
	if filepath.Base(src.path) == document.FlagsFileName {
		file, err := v.disk.Read(src.path)
		if err != nil {
			return &command.Command{}, false, document.Notices{document.Unreadable(src.path, err)}
		}
		return &command.Command{Arguments: command.ParseFlagsFile(file), Dir: filepath.Dir(src.path)}, false, nil
	}
	return v.project.databases.Load(src.path, v.disk.Stamp(src.path)).CommandFor(path, src.top, &v.disk)
}

// sourceOf returns the nearest source of flags at or above a folder, or nil.
func (v *view) sourceOf(dir string) *flagSource {
	if v.project.options.Database != "" {
		return v.chosenSource()
	}
	return v.sources.Get(dir, func() *flagSource {
		src := cmp.Or(v.firstSource(dir, document.DatabaseName, filepath.Join("build", document.DatabaseName), document.FlagsFileName), v.inBuildFolders(dir))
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
	names := []string{filepath.Join("builddir", document.DatabaseName)}
	for _, place := range []struct{ folder, prefix string }{{"", "cmake-build-"}, {"build", ""}} {
		entries, _ := os.ReadDir(filepath.Join(dir, place.folder)) // there may be no such folder
		for _, e := range entries {
			if strings.HasPrefix(e.Name(), place.prefix) && !e.Type().IsRegular() {
				names = append(names, filepath.Join(place.folder, e.Name(), document.DatabaseName))
			}
		}
	}
	return v.firstSource(dir, names...)
}

// chosenSource returns what Options.Database names, which may be the file itself, or nil.
func (v *view) chosenSource() *flagSource {
	return v.firstSource(v.project.options.Database, document.DatabaseName, document.FlagsFileName, "")
}

func (v *view) firstSource(dir string, names ...string) *flagSource {
	for _, name := range names {
		if path := filepath.Join(dir, name); v.disk.Stamp(path).IsFile() {
			return &flagSource{path: path}
		}
	}
	return nil
}

// configurationOf returns the nearest .seqpoint.toml at or above a folder, with the user's options applied.
func (v *view) configurationOf(dir string) *config.Config {
	chosen := v.project.options.Config
	if chosen != "" {
		dir = filepath.Dir(chosen)
	}
	return v.configurations.Get(dir, func() *config.Config {
		outer := v.unconfigured
		if parent := filepath.Dir(dir); parent != dir && chosen == "" {
			outer = v.configurationOf(parent)
		}
		path := cmp.Or(chosen, filepath.Join(dir, document.ConfigurationName))
		if !v.disk.Stamp(path).Exists() {
			return outer
		}
		return config.Read(&v.disk, path, outer, v.project.options)
	})
}

func (v *view) excluded(path string) bool {
	path = v.respelled(path)
	return v.configurationOf(filepath.Dir(path)).Excludes(path)
}

type compilationKey struct {
	paths, predefined, defines string
	standard                   command.Standard
}

// share returns the first compilation that is equal to this one.
func (v *view) share(c *toolchain.Compilation) *toolchain.Compilation {
	end := []string{""}
	paths := strings.Join(slices.Concat(c.QuoteDirs, end, c.UserDirs, end, c.SystemDirs, end, c.Includes, []string{c.Directory}), "\x00")
	key := compilationKey{paths, c.Predefined, c.Defines, c.Standard}
	return v.compilations.Get(key, func() *toolchain.Compilation { return c })
}

// modelFor returns the model for a standard that a flag names, or for the zero Standard.
func modelFor(s command.Standard) string {
	if s.Year == 1989 || s.Year == 1999 {
		return order.N908.Name
	}
	return order.C11.Name
}
