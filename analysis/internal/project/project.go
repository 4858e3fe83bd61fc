// Package project says how each C file is compiled and what the user wants reported in it. It reads
// compile_commands.json, compile_flags.txt and .seqpoint.toml, asks the compiler for its defaults, and has
// defaults of its own for when there is none.
package project

import (
	"log/slog"
	"path/filepath"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/source"
)

// Options are the user's own settings, as analysis.Options describes them. They alone are trusted.
type Options struct {
	Dir             string
	Roots           []string
	Flags           []string
	Database        string
	Model           string
	Enable, Disable []string
	Compilers       []string
	Logger          *slog.Logger
}

// Project answers questions about files, by absolute and clean path. It is safe for concurrent use. Answers are
// immutable, and cached until Refresh finds a change.
type Project struct{}

// New returns a project, or an error that names the invalid option and its valid values. It starts the compiler
// in the background, so call it early.
func New(Options) (*Project, error) { return &Project{}, nil }

// File is all that is known about a file without reading it.
type File struct {
	*Compilation
	*Settings
	// Model is the name of the model, from the options, the configuration or the language standard.
	Model string
	// CPlusPlus is set for a file in C++ or another language that is not C. It is left alone.
	CPlusPlus bool
	// Listed is set if a database has an entry for this very file. Otherwise its flags are a guess, and those
	// of a file that includes it are better.
	Listed bool
	// Excluded is set if the configuration excludes the file: nothing is reported in it.
	Excluded bool
	// Problems are those of the files that these answers come from. Many files share one problem.
	Problems []Problem
}

// Compilation is what the preprocessor needs. Files with equal flags share one, so its address can be a key.
type Compilation struct {
	// QuoteDirs are searched for #include "name" only, then UserDirs and SystemDirs for both forms. All are
	// absolute, but for BuiltinDir.
	QuoteDirs, UserDirs, SystemDirs []string
	// Predefined holds the compiler's macros as #define lines. Compilations for one target share the string.
	Predefined string
	// Defines holds the -D and -U flags, in order, as #define and #undef lines.
	Defines string
	// Includes are the files of -imacros and -include, in order: an absolute path if the file is in the folder of
	// the compilation, else a name to be searched for like #include "name".
	Includes []string
	Standard Standard
}

// Standard is a dialect of C.
type Standard struct {
	Year      int  // 1989, 1999, 2011, 2017 or 2023
	GNU       bool // asm and typeof are keywords
	Trigraphs bool
}

// Settings is what to report. The files under one .seqpoint.toml share one, so its address can be a key.
type Settings struct {
	// Enabled holds the codes that are switched on.
	Enabled map[string]bool
	// Severities holds the severities that the user chose, by code. They replace what a finding would have.
	Severities map[string]codes.Severity
	// Effects are the declared effects of opaque functions, in the order of the file.
	Effects []Effect
	// Partitions holds groups of volatile objects, by name; accesses in different groups do not interact.
	Partitions [][]string
	// Handlers names functions that run as signal or interrupt handlers.
	Handlers []string
}

// Effect is what a configuration file says that a function does, in the notation of package effects.
type Effect struct {
	Function, Notation string
	Place
}

// Place is a position in a file, with the column in characters. Line zero means the whole file.
type Place struct {
	Path string
	source.Position
}

// Problem is something that the user should hear of. It is comparable.
type Problem struct {
	Place
	Kind    ProblemKind
	Message string
}

// ProblemKind classifies a Problem.
type ProblemKind uint8

// The kinds of problem.
const (
	Mistake    ProblemKind = iota // in a configuration file or database
	Unreadable                    // a file or folder could not be read
	Limit                         // the input is past a stated limit
	Assumption                    // such as built-in defaults standing in for a cross compiler's
)

// File returns the answers for a file, which need not exist. It may wait for the compiler.
func (p *Project) File(string) *File {
	return &File{Compilation: &Compilation{}, Settings: &Settings{}, Model: "c11"}
}

// Excluded reports whether the configuration excludes a path. Unlike File it never waits for the compiler.
func (p *Project) Excluded(string) bool { return false }

// FindHeader looks in the workspace for a header that the search paths of the including file do not hold. Of
// several whose paths end in name, it takes the one nearest to that file.
func (p *Project) FindHeader(name, from string) (path string, ok bool) {
	return filepath.Join(filepath.Dir(from), name), false
}

// Sources lists the .c files under a folder in a stable order, without hidden folders and excluded paths. With
// headers set, it lists the .h files too.
func (p *Project) Sources(dir string, headers bool) ([]string, []Problem) { return nil, nil }

// Dependencies lists the files on which the answers given so far depend, those sought in vain included.
func (p *Project) Dependencies() []string { return nil }

// Refresh looks at the given paths, which were created, changed or deleted; with none, at all Dependencies. It
// reports whether earlier answers of File or FindHeader may be out of date.
func (p *Project) Refresh(paths ...string) bool { return false }

// BuiltinDir is the folder, on no disk, that holds the built-in standard headers.
const BuiltinDir = "<built-in>"

// ReadFile is source.ReadFile for files on disk and in BuiltinDir.
func ReadFile(path string) (string, error) { return source.ReadFile(path) }
