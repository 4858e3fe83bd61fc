package project

import "seqpoint/analysis/internal/source"

// The names of the files of configuration.
const (
	databaseName      = "compile_commands.json"
	flagsFileName     = "compile_flags.txt"
	configurationName = ".seqpoint.toml"
)

// document is a file of configuration that has been read. The user's options are in a nil document.
type document struct {
	path string
	text *source.Text
}

// spot is a Place whose line and column are worked out only if they are needed.
type spot struct {
	in     *document
	offset int
}

func (s spot) place() source.FilePosition {
	if s.in == nil {
		return source.FilePosition{}
	}
	return source.FilePosition{Path: s.in.path, Position: s.in.text.Position(s.offset, source.Characters)}
}
