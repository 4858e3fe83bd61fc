package document

import "seqpoint/analysis/internal/source"

// The names of the files of configuration.
const (
	DatabaseName      = "compile_commands.json"
	FlagsFileName     = "compile_flags.txt"
	ConfigurationName = ".seqpoint.toml"
)

// Document is a file of configuration that has been read. The user's options are in a nil document.
type Document struct {
	Path string
	Text *source.Text
}

// Spot is a byte offset in a document. Its line and column are worked out only if they are needed.
type Spot struct {
	In     *Document
	Offset int
}

// Position returns the line and column, or the zero position for one of the user's options.
func (s Spot) Position() source.FilePosition {
	if s.In == nil {
		return source.FilePosition{}
	}
	return source.FilePosition{Path: s.In.Path, Position: s.In.Text.Position(s.Offset, source.Characters)}
}
