// Package options holds the user's settings. It lies below package analysis, which has aliases for its names, so that
// the inner packages read the same structure that callers fill.
package options

import (
	"log/slog"

	"seqpoint/analysis/internal/source"
)

// Options are the user's own settings. They override a workspace's configuration files. The zero value works.
type Options struct {
	// Dir is the folder against which relative paths are resolved; by default the current one.
	Dir string
	// Roots are the workspace's folders: headers are sought there by name, and Index reads their C files.
	Roots []string
	// Flags are C compiler flags (-I, -D, -std= and so on), applied after each file's own.
	Flags []string
	// Database is the folder of compile_commands.json; by default it is sought upwards and in build folders.
	Database string
	// Model is one of analysis.Models, or empty to follow the configuration and the language standard.
	Model string
	// Enable and Disable switch analysis.Codes and analysis.Consequences on and off by name.
	Enable, Disable []string
	// Compilers are glob patterns for the programs, named by a compilation database, that may be run to ask for
	// their predefined macros and include paths. Otherwise only the cc on PATH is ever run.
	Compilers []string
	// Config is a file to read in the place of every .seqpoint.toml.
	Config string
	// Exclude holds patterns as the key exclude of that file does, relative to Dir.
	Exclude []string
	// Baseline is a file of accepted findings, which reports then leave out. NoBaseline turns any baseline off.
	Baseline   string
	NoBaseline bool
	// Index, UnusedSuppressions and Fixes add to what Check does. It reads the other C files under Roots for callees; it
	// gives a notice for each suppression comment that silences nothing; it fills Report.Fixes.
	Index, UnusedSuppressions, Fixes bool
	// Examples has Check fill in Finding.Example.
	Examples bool
	// Survey has Index keep what it takes to judge the files that it reads, and Survey report on them.
	Survey bool
	// FileSuppressions has the report on an open file give such notices too.
	FileSuppressions bool
	// Folders gives some folders settings of their own, in the place of Flags, Database, Model, Enable, Disable,
	// Compilers, Config, Exclude, Baseline, NoBaseline, Strict and Survey. The Dir of each is by default the folder. All the
	// folders still form one program.
	Folders map[string]Options
	// Columns is the unit of the columns in every Position that the workspace takes or returns.
	Columns ColumnUnit
	// Cache is a folder in which to keep the analyses of files that are not open. If it is empty, none are kept.
	Cache string
	// Logger receives internal errors and traces; nil discards them.
	Logger *slog.Logger
	// Strict reports every conflict by the letter of the model, as a warning at least, whatever its consequence.
	Strict bool
}

// ColumnUnit is what the column of a Position counts.
type ColumnUnit uint8

// The units of columns.
const (
	Characters = ColumnUnit(source.Characters)
	UTF16      = ColumnUnit(source.UTF16)
	Bytes      = ColumnUnit(source.Bytes)
)
