package project

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/presentation/baseline"
)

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
	// Baseline holds the findings that are accepted, or is nil.
	Baseline *baseline.Baseline
	// Source is the database or compile_flags.txt that serves the file, or "".
	Source string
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
	// Directory is the folder of the compilation, if there are Includes.
	Directory string
	Standard  Standard
}

// Standard is a dialect of C.
type Standard struct {
	Year      int  // 1989, 1999, 2011, 2017 or 2023
	GNU       bool // asm and typeof are keywords
	Trigraphs bool
}

// Settings is what to report. The files under one .seqpoint.toml share one, so its address can be a key.
type Settings struct {
	// Strict asks for every conflict by the letter.
	Strict bool
	// Enabled holds the codes that are switched on, and the consequences that the user has switched on or off.
	Enabled map[string]bool
	// Severities holds the severities that the user chose, by code or consequence. They replace what a finding would have.
	Severities map[string]codes.Severity
	// Effects are the declared effects of opaque functions, in the order of the file.
	Effects []Effect
	// Partitions holds groups of volatile objects, by name; accesses in different groups do not interact.
	Partitions [][]string
	// Handlers names functions that run as signal or interrupt handlers.
	Handlers []string
}

// Effect is what a configuration file says that a function does, in the notation of package library.
type Effect struct {
	Function, Notation string
	FilePosition
}
