package analysis

import "seqpoint/analysis/options"

// Options are the user's own settings. They override a workspace's configuration files. The zero value works.
// [options.Options] describes the fields.
type Options = options.Options

// ColumnUnit is what the column of a Position counts.
type ColumnUnit = options.ColumnUnit

// The units of columns.
const (
	Characters = options.Characters
	UTF16      = options.UTF16
	Bytes      = options.Bytes
)
