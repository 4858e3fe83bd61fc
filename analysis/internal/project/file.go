package project

import (
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/presentation/baseline"
	"seqpoint/analysis/internal/project/config"
	"seqpoint/analysis/internal/project/toolchain"
)

// File is all that is known about a file without reading it.
type File struct {
	*toolchain.Compilation
	*config.Settings
	// Model is the name of the model, from the options, the configuration or the language standard.
	Model string
	// CPlusPlus is set for a file in C++ or another language that is not C. It is left alone.
	CPlusPlus bool
	// ForcedC is set if the options or the configuration say -x c. The file is then C whatever it holds.
	ForcedC bool
	// Listed is set if a database has an entry for this very file. Otherwise its flags are a guess, and those
	// of a file that includes it are better.
	Listed bool
	// Excluded is set if the configuration excludes the file: nothing is reported in it.
	Excluded bool
	// Baseline holds the findings that are accepted, or is nil.
	Baseline *baseline.Baseline
	// Source is the database or compile_flags.txt that serves the file, or "".
	Source string
	// Notices are those of the files that these answers come from. Many files share one notice.
	Notices []notice.InFile
}
