package toolchain

import (
	"cmp"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"seqpoint/analysis/internal/project/command"
	"seqpoint/analysis/internal/project/memo"
	"seqpoint/analysis/internal/project/pathname"
	"seqpoint/analysis/options"
)

// defaults is what a compiler brings to a compilation besides its flags.
type defaults struct {
	macros   string   // as #define lines
	dirs     []string // of system headers
	standard command.Standard
}

// Compilers decides which program, if any, may be asked for its defaults.
type Compilers struct {
	searchPath []string // the absolute entries of PATH
	allowed    []pathname.Glob
	logger     *slog.Logger
	found      memo.Map[string, string] // programs on the search path, by name
	builtin    memo.Map[dialect, *defaults]
	adapted    memo.Map[adaptation, *defaults]
	systemDirs sync.Map // the set of folders that compilers have named
}

// NewCompilers returns an error if a pattern of allowed compilers is invalid.
func NewCompilers(options options.Options) (*Compilers, error) {
	cs := &Compilers{logger: options.Logger, searchPath: searchPath()}
	for _, pattern := range options.Compilers {
		if hasFolder(pattern) {
			pattern = pathname.Resolve(options.Dir, pattern)
		}
		g, err := pathname.ParseGlob(pattern)
		if err != nil {
			return nil, fmt.Errorf("allowed compilers: %w", err)
		}
		cs.allowed = append(cs.allowed, g)
	}
	return cs, nil
}

// searchPath leaves out the relative entries of PATH, which would find a program in whatever tree is being checked.
func searchPath() []string {
	return slices.DeleteFunc(filepath.SplitList(os.Getenv("PATH")), func(dir string) bool { return !filepath.IsAbs(dir) })
}

// AskAhead asks the cc on PATH for its defaults, so that the answer is there when a Project needs it.
func AskAhead() {
	cs := Compilers{searchPath: searchPath()}
	if cc := cs.onPath("cc"); cc != "" {
		_, _ = askOnce(cc, slog.New(slog.DiscardHandler)) // the error is kept with the answer
	}
}

func hasFolder(program string) bool { return strings.ContainsAny(program, `/\`) }

// onPath returns the program that a bare name stands for, or nothing.
func (cs *Compilers) onPath(name string) string {
	return cs.found.Get(name, func() string {
		for _, dir := range cs.searchPath {
			if path, err := exec.LookPath(filepath.Join(dir, name)); err == nil {
				return path
			}
		}
		return ""
	})
}

// permitted returns the program of a command if the user allows it to be run, or nothing. A pattern without a
// folder allows only what is on PATH, so that *-gcc does not allow a script in the workspace.
func (cs *Compilers) permitted(c *command.Command) string {
	if c.Program == "" || len(cs.allowed) == 0 {
		return ""
	}
	name := filepath.Base(c.Program)
	path := cs.onPath(name)
	if hasFolder(c.Program) {
		path = pathname.Resolve(c.Dir, c.Program)
	}
	for _, g := range cs.allowed {
		if len(g) > 1 && g.Matches(path) || len(g) == 1 && g.Matches(name) && path == cs.onPath(name) {
			return path
		}
	}
	return ""
}

// CompilationFor returns what the preprocessor needs for a command and its flags, and what was assumed, if anything.
func (cs *Compilers) CompilationFor(c *command.Command, f *command.Flags) (compilation *Compilation, assumption string) {
	d, assumption := cs.defaultsFor(c, f)
	return compilationOf(f, d), assumption
}

// defaultsFor returns the defaults for a command and its flags. If they are a guess that the user could make
// exact, it says so.
func (cs *Compilers) defaultsFor(c *command.Command, f *command.Flags) (d *defaults, assumption string) {
	want := dialectOf(c.Program, f)
	if program := cs.permitted(c); program != "" && !f.Microsoft {
		d, err := cs.ask(program, f, want)
		if err == nil {
			return d, ""
		}
		assumption = fmt.Sprintf("%s gave no defaults (%v); built-in ones stand in", c.Program, err)
	} else if cc := cs.onPath("cc"); cc != "" && !want.foreign {
		d, err := cs.ask(cc, f, want)
		if err == nil {
			return d, ""
		}
		assumption = fmt.Sprintf("cc gave no defaults (%v); built-in ones stand in", err)
	} else if want.foreign && c.Program != "" && !f.Microsoft {
		assumption = fmt.Sprintf("built-in defaults for %s stand in for those of %s, which is not an allowed compiler",
			want.name, c.Program)
	}
	return cs.builtin.Get(want, want.defaults), assumption
}

// ask returns a compiler's defaults, adapted to the flags.
func (cs *Compilers) ask(program string, f *command.Flags, want dialect) (*defaults, error) {
	asked, err := askOnce(program, cs.logger)
	if err != nil {
		return nil, err
	}
	for _, dir := range asked.dirs {
		cs.systemDirs.Store(dir, true)
	}
	a := adaptation{asked, dialectOf(program, &command.Flags{Standard: asked.standard}), want}
	a.to.standard = cmp.Or(f.Standard, asked.standard)
	if a.from == a.to {
		return asked, nil
	}
	return cs.adapted.Get(a, a.defaults), nil
}

// Owns reports whether a folder holds a compiler's headers, and so is no part of a workspace.
func (cs *Compilers) Owns(dir string) bool {
	for dir := range pathname.Upwards(dir) {
		if _, ok := cs.systemDirs.Load(dir); ok {
			return true
		}
	}
	return false
}
